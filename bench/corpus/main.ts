import { parseArgs } from "@std/cli/parse-args";
import { join } from "@std/path/join";
import { mapAgainstAbc } from "./against_abc.ts";
import { compareCommands } from "./compare_commands.ts";

const USAGE = `Measures the built command on a directory of circuits. ABC proves every result.

  deno task corpus DIR... [--lut K] [--effort E] [--best]     LUTs, beside ABC's script and its best flow
  deno task corpus DIR... --figure KEY --run COMMAND...       our commands beside each other

  --only a,b.pla    only these circuits
`;

interface Arguments {
  _: string[];
  lut: string;
  effort: string;
  best: boolean;
  only?: string;
  figure: string;
  run: string[];
}

const { _: directories, lut, effort, best, only, figure, run } = parseArgs(Deno.args, {
  string: ["_", "lut", "effort", "only", "figure", "run"],
  boolean: ["best"],
  collect: ["run"],
  default: { lut: "4", effort: "normal", figure: "nodes", run: [] },
}) as unknown as Arguments;

const isWanted = (name: string): boolean =>
  /\.(pla|blif|aig|bench)$/.test(name) &&
  (only?.split(",").some((wanted) => wanted === name || wanted === name.replace(/\.\w+$/, "")) ?? true);
const files = directories.flatMap((directory) =>
  [...Deno.readDirSync(directory)].map(({ name }) => name).filter(isWanted).sort().map((name) =>
    join(directory, name)
  )
);
if (files.length === 0) {
  console.error(USAGE);
  Deno.exit(2);
}

const scratch = await Deno.makeTempDir();
try {
  if (run.length > 0) await compareCommands(files, run, figure, scratch);
  else await mapAgainstAbc(files, { lut: Number(lut), effort, best }, scratch);
} finally {
  await Deno.remove(scratch, { recursive: true });
}
