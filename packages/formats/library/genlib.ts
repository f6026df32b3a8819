import type { Cell, Library } from "@logos-stream/mbd-core";
import { patternScanner, Tokens } from "../expression/tokens.ts";
import { quote, type Reading, type Source } from "../text/source.ts";
import { parseFormula } from "./formula.ts";

/** The lines that only a `LATCH` has. */
const LATCH_LINES = ["SEQ", "CONTROL", "CONSTRAINT"];

function takeNumber(tokens: Tokens, what: string): number {
  const value = Number(tokens.peek() || NaN);
  if (!(value >= 0 && value < Infinity)) throw tokens.unexpected(what);
  tokens.take();
  return value;
}

function takeName(tokens: Tokens, what: string): string {
  if (["", "=", ";", '""'].includes(tokens.peek())) throw tokens.unexpected(what);
  return tokens.take();
}

function readGate(tokens: Tokens): Cell {
  // Quotes stay part of the name, as in ABC. A netlist could not spell a space or a comment sign.
  const name = takeName(tokens, "the gate's name").replace(/[\s#]/g, "_");
  const area = takeNumber(tokens, "the gate's area"), output = takeName(tokens, "the output pin");
  tokens.expect("=");
  const { line } = tokens, words: string[] = [], pins: string[] = [];
  const fail = (cause: string): Error => tokens.source.error(cause, line);
  while (!tokens.accept(";")) {
    if (/^(|=|PIN|GATE)$/.test(tokens.peek())) throw tokens.unexpected('";" after the formula');
    words.push(tokens.take());
  }
  const sop = parseFormula(words.join(" "), pins, { xorFirst: false, fail });
  if (pins.includes(output)) throw fail(`${quote(output)} is both the gate's output and one of its inputs`);
  return { name, area, output, pins, delays: pins.map(() => 1), ...sop };
}

/** A pin's delay is the larger of its two block delays; the parts that grow with the load are left out. */
function readPin(tokens: Tokens, { name, pins, delays }: Cell): void {
  const pin = takeName(tokens, 'a pin or "*"');
  if (pin !== "*" && !pins.includes(pin)) {
    throw tokens.error(`gate ${quote(name)} has no input ${quote(pin)}`, 1);
  }
  if (!/^(inv|noninv|unknown)$/i.test(tokens.peek())) throw tokens.unexpected("INV, NONINV or UNKNOWN");
  tokens.take();
  const [, , rise, , fall] = Array.from(
    { length: 6 },
    () => takeNumber(tokens, "a pin's two loads and four delays"),
  );
  pins.forEach((other, k) => delays[k] = pin === "*" || pin === other ? Math.max(rise, fall) : delays[k]);
}

/** Reads SIS's genlib. Further entries of a name only spell the same cell another way, and are dropped. */
export function* readGenlib(source: Source): Reading<Library> {
  const tokens = new Tokens(source, patternScanner(/"[^"]*"|[^\s=;#]+/y)), cells = new Map<string, Cell>();
  yield* tokens.fetch(() => false);
  let gate: Cell | undefined, inLatch = false;
  while (tokens.peek() !== "") {
    const keyword = tokens.take().toUpperCase();
    if (keyword === "GATE") {
      gate = readGate(tokens);
      inLatch = false;
      if (!cells.has(gate.name)) cells.set(gate.name, gate);
    } else if (keyword === "LATCH" || inLatch) inLatch = true;
    else if (keyword === "PIN" && gate) readPin(tokens, gate);
    else {
      const expected = LATCH_LINES.includes(keyword) ? "a LATCH before this" : "GATE, PIN or LATCH";
      throw tokens.error(`expected ${expected}, found ${quote(tokens.peek(-1))}`, 1);
    }
  }
  return { name: source.defaultName, cells: [...cells.values()] };
}
