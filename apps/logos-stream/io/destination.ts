import type { Product, Settings } from "@logos-stream/pipeline/unstable";
import { InputError } from "@logos-stream/mbd-core";
import { formatOfPath } from "@logos-stream/formats/unstable";
import { extname } from "@std/path/extname";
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

/**
 * Standard output, the one file of `-o`, or the files of `--out-dir`. `onUnknownExtension` gets a warning if the
 * name of that one file does not say what is written to it.
 */
export async function openDestination(
  { output, outDir }: Settings,
  sources: string[],
  onUnknownExtension?: (message: string) => void,
): Promise<Destination> {
  if (outDir !== undefined) {
    if (output !== undefined) throw new InputError("give either -o or --out-dir, not both");
    const { OutputDirectory } = await import("./output_directory.ts");
    return new OutputDirectory(outDir, sources);
  }
  const toFile = output !== undefined && output !== "-" && output !== "/dev/stdout";
  const sink = toFile ? new (await import("./atomic_file.ts")).AtomicFile(output) : standardOutput;
  let unknown = toFile && !formatOfPath(output) ? extname(output) : "";
  return {
    write({ chunks, extension }: Product): Promise<void> {
      if (unknown) {
        const written = formatOfPath(extension);
        onUnknownExtension?.(
          `${unknown} is no format of ours, so ${output} is written as ${written}; --to picks another`,
        );
      }
      unknown = "";
      if (!toFile && extension === ".aig" && Deno.stdout.isTerminal()) {
        throw new InputError("binary AIGER would garble the terminal; use -o FILE, or --to aag");
      }
      return sink.write(chunks);
    },
    endSource: (): Promise<void> => Promise.resolve(),
    end: async (whole: boolean): Promise<void> => whole ? await sink.commit() : sink.discard(),
  };
}
