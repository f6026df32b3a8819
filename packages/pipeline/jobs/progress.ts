import type { Progress } from "@logos-stream/mbd-core";

/** Milliseconds between two progress messages. */
const PROGRESS_INTERVAL = 100;

/** Passes on a search's reports no more often than a person can read them. */
export function throttled(send: (progress: Progress) => void): (progress: Progress) => void {
  let next = performance.now() + PROGRESS_INTERVAL;
  return (progress) => {
    if (performance.now() < next) return;
    next = performance.now() + PROGRESS_INTERVAL;
    send(progress);
  };
}
