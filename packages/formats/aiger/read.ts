import type { Latch, Logic, LogicNode, Network } from "@logos-stream/mbd-core";
import { constantNode } from "@logos-stream/mbd-core/unstable";
import { MAX_PORTS, MAX_SIGNALS } from "../limits.ts";
import { quote, type Reading, type Source } from "../text/source.ts";
import { splitWords } from "../text/words.ts";
import { type Counts, type Graph, readAsciiGates, readBinaryGates, readLiterals } from "./gates.ts";
import { readSymbols } from "./symbols.ts";

/** Reads one and-inverter graph, in the form that its header states. Properties are the last primary outputs. */
export function* readAiger(source: Source): Reading<Network> {
  const { binary, ...counts } = yield* readHeader(source);
  const sources: number[][] = [], nexts: number[][] = [], outputs: number[][] = [], latches: Latch[] = [];
  const located = (literal: number): number[] => [literal, source.line];
  for (let k = 0; k < counts.inputs && !binary; k++) {
    sources.push(located((yield* readLiterals(source, counts, "an input", 1))[0]));
  }
  for (let k = 0; k < counts.latches; k++) {
    const literals = yield* readLiterals(source, counts, "a latch", binary ? 1 : 2, 1);
    const state = binary ? 2 * (counts.inputs + k + 1) : literals.shift()!, [next, reset = 0] = literals;
    if (reset > 1 && reset !== state) throw source.error("a latch resets to 0, to 1 or to its own literal");
    sources.push(located(state));
    nexts.push(located(next));
    latches.push({ init: reset === 0 ? 0 : reset === 1 ? 1 : 3 });
  }
  function* readOutputs(count: number): Reading<void> {
    for (let k = 0; k < count; k++) {
      outputs.push(located((yield* readLiterals(source, counts, "an output", 1))[0]));
    }
  }
  yield* readOutputs(counts.outputs + counts.bad + counts.constraints);
  const justice: number[] = [];
  for (let k = 0; k < counts.justice; k++) {
    const sized = { ...counts, variables: MAX_PORTS / 2 };
    justice.push((yield* readLiterals(source, sized, "the size of a justice property", 1))[0]);
  }
  yield* readOutputs(justice.reduce((sum, size) => sum + size, counts.fairness));
  const sinks = [...outputs, ...nexts];
  const graph = binary
    ? { nodes: yield* readBinaryGates(source, counts), sinks: sinks.map(([literal]) => literal) }
    : yield* readAsciiGates(source, counts, sources, sinks);
  const ports = yield* readSymbols(source, counts, latches, justice);

  const { nodes, drivers } = driveSinks(graph, ports.inputs.length);
  const clocks = drivers.splice(counts.outputs - (ports.computedClocks ?? 0), ports.computedClocks ?? 0);
  return { kind: "network", ...ports, nodes, drivers: drivers.concat(clocks) };
}

function* readHeader(source: Source): Reading<Counts & { binary: boolean }> {
  let words: string[] = [];
  while (words.length === 0 && (yield* source.next())) words = splitWords(source.text);
  if (!/^a[ai]g$/i.test(words[0] ?? "") || words.length > 10) {
    throw source.error(`expected an AIGER header such as "aag 3 2 0 1 1", found ${quote(source.text)}`);
  }
  const counts = {
    binary: words[0].toLowerCase() === "aig",
    variables: source.count(words[1], "variables"),
    inputs: source.count(words[2], "inputs", MAX_PORTS),
    latches: source.count(words[3], "latches", MAX_PORTS),
    outputs: source.count(words[4], "outputs", MAX_PORTS),
    gates: source.count(words[5], "gates", MAX_SIGNALS),
    bad: source.count(words[6] ?? "0", "bad states", MAX_PORTS),
    constraints: source.count(words[7] ?? "0", "constraints", MAX_PORTS),
    justice: source.count(words[8] ?? "0", "justice properties", MAX_PORTS),
    fairness: source.count(words[9] ?? "0", "fairness constraints", MAX_PORTS),
  };
  const defined = counts.inputs + counts.latches + counts.gates;
  if (counts.binary ? counts.variables !== defined : counts.variables < defined) {
    throw source.error(
      `the header has ${counts.variables} variables for ${defined} inputs, latches and gates`,
    );
  }
  return counts;
}

/** A gate that is wanted only in its complement becomes a NAND. Other complements take an inverter. */
function driveSinks({ nodes, sinks }: Graph, inputCount: number): Logic {
  const wantedPlain = new Uint8Array(inputCount + nodes.length), drivers = new Map<number, number>();
  nodes.forEach(({ fanins }) => {
    for (let k = 0; k < fanins.length; k++) wantedPlain[fanins[k]] = 1;
  });
  for (const literal of sinks) if (literal > 1 && literal % 2 === 0) wantedPlain[literal / 2 - 1] = 1;
  const add = (node: LogicNode): number => inputCount + nodes.push(node) - 1;
  const drive = (literal: number): number => {
    const signal = (literal >> 1) - 1;
    if (signal < 0) return add(constantNode(literal === 1));
    if (literal % 2 === 0) return signal;
    if (signal < inputCount || wantedPlain[signal]) {
      return add({ fanins: [signal], cubes: ["0"], onSet: true });
    }
    nodes[signal - inputCount].onSet = false;
    return signal;
  };
  for (const literal of sinks) if (!drivers.has(literal)) drivers.set(literal, drive(literal));
  return { nodes, drivers: sinks.map((literal) => drivers.get(literal)!) };
}
