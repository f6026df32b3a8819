import type { Format } from "@logos-stream/formats";
import { defaultFormat, designChunks, FORMATS, plaChunks } from "@logos-stream/formats/unstable";
import { type Design, InputError, toNetwork } from "@logos-stream/mbd-core";
import type { Outcome } from "../command.ts";
import type { Settings } from "../settings.ts";
import type { Product } from "./job.ts";

/** The same design as a kind that `format` holds. What cannot be converted is left for the writer to refuse. */
async function convertFor(format: Format, design: Design, settings: Settings): Promise<Design> {
  const { kinds } = FORMATS[format], { maxNodes, maxCubes, seed } = settings;
  if (kinds.includes(design.kind)) return design;
  switch (kinds[0]) {
    case "network":
      return toNetwork(design);
    case "diagram":
      return (await import("@logos-stream/ordering")).buildDiagram(design, { maxNodes, seed });
    case "cover":
      return (await import("@logos-stream/minimize/unstable")).toCover(design, { maxNodes, maxCubes, seed });
    default:
      return design;
  }
}

/** Converts a command's outcome for its format, proves it against `source` if asked, and writes it out. */
export async function finish(source: Design, outcome: Outcome, settings: Settings): Promise<Product> {
  let { design, summary } = outcome;
  const format = settings.to as Format | undefined ?? defaultFormat(design);
  const warnings = [...outcome.warnings ?? []];
  const cause = settings.interrupt?.[0] ? "the search was interrupted" : "the time limit was reached";
  if (outcome.timedOut) warnings.push(`${cause}; this is the best result found by then`);
  const product = {
    name: design.name,
    extension: FORMATS[format].extensions[0],
    warnings,
    missed: outcome.missed,
  };
  const onWarning = (message: string): void => {
    if (settings.strict) throw new InputError(message);
    warnings.push(message);
  };

  if (outcome.cubes && design.kind === "cover") {
    if (format === "pla" && !settings.verify) {
      return { ...product, summary, chunks: plaChunks(design, outcome.cubes, { onWarning }) };
    }
    design = { ...design, cubes: [...outcome.cubes] };
  }
  design = await convertFor(format, design, settings);
  if (settings.verify) {
    (await import("./prove.ts")).prove(source, design, settings);
    summary += "; proven";
  }
  return { ...product, summary, chunks: [...designChunks(design, { format, onWarning })] };
}
