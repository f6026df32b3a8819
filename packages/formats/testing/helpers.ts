import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import { type Circuit, type Design, InputError, type Library } from "@logos-stream/mbd-core";
import { truthTables } from "@logos-stream/mbd-core/testing";
import { type Format, parseDesigns, type ParseOptions, stringifyDesign } from "../mod.ts";

/** Two cells, one of which has the name of a Verilog keyword. */
export const LIBRARY: Library = {
  name: "tiny",
  cells: [
    { name: "nand", area: 2, pins: ["A", "B"], output: "Y", delays: [1, 1], cubes: ["11"], onSet: false },
    { name: "INV", area: 1, pins: ["A"], output: "Y", delays: [1], cubes: ["0"], onSet: true },
  ],
};

/** The only design of a file. A warning is an error, unless `onWarning` is given. */
export function read<Kind extends Design = Circuit>(
  input: string | Uint8Array,
  options: ParseOptions = {},
): Kind {
  const designs = parseDesigns(input, { strict: !options.onWarning, ...options });
  assertEquals(designs.length, 1, "designs in the file");
  return designs[0] as Kind;
}

/** A design's file as text. */
export function write(design: Design, format?: Format, onWarning?: (message: string) => void): string {
  return new TextDecoder().decode(stringifyDesign(design, { format, onWarning }));
}

/** Each output's truth table, in which the first input alternates fastest. */
export function tablesOf(input: string | Uint8Array, options?: ParseOptions): string[] {
  return truthTables(read(input, options));
}

/** The warnings that reading a file gives, one a line. */
export function warningsOf(input: string, options?: ParseOptions): string {
  const warnings: string[] = [];
  parseDesigns(input, { ...options, onWarning: (message) => warnings.push(message) });
  return warnings.join("\n");
}

/** The warnings that writing a design gives, one a line. */
export function lossesOf(design: Design, format: Format): string {
  const warnings: string[] = [];
  write(design, format, (message) => warnings.push(message));
  return warnings.join("\n");
}

/** Asserts that reading a file fails with a message that matches. */
export function assertRefused(input: string | Uint8Array, message: RegExp, options?: ParseOptions): void {
  assertMatch(assertThrows(() => parseDesigns(input, options), InputError).message, message);
}

/** The text of one of the project's own small files. */
export function fixture(name: string): string {
  return Deno.readTextFileSync(new URL(`../../../fixtures/${name}`, import.meta.url));
}
