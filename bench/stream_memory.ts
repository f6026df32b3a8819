// Peak memory and time of `reorder | map --effort fast` on streams of small covers, also into a slow reader.
// Linux only: run `npm run build`, then `deno run -A bench/stream_memory.ts [COUNT...]`. Needs GNU time.
import { stringifyDesign } from "@logos-stream/formats";
import { randomCover } from "./circuits.ts";

/** The slow reader lets the pipe stall for this many seconds before it reads anything. */
const STALL = 20;

const counts = Deno.args.length > 0 ? Deno.args.map(Number) : [1000, 10_000];
const input = await Deno.makeTempFile({ suffix: ".pla" });
const stage = (words: string): string =>
  `/usr/bin/time -f '${words}: %M kB, %e s' dist/logos-stream ${words}`;
try {
  for (const count of counts) {
    const covers = Array.from({ length: count }, (_, seed) => stringifyDesign(randomCover(6, 3, 12, seed)));
    await Deno.writeFile(input, new Blob(covers as BlobPart[]).stream());
    for (const stall of [0, STALL]) {
      console.log(`${count} designs, ${stall > 0 ? "slow" : "fast"} reader`);
      const reader = `(sleep ${stall}; grep -c '^.model')`;
      const pipe = `cat '${input}' | ${stage("reorder")} | ${stage("map --effort fast")} | ${reader}`;
      await new Deno.Command("sh", { args: ["-c", pipe] }).spawn().status;
    }
  }
} finally {
  await Deno.remove(input);
}
