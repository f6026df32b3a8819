import type { Latch, Ports } from "@logos-stream/mbd-core";
import { nameColumns } from "../table/columns.ts";
import { annotate, type Annotations, readAnnotation } from "../text/annotations.ts";
import { Namer } from "../text/namer.ts";
import { quote, type Reading, type Source } from "../text/source.ts";
import { splitWords } from "../text/words.ts";
import type { Counts } from "./gates.ts";

/** Reads the symbols and comments, up to the end of the input or the header of another graph. */
export function* readSymbols(
  source: Source,
  counts: Counts,
  latches: Latch[],
  justice: number[],
): Reading<Ports> {
  const unnamed = (count: number): (string | undefined)[] => new Array(count).fill(undefined);
  const names: Record<string, (string | undefined)[]> = {
    i: unnamed(counts.inputs),
    l: unnamed(counts.latches),
    o: unnamed(counts.outputs),
    b: unnamed(counts.bad),
    c: unnamed(counts.constraints),
    j: unnamed(counts.justice),
    f: unnamed(counts.fairness),
  };
  const notes: Annotations = { latches: [] }, { line } = source;
  let inComments = false;
  while (source.advance() || (yield* source.next())) {
    const text = source.text.trim();
    if (/^a[ai]g(\s+\d+){5,9}$/i.test(text)) {
      source.rewind();
      break;
    }
    if (inComments) readAnnotation(splitWords(text), notes);
    // ABC puts binary extensions straight after the `c`.
    else if (/^c(?!\d)/i.test(text)) inComments = true;
    else if (text !== "") {
      const [, kind = "", position, name] = /^([ilobcjf])(\d+)\s+(.*)/i.exec(text) ?? [];
      const list = names[kind.toLowerCase()];
      if (!list) throw source.error(`expected a symbol such as "i0 name", found ${quote(text)}`);
      if (Number(position) >= list.length) throw source.error(`there is no ${kind}${position} to name`);
      list[Number(position)] = name;
    }
  }

  const ofJustice = justice.flatMap((size, k) => unnamed(size).fill(names.j[k], 0, 1));
  const ofProperties = names.b.concat(names.c, ofJustice, names.f);
  const ports = nameColumns(source, names.i.concat(names.l), names.o.concat(ofProperties), line);
  const { computedClocks = 0 } = notes;
  if (computedClocks > counts.outputs) throw source.error(".clocks is over the number of outputs");
  const clocks = ports.outputs.splice(counts.outputs - computedClocks, computedClocks);
  const namer = new Namer();
  if (latches.length > 0) namer.claimAll([...new Set([...ports.inputs, ...ports.outputs, ...clocks])]);
  const nexts = ports.inputs.slice(counts.inputs).map((state) => namer.claim(`${state}_next`));
  const { bad, constraints, fairness } = counts;
  if (ofProperties.length + justice.length > 0) notes.properties = { bad, constraints, justice, fairness };
  notes.latches = latches.map((latch, k) => {
    const note = notes.latches[k];
    return { ...note, init: latch.init === 3 && note?.init === 2 ? 2 : latch.init };
  });
  const outputs = ports.outputs.concat(nexts, clocks);
  return annotate<Ports>(source, { name: source.defaultName, ...ports, outputs, latches }, notes);
}
