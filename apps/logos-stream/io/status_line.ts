import { printAside } from "./sink.ts";

/** The name of the worker that draws the line. It starts from the program's own entry module. */
export const STATUS_WORKER = "status line";

/** Milliseconds of work before the line first shows, so that quick runs do not flicker, and between updates. */
const DELAY = 400;
const INTERVAL = 100;

/**
 * The words that the two threads share: a lock on the others and on the terminal, whether the line is on the
 * screen, whether it may be drawn, how often it has been hidden, the length of its text, and the text.
 */
const LOCK = 0;
const DRAWN = 1;
const WANTED = 2;
const HIDDEN = 3;
const LENGTH = 4;
const TEXT = 5;
const MAX_LENGTH = 250;

function locked(words: Int32Array, action: () => void): void {
  while (Atomics.compareExchange(words, LOCK, 0, 1) !== 0) Atomics.wait(words, LOCK, 1, INTERVAL);
  try {
    action();
  } finally {
    Atomics.store(words, LOCK, 0);
    Atomics.notify(words, LOCK);
  }
}

/**
 * A line on the terminal that says what the program is doing, and for how long it has run. Another thread
 * draws it, so it goes on however long a search runs without a report.
 */
export class StatusLine {
  readonly #words = new Int32Array(new SharedArrayBuffer(4 * (TEXT + MAX_LENGTH)));
  #worker: Worker | undefined;

  show(text: string): void {
    const words = this.#words;
    if (!this.#worker) {
      this.#worker = new Worker(Deno.mainModule, { type: "module", name: STATUS_WORKER });
      this.#worker.postMessage({ words, start: Date.now() - performance.now() });
    }
    locked(words, () => {
      words[LENGTH] = Math.min(text.length, MAX_LENGTH);
      for (let k = 0; k < words[LENGTH]; k++) words[TEXT + k] = text.charCodeAt(k);
      words[WANTED] = 1;
    });
  }

  /** Leaves the line as it is until the next {@linkcode show}. */
  hold(): void {
    locked(this.#words, () => this.#words[WANTED] = 0);
  }

  /** Takes the line off the screen, before anything else is printed there. */
  hide(): void {
    const words = this.#words;
    locked(words, () => {
      if (words[DRAWN]) printAside("\r\x1b[K");
      words[DRAWN] = words[WANTED] = 0;
      words[HIDDEN]++;
    });
  }

  /** Hides the line for good, so that the program can end. */
  close(): void {
    this.hide();
    this.#worker?.terminate();
  }
}

function draw(words: Int32Array, start: number): void {
  const text = String.fromCharCode(...words.subarray(TEXT, TEXT + words[LENGTH])).replace(/\p{Cc}/gu, "?");
  const time = ` (${((Date.now() - start) / 1000).toFixed(0)} s)`;
  const width = (Deno.consoleSize().columns || 80) - 1;
  printAside(`\r${text.slice(0, Math.max(0, width - time.length))}${time}\x1b[K`);
  words[DRAWN] = 1;
}

/** The work of the thread that draws. */
export function serveStatusLine(): void {
  globalThis.addEventListener("message", (event) => {
    const { words, start } = (event as MessageEvent<{ words: Int32Array; start: number }>).data;
    let hidden = 0;
    let waited = 0;
    setInterval(() =>
      locked(words, () => {
        if (words[HIDDEN] !== hidden) waited = 0;
        hidden = words[HIDDEN];
        if (words[WANTED] && (waited += INTERVAL) >= DELAY) draw(words, start);
      }), INTERVAL);
  });
}
