import type { Progress } from "@logos-stream/mbd-core";
import { counted } from "@logos-stream/mbd-core/unstable";
import { type Failure, type Product, worseStatus } from "@logos-stream/pipeline/unstable";
import { printAside } from "./sink.ts";
import { StatusLine } from "./status_line.ts";

const RED = 31, YELLOW = 33, DIM = 2;

/** The exit status of a result that misses a timing constraint. */
const MISSED = 4;

/** Standard error: errors and warnings always, progress and summaries on a terminal only. */
export class Terminal {
  /** The exit status that the failures so far call for. */
  status = 0;
  /** Whether progress and summaries are shown. */
  chatty = Deno.stderr.isTerminal();
  #statusLine: StatusLine | undefined;
  /** What the status line says, while there is work. */
  #activity: string | undefined;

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

  /** Says what is being done, and keeps counting the seconds until the next call or {@linkcode clear}. */
  progress(subject: string, { step, best, unit = "", round, levels }: Progress): void {
    if (!this.chatty) return;
    const size = best === undefined ? "" : `, best so far ${Number(best.toFixed(2))} ${unit}`.trimEnd();
    const stage = round === undefined ? step : `${step}, round ${round}`;
    const depth = levels === undefined ? "" : `, ${counted(levels, "level")}`;
    this.#activity = `${subject}: ${stage}${size}${depth}`;
    (this.#statusLine ??= new StatusLine()).show(this.#activity);
  }

  /** A listener for input that arrives. Until some does, the work is that of the program before us in a pipe. */
  get onInput(): ((file: string) => void) | undefined {
    return this.chatty ? (file) => this.progress(file, { step: "reading" }) : undefined;
  }

  /** Shows progress while chunks are made, though not while they wait for a reader such as a pager. */
  *whileWriting<Chunk>(subject: string, chunks: Iterable<Chunk>): Generator<Chunk> {
    for (const chunk of chunks) {
      this.#statusLine?.hold();
      yield chunk;
      this.progress(subject, { step: "writing" });
    }
    this.clear();
  }

  /** Clears the progress line, before anything else is printed to the same terminal. */
  clear(): void {
    this.#statusLine?.hide();
    this.#activity = undefined;
  }

  #paint(text: string, style: number): string {
    return Deno.noColor || !Deno.stderr.isTerminal() ? text : `\x1b[${style}m${text}\x1b[0m`;
  }

  #line(text: string): void {
    this.#statusLine?.hide();
    printAside(`${text}\n`);
    if (this.#activity !== undefined) this.#statusLine?.show(this.#activity);
  }
}
