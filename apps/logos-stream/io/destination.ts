import type { Product, Settings } from "@logos-stream/pipeline/unstable";
import { InputError } from "@logos-stream/mbd-core";
import { standardOutput } from "./sink.ts";

/** Takes a run's results in input order, and decides which file each belongs in. */
export interface Destination {
  /** Takes a result of the input file `source`. */
  write(product: Product, source: string): Promise<void>;
  /** Hears that `source` has given all its results, and whether every design in it had one. */
  endSource(source: string, whole: boolean): Promise<void>;
  /** Hears that the run is over, and whether every design had a result. */
  end(whole: boolean): Promise<void>;
}

/** Standard output, the one file of `-o`, or the files of `--out-dir`. */
export async function openDestination({ output, outDir }: Settings, sources: string[]): Promise<Destination> {
  if (outDir !== undefined) {
    if (output !== undefined) throw new InputError("give either -o or --out-dir, not both");
    const { OutputDirectory } = await import("./output_directory.ts");
    return new OutputDirectory(outDir, sources);
  }
  const toFile = output !== undefined && output !== "-" && output !== "/dev/stdout";
  const sink = toFile ? new (await import("./atomic_file.ts")).AtomicFile(output) : standardOutput;
  return {
    write({ chunks, extension }: Product): Promise<void> {
      if (!toFile && extension === ".aig" && Deno.stdout.isTerminal()) {
        throw new InputError("binary AIGER would garble the terminal; use -o FILE, or --to aag");
      }
      return sink.write(chunks);
    },
    endSource: (): Promise<void> => Promise.resolve(),
    end: async (whole: boolean): Promise<void> => whole ? await sink.commit() : sink.discard(),
  };
}
