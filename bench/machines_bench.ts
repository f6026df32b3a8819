import { encode, reduce } from "@logos-stream/fsm-encode";
import type { Machine } from "@logos-stream/mbd-core";
import { anonymousPorts, Random } from "@logos-stream/mbd-core/unstable";

/** A random machine with two inputs and two outputs, which leaves the share `gaps` of its rows out. */
function randomMachine(stateCount: number, gaps: number): Machine {
  const random = new Random(1), patterns = ["00", "01", "10", "11"];
  const states = Array.from({ length: stateCount }, (_, k) => `s${k}`);
  const transitions = states
    .flatMap((_, from) =>
      patterns.map((inputs) => ({
        inputs,
        from,
        to: random.below(stateCount),
        outputs: patterns[random.below(4)],
      }))
    )
    .filter(() => random.fraction() >= gaps);
  return { kind: "machine", ...anonymousPorts(2, 2), states, transitions };
}

const large = randomMachine(10_000, 0), incomplete = randomMachine(30, 0.5), small = randomMachine(24, 0.1);

Deno.bench("reduce a complete machine of 10,000 states", () => {
  reduce(large);
});

Deno.bench("reduce an incomplete machine of 30 states exactly", () => {
  reduce(incomplete, { method: "exact" });
});

for (const method of ["auto", "asstuce", "one-hot"] as const) {
  Deno.bench(`encode 24 states by ${method}, fast`, () => {
    encode(small, { method, effort: "fast" });
  });
}
