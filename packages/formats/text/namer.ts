import { counted } from "@logos-stream/mbd-core/unstable";
import type { Warn } from "../options.ts";
import { quote } from "./source.ts";

/** Changes a name as little as possible so that a format can hold it. `_1` may follow whatever it returns. */
export type Spelling = (name: string) => string;

/**
 * The spelling of the Berkeley formats, whose names are words that neither start a comment nor continue a
 * line.
 */
export function spellWord(name: string): string {
  return name.replace(/[\s\p{Cc}\u200b\ufffd#]|\\$/gu, "_") || "_";
}

/** The spelling of the formats in which a name may hold spaces, though not at its ends. */
export function spellPhrase(name: string): string {
  return name.replace(/[^\S ]|[\p{Cc}\u200b\ufffd]|^ | $/gu, "_") || "_";
}

const NUMBERED = /^n\d+$/;

/** Hands out distinct names that a format can spell. */
export class Namer {
  readonly #spell: Spelling;
  readonly #taken = new Set<string>();
  readonly #suffixes = new Map<string, number>();
  #numberedAreTaken = false;

  constructor(spell: Spelling = (name) => name) {
    this.#spell = spell;
  }

  /** The name itself if it is legal and free, and otherwise the nearest one that is. */
  claim(wish: string): string {
    const base = this.#spell(wish);
    let name = base;
    while (this.#isTaken(name)) {
      const suffix = (this.#suffixes.get(base) ?? 0) + 1;
      this.#suffixes.set(base, suffix);
      name = `${base}_${suffix}`;
    }
    this.#taken.add(name);
    return name;
  }

  /** Keeps a name from being handed out. */
  reserve(name: string): void {
    this.#taken.add(name);
  }

  /**
   * Names the unnamed signals `n` and their number. Unless one such name is taken, they are reserved all at
   * once, which spares a large netlist a set of all its names.
   */
  claimNumbered(names: string[]): void {
    const isFree = !this.#numberedAreTaken && ![...this.#taken].some((name) => NUMBERED.test(name));
    for (let signal = 0; signal < names.length; signal++) {
      names[signal] ??= isFree ? `n${signal}` : this.claim(`n${signal}`);
    }
    this.#numberedAreTaken ||= isFree;
  }

  /** Claims many names, so that one that has to change never takes the place of one that need not. */
  claimAll(wishes: readonly string[]): string[] {
    return wishes
      .map((wish) => !this.#isTaken(wish) && this.#spell(wish) === wish ? this.claim(wish) : undefined)
      .map((name, k) => name ?? this.claim(wishes[k]));
  }

  #isTaken(name: string): boolean {
    return this.#taken.has(name) || this.#numberedAreTaken && NUMBERED.test(name);
  }
}

/** Warns, once, if any port is written under another name than its own. */
export function warnOfRenaming(wishes: readonly string[], names: readonly string[], warn: Warn): void {
  const changed = wishes.flatMap((wish, k) => wish === names[k] ? [] : [k]);
  if (changed.length === 0) return;
  const example = `${quote(wishes[changed[0]])} is written as ${quote(names[changed[0]])}`;
  const others = changed.length > 1 ? `, and ${counted(changed.length - 1, "more port")} renamed` : "";
  warn(`port ${example}${others}, as the format needs names that it can spell and tell apart`);
}

/** Port names for a table, where an output may share its name with an input or another output. */
export function spellColumns(
  ports: { inputs: string[]; outputs: string[] },
  spell: Spelling,
  warn: Warn,
): Map<string, string> {
  const wishes = [...new Set([...ports.inputs, ...ports.outputs])], names = new Namer(spell).claimAll(wishes);
  warnOfRenaming(wishes, names, warn);
  return new Map(wishes.map((wish, k) => [wish, names[k]]));
}
