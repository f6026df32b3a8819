import type { LogicNode, Network } from "@logos-stream/mbd-core";
import {
  counted,
  evaluateSop,
  isWire,
  primaryInputCount,
  primaryOutputCount,
} from "@logos-stream/mbd-core/unstable";
import type { Graph, GraphEdge, GraphNode, Shape } from "../graph/graph.ts";
import { productText, shorten } from "../text.ts";
import type { Level } from "./levels.ts";

/** A node that has a symbol of its own. */
interface Gate {
  shape: Shape;
  inverts: boolean;
  /** Per fanin: `1` plain, `0` inverted, `-` unused. */
  phases: string;
}

/** A longer equation gives way to the node's size. */
const LONGEST_EQUATION = 22;
/** The truth table of two inputs' exclusive or, and those of the inputs. */
const XOR = 0b0110, TWO_INPUTS = [0b1010, 0b1100];

function flip(phases: string): string {
  return phases.replace(/[01]/g, (phase) => phase === "0" ? "1" : "0");
}

function gateOf(node: LogicNode): Gate | undefined {
  const { cubes, fanins, onSet } = node;
  if (fanins.length === 0 || cubes.length === 0 || cubes.some((cube) => !/[01]/.test(cube))) return undefined;
  if (fanins.length === 2) {
    const table = evaluateSop(node, [0, 1], TWO_INPUTS) & 15;
    if (table === XOR || table === (XOR ^ 15)) return { shape: "xor", inverts: table !== XOR, phases: "11" };
  }
  const isProduct = cubes.length === 1;
  if (!isProduct && !cubes.every((cube) => /^-*[01]-*$/.test(cube))) return undefined;
  const phases = fanins.map((_, k) => cubes.find((cube) => cube[k] !== "-")?.[k] ?? "-").join("");
  if (!isProduct && phases.replaceAll("-", "").length < cubes.length) return undefined;
  // By De Morgan's laws, a gate with every input inverted is its dual with the output inverted.
  const dual = !phases.includes("1");
  const shape = fanins.length === 1 ? "buffer" : isProduct !== dual ? "and" : "or";
  return { shape, inverts: onSet === dual, phases: dual ? flip(phases) : phases };
}

/** Every signal's name. A node without one takes that of an output that it drives, or else its number. */
export function signalNames({ inputs, outputs, nodes, drivers }: Network): string[] {
  const driven = new Map(drivers.map((driver, output) => [driver, outputs[output]]));
  const taken = new Set([...inputs, ...outputs, ...nodes.map(({ name }) => name)]);
  const madeUp = (k: number): string => {
    let name = `n${k + 1}`;
    while (taken.has(name)) name += "_";
    return name;
  };
  return [...inputs, ...nodes.map(({ name }, k) => name ?? driven.get(inputs.length + k) ?? madeUp(k))];
}

function functionNote({ cubes, fanins, onSet }: LogicNode, names: string[]): string {
  const pins = fanins.map((fanin) => names[fanin]);
  const sum = cubes.slice(0, LONGEST_EQUATION).map((cube) => productText(cube, pins)).join(" + ") || "0";
  const equation = onSet ? sum : `!(${sum})`;
  return equation.length <= LONGEST_EQUATION ? equation : counted(fanins.length, "input");
}

/** How many gates, LUTs or cells lie at each distance from the inputs. */
export function networkLevels({ inputs, nodes }: Network): Level[] {
  const depths = new Int32Array(inputs.length + nodes.length), levels: Level[] = [];
  nodes.forEach((node, k) => {
    const below = node.fanins.reduce((deepest, fanin) => Math.max(deepest, depths[fanin]), 0);
    depths[inputs.length + k] = isWire(node) ? below : below + 1;
    if (!isWire(node)) (levels[below] ??= { name: `${below + 1}`, count: 0 }).count++;
  });
  return levels;
}

/** A schematic from inputs to outputs. Latches are cut, and inputs that nothing reads are left out. */
export function networkGraph(network: Network): Graph {
  const { inputs, latches } = network, names = signalNames(network);
  const nodes: GraphNode[] = [], edges: GraphEdge[] = [], places = new Map<number, number>();
  const constantAt = (signal: number): string | undefined => {
    const node = network.nodes[signal - inputs.length];
    return node?.fanins.length === 0 && !node.cell ? `${evaluateSop(node, [], []) & 1}` : undefined;
  };
  /** Inputs and constants enter the picture when something first reads them. */
  const placeOf = (signal: number): number => {
    if (!places.has(signal)) {
      const constant = constantAt(signal), notes = signal < primaryInputCount(network) ? [] : ["from latch"];
      places.set(signal, nodes.length);
      nodes.push(
        constant
          ? { shape: "box", label: constant }
          : { shape: "box", label: names[signal], notes, role: "port", rank: "source" },
      );
    }
    return places.get(signal)!;
  };
  const add = (node: GraphNode, wires: Omit<GraphEdge, "to">[]): number => {
    for (const wire of wires) edges.push({ ...wire, to: nodes.length });
    return nodes.push(node) - 1;
  };
  const addCell = ({ fanins }: LogicNode, signal: number, name: string, pins: string[]): number => {
    const pinsOf = (fanin: number): string => shorten(pins.filter((_, k) => fanins[k] === fanin).join(","));
    const distinct = [...new Set(fanins)];
    const tied = distinct.filter(constantAt).map((fanin) => `${pinsOf(fanin)}=${constantAt(fanin)}`);
    return add(
      { shape: "box", label: names[signal], notes: [shorten(name), ...tied], signal },
      distinct.filter((fanin) => !constantAt(fanin)).map((fanin) => ({
        from: placeOf(fanin),
        pin: pinsOf(fanin),
      })),
    );
  };
  const addNode = (node: LogicNode, signal: number): number => {
    const gate = gateOf(node), { cell, fanins } = node;
    if (cell && !gate) return addCell(node, signal, cell.name, cell.pins);
    const wires = fanins.flatMap((fanin, k) =>
      gate?.phases[k] === "-"
        ? []
        : [{ from: placeOf(fanin), mark: gate?.phases[k] === "0" ? "bubble" as const : undefined }]
    );
    if (gate) {
      return add(
        { shape: gate.shape, inverts: gate.inverts, label: cell?.name ?? names[signal], signal },
        wires,
      );
    }
    return add({ shape: "box", label: names[signal], notes: [functionNote(node, names)], signal }, wires);
  };

  network.nodes.forEach((node, k) => {
    if (!constantAt(inputs.length + k)) places.set(inputs.length + k, addNode(node, inputs.length + k));
  });
  network.drivers.forEach((driver, output) => {
    const latch = output - primaryOutputCount(network);
    const notes = latch < 0
      ? []
      : [latch < latches.length ? `next ${shorten(inputs.at(latch - latches.length)!)}` : "clock"];
    add({ shape: "box", label: network.outputs[output], notes, role: "port", rank: "sink" }, [{
      from: placeOf(driver),
    }]);
  });
  return { style: "schematic", nodes, edges };
}
