import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import type { Network } from "@logos-stream/mbd-core";
import { arbitraryCircuit, assertImplements, forAll } from "@logos-stream/mbd-core/testing";
import { buildDiagram } from "@logos-stream/ordering";
import { factor, type FactorMethod } from "./mod.ts";
import { coverOfSums, parityChain } from "./testing/circuits.ts";

const METHODS: FactorMethod[] = ["algebraic", "path", "kernel", "off-set", "auto"];

/** Table 7.4 of Jacobi (1993). */
const THESIS = coverOfSums(
  9,
  "abcdef + abEF + abCD + cdEF + CDef + ABcd + ABef + ABCDEF",
  "Ace + abc + abE + acd + adE",
  "ABce + aBD + acf + CD + bEf + bd",
  "bh + bi + abeG + abef + abEg + dEg + def + deG + acEg + acef + aceG + ci + ch",
  "AcdE + AbcD + bCde + abC + aCe + aCd",
);

/** The literals that read an input. */
function leafLiterals({ nodes, inputs }: Network): number {
  return nodes.flatMap(({ cubes, fanins }) =>
    cubes.flatMap((cube) => fanins.filter((fanin, k) => fanin < inputs.length && cube[k] !== "-"))
  ).length;
}

describe("factor", () => {
  for (const method of METHODS) {
    it(`keeps the function and writes no don't cares with ${method}`, () => {
      forAll(arbitraryCircuit({ inputs: 7 }), (circuit) => {
        for (const source of [circuit, buildDiagram(circuit)]) {
          const { design, stats } = factor(source, { method, effort: "fast" });
          assertImplements(circuit, design);
          assertEquals([design.dontCares, stats.unfinished], [undefined, 0]);
        }
      }, method === "auto" ? 20 : 50);
    });
  }

  it("needs no more literals than the best in the thesis", () => {
    const { design, stats } = factor(THESIS);
    assertImplements(THESIS, design);
    assertEquals(leafLiterals(design), stats.literals);
    [27, 7, 14, 14, 13].forEach((most, k) => assert(stats.equations[k] <= most, `${stats.equations}`));
  });

  it("finds by Boolean division a product that algebraic division cannot", () => {
    const sums = coverOfSums(5, "Ace + abc + abE + acd + adE");
    const literals = (method: FactorMethod) => factor(sums, { method }).stats.literals;
    assertEquals([literals("algebraic"), literals("kernel"), literals("off-set")], [8, 7, 7]);
  });

  it("spends don't cares", () => {
    const cover = coverOfSums(3, "abc");
    cover.cubes.push({ inputs: "10-", outputs: "-" });
    for (const method of METHODS) assertEquals(factor(cover, { method }).stats.literals, 2);
  });

  it("never lengthens its own result", () => {
    const { design, stats } = factor(THESIS, { method: "off-set" });
    assert(factor(design, { method: "algebraic" }).stats.literals <= stats.literals);
  });

  it("keeps the shared nodes of a diagram that has no small cover", () => {
    assert(factor(buildDiagram(parityChain(40)), { effort: "fast" }).stats.literals <= 4 * 39);
  });
});
