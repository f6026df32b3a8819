import { type LiteralPla, readLiteralPlas } from "@logos-stream/formats/pla";
import { type Cube, InputError, LimitError, type Progress } from "@logos-stream/mbd-core";
import { minimizeLazily, type MinimizeOptions } from "@logos-stream/minimize";
import { RowSets } from "@logos-stream/minimize/unstable";
import manifest from "../../../package.json" with { type: "json" };
import { readWhole } from "../io/read_whole.ts";
import { printNow } from "../io/sink.ts";
import { StatusLine } from "../io/status_line.ts";
import { parseRequest, type Request, USAGE } from "./arguments.ts";
import { checkPartition, differences, inOrderOf } from "./checks.ts";
import { costOf, equationLines, plaLines, stepLine, summaryLines } from "./layout.ts";
import { Planes, type SetName } from "./planes.ts";

/** Espresso's one status for a difference, a bad file and a bad flag. */
const FAILED = 1;

/** The ON-set that a subcommand leaves. */
interface Solution {
  rows: Cube[];
  arePrime: boolean;
  /** The phases, if the result states them. */
  inverted: readonly boolean[] | undefined;
}

function minimizeOptions({ command, options, strategy }: Request): MinimizeOptions {
  const singleOutput = ["so", "single_output", "so_both"].includes(command);
  const isExact = command === "exact" || command === "qm" || singleOutput && strategy === 1 ||
    command === "opo" && (strategy & 4) !== 0;
  const isPlain = !isExact && !options.has("strong") && command !== "opo";
  return {
    method: isExact ? "exact" : "auto",
    effort: isPlain ? "fast" : "normal",
    phase: command === "opo" || command === "so_both" ? "best" : "keep",
    singleOutput,
  };
}

/** One call of `espresso`. */
class Espresso {
  readonly #request: Request;
  readonly #status: StatusLine | undefined;
  readonly #summarizes: boolean;
  readonly #start = performance.now();

  constructor(request: Request, status: StatusLine | undefined) {
    this.#request = request;
    this.#status = status;
    this.#summarizes = request.switches.has("s") || request.switches.has("t");
  }

