import { assertEquals } from "@std/assert";
import { describe } from "@std/testing/bdd";
import { itWithTools, ROOT, shell, succeed } from "./harness.ts";

describe("the manual's recipe for GNU parallel", () => {
  itWithTools(["parallel"], "resumes a failed job, and only that one", async (cwd) => {
    const [, recipe] = /^\$ (parallel (?:.*\\\n)*.*)/m.exec(
      await Deno.readTextFile(`${ROOT}/docs/batches.md`),
    );
    const options = { cwd, env: { PARALLEL_HOME: cwd } };
    await succeed(
      "mkdir circuits; cd fixtures; cp adder.pla seven-segment.pla ../circuits; cp short-row.pla ../circuits/late.pla",
      options,
    );
    assertEquals((await shell(recipe, options)).code, 1);
    assertEquals(await succeed("cd circuits; echo *.blif", options), "adder.blif seven-segment.blif\n");

    await succeed(`cp fixtures/constants.pla circuits/late.pla; ${recipe}`, options);
    await succeed('for f in circuits/*.pla; do logos-stream verify "$f" "${f%.pla}.blif"; done', options);
    assertEquals(
      await succeed("tail -n +2 map.log | cut -f 1,7 | sort", options),
      "1\t0\n2\t0\n2\t2\n3\t0\n",
    );
  });
});
