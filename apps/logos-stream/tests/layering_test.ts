import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { filesBelow, isSource } from "../../../scripts/tools.ts";
import { ROOT } from "./harness.ts";

/** The order in which docs/architecture.md lists the packages. */
const ORDER = [
  ...Deno.readTextFileSync(`${ROOT}/docs/architecture.md`).matchAll(/^\| `packages\/([\w-]+)`/gm),
]
  .map(([, name]) => name);

describe("the apps", () => {
  it("import nothing from each other", () => {
    for (const { name } of Deno.readDirSync(`${ROOT}/apps`)) {
      for (const file of filesBelow(`${ROOT}/apps/${name}`).filter(isSource)) {
        for (const [, specifier] of Deno.readTextFileSync(file).matchAll(/(?:from |import\()"(\.[^"]+)"/g)) {
          const path = new URL(specifier, `file://${file}`).pathname;
          assert(
            path.startsWith(`${ROOT}/apps/${name}/`) || path === `${ROOT}/package.json`,
            `${file}: ${specifier}`,
          );
        }
      }
    }
  });
});

describe("the packages", () => {
  it("are all in the architecture page", () => {
    assertEquals([...Deno.readDirSync(`${ROOT}/packages`)].map(({ name }) => name).sort(), ORDER.toSorted());
  });

  it("import only the exports of packages above them, and nothing of Deno or Node", () => {
    ORDER.forEach((name, rank) => {
      for (const file of filesBelow(`${ROOT}/packages/${name}`).filter(isSource)) {
        const code = Deno.readTextFileSync(file).replace(/\/\*[^]*?\*\//g, "");
        assert(!/\bDeno\.|"node:/.test(code), `${file} is not portable`);
        for (const [, specifier] of code.matchAll(/(?:from |import\()"([^"]+)"/g)) {
          const target = specifier.startsWith(".")
            ? new URL(specifier, `file://${file}`).pathname.startsWith(`${ROOT}/packages/${name}/`)
            : ORDER.indexOf(/^@logos-stream\/([\w-]+)/.exec(specifier)?.[1]) < rank;
          assert(target, `${file} imports ${specifier}`);
        }
      }
    });
  });
});
