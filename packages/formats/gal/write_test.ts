import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { InputError } from "@logos-stream/mbd-core";
import { arbitraryCover, forAll, truthTables } from "@logos-stream/mbd-core/testing";
import { withHostileNames } from "../testing/designs.ts";
import { lossesOf, read, tablesOf, write } from "../testing/helpers.ts";

const TOGGLE = ".i 2\n.o 2\n.ilb e q\n.ob q next\n# .latch 0 re ck\n-1 10\n10 01\n01 01\n";

/** A sum of `terms` minterms of five inputs. */
function sumOf(terms) {
  return read(
    `.i 5\n.o 1\n${
      Array.from({ length: terms }, (_, k) => `${k.toString(2).padStart(5, "0")} 1\n`).join("")
    }`,
  );
}

describe("sources for a GAL", () => {
  it("give CUPL the function under distinct names that it takes", () => {
    forAll(withHostileNames(arbitraryCover({ dontCares: false, latches: false })), (cover) => {
      const text = write(cover, "cupl");
      const names = [...text.matchAll(/^PIN (?:\d+ )?= ([a-z]\w{0,30});$/gim)].map(([, name]) => name);
      assertEquals(new Set(names).size, cover.inputs.length + cover.outputs.length);
      const equations = text.split("\n\n").slice(2).join("\n").replaceAll("#", "|").replaceAll("'b'", "")
        .replace(/\b[a-z]\w*/gi, '"$&"');
      const inputs = `# .inputs ${names.slice(0, cover.inputs.length).join(" ")}\n`;
      assertEquals(tablesOf(inputs + equations, { format: "textbook" }), truthTables(cover));
    }, 60);
  });

  it("give GALasm pins of eight letters and digits", () => {
    const cover = {
      ...read(".i 3\n.o 1\n#.phase 0\n10- 1\n--1 1\n"),
      inputs: ["address_10", "address_11", "GND"],
    };
    assertEquals(
      write(cover, "galasm"),
      "GAL16V8\ntop\n\naddress1 addresx1 GNDx2 NC NC NC NC NC NC GND\nNC NC NC NC y0 NC NC NC NC VCC\n\n" +
        "/y0 = address1 * /addresx1\n    + GNDx2\n\nDESCRIPTION\n",
    );
    assertMatch(lossesOf(cover, "galasm"), /"address_10" is written as "address1"/);
  });

  it("take the smallest chip, and a macrocell with enough terms", () => {
    assert(write(sumOf(8), "galasm").startsWith("GAL16V8\n"));
    assertMatch(write(sumOf(15), "cupl"), /g22v10;[^]*PIN 18 = y0;/);
    assertThrows(() => write(sumOf(17), "galasm"), InputError, "up to 17 terms");
    assertMatch(lossesOf(sumOf(17), "cupl"), /"virtual"/);
  });

  it("put a flip-flop in a macrocell, with its clock on pin 1", () => {
    assertMatch(
      write(read(TOGGLE), "galasm"),
      /\nck e NC .*\nNC q NC .*\n\nq\.R = e \* \/q\n {4}\+ \/e \* q\n\nDESC/,
    );
    assertMatch(lossesOf(read(TOGGLE.replace("0 re", "1 re")), "cupl"), /powers "q" up as 0/);
    assertThrows(() => write(read(TOGGLE.replace(" re ", " ah ")), "cupl"), InputError, "rising edge");
  });
});
