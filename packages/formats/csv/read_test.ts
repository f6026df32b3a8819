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

  it("are read as text, as Markdown and in drawn boxes", () => {
    const rows = (row) => ["000", "011", "100", "110"].map(([a, b, y], k) => `${row(a, b, y, k)}\n`).join("");
    const letter = (bit) => "FT"[bit];
    for (
      const text of [
        `Lab 1\na b | y\n----+--\n${rows((a, b, y) => `${a} ${b} | ${y} # a row`)}`,
        `a b|y\n${rows((a, b, y) => `${a}${b}|${y}`)}`,
        `ab y\n${rows((a, b, y) => `${a}${b} ${y}`)}`,
        `a\tb\t\ty\n${rows((a, b, y) => `\t${a} ${b}\t${y}`)}`,
        `# Lab\n\n| **a** | \`b\` | y |\n|:-:|--:|---|\n${rows((a, b, y) => `| ${a} | ${b} | **${y}** |`)}`,
        `a | b || y\n-|-||-\n${rows((a, b, y) => `${a} | ${b} || ${y}`)}`,
        `┌───┐\n│ a │ b │ y │\n├───┤\n${rows((a, b, y) => `│ ${a} │ ${b} │ ${y} │`)}└───┘\n`,
        `a b y\n${rows((a, b, y) => [a, b, y].map(letter).join(" "))}`,
        `,a,b,y\n${rows((a, b, y, k) => [k, a, b, y].join())}`,
        `n,a,b,y\n${rows((a, b, y, k) => [`${k}.0`, a, b, y].join())}`,
        `#,a,b,y\n${rows((a, b, y, k) => [k + 1, a, b, y].join())}`,
        `| # | a | b | y |\n${rows((a, b, y, k) => `| m${k} | ${a} | ${b} | ${y} |`)}`,
        `Row a b y\n${rows((a, b, y, k) => [k, a, b, y].join(" "))}`,
      ]
    ) {
      const inputs = text.includes("|y") || text.startsWith("ab") ? 1 : 2;
      const design = read(text, { inputs });
      assertEquals(
        [design.inputs, design.outputs, tablesOf(text, { inputs })],
        [["a", "b"], ["y"], ["0010"]],
        text,
      );
    }
  });

  it("take a column of several bits as that many signals", () => {
    const logisim = "# table\n\nn[1..0] e | q[4..0]\n~~~~~~~\n  --  0 | 0000x\n 0- 1 | 1f\n 1x 1 | 00010\n";
    assertEquals(read(logisim).inputs, ["n[1]", "n[0]", "e"]);
    assertEquals(tablesOf(logisim), ["00001010", "00001010", "00001010", "00001111", "----1010"]);
    assertEquals(read("op,,Q1Q0\n0x,,01\n1x,,10\n").inputs, ["op[1]", "op[0]"]);
    assertEquals(read("op,,Q1Q0\n0x,,01\n1x,,10\n").outputs, ["Q1", "Q0"]);
    // A spreadsheet drops leading zeros.
    assertEquals(tablesOf("a[1..0],,y\n0,,0\n1,,1\n10,,0\n11,,0\n"), ["0010"]);
    assertRefused("a,,y\n00,,1\n01,,1\n1,,0\n", /:4:1: expected 2 bits under "a"/);
    assertRefused("a b | y\n0 0 | 1\n0 | 1\n", /:3:2: expected 2 values/);
  });

  it("know the rows' numbers in a table with gaps, and take no other column for them", () => {
    assertEquals(tablesOf("n,a,b,,y\n1,0,1,,1\n3,1,1,,1\n", { missing: "zero" }), ["0011"]);
    assertRefused("n,a,,y\n0,0,,1\n7,1,,1\n", /:3:1: .*under "n"/);
    assertRefused("n,,y\n0,,1\n1,,1\n2,,0\n", /numbers the rows/);
  });

  it("take rows that overlap and disagree as product terms", () => {
    const text = "a,b,,u,v\n1,x,,1,0\nx,1,,0,1\n";
    assertMatch(warningsOf(text), /^[^\n]*:3: .*line 2.*product terms[^\n]*$/);
    assertEquals(tablesOf(text, { onWarning() {} }), ["0101", "0011"]);
    assertRefused(text, /ON-set and the OFF-set/, { missing: "dont-care" });
  });

  it("are written as Markdown in which names stay text", () => {
    const design = { ...read("y = a*b;"), inputs: ["<b>*a*|", "[x](y)_"] };
    assertMatch(write(design, "markdown"), /^\| \\<b\\>\\\*a\\\*\\\| \| \\\[x\\\]\\\(y\\\)\\_ \|/);
    assertEquals(read(write(design, "markdown")).inputs, design.inputs);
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
    assertRefused("a,,y\n1,,1\n1,,0\nx,,1\n", /:3: .*line 2/);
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
