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
