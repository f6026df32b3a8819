import type { EncodeMethod, EncodeOptions, EncodeResult } from "@logos-stream/fsm-encode";
import { attemptEncodeTask, encodeRounds, type EncodeTask } from "@logos-stream/fsm-encode/unstable";
import { type Design, InputError } from "@logos-stream/mbd-core";
import { counted, type Portfolio } from "@logos-stream/mbd-core/unstable";
import type { Outcome } from "../command.ts";
import type { Settings } from "../settings.ts";

function parsePins(pins: string[]): Record<string, string> {
  const codes = new Map<string, string>();
  for (const pin of pins) {
    const [, state, code] = /^(.+)=([^=]*)$/.exec(pin) ?? [];
    if (state === undefined) throw new InputError(`--code takes STATE=BITS, such as idle=00, not "${pin}"`);
    if ((codes.get(state) ?? code) !== code) {
      throw new InputError(`--code gives ${state} two codes, ${codes.get(state)} and ${code}`);
    }
    codes.set(state, code);
  }
  return Object.fromEntries(codes);
}

export function* rounds(source: Design, settings: Settings): Portfolio<unknown, unknown, Outcome>["rounds"] {
  const { design, stats, timedOut } = yield* encodeRounds(source, {
    ...settings,
    method: settings.method as EncodeMethod | undefined,
    cost: settings.cost as EncodeOptions["cost"],
    lutSize: settings.lut,
    codes: parsePins(settings.code ?? []),
    form: settings.to === "pla" ? "pla" : "network",
  }) as Portfolio<unknown, unknown, EncodeResult>["rounds"];
  const pla = `${counted(stats.terms, "product term")}, area ${stats.area}, ` +
    `${counted(stats.transistors, "transistor")}, sparsity ${(100 * stats.sparsity).toFixed(1)}%`;
  const size = stats.luts === undefined ? pla : counted(stats.luts, "LUT");
  const summary = `${counted(stats.bits, "bit")}, ${size}`;
  return { design, summary, timedOut };
}

export function attempt(task: unknown): unknown {
  return attemptEncodeTask(task as EncodeTask);
}
