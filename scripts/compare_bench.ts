// Sets two results of `deno task bench` side by side as a Markdown table: compare_bench.ts BASE CHANGE

interface Report {
  benches: { origin: string; name: string; results: { ok?: { min: number } }[] }[];
}

/** Shared runners vary by about this factor, so only a larger change is marked. */
const NOISE = 1.15;

/** Each case's fastest run in milliseconds, which other load disturbs least. */
function readTimes(path: string): Map<string, number> {
  const { benches } = JSON.parse(Deno.readTextFileSync(path)) as Report;
  return new Map(benches.map(({ origin, name, results }) => [
    `${origin.split("/").at(-1)}: ${name}`,
    (results[0].ok?.min ?? NaN) / 1e6,
  ]));
}

const [base, change] = Deno.args.map(readTimes);
console.log("| Case | Base, ms | Change, ms | Ratio |\n| --- | --: | --: | --: |");
for (const [name, after] of change) {
  const before = base.get(name), ratio = after / (before ?? NaN);
  const verdict = ratio > NOISE ? " **slower**" : ratio < 1 / NOISE ? " faster" : "";
  const [shownBefore, shownRatio] = before ? [before.toFixed(2), ratio.toFixed(2) + verdict] : ["", "new"];
  console.log(`| ${name} | ${shownBefore} | ${after.toFixed(2)} | ${shownRatio} |`);
}
