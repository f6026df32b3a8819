import { isWire } from "@logos-stream/mbd-core/unstable";
import { basename } from "@std/path/basename";
import { check, plainBlif, readNetwork } from "./check.ts";
import { abc, ours } from "./processes.ts";
import { geometricMean, printHead, printRow, ratio, total } from "./table.ts";

/** Seconds after which one of ABC's other flows is given up, since `collapse` may never end. */
const FLOW_LIMIT = 20;

export interface MappingOptions {
  lut: number;
  effort: string;
  /** Whether to run ABC's other flows as well, and report the best. */
  best: boolean;
}

function areaScript(lut: number): string {
  return `strash; dc2; dc2; dch; if -a -K ${lut}; mfs2; lutpack`;
}

/** `&deepsyn` calls this script by a name that only ABC's start-up file defines, and Debian ships none. */
const COMPRESS2RS = [
  "balance -l; resub -K 6 -l; rewrite -l; resub -K 6 -N 2 -l; refactor -l; resub -K 8 -l",
  "balance -l; resub -K 8 -N 2 -l; rewrite -l; resub -K 10 -l; rewrite -z -l; resub -K 10 -N 2 -l",
  "balance -l; resub -K 12 -l; refactor -z -l; resub -K 12 -N 2 -l; rewrite -z -l; balance -l",
].join("; ");

function otherFlows(lut: number): string[] {
  const script = areaScript(lut);
  return [
    `strash; if -a -K ${lut}`,
    `collapse; ${script}`,
    `collapse; lutmin -K ${lut}`,
    `alias compress2rs "${COMPRESS2RS}"; strash; &get -n; &deepsyn -T 5; &put; ${script}; ${script}`,
  ];
}

/** Checks a mapped netlist against its source, and counts its LUTs. */
async function countLuts(source: string, mapped: string, lut: number, scratch: string): Promise<number> {
  const result = readNetwork(mapped);
  if (result.nodes.some(({ fanins }) => fanins.length > lut)) throw new Error(`${source}: a LUT is too wide`);
  await check(readNetwork(source), result, scratch);
  return result.nodes.filter((node) => !isWire(node)).length;
}

/** ABC's count and time for a flow that starts from `start`, a form of `source`. */
async function runAbc(
  source: string,
  start: string,
  flow: string,
  lut: number,
  scratch: string,
  limit?: number,
): Promise<{ luts: number; seconds: number }> {
  const network = readNetwork(start), mapped = `${scratch}/abc.blif`;
  // ABC's result depends on the order of the nodes, so it gets the file itself wherever it reads that as we do.
  const isPlain = !start.endsWith(".pla") && network.latches.length === 0 && !network.dontCares;
  const input = isPlain ? start : `${scratch}/input.blif`;
  if (!isPlain) await Deno.writeFile(input, plainBlif(network));
  await Deno.writeTextFile(mapped, "");
  const { seconds } = await abc(`read ${input}; ${flow}; write_blif ${mapped}`, limit);
  return { luts: await countLuts(source, mapped, lut, scratch), seconds };
}

/** The fewest LUTs of ABC's other flows. A PLA is minimized for them first, by us in Espresso's place. */
async function bestOfAbc(source: string, lut: number, scratch: string): Promise<number> {
  const start = source.endsWith(".pla") ? `${scratch}/minimized.pla` : source;
  if (start !== source) await ours("minimize", source, "-o", start);
  let best = Infinity;
  for (const flow of otherFlows(lut)) {
    const found = await runAbc(source, start, flow, lut, scratch, FLOW_LIMIT).catch(() => undefined);
    if (found) best = Math.min(best, found.luts);
    else console.error(`${source}: no proven result from ABC's "${flow}"`);
  }
  return best;
}

/** Maps each file with us and with ABC, proves every result, and prints the table. */
export async function mapAgainstAbc(
  files: string[],
  options: MappingOptions,
  scratch: string,
): Promise<void> {
  const { lut, effort, best } = options, mapped = `${scratch}/ours.blif`;
  const sizes: number[][] = [], times: number[][] = [];
  printHead(["Circuit", "LUTs", "ABC's script", ...(best ? ["ABC's best"] : []), "Seconds", "ABC's script"]);
  for (const file of files) {
    const { seconds } = await ours("map", file, "--lut", `${lut}`, "--effort", effort, "-o", mapped);
    const script = await runAbc(file, file, areaScript(lut), lut, scratch);
    const size = [await countLuts(file, mapped, lut, scratch), script.luts];
    if (best) size.push(Math.min(script.luts, await bestOfAbc(file, lut, scratch)));
    sizes.push(size);
    times.push([seconds, script.seconds]);
    printRow([basename(file), ...size, seconds.toFixed(2), script.seconds.toFixed(2)]);
  }
  const means = sizes[0].map((_, column) => geometricMean(sizes.map((size) => ratio(size[0], size[column]))));
  const seconds = [0, 1].map((column) => total(times.map((time) => time[column])));
  printRow([
    "**Ours / ABC's**",
    "",
    ...means.slice(1).map((mean) => `**${mean.toFixed(3)}**`),
    "",
    `**${(seconds[0] / seconds[1]).toFixed(2)}**`,
  ]);
}
