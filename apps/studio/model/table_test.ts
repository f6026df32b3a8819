import { parseDesigns } from "@logos-stream/formats";
import { InputError } from "@logos-stream/mbd-core";
import { arbitraryCircuit, forAll, valuesAt } from "@logos-stream/mbd-core/testing";
import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { TASKS } from "../worker/tasks.ts";
import { asCover, equationsOf } from "./equations.ts";
import { withEquations, withTable } from "./source.ts";
import { newTable, tableOf, withColumns, withName, withoutColumn } from "./table.ts";

const read = ({ source: { name, text }, reading }) =>
  parseDesigns(text, { file: name, format: reading.from })[0];
const named = (name, reading = {}) => ({ source: { name, text: "" }, reading });

describe("a table", () => {
  it("holds a circuit's values, and reads back from each file that an edit writes", () => {
    forAll(arbitraryCircuit({ inputs: 4, latches: false }), (circuit) => {
      const table = tableOf(circuit);
      if (circuit.inputs.length === 0) return assertEquals(table, undefined);
      for (let row = 0; row < table.columns[0].length; row++) {
        const bits = circuit.inputs.map((_, k) => (row >> circuit.inputs.length - 1 - k & 1) === 1);
        assertEquals(table.columns.map((column) => column[row]), valuesAt(circuit, bits));
      }
      for (
        const input of ["f.pla", "f.tsv", "f.md", "f.json", "f.blif", "pasted"].map((name) => named(name))
      ) {
        assertEquals(tableOf(read(withTable(input, table))), table);
      }
      assertEquals(tableOf(read(withTable(named("f.txt", { from: "eqn" }), table))), table);
    }, 40);
  });

  it("reads back from its equations, whatever its names", async () => {
    for (const inputs of [["a", "b", "c"], ["sel", "en", "d"], ["a[0]", "or", "<b>"], ["m", "d", "x1"]]) {
      for (const columns of [["0110-0-1", "00000000"], ["00001111", "--------"]]) {
        const table = { inputs, outputs: ["y", "carry"], columns };
        assertEquals(tableOf(read(withEquations(named("f.csv"), await TASKS.equations(table)))), table);
      }
    }
  });

  it("keeps its function when columns come and go", () => {
    const table = { inputs: ["a", "b"], outputs: ["y"], columns: ["01-0"] };
    assertEquals(withColumns(table, "inputs", ["c"]).columns, ["0011--00"]);
    assertEquals(withoutColumn(withColumns(table, "inputs", ["c"]), "inputs", 2), table);
    assertEquals(withoutColumn(withColumns(table, "outputs", ["z"]), "outputs", 0).columns, ["0000"]);
    assertEquals([0, 1].map((k) => withoutColumn(table, "inputs", k).columns), [["01"], ["0-"]]);
  });

  it("refuses a repeated name, and too few or too many columns", () => {
    const table = newTable(["a", "b"], ["y"]);
    assertThrows(() => withName(table, "outputs", 0, "a"), InputError, "named a");
    assertThrows(() => withoutColumn(table, "outputs", 0), InputError, "1 to 16 outputs");
    assertThrows(() => withColumns(table, "inputs", [..."cdefghi"]), InputError, "1 to 8 inputs");
  });
});

describe("the equations beside a picture", () => {
  it("read as the circuit, and so does the cover that stands for a sum of products", () => {
    forAll(arbitraryCircuit({ inputs: 4, size: 6, latches: false, dontCares: false }), (circuit) => {
      const table = tableOf(circuit);
      if (!table) return;
      const lines = equationsOf(circuit).map(({ name, terms, isInverted }) =>
        `${name} = (${terms.map(({ text }) => text).join(" + ")})${isInverted ? "'" : ""}\n`
      );
      const text = `# .inputs ${circuit.inputs.join(" ")}\n# .outputs ${circuit.outputs.join(" ")}\n${
        lines.join("")
      }`;
      const typed = read(withEquations(named("f"), text));
      for (const design of [typed, asCover(typed) ?? typed]) assertEquals(tableOf(design), table);
    });
  });
});
