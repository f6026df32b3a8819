import type { Machine, Transition } from "@logos-stream/mbd-core";
import type { Warn } from "../options.ts";
import { codeLines, escapeName } from "../text/annotations.ts";
import { Namer, spellColumns, spellWord } from "../text/namer.ts";
import { isWildcard } from "./table.ts";

/** Writes a machine as KISS2. */
export function* writeKiss2(machine: Machine, warn: Warn): Generator<string> {
  const { inputs, outputs, reset } = machine, rows = rowsToWrite(machine);
  const states = new Namer(spellState).claimAll(machine.states);
  yield `.i ${inputs.length}\n.o ${outputs.length}\n`;
  if (!machine.anonymous) {
    const names = spellColumns(machine, spellWord, warn);
    for (const [keyword, ports] of [[".ilb", inputs], [".ob", outputs]] as const) {
      if (ports.length > 0) yield `${keyword} ${ports.map((port) => names.get(port)).join(" ")}\n`;
    }
  }
  if (machine.name !== "top") yield `# .model ${escapeName(machine.name)}\n`;
  const written = new Map(machine.states.map((state, k) => [state, states[k]]));
  const stateCodes = machine.stateCodes?.filter(({ state }) => written.has(state))
    .map(({ state, code }) => ({ state: written.get(state)!, code }));
  for (const line of codeLines({ latches: [], stateCodes })) yield `# ${line}\n`;
  yield `.p ${rows.length}\n.s ${states.length}\n`;
  if (reset !== undefined) yield `.r ${states[reset]}\n`;
  for (const { inputs, from, to, outputs } of rows) {
    yield `${`${inputs} ${states[from] ?? "*"} ${states[to] ?? "*"} ${outputs}`.trim()}\n`;
  }
  yield ".e\n";
}

function spellState(name: string): string {
  return isWildcard(name) || name.startsWith(".") ? `_${spellWord(name)}` : spellWord(name);
}

/**
 * A state exists only by standing in a row, and without a reset the first present state is the power-up
 * state. A row that specifies nothing serves where the table has none to do either.
 */
function rowsToWrite({ inputs, outputs, states, reset, transitions }: Machine): Transition[] {
  const blank = (from: number): Transition => ({
    inputs: "-".repeat(inputs.length),
    from,
    to: -1,
    outputs: "-".repeat(outputs.length),
  });
  let rows = transitions;
  if (reset === undefined && rows.find((row) => row.from >= 0)?.from !== 0) {
    const own = rows.filter((row) => row.from === 0);
    rows = [...own.length > 0 ? own : [blank(0)], ...rows.filter((row) => row.from !== 0)];
  }
  const named = new Set(rows.flatMap(({ from, to }) => [from, to]));
  return [...rows, ...[...states.keys()].filter((state) => !named.has(state)).map(blank)];
}
