import { type Design, type Network, type Result, type RunOptions, toNetwork } from "@logos-stream/mbd-core";
import { Stage, type StageOptions } from "@logos-stream/mbd-core";
import { checkArguments, checkChoice, portsOf, pruneLogic, Run } from "@logos-stream/mbd-core/unstable";
import { toCover } from "@logos-stream/minimize/unstable";
import { type Form, formLiterals, substitute } from "./algebra/form.ts";
import { unlessLimited } from "./covers.ts";
import { diagramWithin } from "./diagram_within.ts";
import { type Expression, expressionsOf, FormWriter } from "./factoring/expressions.ts";
import { FACTOR_METHODS, factorDiagram, type FactorMethod } from "./factoring/methods.ts";

/** The work for a whole design, which its equations share by their size. */
const WORK = { fast: 4e6, normal: 3e7, high: 3e8 };
/** However many equations there are, each gets this much work for each literal. */
const MIN_WORK_PER_LITERAL = 500;
/** `auto` can stop at any time, but a named method has nothing to show until it ends, so it gets more. */
const NAMED_ALLOWANCE = 8;
/** An equation with a larger diagram is factored as it stands. */
const MAX_DIAGRAM_NODES = 20_000;
/** A diagram with a larger cover keeps its shared nodes as equations of their own. */
const MAX_DIAGRAM_CUBES = 5000;

/** Options for {@linkcode factor}. */
export interface FactorOptions extends RunOptions {
  /**
   * How to find divisors. `auto` tries every method on both phases, and improves the shortest form.
   *
   * @default {"auto"}
   */
  method?: FactorMethod;
}

/** What {@linkcode factor} reports. */
export interface FactorStats {
  /** The literals of all factored forms. */
  literals: number;
  /** The literals of each equation, every equation after those that it reads. */
  equations: number[];
  /** How many equations were too large for the method, and were only factored algebraically as they stood. */
  unfinished: number;
}

function networkOf(design: Design, run: Run): Network {
  const options = { ...run.options, maxCubes: MAX_DIAGRAM_CUBES };
  const cover = design.kind === "diagram" ? unlessLimited(() => toCover(design, options)) : undefined;
  const network = toNetwork(cover ?? design);
  return { ...network, ...pruneLogic(network, network.inputs.length) };
}

/**
 * Writes each output of a cover or a diagram, and each node of a network, as a factored form. The result has
 * one node for each sum; those inside parentheses have no name, so they are written in place as equations.
 * An output that is computed straight from the inputs spends its don't cares, and none are passed on.
 */
export function factor(design: Design, options: FactorOptions = {}): Result<Network, FactorStats> {
  checkArguments(options, design);
  const { method = "auto" } = options;
  checkChoice("method", method, FACTOR_METHODS);
  const run = new Run(options), network = networkOf(design, run), inputCount = network.inputs.length;
  const expressions = [...expressionsOf(network)], writer = new FormWriter(inputCount);
  const total = expressions.reduce((literals, { form }) => literals + formLiterals(form), 1);
  const workPerLiteral = Math.max(MIN_WORK_PER_LITERAL, run.byEffort(WORK) / total) *
    (method === "auto" ? 1 : NAMED_ALLOWANCE);
  const stats: FactorStats = { literals: 0, equations: [], unfinished: 0 };

  // Large netlists repeat a few functions.
  const known = new Map<string, Form | undefined>();
  const search = ({ alone, form, leaves }: Expression): Form | undefined => {
    const key = alone.dontCares ? undefined : JSON.stringify([leaves.length, alone.nodes]);
    if (key && known.has(key)) return known.get(key);
    const diagram = run.timedOut ? undefined : diagramWithin(alone, MAX_DIAGRAM_NODES, run);
    const found = diagram &&
      factorDiagram(diagram, form, method, workPerLiteral * (1 + formLiterals(form)), run);
    if (key) known.set(key, found);
    return found;
  };

  const signals = network.inputs.map((_, input) => input);
  for (const expression of expressions) {
    const { signal, leaves } = expression, found = search(expression), form = found ?? expression.form;
    if (found === undefined) stats.unfinished++;
    stats.equations.push(formLiterals(form));
    stats.literals += formLiterals(form);
    const { name } = network.nodes[signal - inputCount];
    signals[signal] = writer.add(substitute(form, (leaf) => 2 * signals[leaves[leaf]]), name);
    run.progress("factoring", stats.literals, "literals");
  }
  const logic = writer.finish(network.drivers.map((driver) => signals[driver]));
  return run.result({ kind: "network", ...portsOf(network), ...logic }, stats);
}

/** {@linkcode factor} as a stage. */
export class FactorStream extends Stage<Network, FactorStats> {
  /** Treats every design with the same options. */
  constructor(options: FactorOptions & StageOptions<Network, FactorStats> = {}) {
    super((design) => factor(design, options), options);
  }
}