  run(args: string[]): number {
    const { command, files } = this.#request;
    const compares = command === "verify" || command === "PLAverify";
    if (files.length > (compares ? 2 : 1)) throw new InputError("trailing arguments on command line");
    if (this.#summarizes) {
      this.#print([
        ["# espresso", ...args].join(" ").replace(/\p{Cc}/gu, "?"),
        `# logos-stream ${manifest.version}`,
      ]);
    }
    const plas = this.#read(files[0]);
    const first = this.#next(plas, files[0]);
    if (compares) {
      const isShared = (files[0] ?? "-") === "-" && (files[1] ?? "-") === "-";
      return this.#compare(first!, (this.#next(isShared ? plas : this.#read(files[1]), files[1]))!);
    }
    for (let pla = first; pla; pla = command === "many" ? this.#next(plas, files[0], true) : undefined) {
      this.#answer(pla);
    }
    return 0;
  }

  #read(path = "-"): Iterator<LiteralPla> {
    const { command, inputType } = this.#request;
    return readLiteralPlas(readWhole(path), {
      file: path === "-" ? "(stdin)" : path,
      type: inputType,
      allowsContradictions: ["check", "stats", "echo"].includes(command),
      onWarning: (message) => this.#warn(message),
    });
  }

  /** Reads a PLA, and prints what Espresso does while it reads. */
  #next(plas: Iterator<LiteralPla>, path = "(stdin)", mayEnd = false): LiteralPla | undefined {
    const { command, options, switches } = this.#request;
    const start = performance.now();
    this.#status?.show("reading");
    const pla: LiteralPla | undefined = plas.next().value;
    if (!pla && mayEnd) return undefined;
    if (!pla) throw new InputError(`Unable to find PLA on file ${path}`);
    this.#print(pla.asides.filter((line) => !options.has(line.startsWith("#") ? "eat" : "eatdots")));
    if (switches.has("t")) {
      this.#print([stepLine("READ       ", start, costOf(pla.cover, new Planes(pla).listed("f")))]);
    }
    if (this.#summarizes || command === "stats") this.#summarize(pla, path);
    this.#status?.show(command === "ESPRESSO" ? "minimizing" : command);
    return pla;
  }

  /** As in Espresso, a set that the subcommand has no use for counts only the rows that list it. */
  #summarize(pla: LiteralPla, path: string): void {
    const inverted = this.#phasesOf(pla);
    const planes = new Planes(pla, inverted);
    const isListing = ["stats", "echo", "verify", "PLAverify"].includes(this.#request.command);
    const cost = (set: SetName): string => {
      try {
        return costOf(
          pla.cover,
          isListing && !inverted && set !== "f" ? planes.listed(set) : planes.rows(set),
        );
      } catch (error) {
        if (error instanceof LimitError) return "unknown, as the set is too large to list";
        throw error;
      }
    };
    this.#status?.show("complementing");
    const costs = { f: cost("f"), r: cost("r"), d: cost("d") };
    this.#print(summaryLines(pla.cover, path.replace(/\p{Cc}/gu, "?"), costs, inverted));
  }

  /** The phases that `-epos` or the file asks for. Rows that are complemented already count from there. */
  #phasesOf({ cover, hasPhase }: LiteralPla): boolean[] | undefined {
    const isOpposite = this.#request.options.has("pos");
    if (!isOpposite && !hasPhase) return undefined;
    const flips = (k: number): boolean => isOpposite || (cover.invertWhenMinimizing?.[k] ?? false);
    return cover.outputs.map((_, k) => flips(k) !== (cover.inverted?.[k] ?? false));
  }

  #compare(spec: LiteralPla, result: LiteralPla): number {
    const found = differences(this.#request.command === "verify" ? spec : inOrderOf(result, spec), result);
    const isEqual = found.length === 0;
    this.#print([
      ...found,
      isEqual ? "PLA's compared equal" : "PLA comparison failed; the PLA's are not equivalent",
    ]);
    return isEqual ? 0 : FAILED;
  }

  #answer(pla: LiteralPla): void {
    const { command, output, switches } = this.#request;
    if (command === "check") this.#print(checkPartition(pla));
    const isReport = command === "check" || command === "stats";
    if (isReport && !this.#summarizes) return;
    const { rows, arePrime, inverted } = this.#solve(pla);
    if (this.#summarizes) this.#print([stepLine(command, this.#start, costOf(pla.cover, rows, arePrime))]);
    if (isReport || switches.has("x")) return;
    if (output === "eqntott") {
      if (inverted?.includes(true)) {
        this.#warn("the equations do not show that some are of an output's complement");
      }
      return this.#print(equationLines(pla, rows));
    }
    const planes = new Planes(pla, inverted);
    const sets: [SetName, Cube[]][] = [];
    for (const set of [...output] as SetName[]) sets.push([set, set === "f" ? rows : planes.rows(set)]);
    this.#print(plaLines(pla, sets, inverted));
  }

  #solve(pla: LiteralPla): Solution {
    const { command } = this.#request;
    const inverted = this.#phasesOf(pla);
    if (["echo", "check", "stats", "primes"].includes(command)) {
      const planes = new Planes(pla, inverted);
      const rows = planes.rows("f");
      if (command !== "primes") return { rows, arePrime: false, inverted };
      return { rows: new RowSets(pla.cover).primes(rows.concat(planes.rows("d"))), arePrime: true, inverted };
    }
    const options = minimizeOptions(this.#request);
    const { design, rows, stats } = minimizeLazily({ ...pla.cover, invertWhenMinimizing: inverted }, {
      ...options,
      onProgress: this.#status && ((progress) => this.#progress(progress)),
    });
    if (options.method === "exact" && !stats.minimum) {
      this.#warn(
        "the search ended without a proof; this is the smallest cover found, and may not be a minimum",
      );
    }
    const statesPhases = inverted !== undefined || options.phase === "best";
    return {
      rows: [...rows],
      arePrime: stats.primeAndIrredundant,
      inverted: statesPhases ? design.outputs.map((_, k) => design.inverted?.[k] ?? false) : undefined,
    };
  }

  #progress({ step, best }: Progress): void {
    this.#status?.show(best === undefined ? step : `${step}, best so far ${best} cubes`);
  }

  #print(lines: string[]): void {
    if (lines.length === 0) return;
    this.#status?.hide();
    printNow(lines.map((line) => `${line}\n`));
    this.#status?.show("working");
  }

  #warn(message: string): void {
    this.#status?.hide();
    console.error("espresso: warning: %s", message);
    this.#status?.show("working");
  }
}

/** Runs a command line of Espresso's, and returns the exit status that Espresso would. */
export function runEspresso(args: string[]): number {
  const status = Deno.stderr.isTerminal() ? new StatusLine() : undefined;
  try {
    const request = parseRequest(args);
    if (!request.switches.has("h")) return new Espresso(request, status).run(args);
    printNow([USAGE]);
    return 0;
  } catch (error) {
    if (!(error instanceof InputError || error instanceof LimitError)) throw error;
    status?.hide();
    console.error("espresso: %s", error.message);
    return FAILED;
  } finally {
    status?.close();
  }
}
