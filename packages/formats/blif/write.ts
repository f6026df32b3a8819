import type { Latch, Logic, LogicNode, Network, Port } from "@logos-stream/mbd-core";
import {
  bitNames,
  controlSignals,
  counted,
  fittingDeclarations,
  instanceOutputs,
  MUX_CELL,
  primaryInputCount,
  primaryOutputCount,
  simplifyRegisters,
} from "@logos-stream/mbd-core/unstable";
import { boxModules, pinBitNames } from "../netlist/boxes.ts";
import { builtInModules, isMux, topName } from "../netlist/cells.ts";
import { parameterValue, stringConstant } from "../netlist/constants.ts";
import { boxWires } from "../netlist/module_layout.ts";
import { constantValue, nameLogic, nameSignals, type SignalNames } from "../netlist/signal_names.ts";
import { splitWideNodes } from "../netlist/split.ts";
import { registerCell } from "../netlist/yosys_cells.ts";
import type { Warn } from "../options.ts";
import { codeLines, escapeName, portLine, portLines, propertyLines } from "../text/annotations.ts";
import { Namer, type Spelling, spellWord } from "../text/namer.ts";
import { quote } from "../text/source.ts";
import { YOSYS_CONSTANTS } from "./read.ts";

function isPlainLatch({ controls = [], inverting, instance }: Latch): boolean {
  return controls.length === 0 && !inverting && !instance;
}

/** Writes a network as one model, with a `.names`, `.gate` or `.subckt` for each of its nodes. */
export function* writeBlif(design: Network, warn: Warn): Generator<string> {
  const simplified = simplifyRegisters(
    design,
    (latch) => isPlainLatch(latch) || Boolean(registerCell(latch)),
  );
  // Yosys reads no `.exdc`, so nothing is gained by narrowing the nodes beside one.
  const network = design.dontCares ? simplified : splitWideNodes(simplified);
  const spell = spellingFor(network);
  const names = nameSignals(network, spell, warn);
  const { signals, outputs, externalClocks } = names;
  const inputs = signals.slice(0, primaryInputCount(network));
  const bidirectional = (fittingDeclarations(network) ?? []).filter(({ direction }) => direction === "inout");
  const primaryOutputs = outputs.slice(0, primaryOutputCount(network)).concat(bitsOf(bidirectional));

  yield `.model ${topName(network, spellWord(network.name))}\n`;
  // Yosys refuses `.clock`, and takes a clock for an input like any other.
  yield listLine(".inputs", network.dontCares ? inputs : inputs.concat(externalClocks));
  yield listLine(".outputs", primaryOutputs) || ".outputs\n";
  if (network.dontCares) yield listLine(".clock", externalClocks);
  else for (const clock of externalClocks) yield `# .clock ${clock}\n`;
  for (const line of [...portLines(network), ...propertyLines(network), ...codeLines(network)]) {
    yield `# ${line}\n`;
  }
  yield* registerLines(network, names, warn);
  yield* boxLines(network, names);
  yield* logicLines(network, names);
  if (network.dontCares) yield* dontCareLines(network, network.dontCares, names, spell, warn);
  yield ".end\n";
  for (const { name, inputs, outputs, nodes } of builtInModules(network)) {
    if (name !== MUX_CELL.name) continue;
    yield `\n.model ${name}\n${listLine(".inputs", inputs)}${listLine(".outputs", outputs)}`;
    yield `${namesLines(nodes[0], inputs, outputs[0])}.end\n`;
  }
  for (const { type, pins, defaults } of boxModules(network.boxes)) {
    yield `\n.model ${spellWord(type)}\n`;
    yield listLine(".inputs", bitsOf(pins.filter(({ direction }) => direction !== "output")));
    yield listLine(".outputs", bitsOf(pins.filter(({ direction }) => direction !== "input")));
    for (const pin of pins) yield `# ${portLine({ ...pin, name: spellPin(pin.name) })}\n`;
    for (const { name, value } of defaults) yield `# .default ${escapeName(name)} ${escapeName(value)}\n`;
    yield ".blackbox\n.end\n";
  }
}

