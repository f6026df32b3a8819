import { CellMapStream } from "@logos-stream/cell-map";
import { DecomposeStream } from "@logos-stream/decompose";
import { parseDesigns } from "@logos-stream/formats";
import { LutMapStream, MuxMapStream } from "@logos-stream/fpga-map";
import { EncodeStream } from "@logos-stream/fsm-encode";
import { InputError } from "@logos-stream/mbd-core";
import { share } from "@logos-stream/mbd-core/unstable";
import { OptimizeStream } from "@logos-stream/optimize";
import { ReorderStream } from "@logos-stream/ordering";
import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { createPool } from "../mod.ts";
import { WorkerPool } from "./pool.ts";

const PROBE = new URL("../testing/probe_worker.ts", import.meta.url);

async function withProbes(size, test) {
  const pool = new WorkerPool(size, () => new Worker(PROBE, { type: "module" }));
  try {
    await test((tasks) => pool.runRound(tasks, { name: "probe" }));
  } finally {
    pool.close();
  }
}

const range = (length) => Array.from({ length }, (_, k) => k);

describe("a worker pool", () => {
  it("runs each task once, on no more workers than it was given, and keeps their order", () =>
    withProbes(3, async (run) => {
      const gate = new Int32Array(new SharedArrayBuffer(4));
      const outcomes = await run(range(500).map((value) => ({ value, gate })));
      assertEquals(outcomes.map(({ value }) => value), range(500));
      assertEquals(gate[0], 500);
      assertEquals(new Set(outcomes.map(({ worker }) => worker)).size, 3);
    }));

  it("leaves no task waiting behind a long one", () =>
    withProbes(2, async (run) => {
      const gate = new Int32Array(new SharedArrayBuffer(4));
      const [long, ...short] = await run([{ gate, waitsFor: 6 }, ...range(5).map(() => ({ gate }))]);
      assert(short.every(({ worker }) => worker !== long.worker));
    }));

  it("gives a worker one copy of a shared value, however many others come and go", () =>
    withProbes(1, async (run) => {
      const table = share({ entry: -1 });
      const passing = range(20).map((entry) => share({ entry }));
      for (const round of range(2)) {
        for (const other of passing) {
          const [kept, passed] = await run([{ table }, { table: other }]);
          assertEquals([kept.entry, kept.uses], [-1, 20 * round + other.entry + 1]);
          assertEquals([passed.entry, passed.uses], [other.entry, 1]);
        }
      }
    }));

  it("throws the first task's error as its own class, and goes on working", () =>
    withProbes(2, async (run) => {
      await assertRejects(
        () => run([{}, { fails: "first" }, { fails: "second" }, {}, {}]),
        InputError,
        "first",
      );
      assertEquals((await run([{ value: 7 }]))[0].value, 7);
    }));
});

describe("a stage that is handed a pool", () => {
  it("runs its attempts there, and gives the same design", async () => {
    const [circuit] = parseDesigns("f = a*b + c*d*!e + !a*e; g = a*c + !b*!d + e*b;");
    const [machine] = parseDesigns(".i 1\n.o 1\n0 a b 0\n1 a c 1\n0 b c 1\n1 b a 0\n- c a 1\n");
    const workers = createPool({ jobs: 2 });
    const used = new Set();
    const pool = { runRound: (tasks, search) => used.add(search.name) && workers.runRound(tasks, search) };
    const stages = [
      ReorderStream,
      DecomposeStream,
      OptimizeStream,
      LutMapStream,
      MuxMapStream,
      CellMapStream,
    ];
    try {
      for (const Stream of [...stages, EncodeStream]) {
        const through = (options) =>
          Array.fromAsync(
            ReadableStream.from([Stream === EncodeStream ? machine : circuit]).pipeThrough(
              new Stream(options),
            ),
          );
        assertEquals(await through({ pool, effort: "fast" }), await through({ effort: "fast" }));
      }
    } finally {
      workers.close();
    }
    assert(used.size >= 5, [...used].join());
  });
});
