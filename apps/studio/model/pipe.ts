import { findCommand, type Option, READING, SEARCH } from "@logos-stream/pipeline/unstable";
import type { Options, Session, Stage } from "./session.ts";

/** A stage that the user can add. */
export interface Offer extends Stage {
  help: string;
  forMachines: boolean;
}

function offer(command: string, options: Options = {}, help: string = findCommand(command).help): Offer {
  return { command, options, help, forMachines: command === "reduce" || command === "encode" };
}

export const OFFERS: Offer[] = [
  ...["reorder", "compact", "minimize", "decompose", "factor", "optimize"].map((command) => offer(command)),
  offer("map", {}, "Map to the look-up tables of an FPGA"),
  offer("map", { mux: true }, "Map to Actel multiplexer cells"),
  offer("map", { library: "basic" }, "Map to a cell library"),
  offer("reduce"),
  offer("encode"),
];

function pick(options: Option[], ...names: string[]): Option[] {
  return options.filter(({ name }) => names.includes(name));
}

/** The options that the page offers for reading the source. */
export const READING_OPTIONS: Option[] = pick(READING, "from", "inputs", "missing", "top", "library");

/** The options that the page offers for a stage. The target of `map` is settled when the stage is added. */
export function stageOptions({ command, options }: Stage): Option[] {
  const own = findCommand(command).options, effort = pick(SEARCH, "effort");
  if (command !== "map") return [...own.filter(({ name }) => name !== "max-cubes"), ...effort];
  const target = options.mux
    ? pick(own, "method")
    : options.library
    ? pick(READING, "library")
    : pick(own, "lut");
  return [...target, ...pick(own, "goal", "ignore-dont-cares"), ...effort];
}

/** A stage's command and its target, if it has one. */
export function stageTitle({ command, options }: Stage): string {
  return command + (options.mux ? " --mux" : options.library ? " --library" : "");
}

function words(command: string, options: Options): string[] {
  const given = Object.entries(options).flatMap(([name, value]) => {
    if (value === true) return [`--${name}`];
    const repeats = findCommand(command).options.some((option) =>
      option.name === name && option.type.kind === "repeated"
    );
    const values = repeats ? value.split(/\s+/).filter(Boolean) : [value];
    return values.flatMap((one) => one.startsWith("-") ? [`--${name}=${one}`] : [`--${name}`, one]);
  });
  return [command, ...given];
}

/**
 * Each step's command line, the source's first. The worker parses these very words, so the pipe on show is the
 * one that runs.
 */
export function commandLines({ reading, stages }: Session): string[][] {
  let library = reading.library;
  const lines = stages.map(({ command, options }, k) => {
    const all = { ...k === 0 ? reading : {}, ...options };
    // A library must be named again to read its cells, and must then not become the target by accident.
    if (library && !options.library) {
      all.library = library;
      if (command === "map" && !options.mux) all.lut ??= "4";
    }
    library = options.library;
    return words(command, all);
  });
  return [words("convert", reading), ...lines];
}

function quoted(word: string): string {
  return /^[\w.,=/+:@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** The shell pipe that gives the result of the selected step. */
export function shellPipe(session: Session): string {
  const { selected, source: { name } } = session, lines = commandLines(session);
  const [[command, ...options], ...rest] = selected === 0 ? [lines[0]] : lines.slice(1, selected + 1);
  return [[command, name.startsWith("-") ? `./${name}` : name, ...options], ...rest]
    .map((line) => ["logos-stream", ...line].map(quoted).join(" ")).join(" | ");
}
