import { assertEquals, assertMatch } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { InputError } from "@logos-stream/mbd-core";
import { truthTables } from "@logos-stream/mbd-core/testing";
import { parseDesigns } from "../mod.ts";
import { assertRefused, LIBRARY, read, tablesOf, warningsOf } from "../testing/helpers.ts";

/** Per format, a model that inverts or buffers, one that is an instance of another, and a black box. */
const SPELLINGS = {
  blif: {
    leaf: (name, inverts = true) =>
      `.model ${name}\n.inputs A\n.outputs Y\n.names A Y\n${inverts ? 0 : 1} 1\n.end\n`,
    user: (name, part) => `.model ${name}\n.inputs A\n.outputs Y\n.subckt ${part} A=A Y=Y\n.end\n`,
    box: (name) => `.model ${name}\n.inputs A\n.outputs Y\n.blackbox\n.end\n`,
    empty: (name) => `.model ${name}\n.inputs A\n.outputs Y\n.end\n`,
  },
  v: {
    leaf: (name, inverts = true) =>
      `module ${name} (input A, output Y); assign Y = ${inverts ? "~" : ""}A; endmodule\n`,
    user: (name, part) => `module ${name} (input A, output Y); ${part} u (.A(A), .Y(Y)); endmodule\n`,
    box: (name) =>
      `(* blackbox *) module ${name} (A, Y); input A; output Y; function f; input i; f = i + 1; endfunction endmodule\n`,
    empty: (name) => `module ${name} (input A, output Y); endmodule\n`,
  },
};

for (const [extension, { leaf, user, box, empty }] of Object.entries(SPELLINGS)) {
  describe(`a hierarchy in a .${extension} file`, () => {
    const file = `f.${extension}`;
    const summary = (text, options = {}) =>
      parseDesigns(text, { file, ...options }).map((design) => `${design.name} ${truthTables(design)}`);

    it("is one design whatever the order of its parts", () => {
      const [low, middle, top] = [leaf("low"), user("middle", "low"), user("top", "middle")];
      for (const parts of [[low, middle, top], [middle, low, top], [top, low, middle], [low, top, middle]]) {
        assertEquals(summary(parts.join(""), { strict: true }), ["top 10"]);
      }
      assertMatch(warningsOf(leaf("spare") + low + middle, { file }), /"spare" is skipped/);
    });

    it("is several designs if they were joined, each with its own parts", () => {
      const pair = (name, inverts) => user(name, "part") + leaf("part", inverts);
      assertEquals(summary(pair("a", true) + pair("b", false) + leaf("c")), ["a 10", "b 01", "c 10"]);
      assertEquals(summary(leaf("a") + leaf("b", false)), ["a 10", "b 01"]);
    });

    it("prefers the file's own model to a cell, unless it says the same or nothing", () => {
      for (const name of [file, undefined]) {
        const cellOf = (part) =>
          read(user("top", "INV") + part, { file: name, library: LIBRARY }).nodes[0].cell?.name;
        assertEquals([leaf("INV", false), leaf("INV"), box("INV")].map(cellOf), [undefined, "INV", "INV"]);
        assertEquals(tablesOf(user("top", "INV") + leaf("INV", false), { file: name, library: LIBRARY }), [
          "01",
        ]);
      }
    });

    it("keeps a model without a body as a box, before or after its user", () => {
      for (const part of [box("ram"), empty("ram")]) {
        for (const text of [part + user("top", "ram"), user("top", "ram") + part]) {
          for (const name of [file, undefined]) {
            assertEquals(read(text, { file: name }).boxes.map(({ type }) => type), ["ram"]);
          }
        }
      }
      assertRefused(box("ram"), /black box/);
    });
  });
}

describe("BLIF's .search", () => {
  const { leaf, user } = SPELLINGS.blif;
  const files = { a: `.search b\n.search a\n${user("middle", "low")}`, b: `.search a\n${leaf("low")}` };
  const include = (file) => {
    if (!files[file]) throw new InputError("it is not there");
    return { file, content: files[file] };
  };

  it("reads files that name each other, and needs none whose models are in the stream", () => {
    assertEquals(tablesOf(`.search gone\n.search a\n${user("top", "middle")}`, { include }), ["10"]);
    assertEquals(tablesOf(`.search gone\n${user("top", "low")}${leaf("low")}.search gone\n`), ["10"]);
    assertRefused(`.search gone\n${user("top", "low")}`, /:1:9: "gone" is needed here, but it is not there/, {
      include,
    });
  });

  it("refuses a part that is still a state table", () => {
    const table = ".model fsm\n.inputs A\n.outputs Y\n.start_kiss\n.i 1\n.o 1\n- s s 1\n.end_kiss\n.end\n";
    assertRefused(user("top", "fsm") + table, /"fsm" is a state table/);
  });
});
