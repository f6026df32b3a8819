import type { LogicNode, Network } from "@logos-stream/mbd-core";
import { primaryInputCount, primaryOutputCount } from "@logos-stream/mbd-core/unstable";
import { warnOfDontCares, withPlainFlipFlops } from "../netlist/losses.ts";
import { constantValue, nameSignals } from "../netlist/signal_names.ts";
import type { Warn } from "../options.ts";
import { annotationLines, escapeName } from "../text/annotations.ts";
import { type Namer, spellWord } from "../text/namer.ts";

/** Writes a network as an ISCAS gate list. A node that is no single gate becomes NOTs, ANDs and an OR. */
export function* writeBench(design: Network, warn: Warn): Generator<string> {
  warnOfDontCares(design, "bench", warn);
  const network = withPlainFlipFlops(design, "bench", warn);
  if (network.latches.some(({ init }) => init < 2)) {
    warn("bench has no initial values; they are kept only in comments");
  }
  const { signals, outputs, buffered, controls, namer } = nameSignals(network, spell, warn);
  const inputCount = primaryInputCount(network), outputCount = primaryOutputCount(network);

  // Nothing else shows where one gate list ends and the next begins.
  yield `# .model ${escapeName(network.name)}\n`;
  for (const line of annotationLines({ ...network, name: "top" }, controls)) {
    if (!line.startsWith(".clocks")) yield `# ${line}\n`;
  }
  for (const name of signals.slice(0, inputCount)) yield `INPUT(${name})\n`;
  for (const name of outputs.slice(0, outputCount)) yield `OUTPUT(${name})\n`;
  for (const k of network.latches.keys()) {
    yield `${signals[inputCount + k]} = DFF(${outputs[outputCount + k]})\n`;
  }
  const gates = new GateWriter(signals, namer);
  for (const [k, node] of network.nodes.entries()) {
    yield gates.lines(node, signals[network.inputs.length + k]);
  }
  for (const k of buffered) yield `${outputs[k]} = BUFF(${signals[network.drivers[k]]})\n`;
}

/** ABC takes any line that starts with `INPUT` or `OUTPUT` for a port. */
function spell(name: string): string {
  return spellWord(name).replace(/[(),=]/g, "_").replace(/^(?=INPUT|OUTPUT|(vdd|gnd)$)/, "_");
}

/** Writes nodes as gates, which share their inverters. */
class GateWriter {
  readonly #signals: string[];
  readonly #namer: Namer;
  readonly #complements = new Map<number, string>();
  /** The gates that the node in hand needs before its own. */
  #helpers = "";

  constructor(signals: string[], namer: Namer) {
    this.#signals = signals;
    this.#namer = namer;
  }

  lines(node: LogicNode, name: string): string {
    this.#helpers = "";
    const gate = this.#gate(node, name);
    return `${this.#helpers}${name} = ${gate}\n`;
  }

  #gate(node: LogicNode, name: string): string {
    const { fanins, cubes, onSet } = node, constant = constantValue(node);
    if (constant !== undefined) return constant ? "vdd" : "gnd";
    const pair = fanins.length === 2 && cubes.length === 2 ? cubes.toSorted().join() : "";
    if (pair === "01,10" || pair === "00,11") {
      return `${(pair === "01,10") === onSet ? "XOR" : "XNOR"}(${this.#literals(fanins, "11").join(", ")})`;
    }
    if (cubes.length === 1) return this.#product(fanins, cubes[0], onSet);
    const products = cubes.map((cube) => {
      if (cube.replaceAll("-", "").length === 1) return this.#literals(fanins, cube)[0];
      return this.#helper(`${name}_and`, this.#product(fanins, cube, true));
    });
    return `${onSet ? "OR" : "NOR"}(${products.join(", ")})`;
  }

  #product(fanins: readonly number[], cube: string, onSet: boolean): string {
    const allNegative = !cube.includes("1");
    const inputs = this.#literals(fanins, allNegative ? cube.replaceAll("0", "1") : cube);
    if (inputs.length === 1) return `${allNegative === onSet ? "NOT" : "BUFF"}(${inputs[0]})`;
    return `${allNegative ? (onSet ? "NOR" : "OR") : (onSet ? "AND" : "NAND")}(${inputs.join(", ")})`;
  }

  #literals(fanins: readonly number[], cube: string): string[] {
    return fanins.flatMap((fanin, k) => {
      const name = this.#signals[fanin];
      if (cube[k] !== "0") return cube[k] === "1" ? [name] : [];
      if (!this.#complements.has(fanin)) {
        this.#complements.set(fanin, this.#helper(`${name}_not`, `NOT(${name})`));
      }
      return [this.#complements.get(fanin)!];
    });
  }

  #helper(wish: string, gate: string): string {
    const name = this.#namer.claim(wish);
    this.#helpers += `${name} = ${gate}\n`;
    return name;
  }
}
