import type { Logic, LogicNode } from "@logos-stream/mbd-core";
import { evaluateSop, isWire, pruneLogic, type Random } from "@logos-stream/mbd-core/unstable";
import { range } from "../table.ts";
import type { Implementation } from "./mapped.ts";

/** The chance that a change tries to drop a bit once it has added one. */
const EXCHANGE = 0.5;
/** New bits that no gate suggests are these functions of two old ones, the parity as often as the four others. */
const PARITY = ["01", "10"];
const PRODUCTS = ["00", "01", "10", "11"];

function renumbered({ nodes, drivers }: Logic, move: (signal: number) => number): Logic {
  return {
    nodes: nodes.map((node) => ({ ...node, fanins: node.fanins.map(move) })),
    drivers: drivers.map(move),
  };
}

/**
 * Adds a state bit, which is the function `gate` of the bits that its fanins number. If the signal `replaced` has that
 * function, its readers take the new bit instead, so that its gate only moves across the latches.
 */
export function addBit(before: Implementation, gate: LogicNode, replaced?: number): Implementation {
  const { table, codes } = before;
  const bit = table.inputCount + codes[0].length;
  const { nodes, drivers } = renumbered(
    before.logic,
    (signal) => signal === replaced ? bit : signal < bit ? signal : signal + 1,
  );
  nodes.push({ ...gate, fanins: gate.fanins.map((position) => drivers[table.outputCount + position]) });
  drivers.push(bit + nodes.length);
  return {
    table,
    codes: codes.map((code) => code + (evaluateSop(gate, gate.fanins, [...code].map(Number)) & 1)),
    logic: pruneLogic({ nodes, drivers }, bit + 1),
  };
}

function project(code: string, positions: number[]): string {
  return positions.map((position) => code[position]).join("");
}

/** Whether the codes that agree at some positions agree at `bit` too. */
function determine(codes: string[], positions: number[], bit: number): boolean {
  const ones = new Set(codes.filter((code) => code[bit] === "1").map((code) => project(code, positions)));
  return codes.every((code) => code[bit] === "1" || !ones.has(project(code, positions)));
}

/** Drops a state bit that at most `maxFanins` others determine. A gate decodes it for its readers, if it has any. */
export function dropBit(
  { table, codes, logic }: Implementation,
  bit: number,
  maxFanins: number,
  random: Random,
): Implementation | undefined {
  const others = range(codes[0].length).filter((other) => other !== bit);
  if (!determine(codes, others, bit)) return undefined;
  let sources = others;
  for (const other of random.shuffle([...others])) {
    const fewer = sources.filter((source) => source !== other);
    if (determine(codes, fewer, bit)) sources = fewer;
  }
  const dropped = table.inputCount + bit;
  const inputCount = table.inputCount + others.length;
  const move = (signal: number): number =>
    signal === dropped ? inputCount : signal > dropped && signal <= inputCount ? signal - 1 : signal;
  const { nodes, drivers } = renumbered(logic, move);
  const decoder = {
    fanins: sources.map((source) => move(table.inputCount + source)),
    cubes: [...new Set(codes.filter((code) => code[bit] === "1").map((code) => project(code, sources)))],
    onSet: true,
  };
  const pruned = pruneLogic(
    { nodes: [decoder, ...nodes], drivers: drivers.toSpliced(table.outputCount + bit, 1) },
    inputCount,
  );
  if (sources.length > maxFanins && pruned.nodes[0]?.cubes === decoder.cubes) return undefined;
  return { table, codes: codes.map((code) => project(code, others)), logic: pruned };
}

/** Drops the state bits that only their own logic reads, and that no two states need to differ. */
export function dropIdleBits(before: Implementation, random: Random): Implementation {
  let result = before;
  for (let bit = before.codes[0].length - 1; bit >= 0; bit--) {
    result = dropBit(result, bit, -1, random) ?? result;
  }
  return result;
}

function addSomeBit(before: Implementation, random: Random): Implementation {
  const { table: { inputCount }, codes, logic: { nodes } } = before;
  const bits = codes[0].length;
  const firstGate = inputCount + bits;
  const decoders = range(nodes.length).filter((k) =>
    !isWire(nodes[k]) && nodes[k].fanins.every((fanin) => fanin >= inputCount && fanin < firstGate)
  );
  const choice = decoders[random.below(decoders.length + 1)];
  if (choice !== undefined) {
    const { fanins, cubes, onSet } = nodes[choice];
    const gate = { fanins: fanins.map((fanin) => fanin - inputCount), cubes, onSet };
    return addBit(before, gate, firstGate + choice);
  }
  if (bits < 2) return before;
  const cubes = random.below(2) === 0 ? PARITY : [PRODUCTS[random.below(PRODUCTS.length)]];
  return addBit(before, { fanins: random.shuffle(range(bits)).slice(0, 2), cubes, onSet: true });
}

function dropSomeBit(
  before: Implementation,
  among: number,
  lutSize: number,
  random: Random,
): Implementation | undefined {
  for (const bit of random.shuffle(range(among))) {
    const dropped = dropBit(before, bit, lutSize, random);
    if (dropped) return dropped;
  }
}

/**
 * Changes the codes of a mapped machine by one bit more, one fewer, or both, and keeps its logic but for a gate or two.
 * Mapping it again then starts from all that was gained before. There are never more bits than states.
 */
export function recode(before: Implementation, lutSize: number, random: Random): Implementation {
  const bits = before.codes[0].length;
  const shorter = random.below(3) === 0 ? dropSomeBit(before, bits, lutSize, random) : undefined;
  if (shorter) return shorter;
  const longer = addSomeBit(before, random);
  const isTooLong = longer.codes[0].length > before.codes.length;
  const exchanged = isTooLong || random.fraction() < EXCHANGE
    ? dropSomeBit(longer, bits, lutSize, random)
    : undefined;
  return exchanged ?? (isTooLong ? before : longer);
}
