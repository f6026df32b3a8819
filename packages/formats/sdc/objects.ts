import type { Clock, Ports } from "@logos-stream/mbd-core";
import { matchesGlob, primaryInputCount, primaryOutputCount } from "@logos-stream/mbd-core/unstable";
import { quote } from "../text/source.ts";
import { type Call, type Definition, listOf, Unsupported, type Value } from "./interpreter.ts";

/** In a list, a port stands as its name. The design and the clocks have marks that no name can hold. */
export const DESIGN = "\n";
export const CLOCK_MARK = "\r";

/** Finds the ports and clocks that constraints name. */
export class Objects {
  readonly inputs: Set<string>;
  readonly outputs: Set<string>;
  readonly #names: Set<string>;
  readonly #clocks: Clock[];

  /** `clocks` may grow. */
  constructor(design: Ports, clocks: Clock[]) {
    this.inputs = new Set(design.inputs.slice(0, primaryInputCount(design)));
    this.outputs = new Set(design.outputs.slice(0, primaryOutputCount(design)));
    // A clock that no logic reads is a port all the same, and writers call the implicit one "clock".
    const signals = new Set([...design.inputs, ...design.outputs]);
    for (const { clock = "clock" } of design.latches) if (!signals.has(clock)) this.inputs.add(clock);
    this.#names = this.inputs.union(this.outputs);
    this.#clocks = clocks;
  }

  /** The ports that some patterns match. A vector's name stands for its bits. Marked objects pass. */
  ports(call: Call, patterns: Value): string[] {
    return listOf(patterns).flatMap((written) => {
      if (this.#names.has(written) || written === DESIGN || written.startsWith(CLOCK_MARK)) return [written];
      const pattern = written.replaceAll("\\", "");
      const found = [...this.#names].filter((name) =>
        matchesGlob(pattern, name) || matchesGlob(pattern, name.replace(/\[\d+\]$/, ""))
      );
      if (found.length === 0 && !call.has("quiet")) call.warn(`no port matches ${quote(written)}`);
      return found;
    });
  }

  /** Those of the matching ports that have one direction. */
  directed(call: Call, patterns: Value, direction: "inputs" | "outputs"): string[] {
    const found = this.ports(call, patterns);
    const wrong = found.find((name) => !this[direction].has(name));
    if (wrong !== undefined) call.warn(`${quote(wrong.trim())} is not one of the design's ${direction}`);
    return found.filter((name) => this[direction].has(name));
  }

  /** The clocks that some patterns match. Each pattern must match one. */
  clocks(call: Call, patterns: Value): Clock[] {
    return listOf(patterns).flatMap((written) => {
      const pattern = written.replace(CLOCK_MARK, "");
      const found = this.#clocks.filter(({ name }) => matchesGlob(pattern, name));
      if (found.length === 0) throw call.error(`no clock ${quote(pattern)} has been created`, pattern);
      return found;
    });
  }

  /** The commands that return objects. */
  get queries(): Record<string, Definition> {
    const marked = (clocks: Clock[]): string[] => clocks.map(({ name }) => CLOCK_MARK + name);
    const getPorts: Definition = ["-quiet -regexp -nocase -filter= -of_objects= PATTERNS?", (call) => {
      const option = ["regexp", "nocase", "filter", "of_objects"].find((name) => call.has(name));
      if (option) throw new Unsupported(`get_ports -${option}`);
      return this.ports(call, call.operands[0] ?? "*");
    }];
    const getClocks: Definition = [
      "-quiet PATTERNS?",
      (call) => marked(this.clocks(call, call.operands[0] ?? "*")),
    ];
    return {
      get_ports: getPorts,
      get_port: getPorts,
      get_clocks: getClocks,
      get_clock: getClocks,
      all_clocks: ["", () => marked(this.#clocks)],
      all_inputs: ["-no_clocks", (call) => {
        const left = new Set(call.has("no_clocks") ? this.#clocks.flatMap(({ ports }) => ports) : []);
        return [...this.inputs.difference(left)];
      }],
      all_outputs: ["", () => [...this.outputs]],
      current_design: ["NAME?", () => [DESIGN]],
    };
  }
}
