import { finish } from "@logos-stream/pipeline/finish";
import type { Choose, Entry, Settings } from "@logos-stream/pipeline/unstable";
import { openDestination } from "./io/destination.ts";
import { readDesigns, STANDARD_INPUT } from "./io/read.ts";
import type { Terminal } from "./io/terminal.ts";

const NOT_EQUIVALENT = 1;

/** Runs a command that picks one of all the designs in some files, and returns its exit status. */
export async function runChoice(
  module: Choose,
  sources: string[],
  settings: Settings,
  terminal: Terminal,
): Promise<number> {
  const destination = await openDestination(settings, sources);
  const listeners = { onWarning: (text: string) => terminal.warn(text), onInput: terminal.onInput };
  const entries: Entry[] = [];
  for (const source of sources) {
    const file = source === STANDARD_INPUT ? "<stdin>" : source;
    let count = 0;
    for await (const design of readDesigns(source, settings, listeners)) {
      entries.push({ subject: ++count > 1 ? `${file}, design ${count}` : file, design });
    }
  }
  terminal.progress(entries[0].subject, { step: "comparing" });
  const choice = module.choose(entries, settings);
  if ("difference" in choice) {
    terminal.error(choice.difference);
    return NOT_EQUIVALENT;
  }
  const product = await finish(choice.design, choice, settings);
  terminal.clear();
  await destination.write(product, sources[0]);
  await destination.end(true);
  terminal.report(product);
  return terminal.status;
}
