import { defaultFormat, formatOfPath } from "@logos-stream/formats/unstable";
import { type Design, InputError } from "@logos-stream/mbd-core";
import type { Compare, Settings } from "@logos-stream/pipeline/unstable";
import { AtomicFile } from "./io/atomic_file.ts";
import { readDesigns, STANDARD_INPUT } from "./io/read.ts";
import { print } from "./io/sink.ts";
import type { Terminal } from "./io/terminal.ts";
import { finish } from "@logos-stream/pipeline/finish";

/** The designs of two files side by side. */
async function* readPairs(
  sources: string[],
  settings: Settings,
  terminal: Terminal,
): AsyncGenerator<Design[]> {
  const onWarning = (message: string): void => terminal.warn(message);
  const [specs, impls] = sources.map((source) =>
    readDesigns(source, settings, { onWarning, onInput: terminal.onInput })
  );
  for (let count = 0;; count++) {
    const spec = await specs.next(), impl = await impls.next();
    if (spec.done && impl.done) return;
    if (spec.done || impl.done) {
      const [shorter, longer] = spec.done ? sources : sources.toReversed();
      throw new InputError(`${shorter} ends after design ${count}, but ${longer} holds more`);
    }
    yield [spec.value, impl.value];
  }
}

/** Runs a command that takes `SPEC IMPL`, and returns its exit status. Files of several designs pair up. */
export async function runComparison(
  module: Compare,
  sources: string[],
  settings: Settings,
  terminal: Terminal,
): Promise<number> {
  if (sources.length !== 2) {
    throw new InputError(`expected two files, SPEC and IMPL, but got ${sources.length}`);
  }
  if (sources.every((source) => source === STANDARD_INPUT)) {
    throw new InputError("only one of SPEC and IMPL can be standard input");
  }
  const fixed = settings.fix === undefined ? undefined : new AtomicFile(settings.fix);
  let status = 0, allSound = true;
  for await (const [spec, impl] of readPairs(sources, settings, terminal)) {
    terminal.progress(impl.name, { step: "comparing" });
    const found = module.compare(spec, impl, {
      ...settings,
      onProgress: (progress) => terminal.progress(impl.name, progress),
    });
    terminal.clear();
    for (const warning of found.warnings ?? []) terminal.warn(warning);
    // One difference settles the matter, whatever else is undecided.
    if (status !== 1 && found.status !== 0) status = found.status;
    await print([found.report], status);

    const design = found.status === 0 ? impl : found.repaired;
    allSound &&= design !== undefined;
    if (fixed && design) {
      const to = formatOfPath(settings.fix!) ?? defaultFormat(design);
      const { chunks, warnings } = await finish(design, { design, summary: "" }, { ...settings, to });
      for (const warning of warnings) terminal.warn(warning);
      await fixed.write(chunks);
    }
  }
  if (allSound && status === 1) await fixed?.commit();
  return status;
}
