import { InputError } from "@logos-stream/mbd-core";
import { arbitraryCircuit } from "@logos-stream/mbd-core/testing";
import { anonymousPorts, MUX_CELL } from "@logos-stream/mbd-core/unstable";
import { assert, assertEquals, assertMatch, assertNotMatch, assertRejects } from "@std/assert";
import { unescape } from "@std/html/entities";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { draw } from "./draw.ts";
import { loadEngine } from "./graph/layout.ts";

const VIEWS = ["auto", "diagram", "network", "luts", "karnaugh", "levels"];
const HOSTILE = ["<img src=x onerror=alert(1)>", '"];a[URL="b', "\\N&lt;'\\", "]]></svg><script>", "{a|<b>}"];
const ELEMENTS = "svg style rect g path circle text title html head meta body h1 input label".split(" ");

function textsOf(svg) {
  return [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) => unescape(text));
}

/** A chain of `length` two-input gates, each of which also reads an input of its own. */
function chain(length) {
  const nodes = Array.from({ length }, (_, k) => ({ fanins: [k, length + k], cubes: ["11"], onSet: false }));
  return { kind: "network", ...anonymousPorts(length + 1, 2), nodes, drivers: [length + 3, 2 * length] };
}

const machine = (states, name = "m") => ({
  kind: "machine",
  ...anonymousPorts(1, 1, name),
  states,
  transitions: states.map((_, from) => ({ inputs: "1", from, to: (from + 1) % states.length, outputs: "0" })),
});

describe("draw", () => {
  it("gives every view of any circuit, with every coordinate a number", async () => {
    for (const circuit of fc.sample(arbitraryCircuit(), { seed: 7, numRuns: 8 })) {
      for (const view of VIEWS) {
        assertNotMatch(await draw(circuit, { view }), /NaN|undefined|Infinity|="-\d+" height/);
      }
    }
  });

  it("keeps hostile names as text", async () => {
    const viz = await loadEngine();
    for (const name of HOSTILE) {
      const cell = { ...MUX_CELL, name, pins: MUX_CELL.pins.map(() => name) };
      const nodes = [{ ...cell, name, cell, fanins: [0, 1, 0, 1, 1, 0, 0, 1] }];
      const network = {
        kind: "network",
        name,
        inputs: [name, "b"],
        outputs: [name],
        latches: [],
        nodes,
        drivers: [2],
      };
      const pictures = [
        ...VIEWS.map((view) => [network, { view, cone: name }]),
        [machine([name, "b"], name), { merged: [[name, name]], codes: [{ state: name, code: "0" }] }],
      ];
      for (const [design, options] of pictures) {
        const html = await draw(design, { ...options, format: "html" });
        for (const [, element] of html.matchAll(/<\/?([^\s/>!]+)/g)) {
          assert(ELEMENTS.includes(element), element);
        }
        assertNotMatch(html.replace(/="[^"]*"/g, "").replace(/>[^<]*/g, ">"), /onerror|URL/);
        if (options.view !== "levels") assert(textsOf(html).includes(name), name);
        if (["karnaugh", "levels"].includes(options.view)) continue;
        const rendered = viz.renderString(await draw(design, { ...options, format: "dot" }), {
          format: "svg",
        });
        assert(textsOf(rendered).includes(name), name);
        assertNotMatch(rendered, /<(a|img|script)\b/);
      }
    }
  });

  it("replaces characters that XML forbids", async () => {
    assert(textsOf(await draw(machine(["a\0\ud800\n"]))).includes("a\uFFFD\uFFFD\uFFFD"));
  });

  it("puts the nodes of a level at one height, in the diagram's order", async () => {
    const nodes = Int32Array.of(0, 1, 0, 2, 1, 4, 2, 0, 4, 1, 6, 8);
    const diagram = { kind: "diagram", ...anonymousPorts(3, 2), order: [1, 2, 0], nodes, roots: [10, 4] };
    const placed = [
      ...(await draw(diagram)).matchAll(/translate\(\S+ ([\d.]+)\)"><rect[^>]*><text[^>]*>(x\d)/g),
    ];
    assertEquals(placed.sort((a, b) => a[1] - b[1]).map((match) => match[2]), ["x1", "x2", "x2", "x0"]);
    assertEquals(new Set(placed.map((match) => match[1])).size, 3);
  });

  it("charts what is too large, but draws a small cone of it and writes all of it as DOT", async () => {
    const large = chain(5000);
    assertMatch(await draw(large), /5000 nodes, by level.*Too large/);
    assertMatch(await draw(chain(300)), /300 nodes, by level.*Too large/);
    assertEquals((await draw(large, { cone: "y0" })).match(/data-signal/g).length, 3);
    assertEquals((await draw(large, { format: "dot" })).match(/NOT AND/g).length, 5000);
    assertMatch(await draw(machine(Array.from({ length: 70 }, (_, k) => `s${k}`))), /70 states, by steps/);
  });

  it("shows merged states and codes", async () => {
    const options = { merged: [["a", "c"], ["b"]], codes: [{ state: "b", code: "01" }] };
    assertEquals(textsOf(await draw(machine(["a", "b"]), options)).slice(2, 6), ["a", "{a, c}", "b", "01"]);
  });

  it("says why there is no such picture", async () => {
    await assertRejects(() => draw(chain(9), { cone: "z" }), InputError, 'no output "z"; it has y0, y1');
    await assertRejects(() => draw(chain(9), { view: "karnaugh" }), InputError, "up to 6 inputs");
    await assertRejects(() => draw(chain(3), { view: "levels", format: "dot" }), InputError, "no graph");
    await assertRejects(() => draw(machine(["a"]), { view: "network" }), InputError, '"encode"');
  });
});
