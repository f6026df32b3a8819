/** Consecutive lines. Those that were read in bulk stay one text until one of them is asked for. */
interface Block {
  first: number;
  lines: string[] | string;
}

/** The lines that have been read, by their numbers from 1. */
export class KeptLines {
  /** The number of the last line. */
  last = 0;
  #blocks: Block[] = [];
  /** The lines of the last block, if more may be appended. */
  #open: string[] | undefined;

  add(line: string): void {
    if (!this.#open) this.#blocks.push({ first: this.last + 1, lines: this.#open = [] });
    this.#open.push(line);
    this.last++;
  }

  /** Adds `count` lines, each of which ends in LF or CRLF. */
  addBulk(text: string, count: number): void {
    this.#blocks.push({ first: this.last + 1, lines: text });
    this.#open = undefined;
    this.last += count;
  }

  at(line: number): string | undefined {
    const block = this.#blocks[this.#blockOf(line)];
    if (!block || line > this.last) return undefined;
    if (typeof block.lines === "string") block.lines = block.lines.split(/\r?\n/);
    return block.lines[line - block.first];
  }

  /** Releases the blocks that end before `line`. */
  forgetBefore(line: number): void {
    this.#blocks = line > this.last ? [] : this.#blocks.slice(Math.max(0, this.#blockOf(line)));
    this.#open = undefined;
  }

  #blockOf(line: number): number {
    let low = -1;
    for (let high = this.#blocks.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.#blocks[middle].first <= line) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
