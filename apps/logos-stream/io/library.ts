import { barCells, mergeLibraries, parseLibrary } from "@logos-stream/formats";
import type { Library } from "@logos-stream/mbd-core";
import { basicLibrary } from "@logos-stream/mbd-core/unstable";
import { include, readWhole } from "./named_files.ts";

/** The cells of all that `--library` names: `basic`, which is built in, or files. Those that match `dontUse` are set apart. */
export function loadLibrary(
  paths: string[],
  strict: boolean | undefined,
  onWarning: (message: string) => void,
  dontUse: string[] = [],
): Library {
  const library = mergeLibraries(
    paths.map((file) =>
      file === "basic" ? basicLibrary() : parseLibrary(readWhole(file), { file, strict, include, onWarning })
    ),
  );
  return barCells(library, dontUse, (pattern) => onWarning(`--dont-use ${pattern} matches no cell`));
}
