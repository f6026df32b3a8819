// `logos-stream-abc`: takes the arguments that Yosys gives ABC.
import { InputError } from "@logos-stream/mbd-core";
import { findCommand, parseArguments, type Settings } from "@logos-stream/pipeline/unstable";
import { type Host, Interpreter } from "@logos-stream/pipeline/yosys";
import { TextLineStream } from "@std/streams/text-line-stream";
import manifest from "../../package.json" with { type: "json" };
import { AtomicFile } from "./io/atomic_file.ts";
import { print } from "./io/sink.ts";
import { explain } from "./io/system_error.ts";
import type { Terminal } from "./io/terminal.ts";
import { poolFor } from "./workers.ts";

const VARIABLE = "LOGOS_STREAM_OPTIONS";
const OWN_OPTIONS = ["effort", "goal", "time-limit", "jobs", "verify", "seed", "max-nodes", "quiet"];
const LISTED = OWN_OPTIONS.map((name) => `--${name}`).join(", ");

const USAGE = `Usage: logos-stream-abc [-s] [-f SCRIPT | -c COMMANDS]

Stands in for ABC inside Yosys:

  yosys -p 'scratchpad -set abc9.exe logos-stream-abc; synth_ice40 -json top.json' top.v

With neither -f nor -c, it reads commands from standard input.
${VARIABLE} may hold these options of "logos-stream map":
  ${LISTED}
`;

function ownSettings(): Settings {
  const words = Deno.env.get(VARIABLE)?.match(/\S+/g) ?? [];
  try {
    const { settings, operands } = parseArguments(findCommand("map"), words);
    const isOwn = (word: string): boolean =>
      OWN_OPTIONS.includes(word.slice(2).split("=")[0]) || /^-[jq]/.test(word);
    const stray = operands[0] ?? words.find((word) => word.startsWith("-") && !isOwn(word));
    if (stray !== undefined) throw new InputError(`"${stray}" has no place here; it takes ${LISTED}`);
    return settings;
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${VARIABLE}: ${error.message}`) : error;
  }
}

function read(path: string): Uint8Array {
  try {
    return Deno.readFileSync(path);
  } catch (error) {
    throw explain(error, `read ${path}`);
  }
}

async function runScript(interpreter: Interpreter, script: string, file: string): Promise<void> {
  for (const [path, chunks] of await interpreter.run(script, file)) {
    const result = new AtomicFile(path);
    await result.write(chunks);
    await result.commit();
  }
}

/** Serves one Yosys for all its modules. It takes the prompt that follows a script to mean that the files are there. */
async function converse(interpreter: Interpreter): Promise<void> {
  const prompt = "abc 01> ";
  await print([prompt]);
  const lines = Deno.stdin.readable.pipeThrough(new TextDecoderStream()).pipeThrough(new TextLineStream());
  for await (const line of lines as ReadableStream<string>) {
    if (!Deno.stdin.isTerminal()) await print([`${line}\n`]);
    await runScript(interpreter, line, "<stdin>");
    if (interpreter.ended) return;
    await print([prompt]);
  }
}

/** Runs ABC's command line. A missed constraint is only a warning, since Yosys takes any status but 0 for failure. */
export async function runAbc(args: string[], terminal: Terminal): Promise<void> {
  const [mode, ...rest] = args.filter((argument) => argument !== "-s");
  if (mode === "--help" || mode === "-h") return await print([USAGE]);
  if (mode === "--version") return await print([`logos-stream-abc ${manifest.version}\n`]);
  if (mode !== undefined && !(["-f", "-F", "-c", "-q"].includes(mode) && rest.length > 0)) {
    throw new InputError(
      `expected -f SCRIPT or -c COMMANDS, not "${args.join(" ")}"; see logos-stream-abc --help`,
    );
  }
  const settings = ownSettings();
  const warn = (message: string): void => terminal.warn(message);
  const host: Host = { settings, workers: poolFor(settings), read, say: (line) => console.log(line), warn };
  const interpreter = new Interpreter(host);
  // Yosys does not quote the script's path, so the shell splits it at each space.
  const operand = rest.join(" ");
  if (mode === undefined) await converse(interpreter);
  else if (mode.toLowerCase() === "-f") {
    await runScript(interpreter, new TextDecoder().decode(read(operand)), operand);
  } else await runScript(interpreter, operand, "<command line>");
}
