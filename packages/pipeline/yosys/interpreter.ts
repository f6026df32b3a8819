import { parseDesigns } from "@logos-stream/formats";
import { InputError, type Network, toNetwork } from "@logos-stream/mbd-core";
import type { Chunk } from "../jobs/job.ts";
import {
  parseBoxLibrary,
  parseLutLibrary,
  parseOutputNames,
  parseScl,
  parseSurroundings,
  stringifyScl,
} from "./libraries.ts";
import { type Host, makeBlif, makeXaiger, type Plan } from "./plan.ts";
import { readXaiger } from "./read_xaiger.ts";
import { numberOf, parseScript, pathOf, type ScriptCommand } from "./script.ts";
import { MAPPERS, PASSED_OVER, RESTRUCTURING_FLAGS, TIMED } from "./vocabulary.ts";

export type { Host };

/** A script that is read deeper than this reads itself. */
const DEEPEST_SOURCE = 16;

/** The most commands of one run: scripts that each read the next several times multiply. */
const MOST_COMMANDS = 100_000;

/** The flags of `read_lib` that take a value. */
const LIBERTY_VALUES = ["-X", "-S", "-G", "-M"];

/** No LUT mapper of ABC takes a larger `-K`. */
const WIDEST_CUT = 32;

/**
 * Runs ABC's scripts. It gathers the design, the libraries and the constraints that they name, and makes the files
 * that they write with our own flow.
 */
export class Interpreter {
  readonly #host: Host;
  #plan: Plan = { boxTypes: new Map(), cellFiles: [] };
  /** Yosys has one file written several times, so each is made only once the script has ended. */
  readonly #files = new Map<string, () => Promise<Chunk[]> | Chunk[]>();
  #commands = 0;
  /** Whether a script has said `quit`. */
  ended = false;

  constructor(host: Host) {
    this.#host = host;
  }

  /** Runs a script, and returns the files that it writes, by path. If anything fails, there are none. */
  async run(script: string, file: string): Promise<Map<string, Chunk[]>> {
    this.#files.clear();
    this.#commands = 0;
    this.#runScript(script, file, 0);
    const files = new Map<string, Chunk[]>();
    for (const [path, make] of this.#files) files.set(path, await make());
    return files;
  }

  #runScript(script: string, file: string, depth: number): void {
    for (const command of parseScript(script, file)) {
      if (this.ended) return;
      if (depth > DEEPEST_SOURCE || ++this.#commands > MOST_COMMANDS) {
        throw new InputError("the scripts read each other without end", command.position);
      }
      if (command.name === "source") {
        this.#parse(command, (text, path) => this.#runScript(text, path, depth + 1));
      } else if (!this.#read(command) && !this.#write(command) && !this.#control(command)) {
        this.#heed(command);
      }
    }
  }

