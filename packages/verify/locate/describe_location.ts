import { describeVerdict } from "../describe.ts";
import type { Candidate, Location } from "./location.ts";

/** A report lists this many candidates and counts the rest. */
const LISTED_CANDIDATES = 10;

function describeCandidate({ signal, line, repair }: Candidate, place: number): string {
  const where = line === undefined ? "" : ` (line ${line})`;
  return `  ${place + 1}. ${signal}${where}: ${repair?.description ?? "no repair found"}`;
}

/** The verdict and the ranked candidates in words, without a last newline. */
export function describeLocation(location: Location, maxErrors = 1): string {
  const { candidates, complete } = location, lines = [describeVerdict(location)];
  if (location.verdict !== "different") return lines[0];
  if (location.together) lines.push(`these ${candidates.length} changes together are a proven repair:`);
  else if (candidates.length > 0) {
    lines.push("suspects, likeliest first; each change shown is a proven repair:");
  } else if (complete) lines.push("no single gate explains the difference");
  lines.push(...candidates.slice(0, LISTED_CANDIDATES).map(describeCandidate));
  const rest = candidates.length - LISTED_CANDIDATES;
  if (rest > 0) lines.push(`  and ${rest} more, which --json lists`);
  if (maxErrors > 1 && !location.together && !candidates[0]?.repair) {
    lines.push(`no repair of up to ${maxErrors} gates was found`);
  }
  if (!complete) lines.push("a limit ended the search, so suspects or repairs may be missing");
  return lines.join("\n");
}
