import type { Progress } from "@logos-stream/mbd-core";
import { counted } from "@logos-stream/mbd-core/unstable";
import { type Failure, type Product, worseStatus } from "@logos-stream/pipeline/unstable";

/** Milliseconds before progress first shows, so that quick runs do not flicker, and between two updates. */
const FIRST_PROGRESS = 400, PROGRESS_INTERVAL = 100;

const RED = 31, YELLOW = 33, DIM = 2;

/** The exit status of a result that misses a timing constraint. */
const MISSED = 4;

/** Standard error: errors and warnings always, progress and summaries on a terminal only. */
export class Terminal {
  /** The exit status that the failures so far call for. */
  status = 0;
  /** Whether progress and summaries are shown. */
  chatty = Deno.stderr.isTerminal();
  #nextProgress = FIRST_PROGRESS;
  #progressShown = false;

  /** Whether any design has gone without a result. */
  get failed(): boolean {
    return this.status !== 0 && this.status !== MISSED;
  }

  fail({ status, message }: Failure, subject?: string): void {
    this.status = worseStatus(this.status, status);
    this.error(subject ? `${subject}: ${message}` : message);
  }

  error(message: string): void {
    this.#line(`${this.#paint("error:", RED)} ${message}`);
  }

  /** Says what there is to say about a result that has been written, each line after `prefix`. */
  report({ warnings, missed, summary }: Product, prefix = ""): void {
    for (const warning of warnings) this.warn(prefix + warning);
    if (missed) this.miss(prefix + missed);
    if (summary) this.summarize(prefix + summary);
  }

  warn(message: string): void {
    this.#line(`${this.#paint("warning:", YELLOW)} ${message}`);
  }

  /** Reports a result that is written although it misses a timing constraint. */
  miss(message: string): void {
    this.status = worseStatus(this.status, MISSED);
    this.warn(message);
  }

  summarize(message: string): void {
    if (this.chatty) this.#line(this.#paint(message, DIM));
  }

  progress(subject: string, { step, best, unit = "", round, levels }: Progress): void {
    const now = performance.now();
    if (!this.chatty || now < this.#nextProgress) return;
    this.#nextProgress = now + PROGRESS_INTERVAL;
    const size = best === undefined ? "" : `, best so far ${Number(best.toFixed(2))} ${unit}`.trimEnd();
    const stage = round === undefined ? step : `${step}, round ${round}`;
    const depth = levels === undefined ? "" : `, ${counted(levels, "level")}`;
    const text = `${subject}: ${stage}${size}${depth} (${(now / 1000).toFixed(0)} s)`;
    this.#write(`\r${text.slice(0, (Deno.consoleSize().columns || 80) - 1)}\x1b[K`);
    this.#progressShown = true;
  }

  /** Clears the progress line, before anything else is printed to the same terminal. */
  clear(): void {
    if (this.#progressShown) this.#write("\r\x1b[K");
    this.#progressShown = false;
  }

  #paint(text: string, style: number): string {
    return Deno.noColor || !Deno.stderr.isTerminal() ? text : `\x1b[${style}m${text}\x1b[0m`;
  }

  #line(text: string): void {
    this.clear();
    this.#write(`${text}\n`);
  }

  #write(text: string): void {
    try {
      for (let rest = new TextEncoder().encode(text); rest.length > 0;) {
        rest = rest.subarray(Deno.stderr.writeSync(rest));
      }
    } catch {
      // Nobody is listening, and there is nowhere to say so. The results still matter.
    }
  }
}
