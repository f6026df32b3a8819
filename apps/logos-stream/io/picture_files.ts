import type { Product } from "@logos-stream/pipeline/unstable";
import type { Destination } from "./destination.ts";
import { blocksOf, print, writeAll } from "./sink.ts";
import { explain } from "./system_error.ts";

/** A design's name as part of a file's, which leads to no other folder and looks like no option. */
function stemOf(name: string): string {
  return name.replace(/[^\p{L}\p{N}_-]/gu, "_").replace(/^-/, "_").slice(0, 60) || "top";
}

async function createFresh(stem: string, extension: string): Promise<[string, Deno.FsFile]> {
  for (let number = 1;; number++) {
    const path = `${stem}${number === 1 ? "" : `-${number}`}${extension}`;
    try {
      return [path, await Deno.open(path, { write: true, createNew: true })];
    } catch (error) {
      if (!(error instanceof Deno.errors.AlreadyExists)) throw explain(error, `write ${path}`);
    }
  }
}

/** Where pictures go that would fill a terminal: each in a new file of the current folder, whose name is printed. */
export const pictureFiles: Destination = {
  async write({ name, extension, chunks }: Product): Promise<void> {
    const [path, file] = await createFresh(stemOf(name), extension);
    try {
      for (const block of blocksOf(chunks)) await writeAll(file, block);
    } catch (error) {
      await Deno.remove(path);
      throw explain(error, `write ${path}`);
    } finally {
      file.close();
    }
    await print([`wrote ${path}\n`]);
  },
  endSource: (): Promise<void> => Promise.resolve(),
  end: (): Promise<void> => Promise.resolve(),
};
