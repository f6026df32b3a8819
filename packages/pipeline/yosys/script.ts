import { InputError, type Position } from "@logos-stream/mbd-core";

/** One command of an ABC script. */
export interface ScriptCommand {
  name: string;
  /** Its arguments, without their quotes. */
  words: string[];
  /** Per word, the command's text from that word on: Yosys leaves some paths unquoted, spaces and all. */
  tails: string[];
  position: Position;
}

/** A quoted or a bare word, the `;` that ends a command, a comment, or a quote that is not closed. */
const TOKEN = /"([^"]*)"|(#.*)|(;)|([^\s;"]+)|"/g;

/** Splits a script into its commands. */
export function parseScript(script: string, file: string): ScriptCommand[] {
  const commands: ScriptCommand[] = [];
  for (const [k, text] of script.split(/\r\n?|\n/).entries()) {
    const at = (token: RegExpExecArray): Position => ({ file, line: k + 1, column: token.index + 1, text });
    const groups: RegExpExecArray[][] = [[]];
    for (const token of text.matchAll(TOKEN)) {
      if (token[0] === '"') throw new InputError("this quote is never closed", at(token));
      if (token[3]) groups.push([]);
      else if (!token[2]) groups.at(-1)!.push(token);
    }
    for (const [first, ...rest] of groups.filter((group) => group.length > 0)) {
      const last = rest.at(-1) ?? first;
      const end = last.index + last[0].length;
      commands.push({
        name: first[0],
        words: rest.map((token) => token[1] ?? token[0]),
        tails: rest.map((token) => token[1] ?? text.slice(token.index, end)),
        position: at(first),
      });
    }
  }
  return commands;
}

/** The file that a command names after its flags. Flags in `valued` take a value. */
export function pathOf({ name, words, tails, position }: ScriptCommand, valued: string[] = []): string {
  let at = 0;
  while (words[at]?.startsWith("-")) at += valued.includes(words[at]) ? 2 : 1;
  if (at >= words.length) throw new InputError(`${name} needs a file`, position);
  return tails[at];
}

/** The number after `flag`, if the command has that flag. */
export function numberOf(command: ScriptCommand, flag: string, least = 0): number | undefined {
  const { name, words, position } = command;
  const at = words.lastIndexOf(flag);
  if (at < 0) return undefined;
  const value = Number(words[at + 1] || NaN);
  if (Number.isFinite(value) && value >= least) return value;
  throw new InputError(
    `${name} ${flag} takes a number from ${least}, not "${words[at + 1] ?? ""}"`,
    position,
  );
}
