import {
  type Circuit,
  type Design,
  InputError,
  LimitError,
  type Machine,
  type Network,
  toNetwork,
} from "@logos-stream/mbd-core";
import { Manager, type Run, simplifyRegisters } from "@logos-stream/mbd-core/unstable";
import { findImplicitClockDifference, latchDifference } from "../circuit/clocks.ts";
import { kindOf } from "../circuit/declarations.ts";
import { proven } from "../describe.ts";
import type { LatchDifference, SequenceDifference, Verdict } from "../verdict.ts";
import { codeBook, encodingOf, pairWithTable } from "./encoding.ts";
import { LogicBehaviour } from "./logic_behaviour.ts";
import { type Departure, pathTo, ProductSearch } from "./product_search.ts";
import { TableBehaviour } from "./table_behaviour.ts";

/** Steps of diagram operations. A normal run covers tens of thousands of states. */
const WORK = { fast: 3e7, normal: 3e8, high: 5e9 };

/** The inputs as the rows first mention them, which keeps those of one row together in a diagram. */
function inputOrder({ inputs, transitions }: Machine): number[] {
  const order = new Set<number>();
  for (const row of transitions) {
    for (let k = 0; k < inputs.length; k++) if (row.inputs[k] !== "-") order.add(k);
  }
  return [...new Set([...order, ...inputs.keys()])];
}

/** Looks for a state that behaves as `state`, from `first` on. Failing that, returns the latest failure. */
function findImage(
  product: ProductSearch<number>,
  state: number,
  first: number,
  imageCount: number,
): Departure<number> | undefined {
  let latest: Departure<number>[] = [];
  for (let k = 0; k < imageCount; k++) {
    const failure = product.search([{ state, image: (first + k) % imageCount }]);
    if (!failure) return undefined;
    const path = pathTo(failure);
    if (path.length > latest.length) latest = path;
  }
  return latest.at(-1);
}

function checkTable(
  manager: Manager,
  spec: Machine,
  impl: Machine,
  byPosition: boolean,
): SequenceDifference | undefined {
  const offered = { inputs: [...impl.inputs.keys()], outputs: [...impl.outputs.keys()] };
  const behaviour = new TableBehaviour(manager, impl, pairWithTable(spec, impl, offered, byPosition));
  const product = new ProductSearch(manager, spec, behaviour);
  const failure = product.search([{ state: spec.reset ?? 0, image: impl.reset ?? 0 }]);
  if (failure) return product.replay(failure, true);
  if (spec.reset !== undefined) return undefined;
  const namesakes = new Map(impl.states.map((name, image) => [name, image]));
  for (const [state, name] of spec.states.entries()) {
    if (product.covers(state)) continue;
    const failure = findImage(product, state, namesakes.get(name) ?? 0, impl.states.length);
    if (failure) return product.replay(failure, false);
  }
}

function checkLogic(
  manager: Manager,
  spec: Machine,
  impl: Circuit,
  byPosition: boolean,
): SequenceDifference | undefined {
  const encoding = encodingOf(spec, impl, byPosition),
    codeOf = codeBook(spec, impl, encoding.nextState.length);
  const product = new ProductSearch(manager, spec, new LogicBehaviour(manager, toNetwork(impl), encoding));
  const powerUp = spec.reset ?? 0;
  const image = impl.latches.length > 0
    ? impl.latches.map(({ init }) => "01--"[init]).join("")
    : codeOf(powerUp);
  const failure = product.search([{ state: powerUp, image }]);
  if (failure) return product.replay(failure, true);
  // Without codes, nothing says where the states lie that power-up does not lead to.
  if (spec.reset !== undefined || !impl.stateCodes) return undefined;
  const named = new Set(impl.stateCodes.map(({ state }) => state));
  const coded = [...spec.states.keys()].filter((state) => named.has(spec.states[state]));
  const starts = coded.map((state) => ({ state, image: codeOf(state) }));
  const later = product.search(starts);
  if (later) return product.replay(later, false);
  // A state that was merged before the encoding has no code under its own name, so another must serve it.
  for (const state of spec.states.keys()) {
    if (product.covers(state) || starts.some(({ image }) => !product.search([{ state, image }]))) continue;
    throw new InputError(
      `IMPL gives no code for state ${spec.states[state]}, and no other code behaves as it`,
    );
  }
}

/** Encoded logic with plain flip-flops, as a table knows no other. */
function withPlainRegisters(impl: Circuit): Network {
  const network = toNetwork(impl);
  const [box] = network.boxes ?? [];
  if (box) throw new InputError(`IMPL has the box ${box.name}, which cannot be compared with a state table`);
  const forced = network.latches.flatMap(({ controls = [] }) => controls).find(({ asynchronous }) =>
    asynchronous
  );
  if (forced) {
    throw new InputError(
      `IMPL has the asynchronous ${forced.action} ${forced.signal}, which cannot be compared with a state table`,
    );
  }
  return simplifyRegisters(network, ({ controls, inverting }) => !controls?.length && !inverting);
}

/** A table takes one step at each edge of one clock. */
function findClockingDifference(impl: Network): LatchDifference | undefined {
  const level = impl.latches.findIndex((latch) => kindOf(latch) !== "edge");
  if (level >= 0) return latchDifference(impl, level, "type", "re or fe", impl.latches[level].type!);
  return findImplicitClockDifference(impl, [...impl.latches.keys()]);
}

/** Checks that a table, or encoded logic, does all that `spec` specifies on every input sequence. */
export function checkMachine(spec: Machine, design: Design, run: Run, byPosition = false): Verdict {
  const impl = design.kind === "machine" ? design : withPlainRegisters(design);
  const clock = impl.latches[0]?.clock;
  try {
    const manager = new Manager(inputOrder(spec), {
      maxNodes: run.maxNodes,
      budget: run.budget(run.byEffort(WORK)),
    });
    const difference = impl.kind === "machine"
      ? checkTable(manager, spec, impl, byPosition)
      : findClockingDifference(impl) ?? checkLogic(manager, spec, impl, byPosition);
    if (difference) return { verdict: "different", difference };
    return proven(clock === undefined ? [] : [`the table's implicit clock is ${clock}`]);
  } catch (error) {
    if (error instanceof LimitError) return { verdict: "undecided", timedOut: run.timedOut };
    throw error;
  }
}
