import type { Logic, LogicNode, Network } from "@logos-stream/mbd-core";
import { MUX_CELL, primaryInputCount, primaryOutputCount } from "@logos-stream/mbd-core/unstable";
import { isMux } from "../netlist/cells.ts";
import { constantValue, nameLogic, nameSignals, type SignalNames } from "../netlist/signal_names.ts";
import type { Warn } from "../options.ts";
import { codeLines } from "../text/annotations.ts";
import { Namer, type Spelling, spellWord } from "../text/namer.ts";
import { quote } from "../text/source.ts";
import { YOSYS_CONSTANTS } from "./read.ts";

/** Writes a network as one model, with a `.names`, `.gate` or `.subckt` for each of its nodes. */
export function* writeBlif(network: Network, warn: Warn): Generator<string> {
  const spell = spellingFor(network), names = nameSignals(network, spell, warn), { signals, outputs } = names;
  const inputCount = primaryInputCount(network), outputCount = primaryOutputCount(network);
  const hasMux = network.nodes.some(({ cell }) => isMux(cell)), name = spellWord(network.name);

  yield `.model ${hasMux && name === MUX_CELL.name ? `${name}_top` : name}\n`;
  yield listLine(".inputs", signals.slice(0, inputCount));
  yield listLine(".outputs", outputs.slice(0, outputCount));
  yield listLine(".clock", names.externalClocks);
  for (const line of codeLines(network)) yield `# ${line}\n`;
  for (const [k, { type, init }] of network.latches.entries()) {
    const clock = names.clocks[k], control = type || clock ? ` ${type ?? "re"} ${clock ?? "NIL"}` : "";
    yield `.latch ${outputs[outputCount + k]} ${signals[inputCount + k]}${control} ${init}\n`;
  }
  yield* logicLines(network, names);
  if (network.dontCares) yield* dontCareLines(network, network.dontCares, names, spell, warn);
  yield ".end\n";
  if (hasMux) {
    const { name, pins, output } = MUX_CELL;
    yield `\n.model ${name}\n${listLine(".inputs", pins)}.outputs ${output}\n`;
    yield `${namesLines({ ...MUX_CELL, fanins: [...pins.keys()] }, pins, output)}.end\n`;
  }
}

/** Besides plain words: Yosys's constants only for those constants, and no `=` where pins are assigned. */
function spellingFor({ nodes, outputs }: Network): Spelling {
  const reserved = new Map(YOSYS_CONSTANTS), hasCells = nodes.some((node) => node.cell);
  for (const node of nodes) {
    if (node.fanins.length > 0 || reserved.get(node.name!) !== constantValue(node)) continue;
    if (!outputs.includes(node.name!)) reserved.delete(node.name!);
  }
  return (name) => reserved.has(name) ? `${name}_` : spellWord(hasCells ? name.replaceAll("=", "_") : name);
}

function listLine(keyword: string, names: string[]): string {
  return names.length > 0 ? `${keyword} ${names.join(" ")}\n` : "";
}

function* logicLines(
  { nodes, drivers }: Logic,
  { signals, outputs, buffered }: Pick<SignalNames, "signals" | "outputs" | "buffered">,
): Generator<string> {
  let signal = signals.length - nodes.length;
  for (const node of nodes) {
    const { cell, fanins } = node, name = signals[signal++];
    if (!cell) yield namesLines(node, signals, name);
    else {
      const pins = cell.pins.map((pin, k) => ` ${pin}=${signals[fanins[k]]}`).join("");
      yield `${isMux(cell) ? ".subckt" : ".gate"} ${cell.name}${pins} ${cell.output}=${name}\n`;
    }
  }
  for (const k of buffered) yield `.names ${signals[drivers[k]]} ${outputs[k]}\n1 1\n`;
}

/** A constant loses its fanins, as ABC refuses a table without rows and fails on a row without literals. */
function namesLines(node: LogicNode, signals: string[], name: string): string {
  const constant = constantValue(node);
  if (constant !== undefined) return `.names ${name}\n${constant ? "1\n" : ""}`;
  let text = ".names ";
  for (const fanin of node.fanins) text += signals[fanin] + " ";
  const value = node.onSet ? " 1\n" : " 0\n";
  return text + name + "\n" + node.cubes.join(value) + value;
}

/** ABC wants `.exdc` to declare its own ports, and takes the latches' signals as such. */
function* dontCareLines(
  network: Network,
  dontCares: Logic,
  { signals, outputs }: SignalNames,
  spell: Spelling,
  warn: Warn,
): Generator<string> {
  const inputs = signals.slice(0, network.inputs.length), isInput = new Set(inputs), seen = new Set(inputs);
  const own = [...outputs.keys()].filter((k) => seen.size < seen.add(outputs[k]).size);
  const lost = outputs.find((name, k) => {
    const node = dontCares.nodes[dontCares.drivers[k] - inputs.length];
    return isInput.has(name) && (!node || constantValue(node) !== false);
  });
  if (lost) {
    warn(`BLIF cannot hold the don't cares of ${quote(lost)}, which is also an input; they are left out`);
  }

  const namer = new Namer(spell);
  for (const name of seen) namer.claim(name);
  yield `.exdc\n${listLine(".inputs", inputs)}${listLine(".outputs", own.map((k) => outputs[k]))}`;
  const plain = { ...dontCares, nodes: dontCares.nodes.map((node) => ({ ...node, cell: undefined })) };
  yield* logicLines(plain, { outputs, ...nameLogic(dontCares, inputs, outputs, own, namer) });
}