  #bytesOf(path: string, { position }: ScriptCommand): Uint8Array {
    try {
      return this.#host.read(path);
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.message, position) : error;
    }
  }

  /** Applies `parse` to the text of the file that a command names. */
  #parse<T>(command: ScriptCommand, parse: (text: string, file: string) => T): T {
    const path = pathOf(command);
    return parse(new TextDecoder().decode(this.#bytesOf(path, command)), path);
  }

  #readBlif(text: string, file: string): Network {
    // Yosys ends every file so, and one that is cut short could otherwise pass for a smaller design.
    if (!/^\.end\s*$/m.test(text)) {
      throw new InputError("the file is cut short: it has no .end", {
        file,
        line: text.trimEnd().split("\n").length,
      });
    }
    const [design] = parseDesigns(text, { file, format: "blif", strict: true });
    return toNetwork(design);
  }

  /** Yosys leaves the ports' names beside the graph. They only guide the timing, so they may be missing. */
  #outputNames(graph: string): string[] | undefined {
    try {
      return parseOutputNames(new TextDecoder().decode(this.#host.read(graph.replace(/\.xaig$|$/, ".sym"))));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }

  /** Carries out a command that reads, and says whether it is one. */
  #read(command: ScriptCommand): boolean {
    const plan = this.#plan;
    const { name, words } = command;
    const addCells = (path: string, dontUse: string[]): void => {
      plan.cellFiles = [...plan.cellFiles, { path, dontUse, bytes: this.#bytesOf(path, command) }];
    };
    if (name === "read_blif") plan.network = this.#parse(command, this.#readBlif);
    else if (name === "read_lut") plan.luts = this.#parse(command, parseLutLibrary);
    else if (name === "read_box") plan.boxTypes = this.#parse(command, parseBoxLibrary);
    else if (name === "read_constr") plan.surroundings = this.#parse(command, parseSurroundings);
    else if (name === "read_library" || name === "read_genlib") addCells(pathOf(command), []);
    else if (name === "read_lib") {
      addCells(
        pathOf(command, LIBERTY_VALUES),
        words.filter((_, k) => words[k - 1] === "-X"),
      );
    } else if (name === "read_scl") {
      for (const { path, dontUse } of this.#parse(command, parseScl)) addCells(path, dontUse);
    } else if (name === "&read" || name === "&r") {
      const path = pathOf(command);
      const handover = readXaiger(this.#bytesOf(path, command), path, plan.boxTypes);
      plan.handover = { ...handover, outputNames: this.#outputNames(path) };
    } else return false;
    return true;
  }

  /** Notes a command that writes, and says whether it is one. */
  #write(command: ScriptCommand): boolean {
    const plan = { ...this.#plan };
    const { name, position } = command;
    if (name === "write_blif") this.#files.set(pathOf(command), () => makeBlif(plan, this.#host, position));
    else if (name === "&write" || name === "&w") {
      this.#files.set(pathOf(command), () => makeXaiger(plan, this.#host, position));
    } else if (name === "write_scl") {
      const sources = plan.cellFiles.map(({ path, dontUse }) => ({ path, dontUse }));
      this.#files.set(pathOf(command), () => [stringifyScl(sources)]);
    } else return false;
    return true;
  }

  /** Carries out a command about the session itself, and says whether it is one. */
  #control({ name, words }: ScriptCommand): boolean {
    if (name === "quit") this.ended = true;
    else if (name === "empty") this.#plan = { boxTypes: new Map(), cellFiles: [] };
    else if (name !== "echo") return false;
    // Yosys announces each command with "echo +", and the log must not claim that ABC's commands ran.
    else if (words[0] !== "+") this.#host.say(words.join(" "));
    return true;
  }

  /** Takes what an optimizing or mapping command says about the result, and refuses any other command. */
  #heed(command: ScriptCommand): void {
    const plan = this.#plan;
    const { name, words, position } = command;
    const technology = MAPPERS.get(name);
    if (!technology && !PASSED_OVER.has(name)) {
      throw new InputError(
        `logos-stream cannot honour ABC's command "${name}"; take it out of the script`,
        position,
      );
    }
    if (TIMED.has(name)) plan.maxDelay = numberOf(command, "-D") ?? plan.maxDelay;
    if (!technology || (/^&?if$/.test(name) && words.some((word) => RESTRUCTURING_FLAGS.includes(word)))) {
      return;
    }
    plan.technology = technology;
    plan.areaOnly = name === "amap" || words.includes("-a");
    if (technology === "luts") {
      const size = numberOf(command, "-K", 2);
      plan.lutSize = size && Math.min(Math.floor(size), WIDEST_CUT);
      if (/^&?if$/.test(name)) plan.wireDelay = numberOf(command, "-W");
    } else if (technology === "sums") {
      if (words.includes("-x")) {
        throw new InputError("logos-stream cannot honour cover -x: it builds no ESOP", position);
      }
      plan.maxInputs = numberOf(command, "-I", 2);
      plan.maxProducts = numberOf(command, "-P", 1);
    }
  }
}
