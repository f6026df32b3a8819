import type { Design } from "@logos-stream/mbd-core";
import { locate } from "@logos-stream/verify";
import { describeLocation } from "@logos-stream/verify/unstable";
import type { Comparison } from "../command.ts";
import type { Settings } from "../settings.ts";
import { STATUS } from "./verify.ts";

/** Ranks the gates of IMPL that may be wrong, and offers the likeliest repair for `--fix`. */
export function compare(spec: Design, impl: Design, settings: Settings): Comparison {
  const { maxErrors = 1 } = settings;
  const { repaired, ...location } = locate(spec, impl, settings);
  const report = settings.json ? JSON.stringify(location) : describeLocation(location, maxErrors);
  const cause = location.verdict === "equal"
    ? "there is nothing to repair"
    : `no repair of ${maxErrors === 1 ? "a single gate" : `up to ${maxErrors} gates`} was found`;
  const warnings = settings.fix !== undefined && !repaired
    ? [`${cause}, so ${settings.fix} is not written`]
    : [];
  return { report: `${report}\n`, status: STATUS[location.verdict], repaired, warnings };
}
