import { parseDesigns, parseLibrary, type ParseOptions } from "@logos-stream/formats";
import { type Design, InputError, type Progress } from "@logos-stream/mbd-core";
import {
  applyTransform,
  type Compare,
  findCommand,
  loadCommand,
  moduleOf,
  parseArguments,
  type Product,
  type Settings,
  type Transform,
} from "@logos-stream/pipeline/unstable";
import { figureRows, figuresOf } from "@logos-stream/pipeline/figures";
import { finish } from "@logos-stream/pipeline/finish";
import { contentOf, type SourceFile } from "../model/session.ts";

/** All that the page shows of a step, but for pictures and the proof. */
export interface StepResult {
  design: Design;
  /** The start of the file that the step reads or writes. */
  text: string;
  summary: string;
  figures: [label: string, value: string][];
  warnings: string[];
  /** Per state, the states of the step before that it replaces. */
  merged?: string[][];
}

export interface Proof {
  verdict: "equal" | "different" | "undecided";
  report: string;
}

/** A step's command line, and the library that it may name. */
interface Invocation {
  args: string[];
  library?: SourceFile;
}

/** The page holds every result in memory, where the command would stream a large cover. */
const MOST_CUBES = 500_000;
const LONGEST_TEXT = 100_000;

async function settingsOf(
  { args: [command, ...rest], library }: Invocation,
  onWarning: (message: string) => void,
): Promise<Settings> {
  const { settings, libraryPath } = parseArguments(findCommand(command), rest);
  if (libraryPath === "basic") {
    settings.library = (await import("@logos-stream/cell-map/basic")).basicLibrary();
  } else if (libraryPath !== undefined) {
    if (library?.name !== libraryPath) {
      throw new InputError(`${libraryPath} is not open; pick another library`);
    }
    settings.library = parseLibrary(contentOf(library), { file: library.name, onWarning });
  }
  return { maxCubes: MOST_CUBES, ...settings };
}

async function describe(
  design: Design,
  text: string,
): Promise<Pick<StepResult, "design" | "text" | "figures">> {
  return {
    design,
    text: text.length > LONGEST_TEXT
      ? `${text.slice(0, LONGEST_TEXT)}\n… Download the file for the rest.`
      : text,
    figures: figureRows(design, await figuresOf(design)),
  };
}

export async function read(input: Invocation & { source: SourceFile }): Promise<StepResult> {
  const warnings: string[] = [], onWarning = (message: string): void => void warnings.push(message);
  const { source } = input, { from, ...settings } = await settingsOf(input, onWarning);
  const [design, ...others] = parseDesigns(contentOf(source), {
    ...settings,
    file: source.name,
    format: from as ParseOptions["format"],
    onWarning,
  });
  if (!design) throw new InputError(`${source.name} holds no design`);
  if (others.length > 0) {
    warnings.push(`${source.name} holds ${others.length + 1} designs; this is the first`);
  }
  const { summary } = await applyTransform(await loadCommand("convert") as Transform, design, settings);
  return {
    ...await describe(design, source.binary ? "This file is binary." : source.text),
    summary,
    warnings,
  };
}

/** Runs a stage. Its result is written and read back, as in a pipe, so that the two agree to the byte. */
export async function transform(
  input: Invocation & { design: Design },
  onProgress: (progress: Progress) => void,
): Promise<StepResult> {
  const [command] = input.args, aboutLibrary: string[] = [];
  const settings = { ...await settingsOf(input, (message) => aboutLibrary.push(message)), onProgress };
  if (command === "factor") settings.to = "eqn";
  const module = await loadCommand(moduleOf(command, settings)) as Transform;
  const outcome = await applyTransform(module, input.design, settings);
  const { chunks, extension, warnings } = await finish(input.design, outcome, settings);
  const text = [...chunks].join(""), file = input.design.name + extension;
  const [design] = parseDesigns(text, { file, library: settings.library });
  const merged = design.kind === "machine"
    ? design.states.map((state) => outcome.merged?.get(state) ?? [])
    : undefined;
  return {
    ...await describe(design, text),
    summary: outcome.summary,
    warnings: [...aboutLibrary, ...warnings],
    merged,
  };
}

export async function prove({ spec, impl }: { spec: Design; impl: Design }): Promise<Proof> {
  const { status, report } = (await loadCommand("verify") as Compare).compare(spec, impl, {
    byPosition: true,
  });
  return { verdict: ({ 0: "equal", 1: "different", 3: "undecided" } as const)[status], report };
}

export async function write({ design, to }: { design: Design; to: string }): Promise<Product> {
  const product = await finish(design, { design, summary: "" }, { to, maxCubes: MOST_CUBES });
  return { ...product, chunks: [...product.chunks] };
}
