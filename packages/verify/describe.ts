import type { Difference, SequenceDifference, Verdict, WrongOutput } from "./verdict.ts";

/** A report names this many wrong outputs and counts the rest. */
const LISTED_OUTPUTS = 8;

function assignments(inputs: readonly string[], pattern: string): string {
  return inputs.map((name, k) => `${name}=${pattern[k]}`).join(" ") || "no inputs";
}

function describeWrong(wrong: readonly WrongOutput[]): string[] {
  const spell = (mark: string): string => mark === "-" ? "unspecified" : mark;
  const lines = wrong.slice(0, LISTED_OUTPUTS).map(({ output, expected, actual }) =>
    `output ${output} is ${spell(actual)} but should be ${spell(expected)}`
  );
  return wrong.length > lines.length ? [...lines, `and ${wrong.length - lines.length} more`] : lines;
}

function describeSequence({ fromPowerUp, inputs, steps, wrong }: SequenceDifference): string[] {
  const start = fromPowerUp ? "from power-up" : `from state ${steps[0].state}`;
  return [
    `${start}, in cycle ${steps.length} of:`,
    ...steps.map(({ state, pattern }, k) => `  ${k + 1}. in state ${state}: ${assignments(inputs, pattern)}`),
    ...wrong.length > 0 ? describeWrong(wrong) : ["the next state is unspecified but should not be"],
  ];
}

function describeDifference(difference: Difference): string[] {
  if (difference.kind === "sequence") return describeSequence(difference);
  if (difference.kind === "pattern") {
    return [`with ${assignments(difference.inputs, difference.pattern)}`, ...describeWrong(difference.wrong)];
  }
  const { kind, property, expected, actual } = difference;
  const name = kind === "latch" ? difference.latch : difference.name;
  return [`the ${property} of ${kind} ${name} is ${actual} but should be ${expected}`];
}

/** The verdict of a proof. */
export function proven(assumptions: string[] = []): Verdict {
  return assumptions.length > 0 ? { verdict: "equal", assumptions } : { verdict: "equal" };
}

/** A verdict in words, with its evidence on indented lines and without a last newline. */
export function describeVerdict(result: Verdict): string {
  if (result.verdict === "equal") {
    return ["equivalent", ...(result.assumptions ?? []).map((each) => `assuming that ${each}`)].join("\n  ");
  }
  if (result.verdict === "different") {
    return ["not equivalent", ...describeDifference(result.difference)].join("\n  ");
  }
  const limit = result.timedOut ? "time limit" : "work budget; --effort high raises it";
  return `undecided: neither a proof nor a difference was found within the ${limit}`;
}
