const FNV_PRIME = 0x01000193;

/** The hash of the empty text. */
export const HASH_SEED = 0x811c9dc5 | 0;

/** The hash of a text with one more character (FNV-1a). */
export function extendHash(hash: number, code: number): number {
  return Math.imul(hash ^ code, FNV_PRIME);
}

export function hashOf(text: string): number {
  let hash = HASH_SEED;
  for (let at = 0; at < text.length; at++) hash = extendHash(hash, text.charCodeAt(at));
  return hash;
}

/**
 * Finds strings in a list. Unlike a `Map`, it can look up part of a longer text without making a string of
 * it.
 */
export class TextIndex {
  readonly #list: readonly (string | undefined)[];
  /** Open addressing, at most half full. A slot is a hash, then a position in the list plus 1. */
  #slots = new Int32Array(32);
  #count = 0;

  constructor(list: readonly (string | undefined)[]) {
    this.#list = list;
  }

  /** The position of the string that equals `text` from `start` to `end`, which has this hash; or -1. */
  find(text: string, start: number, end: number, hash: number): number {
    const slots = this.#slots, mask = slots.length - 1;
    for (let slot = firstSlot(hash) & mask; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash) continue;
      const position = slots[slot + 1] - 1, known = this.#list[position]!;
      let at = known.length === end - start ? start : end + 1;
      while (at < end && known.charCodeAt(at - start) === text.charCodeAt(at)) at++;
      if (at === end) return position;
    }
    return -1;
  }

  /** Enters a string of the list that {@linkcode find} did not find. */
  add(position: number, hash: number): void {
    if (4 * ++this.#count > this.#slots.length) {
      const old = this.#slots;
      this.#slots = new Int32Array(4 * old.length);
      for (let slot = 0; slot < old.length; slot += 2) {
        if (old[slot + 1] !== 0) this.#place(old[slot], old[slot + 1]);
      }
    }
    this.#place(hash, position + 1);
  }

  #place(hash: number, entry: number): void {
    const slots = this.#slots, mask = slots.length - 1;
    let slot = firstSlot(hash) & mask;
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = hash;
    slots[slot + 1] = entry;
  }
}

function firstSlot(hash: number): number {
  return (hash ^ hash >>> 15) << 1;
}
