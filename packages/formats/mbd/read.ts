import type { Diagram } from "@logos-stream/mbd-core";
import { counted, fittingDeclarations } from "@logos-stream/mbd-core/unstable";
import { MAX_DIAGRAM_NODES, MAX_PORTS } from "../limits.ts";
import { findPortFault } from "../netlist/port_faults.ts";
import { readAnnotation, unescapeName } from "../text/annotations.ts";
import { quote, type Reading, type Source } from "../text/source.ts";
import { splitWords } from "../text/words.ts";
import { findDiagramFault } from "./check.ts";
import { MBD_VERSION } from "./write.ts";

/** Reads one diagram, from `.mbd` to `.end`, and checks that it is ordered and reduced. */
export function* readMbd(source: Source): Reading<Diagram> {
  checkVersion(source, yield* nextWords(source));
  const diagram: Diagram = {
    kind: "diagram",
    name: source.defaultName,
    inputs: [],
    outputs: [],
    latches: [],
    order: [],
    nodes: new Int32Array(0),
    roots: [],
  };
  const lines = new Map<string, number>();
  let nodeLines: number[] = [];
  for (let words; (words = yield* nextWords(source))[0].toLowerCase() !== ".end";) {
    const keyword = words[0].slice(1).toLowerCase(), values = words.slice(1);
    if (readAnnotation(words, diagram)) continue;
    if (!/^\.(inputs|outputs|order|roots|nodes|anonymous)$/i.test(words[0]) || lines.has(keyword)) {
      throw source.error(`unexpected ${quote(words[0])} in a diagram`);
    }
    lines.set(keyword, source.line);
    source.count(String(values.length), "ports", MAX_PORTS);
    if (keyword === "inputs" || keyword === "outputs") diagram[keyword] = values.map(unescapeName);
    else if (keyword === "order" || keyword === "roots") {
      diagram[keyword] = values.map((w) => numberOf(source, w));
    } else if (keyword === "anonymous") diagram.anonymous = true;
    else {
      const count = source.count(values[0], "nodes", MAX_DIAGRAM_NODES);
      [diagram.nodes, nodeLines] = yield* readNodes(source, count);
    }
  }

  if (new Set(diagram.inputs).size < diagram.inputs.length) {
    throw source.error("two inputs have the same name", lines.get("inputs"));
  }
  const portFault = findPortFault(diagram);
  if (portFault) throw source.error(portFault);
  if (diagram.declarations && !fittingDeclarations(diagram)) {
    throw source.error("the .port lines do not spell the primary inputs and outputs", lines.get("inputs"));
  }
  const fault = findDiagramFault(diagram);
  if (!fault) return diagram;
  throw source.error(
    fault.cause,
    typeof fault.place === "number" ? nodeLines[fault.place] : lines.get(fault.place),
  );
}

function checkVersion(source: Source, [keyword, version]: string[]): void {
  if (keyword.toLowerCase() !== ".mbd" || !version) throw source.error(`expected ".mbd ${MBD_VERSION}"`);
  if (/^[1-9]$/.test(version) && Number(version) <= MBD_VERSION) return;
  const found = quote(version);
  const cause =
    `this is MBD version ${found}, and this release reads up to version ${MBD_VERSION}; upgrade it`;
  throw source.error(cause, source.line, version);
}

function* nextWords(source: Source): Reading<string[]> {
  while (yield* source.next()) {
    const words = splitWords(source.text);
    if (words.length > 0) return words;
  }
  throw source.error("the diagram is cut short: it has no .end");
}

function numberOf(source: Source, word: string): number {
  if (/^\d{1,9}$/.test(word)) return Number(word);
  throw source.error(`expected a position or an edge, found ${quote(word)}`, source.line, word);
}

/** The nodes and their lines. Memory follows the lines that are there, not the number that is claimed. */
function* readNodes(source: Source, count: number): Reading<[Int32Array, number[]]> {
  const values: number[] = [], lines: number[] = [];
  while (lines.length < count) {
    const words = yield* nextWords(source);
    if (words[0].startsWith(".")) {
      throw source.error(`.nodes says ${count}, but the list ends after ${counted(lines.length, "node")}`);
    }
    if (words.length !== 3) {
      throw source.error("expected a node: its input's position, its low edge and its high edge");
    }
    for (const word of words) values.push(numberOf(source, word));
    lines.push(source.line);
  }
  return [new Int32Array(values), lines];
}
