import type { Design } from "@logos-stream/mbd-core";
import { verify } from "@logos-stream/verify";
import { describeVerdict } from "@logos-stream/verify/unstable";
import type { Comparison } from "../command.ts";
import type { Settings } from "../settings.ts";

/** The exit status for each verdict. */
export const STATUS = { equal: 0, different: 1, undecided: 3 } as const;

/** Decides whether IMPL implements SPEC. */
export function compare(spec: Design, impl: Design, settings: Settings): Comparison {
  const result = verify(spec, impl, settings);
  const report = settings.json ? JSON.stringify(result) : describeVerdict(result);
  return { report: `${report}\n`, status: STATUS[result.verdict] };
}
