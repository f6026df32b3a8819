import { InputError, LimitError } from "@logos-stream/mbd-core";

/** An error as the user sees it. It is plain data, so that a worker can send it. */
export interface Failure {
  /** The exit status: 2 bad input or usage, 3 a limit, 70 a fault of ours. */
  status: 2 | 3 | 70;
  message: string;
}

/** `--verify` caught a stage giving a wrong result. */
export class WrongResultError extends Error {
  override name = "WrongResultError";
}

/** A failure that a worker has already classified. */
class RelayedError extends Error {
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(failure.message);
    this.failure = failure;
  }
}

/** The error to throw for a failure that a worker sent. */
export function errorOf(failure: Failure): Error {
  if (failure.status === 2) return new InputError(failure.message);
  return failure.status === 3 ? new LimitError(failure.message) : new RelayedError(failure);
}

/** Gives an error its exit status. Only a fault that we cannot explain shows its stack. */
export function failureOf(error: unknown): Failure {
  if (error instanceof RelayedError) return error.failure;
  const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
  if (name === "InputError") return { status: 2, message };
  if (name === "LimitError") return { status: 3, message };
  if (name === "RangeError" && /allocation failed|Invalid string length/.test(message)) {
    return { status: 3, message: "there is not enough memory for this design" };
  }
  const detail = name === "WrongResultError" ? message : stack ?? message;
  return {
    status: 70,
    message: `this is a fault in logos-stream; please report it with the input.\n${detail}`,
  };
}

/** The exit status of a run in which both occurred: our fault, then the user's, a limit, a missed constraint. */
export function worseStatus(a: number, b: number): number {
  const ranking = [0, 4, 3, 2, 70];
  return ranking.indexOf(a) > ranking.indexOf(b) ? a : b;
}
