import { Random } from "@logos-stream/mbd-core/unstable";
import fc from "fast-check";
import { tabulate, type TruthTable } from "./table.ts";

/** For tests: functions of up to `maxVariables` variables, some of which they ignore. */
export function arbitraryTable(maxVariables = 9): fc.Arbitrary<{ table: TruthTable; variables: number }> {
  return fc.tuple(fc.nat(maxVariables), fc.nat()).map(([variables, seed]) => {
    const random = new Random(seed), used = random.word() | random.word(), density = random.fraction();
    const values = Array.from({ length: 1 << variables }, () => random.fraction() < density);
    return { table: tabulate(variables, (minterm) => values[minterm & used]), variables };
  });
}
