import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { assertRefused, fixture, read, write } from "../testing/helpers.ts";
import { ADDERS } from "../testing/samples.ts";

describe("JSON", () => {
  it("gives back a diagram with its typed array", () => {
    assertEquals(read(write(read(ADDERS.mbd!), "json")), read(ADDERS.mbd!));
  });

  it("opens each version whole, and writes the first that holds a design", () => {
    assertEquals(read(fixture("version1.json")), read(fixture("version1.mbd")));
    assertEquals(read(fixture("version2.json")), read(fixture("registers.v")));
    const versions = ["version1.json", "adder.v", "registers.v"].map((name) =>
      write(read(fixture(name)), "json")
    );
    assertEquals(versions.map((text) => JSON.parse(text).version), [1, 1, 2]);
  });

  it("names the field that breaks an invariant", () => {
    assertRefused(ADDERS.json!.replace("[0, 1, 2]", "[0, 1, 3]"), /nodes\[0\]\.fanins/);
    assertRefused(ADDERS.json!.replace('"100"', '"10z"'), /nodes\[0\]\.cubes\[0\]/);
    assertRefused(ADDERS.json!.replace("[3, 4]", "[3]"), /drivers must be an array of 2/);
  });

  it("locates a syntax error, and asks for an upgrade to read a later version", () => {
    assertRefused(ADDERS.json!.replace('"drivers":', '"drivers"'), /:7:\d+: this is not valid JSON/);
    assertRefused('{ "kind": "hologram", "version": 3 }', /version 3.*upgrade/);
  });
});
