import { InputError } from "@logos-stream/mbd-core";

type Chunk = Uint8Array | string;

/** No text and no format of ours begins with this byte. */
const GZIP_MARK = 0x1f;

/** The chunks of a stream or, if it is gzipped, of its content. Nothing is read before it is asked for. */
export function unpacked(stream: ReadableStream<Chunk>, file: string): ReadableStream<Chunk> {
  const raw = stream.getReader();
  let reader: ReadableStreamDefaultReader<Chunk> | undefined;

  const inflate = (first: Uint8Array): ReadableStreamDefaultReader<Chunk> => {
    raw.releaseLock();
    const { writable, readable } = new DecompressionStream("gzip");
    const writer = writable.getWriter();
    // Either failure errors `readable` too, and is reported from there.
    writer.write(first.slice()).catch(() => {});
    writer.releaseLock();
    stream.pipeTo(writable as WritableStream<Chunk>).catch(() => {});
    return readable.getReader();
  };

  const next = async (): Promise<ReadableStreamReadResult<Chunk>> => {
    while (!reader) {
      const chunk = await raw.read();
      if (chunk.value?.length === 0) continue;
      reader = chunk.value instanceof Uint8Array && chunk.value[0] === GZIP_MARK ? inflate(chunk.value) : raw;
      if (reader === raw) return chunk;
    }
    if (reader === raw) return await raw.read();
    return await reader.read().catch((error) => {
      if (!(error instanceof TypeError)) throw error;
      throw new InputError(`${file}: the gzipped data is damaged, cut short or in several parts; try zcat`);
    });
  };

  return new ReadableStream<Chunk>({
    async pull(controller): Promise<void> {
      const chunk = await next();
      if (chunk.done) controller.close();
      else controller.enqueue(chunk.value);
    },
    cancel: (reason) => (reader ?? raw).cancel(reason),
  }, { highWaterMark: 0 });
}
