import { check, readNetwork } from "./check.ts";
import { ours } from "./processes.ts";
import { geometricMean, printHead, printRow, ratio, total } from "./table.ts";

/**
 * Runs each command on every file, proves every result, and prints a row per command. `figure` is the key
 * of `stats --json` that gives the size; the first command is the one that the others are set against.
 */
export async function compareCommands(
  files: string[],
  commands: string[],
  figure: string,
  scratch: string,
): Promise<void> {
  const result = `${scratch}/result`;
  let base: number[] | undefined;
  printHead(["Command", `Total ${figure}`, "Mean ratio to the first", "Total seconds"]);
  for (const command of commands) {
    const sizes: number[] = [], times: number[] = [];
    for (const file of files) {
      times.push((await ours(...command.split(" "), file, "-o", result)).seconds);
      await check(readNetwork(file), readNetwork(result), scratch);
      sizes.push(JSON.parse((await ours("stats", "--json", result)).output)[figure]);
    }
    const first = base ??= sizes, mean = geometricMean(sizes.map((size, k) => ratio(size, first[k])));
    printRow([`\`${command}\``, total(sizes), mean.toFixed(3), total(times).toFixed(1)]);
  }
}
