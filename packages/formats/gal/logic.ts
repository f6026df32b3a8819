import { type Cover, InputError, toNetwork } from "@logos-stream/mbd-core";
import { primaryInputCount, primaryOutputCount } from "@logos-stream/mbd-core/unstable";
import { warnOfDontCares } from "../netlist/losses.ts";
import type { Warn } from "../options.ts";
import { warnOfRenaming } from "../text/namer.ts";
import { quote } from "../text/source.ts";

/** One output of a programmable array. Signals are numbered: the cover's inputs, then the other pins. */
export interface Macrocell {
  signal: number;
  isRegistered: boolean;
  /** True if the terms give the complement. */
  isInverted: boolean;
  /** Each has one of `0`, `1` and `-` per input of the cover. */
  terms: string[];
}

/** A design as a programmable array holds it. */
export interface ArrayLogic {
  names: string[];
  /** The signals that come from outside, but for the clock. */
  inputs: number[];
  clock: number | undefined;
  cells: Macrocell[];
}

/** What a compiler takes as a pin's name. */
export interface NameRules {
  /** Matches each character that a name may not hold. */
  illegal: RegExp;
  reserved: RegExp;
  longest: number;
}

/** Names that follow the rules and differ. One that has to change never takes the place of one that need not. */
function spellNames(wishes: string[], { illegal, reserved, longest }: NameRules): string[] {
  const bases = wishes.map((wish) => wish.replace(illegal, "").replace(/^(?![a-z])/i, "p").slice(0, longest));
  const taken = new Set<string>();
  const claim = (name: string): boolean => !reserved.test(name) && taken.size < taken.add(name).size;
  const isKept = wishes.map((wish, k) => wish === bases[k] && claim(wish));
  let count = 0;
  return bases.map((base, k) => {
    let name = base;
    while (!isKept[k] && !claim(name)) {
      const suffix = `x${++count}`;
      name = base.slice(0, longest - suffix.length) + suffix;
    }
    return name;
  });
}

function refuseOtherRegisters({ name, latches, computedClocks, boxes, multipleValued }: Cover): void {
  const arePlain = latches.every(({ type = "re", clock, controls = [], inverting }) =>
    type === "re" && clock === latches[0].clock && controls.length === 0 && !inverting
  );
  if (arePlain && !computedClocks && !boxes?.length && !multipleValued?.length) return;
  const holds = "binary logic, and plain flip-flops on the rising edge of one outside clock";
  throw new InputError(`${name} does not suit a GAL, which holds only ${holds}`);
}

/** The macrocells of a cover: one for each register, and one for each output that is not a register's pin. */
export function arrayLogicOf(cover: Cover, rules: NameRules, warn: Warn): ArrayLogic {
  refuseOtherRegisters(cover);
  const network = toNetwork(cover);
  warnOfDontCares(network, "a GAL", warn);
  const primaryInputs = primaryInputCount(cover);
  const primaryOutputs = primaryOutputCount(cover);
  const wishes = [...cover.inputs];
  const cells = cover.outputs.flatMap((name, output): Macrocell[] => {
    const { fanins, cubes, onSet } = network.nodes[network.drivers[output] - cover.inputs.length];
    const places = new Map(fanins.map((input, place) => [input, place]));
    const terms = cubes.map((cube) => cover.inputs.map((_, k) => cube[places.get(k) ?? -1] ?? "-").join(""));
    const isRegistered = output >= primaryOutputs;
    const isState = fanins.length === 1 && fanins[0] >= primaryInputs && cubes.join() === (onSet ? "1" : "0");
    if (!isRegistered && isState && cover.inputs[fanins[0]] === name) return [];
    const signal = isRegistered ? primaryInputs + output - primaryOutputs : wishes.push(name) - 1;
    // A register powers up cleared, and the inverter comes after it.
    if (isRegistered && cover.latches[output - primaryOutputs].init === Number(onSet)) {
      warn(`a GAL powers ${quote(wishes[signal])} up as ${Number(!onSet)}, and not as ${Number(onSet)}`);
    }
    return [{ signal, isRegistered, isInverted: !onSet, terms }];
  });
  if (cells.length === 0) throw new InputError(`${cover.name} has no outputs for a GAL to drive`);

  const inputs = Array.from({ length: primaryInputs }, (_, k) => k);
  const clockName = cover.latches[0]?.clock;
  const clock = cover.latches.length === 0
    ? undefined
    : inputs.find((k) => wishes[k] === clockName) ?? wishes.push(clockName ?? "clock") - 1;
  const names = spellNames(wishes, rules);
  warnOfRenaming(wishes, names, warn);
  return { names, inputs: inputs.filter((signal) => signal !== clock), clock, cells };
}
