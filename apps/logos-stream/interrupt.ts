/**
 * Ctrl-C as a request for the best result so far. A search holds its thread, where no signal handler can run, so
 * a thread of its own listens, and sets a flag that every search polls with its time limit.
 */

/** The name by which the entry module knows that it runs as that thread. */
export const LISTENER_NAME = "logos-stream listener";

/** Milliseconds until another Ctrl-C kills. A parent such as npm passes the first one on a second time. */
const GRACE = 500;

/** The exit status of an interrupted run, as a shell gives it. */
export const INTERRUPTED = 130;

/** Starts the listener, and returns the flag for `RunOptions.interrupt`. */
export function listenForInterrupt(): Int32Array {
  const flag = new Int32Array(new SharedArrayBuffer(4));
  new Worker(Deno.mainModule, { type: "module", name: LISTENER_NAME }).postMessage(flag);
  return flag;
}

/** Whether Ctrl-C has set the flag. */
export function isInterrupted(flag: Int32Array | undefined): boolean {
  return flag !== undefined && Atomics.load(flag, 0) !== 0;
}

/** The listener's side. */
export function serveInterrupt(): void {
  addEventListener("message", (event) => {
    const onSignal = (): void => {
      if (Atomics.exchange((event as MessageEvent<Int32Array>).data, 0, 1) !== 0) return;
      setTimeout(() => Deno.removeSignalListener("SIGINT", onSignal), GRACE);
    };
    Deno.addSignalListener("SIGINT", onSignal);
  });
}
