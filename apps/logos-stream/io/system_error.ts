import { InputError } from "@logos-stream/mbd-core";

/** Rewords an error of the operating system as the user's to mend; any other error is returned as it is. */
export function explain(error: unknown, action: string): unknown {
  if (!(error instanceof Error)) return error;
  if (error instanceof Deno.errors.NotCapable) {
    return new InputError(`cannot ${action}: it is a special file; use a redirection instead`);
  }
  const cause = /^(.*) \(os error \d+\)/.exec(error.message)?.[1];
  return cause ? new InputError(`cannot ${action}: ${cause.toLowerCase()}`) : error;
}
