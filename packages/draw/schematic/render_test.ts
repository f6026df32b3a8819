import { arbitraryCover, arbitraryNetwork } from "@logos-stream/mbd-core/testing";
import { anonymousPorts, Random } from "@logos-stream/mbd-core/unstable";
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { drawLive } from "../draw.ts";
import { footprintOf } from "./symbols.ts";

/** The straight pieces and the dots of each net, as the SVG has them. */
function copperOf(svg) {
  return [...svg.matchAll(/<g class="net" data-net="(\d+)".*?<\/g>/g)].map(([group, net]) => ({
    net: Number(net),
    pieces: /d="([^"]*)"/.exec(group)[1].split("M").slice(1).map((piece) => {
      const [, x, y, way, to] = /^(\S+) (\S+)([HV])(\S+)$/.exec(piece);
      return { left: +x, top: +y, right: +(way === "H" ? to : x), bottom: +(way === "V" ? to : y), way };
    }),
    dots: [...group.matchAll(/cx="(\S+)" cy="(\S+)"/g)].map(([, x, y]) => ({
      left: +x,
      right: +x,
      top: +y,
      bottom: +y,
    })),
  }));
}

function meet(a, b, slack = 0) {
  return a.left <= b.right + slack && b.left <= a.right + slack && a.top <= b.bottom + slack &&
    b.top <= a.bottom + slack;
}

/** Reads the picture as a person would: wires join at corners and dots, and merely cross elsewhere. */
async function assertReadable(circuit, view) {
  const { svg, criticalPath, schematic: { parts } } = await drawLive(circuit, { view });
  const nets = copperOf(svg);
  const boxes = [...svg.matchAll(/class="part [^"]*" transform="translate\((\S+) (\S+)\)"/g)].map(
    ([, x, y], k) => {
      const { width, height } = footprintOf(parts[k]);
      return { left: +x, top: +y, right: +x + width, bottom: +y + height };
    },
  );
  boxes.forEach((box, k) =>
    assert(!boxes.slice(0, k).some((other) => meet(box, other, -0.5)), "parts overlap")
  );
  const all = nets.flatMap(({ net, pieces }) => pieces.map((piece) => ({ ...piece, net })));
  for (const { net, pieces, dots } of nets) {
    const others = all.filter((piece) => piece.net !== net);
    for (const piece of pieces) {
      assert(
        !others.some((other) => other.way === piece.way && meet(piece, other, 0.5)),
        "nets run into each other",
      );
    }
    for (const dot of dots) assert(!others.some((other) => meet(dot, other, 1)), "a dot lies on another net");

    const reached = new Set(pieces.slice(0, 1));
    for (const piece of reached) {
      for (const next of pieces.filter((next) => meet(piece, next, 0.15))) {
        const isEnd = (a, b) =>
          [[a.left, a.top], [a.right, a.bottom]].some(([x, y]) =>
            meet({ left: x, right: x, top: y, bottom: y }, b, 0.15)
          );
        const isCorner = isEnd(piece, next) && isEnd(next, piece);
        if (isCorner || dots.some((dot) => meet(dot, piece) && meet(dot, next))) reached.add(next);
      }
    }
    assertEquals(reached.size, pieces.length, "a net is broken");
    parts.forEach((part, k) => {
      const isWired = [...part.inputs, ...part.outputs].some((pin) => pin.net === net);
      assertEquals(
        pieces.some((piece) => meet(piece, boxes[k], isWired ? 0.15 : -0.5)),
        isWired,
        `net ${net}, part ${k}`,
      );
    });
  }
  const lefts = (isInput) =>
    boxes.filter((_, k) => (parts[k].kind === "input") === isInput).map(({ left }) => left);
  assert(Math.max(...lefts(true)) < Math.min(...lefts(false)), "an input is not on the left");
  return { svg, criticalPath };
}

describe("a drawn schematic", () => {
  it("on rails can be traced from pin to pin", async () => {
    for (const cover of fc.sample(arbitraryCover({ latches: false }), { seed: 3, numRuns: 150 })) {
      for (const view of ["gates", "luts"]) await assertReadable(cover, view);
    }
  });

  it("in layers can be traced from pin to pin", async () => {
    for (const network of fc.sample(arbitraryNetwork({ size: 10 }), { seed: 3, numRuns: 10 })) {
      await assertReadable(network, "gates");
    }
  });

  it("of many LUTs can be traced too, and has its critical path marked", async () => {
    const random = new Random(1);
    const nodes = Array.from({ length: 100 }, (_, k) => ({
      fanins: [0, 1, 2].map((pin) => 3 * random.below(Math.floor((9 + k) / 3)) + pin),
      cubes: ["11-", "1-1", "-11"],
      onSet: true,
    }));
    const network = {
      kind: "network",
      ...anonymousPorts(9, 2),
      latches: [{ init: 0 }],
      nodes,
      drivers: [107, 108],
    };
    const { svg, criticalPath } = await assertReadable(network, "network");
    assertEquals(svg.match(/>LUT3</g).length, 100);
    assertEquals(criticalPath, `critical path: ${svg.match(/part box critical/g).length} levels`);
  });

  it("leaves the messages of a worker to the worker", async () => {
    const code = `import { draw } from "${import.meta.resolve("../draw.ts")}";
      onmessage = async ({ data }) => postMessage((await draw(data)).slice(0, 4));`;
    const worker = new Worker(`data:text/javascript,${encodeURIComponent(code)}`, { type: "module" });
    const register = {
      kind: "network",
      ...anonymousPorts(2, 2),
      latches: [{ init: 0 }],
      nodes: [],
      drivers: [1, 0],
    };
    for (let round = 0; round < 2; round++) {
      worker.postMessage(register);
      assertEquals((await new Promise((resolve) => worker.onmessage = resolve)).data, "<svg");
    }
    worker.terminate();
  });
});
