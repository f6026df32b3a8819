import { factor, type FactorOptions } from "@logos-stream/decompose";
import type { Design } from "@logos-stream/mbd-core";
import { counted } from "@logos-stream/mbd-core/unstable";
import type { Outcome } from "../command.ts";
import type { Settings } from "../settings.ts";

/** `logos-stream factor`. */
export function transform(source: Design, settings: Settings): Outcome {
  const { design, stats: { literals, equations, unfinished }, timedOut } = factor(
    source,
    settings as FactorOptions,
  );
  const isNamed = !["auto", "algebraic"].includes(settings.method ?? "auto");
  const warning =
    `the ${settings.method} method reached ${timedOut ? "the time limit" : "its limit of size"} on ` +
    `${unfinished} of ${counted(equations.length, "equation")}; algebraic factoring took its place`;
  return {
    design,
    summary: counted(literals, "literal"),
    warnings: isNamed && unfinished > 0 ? [warning] : [],
    timedOut,
  };
}
