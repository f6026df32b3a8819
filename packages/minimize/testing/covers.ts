import type { Cover } from "@logos-stream/mbd-core";
import { arbitraryCover, assertImplements, truthTables } from "@logos-stream/mbd-core/testing";
import { anonymousPorts } from "@logos-stream/mbd-core/unstable";
import { assert } from "@std/assert";
import fc from "fast-check";

function marks(alphabet: string, length: number): fc.Arbitrary<string> {
  return fc.string({ unit: fc.constantFrom(...alphabet), minLength: length, maxLength: length });
}

/** Covers with one or two multiple-valued inputs. */
export function arbitraryMultipleValuedCover(): fc.Arbitrary<Cover> {
  const sizes = fc.array(fc.integer({ min: 2, max: 3 }), { minLength: 1, maxLength: 2 });
  return fc.tuple(fc.nat(2), sizes, fc.integer({ min: 1, max: 3 })).chain(([binary, sizes, outputs]) => {
    const values = sizes.reduce((sum, size) => sum + size);
    const inputs = fc.tuple(marks("01-", binary), marks("0--", values)).map((parts) => parts.join(""));
    const cubes = fc.array(fc.record({ inputs, outputs: marks("11~~-", outputs) }), {
      maxLength: 10,
      size: "max",
    });
    const multipleValued = sizes.map((size) => ({ size })), ports = anonymousPorts(binary + values, outputs);
    return cubes.map((cubes): Cover => ({ kind: "cover", ...ports, cubes, rest: "off", multipleValued }));
  });
}

/** The same function as a table of its ON and OFF points, with the rest left free. */
export function asOnAndOff(cover: Cover): Cover {
  const tables = truthTables(cover);
  const cubes = Array.from(tables[0], (_, point) => ({
    inputs: cover.inputs.map((_, k) => point >> k & 1).join(""),
    outputs: tables.map((table) => table[point].replace("-", "~")).join(""),
  }));
  return { ...cover, cubes, rest: "dont-care" };
}

/** Binary and multiple-valued covers, given by their don't cares or by their OFF-set. */
export function arbitraryFunction(): fc.Arbitrary<Cover> {
  const covers = fc.oneof(arbitraryCover({ inputs: 5 }), arbitraryMultipleValuedCover());
  return fc.oneof(covers, covers.map(asOnAndOff));
}

/** Asserts, on truth tables, that `result` implements `spec` and would not without a cube or a literal. */
export function assertPrimeAndIrredundant(spec: Cover, result: Cover): void {
  assertImplements(spec, result);
  const wanted = truthTables(spec);
  const fails = (cubes: Cover["cubes"]): boolean =>
    truthTables({ ...result, cubes }).some((table, output) =>
      [...table].some((value, point) => wanted[output][point] !== "-" && wanted[output][point] !== value)
    );
  result.cubes.forEach(({ inputs, outputs }, k) => {
    assert(fails(result.cubes.toSpliced(k, 1)), `${inputs} ${outputs} is redundant`);
    for (let column = 0; column < inputs.length; column++) {
      if (inputs[column] === "-") continue;
      const larger = { inputs: `${inputs.slice(0, column)}-${inputs.slice(column + 1)}`, outputs };
      assert(fails(result.cubes.with(k, larger)), `${inputs} ${outputs} is not prime`);
    }
  });
}

/** Complete truth tables with a few don't cares. */
export function arbitraryTable(inputs: number, outputs: number): fc.Arbitrary<Cover> {
  return fc.array(marks("111~~-", outputs), { minLength: 2 ** inputs, maxLength: 2 ** inputs }).map((
    rows,
  ) => ({
    kind: "cover",
    ...anonymousPorts(inputs, outputs),
    cubes: rows.map((outputs, point) => ({ inputs: point.toString(2).padStart(inputs, "0"), outputs })),
    rest: "off",
  }));
}

/** Every prime as a sorted row of text, and those that alone hold some ON point. */
export function primesByBruteForce(cover: Cover): { primes: string[]; essential: string[] } {
  const tables = truthTables(cover), values = cover.multipleValued?.reduce((sum, { size }) => sum + size, 0);
  const parts = cover.inputs.reduce(
    (heads, _, k, all) =>
      heads.flatMap((head) => [...k < all.length - (values ?? 0) ? "01-" : "0-"].map((mark) => head + mark)),
    [""],
  );
  const holds = (inputs: string, point: number): boolean =>
    [...inputs].every((mark, k) => mark === "-" || Number(mark) === (point >> k & 1));
  const [oneHot] = truthTables({ ...cover, cubes: [] });
  const implicants = parts.map((inputs) => {
    const points = Array.from(oneHot, (_, point) => point).filter((p) =>
      oneHot[p] === "0" && holds(inputs, p)
    );
    const outputs = tables.map((table) => points.some((point) => table[point] === "0") ? "~" : "1").join("");
    const held = tables.flatMap((table, k) =>
      outputs[k] === "1" ? points.map((p) => k * table.length + p) : []
    );
    return { text: `${inputs} ${outputs}`, held };
  }).filter(({ held }) => held.length > 0);
  const primes = implicants.filter((cube) =>
    !implicants.some((other) => other !== cube && cube.held.every((point) => other.held.includes(point)))
  );
  const value = tables.join("");
  const essential = primes.filter((cube) =>
    cube.held.some((point) =>
      value[point] === "1" && primes.every((p) => p === cube || !p.held.includes(point))
    )
  );
  return {
    primes: primes.map(({ text }) => text).sort(),
    essential: essential.map(({ text }) => text).sort(),
  };
}
