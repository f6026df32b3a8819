import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertRefused, tablesOf, warningsOf } from "../testing/helpers.ts";

function circuit(equations: string, inputs = "x1 x2"): string {
  return `:NAME-CIRCUIT t\n:INPUT_VARIABLES (${inputs})\n:OUTPUT-VARIABLES (z)\n:EQUATIONS (${equations})\n`;
}

describe("MLL", () => {
  it("takes ON, OFF and DC equations in every combination", () => {
    const on = '"z = x1x2" ON ', off = '"z = ~x1~x2" OFF ', dc = '"z = x1~x2" DC ';
    const tables = [on, off, on + off, on + dc, off + dc, dc].map((text) => tablesOf(circuit(text))[0]);
    assertEquals(tables, ["0001", "0111", "0--1", "0-01", "0-11", "0-00"]);
  });

  it("needs neither :EQUATIONS nor declared intermediates, and ignores the case of a name", () => {
    assertEquals(tablesOf(circuit('"z = ~s" ON "s = X1 + x2" ON').replace(":EQUATIONS", "")), ["1000"]);
  });

  it("warns that an intermediate's don't cares are not kept", () => {
    assertMatch(warningsOf(circuit('"z = s" ON "s = x1" ON "s = s x2" DC')), /don't cares.*"s"/);
  });

  it("refuses unknown and ambiguous words, a point both ON and OFF, and an equation for an input", () => {
    assertRefused(circuit('"z = x1x3" ON'), /"x1x3" is not a declared variable/);
    assertRefused(circuit('"z = abc" ON', "a ab bc c"), /two ways/);
    assertRefused(circuit('"z = x1" ON "z = x2" OFF'), /ON-set and the OFF-set of "z"/);
    assertRefused(circuit('"z = x1" ON "x2 = x1" ON'), /"x2" has two drivers/);
  });
});
