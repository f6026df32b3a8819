import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertRefused, read, tablesOf, warningsOf, write } from "../testing/helpers.ts";

describe("truth tables", () => {
  it("take quotes, TRUE and FALSE, don't cares and any separator", () => {
    const text = '"a, first","b",|,y\nFALSE,x,|,"true"\n1,0,|,-\n1,1,|,0\n';
    for (const separator of [",", ";", "\t"]) {
      assertEquals(tablesOf(text.replace(/,(?! )/g, separator)), ["1-10"]);
    }
    assertEquals(read(text).inputs, ["a, first", "b"]);
  });

  it("skip a title, empty rows, and empty columns at either side", () => {
    assertEquals(tablesOf("sep=;\nInverter;;;;\n;;;;\n;x;;y;\n;0;;1;\n;;;;\n;1;;0;\n"), ["10"]);
  });

  it("name the bits of a Logisim vector", () => {
    assertEquals(read('"a[1..0]",,"|",y\nx,x,"|",1\n').inputs, ["a[1]", "a[0]"]);
  });

  it("need --inputs without a divider", () => {
    assertRefused("a,y\n0,1\n1,0\n", /--inputs N/);
    assertEquals(tablesOf("a,y\n0,1\n1,0\n", { inputs: 1 }), ["10"]);
  });

  it("count the combinations that overlapping rows leave out", () => {
    const text = "a,b,c,,y\n1,x,x,,1\nx,1,x,,1\n";
    assertMatch(warningsOf(text), /leaves out 2 input combinations.*--missing dont-care/);
    assertEquals(tablesOf(text, { missing: "zero" }), ["01110111"]);
    assertEquals(tablesOf(text, { missing: "dont-care" }), ["-111-111"]);
  });

  it("refuse a bad value, a value without a column, a contradiction and a missing header", () => {
    assertRefused("a,,y\n0,,1\n1,,7\n", /:3:4: .*"y".*"7"/);
    assertRefused("a,,y\n0,,1\n1,,0,1\n", /:3:6: .*without a name/);
    assertRefused("a,,y\nx,,1\n1,,0\n", /:3: .*line 2/);
    assertRefused("0,,1\n1,,0\n", /header/);
  });

  it("never take a damaged first row for the header or for a comment", () => {
    for (const cell of ["n/a", "#N/A", ""]) {
      assertRefused(`a,b,,y\n${cell},0,,1\n1,x,,0\n`, /:2:1: .*under "a"/);
    }
  });

  it("take whole numbers written with a point", () => {
    assertEquals(tablesOf("a,,y\n0.0,,1.0\n1.0,,0.0\n"), ["10"]);
  });

  it("warn when a don't care overrides another row", () => {
    assertMatch(warningsOf("a,,y\n1,,1\nx,,x\n"), /:3: .*line 2.*don't care/);
  });

  it("are written in counting order, with no name that a spreadsheet would run", () => {
    const design = { ...read("y = a*!b;"), inputs: ["=cmd()", "@b"] };
    assertEquals(write(design, "csv"), `"'=cmd()","'@b",,y\n0,0,,0\n0,1,,0\n1,0,,1\n1,1,,0\n`);
    assertEquals(read(write(design, "csv")).inputs, design.inputs);
  });
});
