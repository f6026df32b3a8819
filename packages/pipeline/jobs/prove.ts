import { type Design, LimitError } from "@logos-stream/mbd-core";
import { verify } from "@logos-stream/verify";
import { describeVerdict } from "@logos-stream/verify/unstable";
import { WrongResultError } from "../failure.ts";
import type { Settings } from "../settings.ts";

/** `--verify`: returns only if `result` is proven to implement `source`. */
export function prove(source: Design, result: Design, settings: Settings): void {
  const { seed, timeLimit, maxNodes, onProgress } = settings;
  // A quick result deserves a full proof no less than a good one.
  const effort = settings.effort === "high" ? "high" : "normal";
  const found = verify(source, result, { effort, seed, timeLimit, maxNodes, onProgress, byPosition: true });
  if (found.verdict === "different") {
    throw new WrongResultError(
      `The result is wrong, and was not written: ${describeVerdict(found).trimEnd()}`,
    );
  }
  if (found.verdict === "undecided") {
    const more = effort === "high" ? "" : "give --effort high, or ";
    const cause = found.timedOut ? "the time limit; raise --time-limit, or " : `its budget; ${more}`;
    throw new LimitError(`--verify could not prove the result within ${cause}leave --verify out`);
  }
}
