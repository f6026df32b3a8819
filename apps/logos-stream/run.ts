import { formatOfPath } from "@logos-stream/formats/unstable";
import { InputError } from "@logos-stream/mbd-core";
import manifest from "../../package.json" with { type: "json" };
import {
  failureOf,
  findCommand,
  type Invocation,
  type Loader,
  moduleOf,
  parseArguments,
  Scheduler,
} from "@logos-stream/pipeline/unstable";
import { commandHelp, generalHelp } from "./cli/help.ts";
import { Batch } from "./batch.ts";
import { INTERRUPTED, isInterrupted, listenForInterrupt } from "./interrupt.ts";
import { openDestination } from "./io/destination.ts";
import { isRegularFile, STANDARD_INPUT } from "./io/read.ts";
import { print } from "./io/sink.ts";
import { Terminal } from "./io/terminal.ts";
import { poolFor } from "./workers.ts";

const USAGE = 2;

/** Kinds of picture that a user may hope for, and must not get under the wrong extension. */
const OTHER_PICTURES = /\.(png|jpe?g|gif|pdf|e?ps)$/i;

async function show(text: string): Promise<number> {
  await print([text]);
  return 0;
}

function showUsage(text: string): number {
  console.error(text.trimEnd());
  return USAGE;
}

/** 0 for standard input, and for a file whose fault reading will report. */
function sizeOfFile(source: string): number {
  try {
    return source === STANDARD_INPUT ? 0 : Deno.statSync(source).size;
  } catch {
    return 0;
  }
}

/** The format that a command writes when `--to` is not given, if it is not the result's own. */
function impliedFormat({ command, settings: { output = "" } }: Invocation): string | undefined {
  const picture = /\.(html|svg|dot)$/i.exec(output)?.[1].toLowerCase();
  if (command.name === "view") {
    if (!OTHER_PICTURES.test(output)) return picture;
    throw new InputError(`view cannot write ${output}; it draws .html, .svg and .dot files`);
  }
  if (picture || OTHER_PICTURES.test(output)) {
    throw new InputError(
      `${output} names a picture, which ${command.name} does not draw; pipe it into "view"`,
    );
  }
  return formatOfPath(output) ?? (command.name === "factor" ? "eqn" : undefined);
}

/** Whether the markup of a picture would go to a terminal, where nobody wants to read it. */
function wouldFillTerminal({ command, settings: { output, outDir, to } }: Invocation): boolean {
  return command.name === "view" && (output ?? outDir) === undefined && to !== "dot" &&
    Deno.stdout.isTerminal();
}

/** Whether Ctrl-C ends the search and not the program. A quick run that reads a pipe is simply stopped. */
function savesOnInterrupt({ command, settings }: Invocation, sources: string[]): boolean {
  if (settings.output === undefined || ["convert", "stats", "view"].includes(command.name)) return false;
  // Its cubes are written as they come, and it has no best so far.
  if (settings.method === "isop") return false;
  return settings.effort === "high" || settings.timeLimit !== undefined || sources.every(isRegularFile);
}

async function runOnDesigns(invocation: Invocation, load: Loader, terminal: Terminal): Promise<number> {
  const { command, settings, libraryPaths } = invocation;
  // Deno refuses to open this path.
  const operands = invocation.operands.map((path) => path === "/dev/stdin" ? STANDARD_INPUT : path);
  if (operands.length === 0 && Deno.stdin.isTerminal()) return showUsage(commandHelp(command));
  const isFormatGiven = settings.to !== undefined;
  settings.to ??= impliedFormat(invocation);
  if (command.name === "stats" && settings.to === "json") settings.json = true;
  if (libraryPaths.length > 0) {
    const { loadLibrary } = await import("./io/library.ts");
    terminal.progress(libraryPaths[0], { step: "reading" });
    settings.library = loadLibrary(
      libraryPaths,
      settings.strict,
      (message) => terminal.warn(message),
      settings.dontUse,
    );
    terminal.clear();
  }
  const cellOption = settings.sdc !== undefined ? "--sdc" : settings.dontUse && "--dont-use";
  if (cellOption && (!settings.library || settings.lut !== undefined || settings.mux)) {
    throw new InputError(
      `${cellOption} is for the cells of a library; give --library, and neither --lut nor --mux`,
    );
  }
  if (settings.sdc !== undefined) {
    settings.sdcContent = (await import("./io/named_files.ts")).readWhole(settings.sdc);
  }
  const name = moduleOf(command.name, settings), module = await load(name);
  if ("compare" in module) {
    return await (await import("./comparison.ts")).runComparison(module, operands, settings, terminal);
  }
  const sources = operands.length > 0 ? operands : [STANDARD_INPUT];
  if ("choose" in module) {
    return await (await import("./choice.ts")).runChoice(module, sources, settings, terminal);
  }
  if (savesOnInterrupt(invocation, sources)) settings.interrupt = listenForInterrupt();
  const onUnknownExtension = (message: string): void => {
    if (isFormatGiven || command.name === "stats" || command.name === "view") return;
    if (settings.strict) throw new InputError(message);
    terminal.warn(message);
  };
  const destination = wouldFillTerminal(invocation)
    ? (await import("./io/picture_files.ts")).pictureFiles
    : await openDestination(settings, sources, onUnknownExtension);
  const scheduler = new Scheduler(name, module, settings, poolFor(settings));
  scheduler.expect(sizeOfFile(sources[0]));
  await new Batch(settings, scheduler, destination, terminal).run(sources);
  return isInterrupted(settings.interrupt) ? INTERRUPTED : terminal.status;
}

async function dispatch([first, ...rest]: string[], load: Loader, terminal: Terminal): Promise<number> {
  if (first === undefined) return showUsage(generalHelp());
  // The single file has one name, so it also takes ABC's arguments as they come.
  if (["abc", "-s", "-c"].includes(first)) {
    await (await import("./abc.ts")).runAbc(first === "abc" ? rest : [first, ...rest], terminal);
    return 0;
  }
  if (first === "espresso") return (await import("./espresso/run.ts")).runEspresso(rest);
  if (["help", "--help", "-h"].includes(first)) {
    return await show(rest.length > 0 ? commandHelp(findCommand(rest[0])) : generalHelp());
  }
  const invocation = first === "--version" ? undefined : parseArguments(findCommand(first), rest);
  if (!invocation || invocation.version) return await show(`logos-stream ${manifest.version}\n`);
  if (invocation.help) return await show(commandHelp(invocation.command));
  if (invocation.settings.quiet) terminal.chatty = false;
  if (first === "completions") {
    return await show((await import("./cli/completions.ts")).completions(invocation.operands));
  }
  if (first === "studio") {
    return await (await import("./serve_studio.ts")).serveStudio(invocation.operands, invocation.settings);
  }
  return await runOnDesigns(invocation, load, terminal);
}

/** Runs a command line, and returns its exit status. */
export async function run(args: string[], load: Loader): Promise<number> {
  const terminal = new Terminal();
  try {
    return await dispatch(args, load, terminal);
  } catch (error) {
    terminal.fail(failureOf(error));
    return terminal.status;
  } finally {
    terminal.clear();
  }
}
