import type { DrawOptions } from "@logos-stream/draw";
import type { Design } from "@logos-stream/mbd-core";
import type { Settings } from "@logos-stream/pipeline/unstable";
import type { Inspection } from "./inspect.ts";
import { prove, read, transform, write } from "./steps.ts";

export interface PictureRequest {
  design: Design;
  settings: Settings;
  extras: DrawOptions;
}

async function picture(input: PictureRequest): Promise<string> {
  const view = await import("@logos-stream/pipeline/view");
  return await view.picture(input.design, input.settings, input.extras);
}

async function inspect({ design, signal }: { design: Design; signal: number }): Promise<Inspection> {
  return await (await import("./inspect.ts")).inspect(design, signal);
}

/** Loads what pictures need, while another worker is still computing the first result. */
async function prepare(): Promise<void> {
  await import("@logos-stream/pipeline/view");
}

export const TASKS = { read, transform, prove, write, picture, inspect, prepare };
