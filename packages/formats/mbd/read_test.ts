import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import type { Diagram } from "@logos-stream/mbd-core";
import { truthTables } from "@logos-stream/mbd-core/testing";
import { portsOf } from "@logos-stream/mbd-core/unstable";
import { assertRefused, fixture, read, write } from "../testing/helpers.ts";
import { HOSTILE_NAMES } from "../testing/designs.ts";

/** Never to be regenerated: it stands for the files that users keep. */
const VERSION_1 = fixture("version1.mbd");

describe("MBD", () => {
  it("opens a version 1 file whole", () => {
    const diagram = read<Diagram>(VERSION_1);
    assertEquals(diagram, {
      kind: "diagram",
      name: "gated counter",
      inputs: ["clk", "go#", "q"],
      outputs: ["busy", "d", "gate"],
      latches: [{ init: 1, type: "re", clock: "gate" }],
      computedClocks: 1,
      stateCodes: [{ state: "idle", code: "0" }, { state: "in use", code: "1" }],
      order: [1, 0, 2],
      nodes: Int32Array.of(2, 1, 0, 2, 0, 2, 1, 5, 6, 1, 5, 4, 0, 1, 0, 1, 1, 12),
      roots: [8, 11, 14],
    });
    assertEquals(truthTables(diagram), ["111100--", "00111100", "00010001"]);
    assertEquals(write(diagram), VERSION_1);
  });

  it("keeps every name exactly", () => {
    for (const name of HOSTILE_NAMES) {
      const diagram = {
        ...read<Diagram>(VERSION_1),
        name,
        inputs: ["clk", name, "q"],
        outputs: [name, name, "gate"],
      };
      assertEquals(read(write(diagram)), diagram);
    }
  });

  it("opens a version 2 file whole, and writes each version only where it is needed", () => {
    const text = fixture("version2.mbd");
    assertEquals(portsOf(read(text)), portsOf(read(fixture("registers.v"))));
    assertEquals([write(read(text)), write(read(VERSION_1)).slice(0, 6)], [text, ".mbd 1"]);
    assertRefused(text.replace("async rst_n", "async other"), /"other" is neither an input nor computed/);
    assertRefused(text.replace("q 0 1", "q 0 2"), /do not spell/);
  });

  it("asks for an upgrade to read a later version", () => {
    assertRefused(VERSION_1.replace(".mbd 1", ".mbd 3"), /version "3".*upgrade/);
  });

  it("refuses a diagram that is cut short, unordered or not reduced", () => {
    assertRefused(VERSION_1.replace(".end\n", ""), /cut short/);
    assertRefused(VERSION_1.replace(".order 1 0 2", ".order 2 0 1"), /:13: node 4 is not above its children/);
    assertRefused(VERSION_1.replace("1 5 4", "1 5 6"), /repeats an earlier node/);
    assertRefused(VERSION_1.replace("1 5 4", "1 4 4"), /two equal edges/);
    assertRefused(VERSION_1.replace("1 5 4", "1 4 5"), /must be plain/);
  });
});
