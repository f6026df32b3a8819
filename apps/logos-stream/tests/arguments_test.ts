import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { parseDesigns } from "@logos-stream/formats";
import manifest from "../../../package.json" with { type: "json" };
import { ROOT } from "./harness.ts";

const [COVER, MACHINE] = parseDesigns(".i 1\n.o 1\n1 1\n.e\n.i 1\n.o 1\n- s s 1\n");

/** What a caller without a type checker may pass for a design, and for options. */
const NO_DESIGNS = [undefined, null, 7, "y = a;", [COVER], {}, { design: COVER }, { kind: "cover" }, {
  ...COVER,
  cubes: [{}],
}];
const NO_OPTIONS = [null, "fast", { seed: "one" }, { onProgress: 1, onWarning: 1 }];

it("each function on designs answers bad arguments with an InputError", async () => {
  const faults = [];
  let probed = 0;
  for (const entry of Object.keys(manifest.exports)) {
    for (const [name, exported] of Object.entries(await import(`${ROOT}/packages/${entry}/mod.ts`))) {
      if (typeof exported !== "function" || !/^[a-z]/.test(name)) continue;
      probed++;
      const calls = [
        ...NO_DESIGNS.flatMap((bad) => [[bad], [bad, COVER], [COVER, bad, {}]]),
        ...NO_OPTIONS.flatMap((bad) => [[COVER, bad], [MACHINE, bad], [COVER, COVER, bad], ["y = a;", bad]]),
      ];
      for (const args of calls) {
        try {
          await exported(...args);
        } catch (error) {
          if (error.name !== "InputError") faults.push(`${name}: ${error.message}`);
        }
      }
    }
  }
  assertEquals([[...new Set(faults)], probed > 15], [[], true]);
});
