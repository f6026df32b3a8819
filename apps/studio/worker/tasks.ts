import type { DrawOptions } from "@logos-stream/draw";
import type { LivePicture } from "@logos-stream/draw/unstable";
import { stringifyDesign } from "@logos-stream/formats";
import type { Design } from "@logos-stream/mbd-core";
import type { Settings } from "@logos-stream/pipeline/unstable";
import { coverOf, type Table } from "../model/table.ts";
import type { Inspection } from "./inspect.ts";
import { prove, read, transform, write } from "./steps.ts";

export interface PictureRequest {
  design: Design;
  settings: Settings;
  extras: DrawOptions;
}

/** A picture as a file. */
async function picture({ design, settings, extras }: PictureRequest): Promise<string> {
  return await (await import("@logos-stream/pipeline/view")).picture(design, settings, extras);
}

/** Pictures for the page. */
async function livePictures(requests: PictureRequest[]): Promise<LivePicture[]> {
  const { subject } = await import("@logos-stream/pipeline/view");
  const { drawLive } = await import("@logos-stream/draw/unstable");
  return await Promise.all(requests.map(async ({ design, settings, extras }) => {
    const [shown, options] = await subject(design, settings);
    return await drawLive(shown, { cone: settings.cone, ...extras, ...options });
  }));
}

/** A table as short equations that keep its don't cares. */
async function equations(table: Table): Promise<string> {
  const { minimize } = await import("@logos-stream/minimize");
  const { design } = minimize(coverOf(table, "top"), {
    effort: "fast",
    singleOutput: true,
    keepDontCares: true,
  });
  return new TextDecoder().decode(stringifyDesign(design, { format: "textbook" }));
}

async function inspect({ design, signal }: { design: Design; signal: number }): Promise<Inspection> {
  return await (await import("./inspect.ts")).inspect(design, signal);
}

/** Loads what pictures need, while another worker is still computing the first result. */
async function prepare(): Promise<void> {
  await import("@logos-stream/pipeline/view");
}

export const TASKS = { read, transform, prove, write, picture, livePictures, equations, inspect, prepare };
