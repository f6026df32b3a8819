import { forAll } from "@logos-stream/mbd-core/testing";
import { Random } from "@logos-stream/mbd-core/unstable";
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { assertAgree, randomNetlist } from "../testing/netlists.ts";
import { partition, reassemble } from "./partition.ts";

describe("partition", () => {
  it("puts each LUT in one part of bounded size, and the parts make up the netlist again", () => {
    forAll(fc.tuple(fc.nat(), fc.integer({ min: 1, max: 20 })), ([seed, maxLuts]) => {
      const random = new Random(seed),
        netlist = randomNetlist({ inputs: 6, luts: 60, outputs: 8, lutSize: 4 }, random);
      const parts = partition(netlist, maxLuts, random), netlists = parts.map((part) => part.netlist);
      assert(netlists.every(({ luts }) => luts.length <= maxLuts));
      assertEquals(netlists.flatMap(({ luts }) => luts).length, netlist.luts.length);
      assertAgree(netlist, reassemble(netlist, parts, netlists));
    });
  });
});
