import { parseSdc } from "@logos-stream/formats";
import type { Design, TimingConstraints } from "@logos-stream/mbd-core";
import type { Settings } from "../settings.ts";

/** What `--sdc` asks of a design, if it is given. Its warnings are added to `warnings`. */
export function constraintsOf(
  design: Design,
  { sdc: file, sdcContent, library, strict }: Settings,
  warnings: string[],
): TimingConstraints | undefined {
  return sdcContent &&
    parseSdc(sdcContent, design, { file, library, strict, onWarning: (text) => warnings.push(text) });
}