function spellPin(name: string): string {
  return spellWord(name.replaceAll("=", "_"));
}

function bitsOf(ports: Port[]): string[] {
  return ports.flatMap(bitNames).map(spellPin);
}

/** A register that `.latch` cannot state is an instance of its library's cell, or else of one of Yosys's. */
function* registerLines(
  network: Network,
  { signals, outputs, controls }: SignalNames,
  warn: Warn,
): Generator<string> {
  const firstState = primaryInputCount(network);
  const firstNext = primaryOutputCount(network);
  const initialized = network.latches.filter((latch) => latch.init < 2 && !isPlainLatch(latch)).length;
  if (initialized > 0) {
    warn(
      `BLIF has no initial value for a register that is a cell; those of ${
        counted(initialized, "register")
      } ` +
        "are kept only as attributes, which Yosys ignores",
    );
  }
  for (const [k, latch] of network.latches.entries()) {
    const wires = controlSignals(latch).map((name) => controls.get(name)!);
    const next = outputs[firstNext + k];
    const state = signals[firstState + k];
    if (isPlainLatch(latch)) {
      const clocking = latch.type || wires.length > 0 ? ` ${latch.type ?? "re"} ${wires[0] ?? "NIL"}` : "";
      yield `.latch ${next} ${state}${clocking} ${latch.init}\n`;
      continue;
    }
    const { type, name, data, output, controlPins } = registerCell(latch)!;
    const pins = controlPins.map((pin, at) => ` ${pin}=${wires[at]}`).join("");
    yield `${latch.instance ? ".gate" : ".subckt"} ${type}${pins} ${data}=${next} ${output}=${state}\n`;
    if (name !== undefined) yield `.cname ${spellWord(name)}\n`;
    if (latch.init < 3) yield `.attr init ${"01x"[latch.init]}\n`;
  }
}

function* boxLines(network: Network, names: SignalNames): Generator<string> {
  const wires = boxWires(network, names);
  const modules = new Map(boxModules(network.boxes).map(({ type, pins }) => [type, pins]));
  for (const [box, { type, name, pins, parameters = [] }] of (network.boxes ?? []).entries()) {
    const connections = pins.flatMap((pin, k) => {
      const bits = pinBitNames(pin, modules.get(type));
      return wires[box][k].map((wire, bit) => ` ${spellPin(bits[bit])}=${wire}`);
    });
    yield `.subckt ${spellWord(type)}${connections.join("")}\n.cname ${spellWord(name)}\n`;
    for (const { name, value } of parameters) {
      const parsed = parameterValue(value) ?? { text: value };
      yield `.param ${spellWord(name)} ${"bits" in parsed ? parsed.bits : stringConstant(parsed.text)}\n`;
    }
  }
}

/** Besides plain words: Yosys's constants only for those constants, and no `=` where pins are assigned. */
function spellingFor({ nodes, outputs, latches, boxes }: Network): Spelling {
  const reserved = new Map(YOSYS_CONSTANTS);
  const hasCells = boxes || !latches.every(isPlainLatch) || nodes.some((node) => node.cell);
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
  const first = signals.length - nodes.length;
  const outputsOf = instanceOutputs(nodes);
  for (let at = 0; at < nodes.length; at++) {
    const { cell, fanins } = nodes[at];
    if (!cell) yield namesLines(nodes[at], signals, signals[first + at]);
    else if (outputsOf(at).length > 0) {
      const driven = outputsOf(at).map((own) => ` ${nodes[own].cell!.output}=${signals[first + own]}`).join(
        "",
      );
      const pins = cell.pins.map((pin, k) => ` ${pin}=${signals[fanins[k]]}`).join("");
      yield `${isMux(cell) ? ".subckt" : ".gate"} ${cell.name}${pins}${driven}\n`;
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
