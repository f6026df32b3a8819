import { InputError } from "@logos-stream/mbd-core";
import { parseArgs } from "@std/cli/parse-args";
import { levenshteinDistance } from "@std/text/levenshtein-distance";
import type { Settings } from "../settings.ts";
import type { Option } from "./options.ts";
import { type Command, COMMANDS, optionsOf } from "./table.ts";

/** A command line, checked. */
export interface Invocation {
  command: Command;
  operands: string[];
  settings: Settings;
  /** The values of `--library`, which are yet to be loaded. */
  libraryPaths: string[];
  /** The last of those. */
  libraryPath?: string;
  help: boolean;
  version: boolean;
}

/** A question that names the candidate nearest to a mistyped word, or nothing if none is near. */
function suggest(word: string, candidates: readonly string[]): string {
  const typed = word.toLowerCase();
  let best = "", least = Math.max(2, Math.floor(typed.length / 3)) + 1;
  for (const candidate of candidates) {
    const distance = typed.length > 3 && candidate.startsWith(typed)
      ? 1
      : levenshteinDistance(typed, candidate);
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best && ` Did you mean "${best}"?`;
}

export function findCommand(name: string): Command {
  const command = COMMANDS.find((candidate) => candidate.name === name);
  if (command) return command;
  const hint = name.startsWith("-")
    ? suggest(name, ["--help", "--version"]) || " Options go after the command."
    : suggest(name, COMMANDS.map((candidate) => candidate.name));
  throw new InputError(`unknown command "${name}".${hint} "logos-stream --help" lists the commands.`);
}

function unknownOption(argument: string, command: Command): InputError {
  const [spelled] = argument.split("="),
    names = (owner: Command): string[] => optionsOf(owner).map(({ name }) => `--${name}`);
  const owners = COMMANDS.filter((other) => names(other).includes(spelled)).map(({ name }) => name);
  const hint = owners.length > 0 ? ` It belongs to ${owners.join(", ")}.` : suggest(spelled, names(command));
  return new InputError(
    `${command.name} has no option ${spelled}.${hint} "logos-stream ${command.name} --help" lists its options.`,
  );
}

function parseValue({ name, type, value: placeholder }: Option, text: string): unknown {
  const refuse = (expected: string, hint = ""): never => {
    throw new InputError(`--${name} takes ${expected}${text ? `, not "${text}"` : ""}.${hint}`);
  };
  switch (type.kind) {
    case "choice":
      if (type.choices.includes(text.toLowerCase())) return text.toLowerCase();
      return refuse(`one of ${type.choices.join(", ")}`, text && suggest(text, type.choices));
    case "integer":
      if (/^\d+$/.test(text) && Number(text) >= type.min && Number(text) <= type.max) return Number(text);
      return refuse(`a whole number from ${type.min} to ${type.max}`);
    case "seconds":
      return Number(text) > 0 ? Number(text) : refuse("a positive number of seconds");
    default:
      if (text === "") refuse(`a value: --${name} ${placeholder}`);
      return type.kind === "list" ? text.split(",").map((item) => item.trim()) : text;
  }
}

/** Settles what `parseArgs` would misread: `--verify=no` as yes, and the `-1` of `--seed -1` as an option. */
function withPlainValues(args: string[], flags: string[], valued: string[]): string[] {
  const plain: string[] = [];
  for (const [k, argument] of args.entries()) {
    if (argument === "--") return [...plain, ...args.slice(k)];
    const flag = flags.find((name) => argument.startsWith(`--${name}=`));
    if (flag) throw new InputError(`--${flag} takes no value; give it alone, or leave it out`);
    const isValue = /^-\d/.test(argument) && valued.some((name) => args[k - 1] === `--${name}`);
    plain.push(isValue ? `${plain.pop()}=${argument}` : argument);
  }
  return plain;
}

/** Parses what follows the command's name. Of an option given twice, the last counts. */
export function parseArguments(command: Command, args: string[]): Invocation {
  const options = optionsOf(command);
  const flags = options.filter(({ type }) => type.kind === "flag").map(({ name }) => name);
  const valued = options.filter(({ type }) => type.kind !== "flag").map(({ name }) => name);
  const parsed: Record<string, string[] | boolean | undefined> = parseArgs(
    withPlainValues(args, flags, valued),
    {
      boolean: flags,
      string: [...valued, "_"],
      collect: valued,
      alias: Object.fromEntries(options.flatMap(({ name, short }) => short ? [[short, name]] : [])),
      unknown: (argument: string, key?: string): boolean => {
        if (key !== undefined) throw unknownOption(argument, command);
        return true;
      },
    },
  );

  const given: Record<string, unknown> = {};
  for (const option of options) {
    const raw = parsed[option.name];
    if (!raw || (raw !== true && raw.length === 0)) continue;
    const values = raw === true ? [true] : raw.map((text) => parseValue(option, text));
    const key = option.name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    given[key] = option.type.kind === "repeated" || option.repeats ? values : values.at(-1);
  }
  const { help, version, library, ...settings } = given;
  const libraryPaths = library as string[] | undefined ?? [];
  return {
    command,
    operands: parsed._ as string[],
    settings,
    libraryPaths,
    libraryPath: libraryPaths.at(-1),
    help: help === true,
    version: version === true,
  };
}
