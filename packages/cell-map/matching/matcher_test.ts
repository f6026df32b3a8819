import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import fc from "fast-check";
import { bitAt, supportOf, tabulate } from "@logos-stream/aig/unstable";
import { forAll } from "@logos-stream/mbd-core/testing";
import { basicLibrary } from "../basic_library.ts";
import { CellMatcher } from "./matcher.ts";

/** Every ordered choice of `count` of the leaves. */
function arrangements(leaves, count) {
  if (count === 0) return [[]];
  return leaves.flatMap((leaf) =>
    arrangements(leaves.filter((other) => other !== leaf), count - 1).map((rest) => [leaf, ...rest])
  );
}

/** What a form computes when it is wired so, as a mark per minterm of the leaves. */
function wired({ form, leaves, phases, flip }, variables) {
  return Array.from({ length: 1 << variables }, (_, minterm) => {
    const point = leaves.reduce((bits, leaf, pin) => bits | ((minterm ^ phases) >> leaf & 1) << pin, 0);
    return String(bitAt(form.table, point) ^ flip);
  });
}

const fits = (match, marks) =>
  wired(match, Math.log2(marks.length)).every((mark, k) => marks[k] === "-" || marks[k] === mark);

/** The least area for each set of literals read and phase given. */
function cheapest(matches) {
  const areas = {};
  for (const { form, leaves, phases, flip } of matches) {
    const key = `${leaves.map((leaf) => 2 * leaf + (phases >> leaf & 1)).sort()} ${flip}`;
    areas[key] = Math.min(areas[key] ?? Infinity, form.area);
  }
  return areas;
}

function everyWiring(matcher, variables) {
  return matcher.forms.filter((form) => form.variables > 1).flatMap((form) =>
    arrangements([...Array(variables).keys()], form.variables).flatMap((leaves) =>
      [...Array(2 << variables).keys()].map((bits) => ({ form, leaves, phases: bits >> 1, flip: bits & 1 }))
    )
  );
}

/** The basic cells, and two with little symmetry. */
function makeMatcher() {
  const { cells } = basicLibrary(), pins = [..."abcd"], common = { pins, output: "y", delays: [1, 1, 1, 1] };
  cells.push({ ...common, name: "odd", area: 7, cubes: ["10--", "-11-", "0-01"], onSet: true });
  cells.push({ ...common, name: "gated_xor", area: 9, cubes: ["101-", "011-", "---0"], onSet: false });
  return new CellMatcher({ name: "test", cells }, false);
}

describe("the matcher", () => {
  const matcher = makeMatcher(), wirings = [2, 3, 4].map((variables) => everyWiring(matcher, variables));

  /** A function that some cell computes, with up to one value changed and with don't cares if asked. */
  const functions = (dontCares) =>
    fc.tuple(fc.nat(2), fc.nat(), fc.nat(40), fc.array(fc.nat(15), { maxLength: dontCares })).map(
      ([width, pick, changed, free]) => {
        const variables = width + 2, marks = wired(wirings[width][pick % wirings[width].length], variables);
        if (changed < marks.length) marks[changed] = String(1 - marks[changed]);
        for (const minterm of free) marks[minterm % marks.length] = "-";
        const [on, off] = ["1", "0"].map((mark) => tabulate(variables, (minterm) => marks[minterm] === mark));
        return { variables, marks, on, off };
      },
    );

  function assertAgrees(matches, { variables, marks }) {
    const found = matches.map(({ kind, sources, flip }) => ({
      form: matcher.forms[kind],
      leaves: sources.map((source) => source >> 1),
      phases: sources.reduce((bits, source) => bits | (source & 1) << (source >> 1), 0),
      flip,
    }));
    assert(found.every((match) => fits(match, marks)));
    assertEquals(cheapest(found), cheapest(wirings[variables - 2].filter((match) => fits(match, marks))));
  }

  it("finds what trying all permutations and phases finds", () => {
    const complete = functions(0).filter(({ on, variables }) =>
      supportOf(on, variables).length === variables
    );
    forAll(complete, (sample) => assertAgrees(matcher.matches(sample.on, sample.variables), sample));
  });

  it("does so with don't cares too", () => {
    forAll(functions(10), (sample) => {
      assertAgrees(matcher.matchesWithDontCares(sample.on, sample.off, sample.variables), sample);
    });
  });
});
