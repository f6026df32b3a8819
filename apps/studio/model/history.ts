import type { Session } from "./session.ts";

/** How many changes can be undone. */
const DEPTH = 200;
/** Milliseconds without a key after which typing begins a new step. */
const PAUSE = 1500;

/** The sessions before and after the present one. */
export class History {
  /** The latest comes last. */
  readonly past: Session[];
  #future: Session[] = [];
  #typedAt = -Infinity;

  constructor(past: Session[]) {
    this.past = past;
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** Keeps a session that is about to change. A run of keystrokes is one change. */
  record(session: Session, isTyping: boolean): void {
    const now = performance.now();
    if (!isTyping || now - this.#typedAt > PAUSE) this.past.push(session);
    if (this.past.length > DEPTH) this.past.shift();
    this.#typedAt = isTyping ? now : -Infinity;
    this.#future = [];
  }

  undo(present: Session): Session {
    return this.#move(this.past, this.#future, present);
  }

  redo(present: Session): Session {
    return this.#move(this.#future, this.past, present);
  }

  #move(from: Session[], to: Session[], present: Session): Session {
    this.#typedAt = -Infinity;
    if (from.length === 0) return present;
    to.push(present);
    return from.pop()!;
  }
}
