import { Random } from "@logos-stream/mbd-core/unstable";
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { components } from "./grouping.ts";
import { FIRST_INPUT, firstGate, nodeCount, PIN_BITS } from "./netlist.ts";
import { randomNetlist } from "./testing/mod.ts";

describe("components", () => {
  it("are the gates that flooding the wires reaches", () => {
    for (let seed = 0; seed < 50; seed++) {
      const netlist = randomNetlist({ inputs: 40, gates: 20, outputs: 20, maxFanins: 2 }, new Random(seed));
      const nodes = [...Array(nodeCount(netlist)).keys()].slice(FIRST_INPUT);
      const reads = (a, b) =>
        netlist.fanins.subarray(a << PIN_BITS, (a << PIN_BITS) + netlist.faninCounts[a]).includes(b);
      const flooded = nodes.filter((node) => node >= firstGate(netlist)).map((start) => {
        const reached = new Set([start]);
        for (const a of reached) for (const b of nodes) if (reads(a, b) || reads(b, a)) reached.add(b);
        return nodes.filter((node) => reached.has(node) && node >= firstGate(netlist)).join();
      });
      assertEquals(components(netlist).map(String), [...new Set(flooded)]);
    }
  });
});
