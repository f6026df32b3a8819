/** A place in an input file. */
export interface Position {
  /** The file's name. */
  file: string;
  /** Counted from 1. */
  line: number;
  /** Counted from 1. */
  column?: number;
  /** The line's text, or the part of a long line around the place. */
  text?: string;
  /** The column of `text` at which to point, if `text` is not the whole line. */
  caret?: number;
}

/** Formats a cause as `file:line:column: cause`, followed by the line and a caret where they are known. */
export function describeAt(cause: string, position?: Position): string {
  if (!position) return cause;
  const { file, line, column, text, caret = column } = position;
  const head = `${file}:${line}${column === undefined ? "" : `:${column}`}: ${cause}`;
  if (text === undefined) return head;
  return `${head}\n  ${text}\n  ${" ".repeat(Math.max(0, (caret ?? 1) - 1))}^`;
}

/** The input or the options are at fault. The message says where, what, and how to go on. */
export class InputError extends Error {
  /** Names the class across realms, such as workers. */
  override name = "InputError";
  /** Where the fault lies, if in a file. */
  readonly position: Position | undefined;

  /** Puts the position, if there is one, in front of the cause. */
  constructor(cause: string, position?: Position) {
    super(describeAt(cause, position));
    this.position = position;
  }
}

/** A limit on nodes, cubes, work or time was reached before there was any result. */
export class LimitError extends Error {
  /** Names the class across realms, such as workers. */
  override name = "LimitError";
}
