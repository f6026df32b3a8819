import { assert } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { Budget, Random } from "@logos-stream/mbd-core/unstable";
import { stateCodesOf, termLogic, toSequential } from "../encode/circuit.ts";
import { realize } from "../encode/encoding.ts";
import { simpleCodes } from "../encode/simple_codes.ts";
import { livePart } from "../table.ts";
import { arbitraryMachine, assertEncodes } from "../testing/machines.ts";
import { dropIdleBits, recode } from "./recode.ts";

describe("recode", () => {
  it("keeps a machine's behaviour as it adds and drops bits", () => {
    const changes = new Set();
    fc.assert(
      fc.property(arbitraryMachine(6), fc.integer(), (machine, seed) => {
        const { table, classes } = livePart(machine);
        const random = new Random(seed);
        const codes = simpleCodes({ table, classes, pins: classes.map(() => undefined) }, "binary", 3);
        let now = { table, codes, logic: termLogic(realize({ table, codes }, new Budget(1e6), 0)) };
        for (let step = 1; step <= 6; step++) {
          const bits = now.codes[0].length;
          now = step % 3 === 0 ? dropIdleBits(now, random) : recode(now, 4, random);
          changes.add(now.codes[0].length - bits);
          const stateCodes = stateCodesOf(machine, classes, now.codes);
          assertEncodes(machine, toSequential(machine, { ...now, terms: [] }, stateCodes, now.logic));
        }
      }),
      { seed: 1, numRuns: 60 },
    );
    assert([-1, 0, 1].every((change) => changes.has(change)));
  });
});
