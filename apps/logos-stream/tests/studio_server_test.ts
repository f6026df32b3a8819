import { assert, assertEquals, assertMatch } from "@std/assert";
import { after, before, describe, it } from "@std/testing/bdd";
import { ROOT, shell } from "./harness.ts";
import { serveStudio } from "./served_studio.ts";

describe("the studio's server", () => {
  let studio;
  before(async () => studio = await serveStudio());
  after(() => studio.stop());

  /** Sends a request as it is written, which `fetch` would tidy first. Returns the whole response. */
  async function ask(line, host = `127.0.0.1:${studio.port}`) {
    const connection = await Deno.connect({ hostname: "127.0.0.1", port: studio.port });
    await connection.write(
      new TextEncoder().encode(`${line} HTTP/1.1\r\nHost: ${host}\r\nConnection: close\r\n\r\n`),
    );
    return await new Response(connection.readable).text();
  }

  it("serves each of the page's files as it was built", async () => {
    for (const { name } of Deno.readDirSync(`${ROOT}/dist/studio`)) {
      const response = await fetch(studio.url + name);
      assert(await response.text() === Deno.readTextFileSync(`${ROOT}/dist/studio/${name}`), name);
      assertMatch(response.headers.get("content-security-policy"), /^default-src 'self'/);
    }
    assertMatch(
      await ask("GET /?from=bookmark", `localhost:${studio.port}`),
      /^HTTP\/1.1 200[^]*<title>logos-stream/,
    );
  });

  it("serves none of the files around them", async () => {
    const paths = [
      "/../logos-stream",
      "/..%2flogos-stream",
      "/%2e%2e/command/main.js",
      "/..\\..\\package.json",
    ];
    for (
      const path of [...paths, `/${ROOT}/package.json`, "/index.html/", "/main.js%00", "/constructor", "/%"]
    ) {
      assertMatch(await ask(`GET ${path}`), /^HTTP\/1.1 404[^]*\r\n\r\nNot found.\n$/, path);
    }
  });

  it("answers only to the names of this machine, and only reads", async () => {
    for (const host of ["studio.invalid", `127.0.0.1.invalid:${studio.port}`, "["]) {
      assertMatch(await ask("GET /", host), /^HTTP\/1.1 403/, host);
    }
    assertMatch(await ask("PUT /main.js"), /^HTTP\/1.1 405/);
    assertMatch(await ask("HEAD /"), /^HTTP\/1.1 200[^<]*$/);
  });

  it("says what to do about a port that is taken, or a file", async () => {
    const taken = await shell(`logos-stream studio --port ${studio.port}`);
    assertEquals(taken.code, 2);
    assertMatch(taken.stderr, /is in use.*--port 0/);
    assertMatch((await shell("logos-stream studio f.pla")).stderr, /drop f.pla on the page/);
  });
});
