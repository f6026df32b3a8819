import type { Machine } from "@logos-stream/mbd-core";
import { counted } from "@logos-stream/mbd-core/unstable";
import { MAX_PORTS } from "../limits.ts";
import { fitLabels, type Labels, nameColumns } from "../table/columns.ts";
import { type Annotations, readAnnotation, readCommented } from "../text/annotations.ts";
import { quote, type Reading, type Source } from "../text/source.ts";
import { keywordOf, readContinuation, splitWords } from "../text/words.ts";
import { findDisagreement, isWildcard, numberStates, readStateRow, type StateRow } from "./table.ts";

/** What each directive with a number counts. */
const COUNTS: Record<string, string> = { ".i": "input", ".o": "output", ".s": "state", ".p": "row" };

/** What the directives of one machine say. */
interface Header {
  annotations: Annotations;
  counts: Map<string, { value: number; line: number }>;
  reset?: { name: string; line: number };
  inputs?: Labels;
  outputs?: Labels;
}

/** Reads one state table, up to its end mark, the next table's header or the end of the input. */
export function* readKiss2(source: Source): Reading<Machine> {
  const header: Header = { annotations: { latches: [] }, counts: new Map() }, rows: StateRow[] = [];
  const width = (keyword: string): number => {
    const count = header.counts.get(keyword);
    if (!count) throw source.error(`a state table needs ${keyword} before its rows`);
    return count.value;
  };
  let inModel = false;
  while (yield* source.next()) {
    const words = splitWords(source.text), keyword = keywordOf(source.text);
    if (words.length === 0) {
      readCommented(source.text, header.annotations);
    } else if (!keyword.startsWith(".")) rows.push(readStateRow(source, words, width(".i"), width(".o")));
    else if (keyword === ".e" || keyword === ".end" || keyword === ".end_kiss" && !inModel) break;
    else if (/^\.(i|model|start_kiss)$/.test(keyword) && header.counts.has(".i") && rows.length > 0) {
      source.rewind();
      break;
    } else {
      inModel ||= keyword === ".model";
      yield* readContinuation(source, words);
      readDirective(source, header, keyword, words.slice(1));
    }
  }

  const inputs = fitLabels(source, header.inputs, width(".i"));
  const outputs = fitLabels(source, header.outputs, width(".o"));
  const machine: Machine = {
    kind: "machine",
    name: header.annotations.name ?? source.defaultName,
    ...nameColumns(source, inputs, outputs, header.inputs?.line ?? source.line),
    latches: [],
    ...numberStates(rows),
  };
  if (header.reset) machine.reset = findReset(source, machine, header.reset);
  if (header.annotations.stateCodes) machine.stateCodes = header.annotations.stateCodes;
  if (machine.states.length === 0) throw source.error("the state table names no state");
  checkCount(source, header, ".s", machine.states.length);
  checkCount(source, header, ".p", rows.length);
  const clash = findDisagreement(machine);
  if (!clash) return machine;
  const [first, second] = clash.rows.map((row) => rows[row].line);
  throw source.error(`this row and line ${first} ${clash.cause}`, second);
}

function readDirective(source: Source, header: Header, keyword: string, values: string[]): void {
  const { line } = source;
  if (/^\.([iosp]|r)$/.test(keyword) && values.length > 1) {
    throw source.error(`${keyword} takes one value, found ${quote(values[1])}`, line, values[1]);
  }
  if (header.counts.has(keyword) || keyword === ".r" && header.reset) {
    throw source.error(`${keyword} is given twice`);
  }
  if (Object.hasOwn(COUNTS, keyword)) {
    const limit = keyword === ".i" || keyword === ".o" ? MAX_PORTS : undefined;
    header.counts.set(keyword, { value: source.count(values[0], `${COUNTS[keyword]}s`, limit), line });
  } else if (keyword === ".r") {
    if (values.length === 0) throw source.error(".r needs the name of the reset state");
    if (!isWildcard(values[0])) header.reset = { name: values[0], line };
  } else if (/^\.(ilb|ob|inputs|outputs)$/.test(keyword)) {
    const labels = header[keyword[1] === "i" ? "inputs" : "outputs"] ??= { keyword, names: [], line };
    for (const name of values) labels.names.push(name);
  } else if (keyword === ".model") header.annotations.name = values[0];
  else if (keyword === ".code") {
    if (!readAnnotation([keyword, ...values], header.annotations)) {
      throw source.error("expected .code STATE BITS");
    }
  } else if (!/^\.(start_kiss|end_kiss|latch_order)$/.test(keyword)) {
    throw source.error(`unknown KISS2 directive ${quote(keyword)}`);
  }
}

function findReset(
  source: Source,
  { states }: Machine,
  { name, line }: { name: string; line: number },
): number {
  const state = states.indexOf(name);
  if (state < 0) throw source.error(`the reset state ${quote(name)} is in no row`, line, name);
  return state;
}

function checkCount(source: Source, { counts }: Header, keyword: string, found: number): void {
  const stated = counts.get(keyword);
  if (!stated || stated.value === found) return;
  source.warn(
    `${keyword} says ${stated.value}, but the table has ${counted(found, COUNTS[keyword])}`,
    stated.line,
  );
}
