import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { truthTables } from "@logos-stream/mbd-core/testing";
import { assertRefused, read, tablesOf, warningsOf, write } from "../testing/helpers.ts";

/** Asserts that each text is, without a warning, the design that SIS's notation gives. */
function assertMeans(sis, texts, options) {
  const expected = read(sis);
  for (const text of texts) {
    const design = read(text, options);
    assertEquals(
      [design.inputs, design.outputs, truthTables(design)],
      [expected.inputs, expected.outputs, truthTables(expected)],
      text,
    );
  }
}

describe("equations of a course", () => {
  it("take every spelling of the operators", () => {
    assertMeans("Y = A*B + !A*C;", [
      "Y = AB + A'C",
      "Y=AB+A’C",
      "Y = AB + ĀC",
      "Y = AB + A\u0305C.",
      "Y = A B + /A C",
      "Y = A·B + ¬A·C",
      "Y = A.B + A'.C",
      "Y = (A ∧ B) ∨ (¬A ∧ C)",
      "Y = A && B || !A && C;",
      "Y = A and B Or NOT A AND C",
      "Y = NOT (A NAND B) or not(A or not C)",
      "Y = [A + 1](B + A')(A + C)",
      "Y = A(B ⊙ 1) ⊕ {A NOR C'}",
      "/Y = A*/B + /A*/C",
      "!Y = A&!B | !A&!C;",
      "Y' = AB' + A'C'",
      "Lab 2: a multiplexer\n\nY = A*B + // when A\n  /* otherwise */ /A*C",
      "Y =\n  A*B\n  + /A*C\n",
      "Y(A, B, C) = AB + C A'",
    ]);
  });

  it("end with a line, a comma or a semicolon", () => {
    assertMeans("s = a^b; c = a*b;", ["s = a xor b\nc = a b", "s = a^b, c = a b", "s = a⊕b\n\nc = a & b;\n"]);
  });

  it("keep indices and carries with their letters, in alphabetical order", () => {
    assertMeans("INORDER = x2 x10; y = x10*!x2;", ["y = x10x2'", "y = x10x\u03052"], { format: "textbook" });
    assertMeans("INORDER = A B Cin; S = !A*B*Cin;", ["S = Cin(A'B)", "S = A'BCin"]);
  });

  it("keep long names where nothing shows single letters", () => {
    assertMeans("y = !sel*a + sel*b;", ["y = sel'a + sel b", "y = sel' a + b·sel"]);
    assertMeans("y = !enable*a;", ["y = enable'a"]);
    assertMeans("y = v4.1*a[3];", ["y = v4.1 a[3]"]);
    assertMeans("y = (rd + wr)*(cs + en);", ["y = (rd + wr)(cs + en)"]);
    assertMatch(warningsOf("y = sel'a"), /"sel" is read as s\*e\*l/);
    assertMatch(warningsOf("y = R/W * a"), /"R\/W" is read as R\*!W/);
  });

  it("warn of letters that may have run together, and split them on request", () => {
    for (const text of ["y = ab + bc + ac", "y = ab + bc + ac;", "y = a*b + ac + b*c;", "y = x1x2 + x3;"]) {
      assertMatch(warningsOf(text), /one signal's name; --from textbook/);
    }
    assertEquals(read("y = ab + bc + ac", { onWarning() {} }).inputs, ["ab", "bc", "ac"]);
    assertEquals(tablesOf("y = ab + bc + ac;", { format: "textbook" }), ["00010111"]);
    assertEquals(warningsOf("y = reset + enable + cs;\nz = a + cin;"), "");
  });

  it("leave alone what SIS would read, with a warning", () => {
    assertEquals(read("/y = a·b;", { onWarning() {} }).inputs, ["a·b"]);
    assertMatch(warningsOf("/y = a*b;"), /"\/y" is read as an output's name; --from textbook/);
    assertMeans("y = !(a*b);", ["/y = a·b;"], { format: "textbook" });
  });

  it("warn of a # that may be an OR", () => {
    for (const text of ["y = a & b\n  # !a & c\n  ;", "y = a # b;", "y = a & b # c", "y = a\n# !b & c\n"]) {
      assertMatch(warningsOf(text), /"#" starts a comment/);
    }
    assertEquals(warningsOf("y = a + # b\n c; # d"), "");
    assertEquals(warningsOf("y = a b # the carry\n# sum\nz = a ^ b"), "");
  });

  it("list minterms, maxterms and don't cares", () => {
    for (
      const right of [
        "m(1,3,4,5) + d(7)",
        "Σm(1, 3-5) + Σd(7)",
        "∑ (1 3..5) d(7)",
        "sum m(1,3) + m4 + m5 + d(7)",
        "ΠM(0, 2, 6) · D(7)",
        "∏(0,2,6) + d(7)",
        "d(7) + a'c + ab'",
      ]
    ) assertEquals(tablesOf(`f(a, b, c) = ${right}`), ["0100111-"], right);
    assertEquals(tablesOf("f(a,b) = m(0,1)\ng = M(0,1)\nh(b,a) = m(1)"), ["1010", "0101", "0100"]);
    assertMatch(warningsOf("F = Σm(1, 5)"), /taken to be A, B, C;/);
  });

  it("refuse what they cannot read, at its place", () => {
    assertRefused("f(a,b) = m(1,4)", /:1:10: 4 is no row.*0 to 3/);
    assertRefused("f(a,b) = a ^ d(1)", /:1:14: don't cares go/);
    assertRefused("f(a,a) = m(1)", /listed twice/);
    assertRefused("y = a +\nz = b", /:1:8: .*the end of the equation/);
    assertRefused("y = a b\nand so on\nsee above", /:3:5: expected "="/);
    assertRefused("y = (a + b\n", /:1:11: .*"\)"/);
    assertRefused("y = a - b", /:1:7: .*"-"/);
    assertRefused("y = a NAND b NAND c", /:1:14: .*brackets/);
    assertRefused("carry out = a b\ns = a ^ b", /:1:7: expected "="/);
    assertRefused(`y = ${"(".repeat(9999)}a`, /limit/);
  });
});

describe("answers in a textbook's notation", () => {
  const answer = (text) => write(read(text), "textbook");

  it("are sums of products, or products of sums where a cover lists the zeros", () => {
    const header = ".i 3\n.o 1\n.ilb A B C\n.ob Y\n";
    assertEquals(answer(`${header}11- 1\n0-1 1\n`), "# .inputs A B C\nY = AB + A'C\n");
    assertEquals(answer(`${header}#.phase 0\n10- 1\n0-0 1\n`), "# .inputs A B C\nY = (A' + B)(A + C)\n");
  });

  it("part names that would run together", () => {
    assertMatch(answer("y = sel*!a;"), /^y = sel a'$/m);
    assertMatch(answer("y = o*r;"), /^y = o r$/m);
    assertMatch(answer("ab = a*b;"), /^ab = a b$/m);
    assertMatch(answer('y = "a+b"*and;'), /^y = "a\+b" "and"$/m);
  });

  it("list the don't cares", () => {
    assertMatch(answer("f(a,b) = m(1) + d(2,3)"), /^f\(a, b\) = a'b \+ d\(2, 3\)$/m);
  });
});
