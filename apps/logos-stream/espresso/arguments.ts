import { InputError } from "@logos-stream/mbd-core";

/** What an Espresso command line asks for. */
export interface Request {
  /** What follows `-D`. */
  command: string;
  /** What follows `-o`: some of `f`, `d` and `r`, or `eqntott`. */
  output: string;
  /** The type of a PLA that has no `.type`. */
  inputType: string;
  /** What follows each `-e`. */
  options: Set<string>;
  /** What follows `-S`. */
  strategy: number;
  /** Those of `s`, `t`, `x` and `h` that are given. */
  switches: Set<string>;
  files: string[];
}

/** Per flag with a keyword, what the keyword is called, which we take, and which only Espresso has. */
const KEYWORDS = {
  D: {
    noun: "subcommand",
    ours: "ESPRESSO many exact qm single_output so so_both opo echo primes check stats verify PLAverify",
    lacking:
      "simplify signature opoall pair pairall equiv map mapdc fsm contain d1merge d1merge_in disjoint " +
      "dsharp intersect minterms separate sharp union xor essen expand gasp irred make_sparse reduce taut " +
      "super_gasp lexsort test",
  },
  o: {
    noun: "output type",
    ours: "f d r fd fr dr fdr eqn eqntott",
    lacking: "fc rc dc fdc frc drc fdrc pleasure kiss cons scons",
  },
  e: {
    noun: "espresso option",
    ours: "fast strong pos eat eatdots ness nirr nunwrap onset random",
    lacking: "kiss",
  },
};

export const USAGE = `Usage: espresso [OPTIONS] [FILE]

logos-stream's minimizer, with the flags, output and exit statuses of Espresso 2.3.

  -D COMMAND  ${KEYWORDS.D.ours}
  -e OPTION   ${KEYWORDS.e.ours}
  -o TYPE     ${KEYWORDS.o.ours}
  -S N        exact minimization: 1 for so and so_both, 4 for opo
  -s          print a summary
  -t          print a summary and each step
  -x          do not print the result
`;

function isAmong(word: string, list: string): boolean {
  return list.split(" ").includes(word);
}

function setKeyword(request: Request, flag: keyof typeof KEYWORDS, keyword: string): void {
  const { noun, ours, lacking } = KEYWORDS[flag];
  if (!isAmong(keyword, ours)) {
    const cause = isAmong(keyword, lacking)
      ? `-${flag}${keyword} is not supported`
      : `bad ${noun} "${keyword}"`;
    throw new InputError(`${cause}; -${flag} takes ${ours.replaceAll(" ", ", ")}`);
  }
  if (flag === "D") request.command = keyword;
  else if (flag === "o") request.output = keyword === "eqn" ? "eqntott" : keyword;
  else request.options.add(keyword);
}

/** The spellings of Espresso's first versions, which it still takes, in today's. */
function modernized(argument: string): string {
  if (argument === "-do") return "-D";
  if (argument === "-out") return "-o";
  if (argument === "--help") return "-h";
  const { ours, lacking } = KEYWORDS.e;
  return isAmong(argument.slice(1), `${ours} ${lacking}`) ? `-e${argument.slice(1)}` : argument;
}

/** Reads a command line as `getopt` does: switches may be joined, and a value may be the next argument. */
export function parseRequest(args: readonly string[]): Request {
  const request: Request = {
    command: "ESPRESSO",
    output: "f",
    inputType: "fd",
    options: new Set(),
    strategy: 0,
    switches: new Set(),
    files: [],
  };
  const rest = [...args];
  while (rest.length > 0) {
    const argument = rest.shift()!;
    if (argument === "--") request.files.push(...rest.splice(0));
    else if (!/^-./.test(argument)) request.files.push(argument);
    else if (/^-(f|fr|fdr)$/.test(argument)) request.inputType = argument.slice(1);
    else readFlags(request, modernized(argument), rest);
  }
  return request;
}

function readFlags(request: Request, argument: string, rest: string[]): void {
  const [, switches, flag, attached] = /^-([stxh]*)(.?)(.*)$/s.exec(argument)!;
  for (const letter of switches) request.switches.add(letter);
  if (flag === "") return;
  if ("dvr".includes(flag)) throw new InputError(`-${flag} is not supported`);
  if (flag !== "D" && flag !== "o" && flag !== "e" && flag !== "S") {
    throw new InputError(`unknown option ${flag === "-" ? argument : `-${flag}`}; -h lists the options`);
  }
  const value = attached || rest.shift();
  if (value === undefined) throw new InputError(`-${flag} needs a value`);
  if (flag === "S") request.strategy = parseInt(value) || 0;
  else setKeyword(request, flag, value);
}
