import { EXAMPLES } from "./examples.ts";
import { History } from "./history.ts";
import { Pipeline, type Step } from "./pipeline.ts";
import type { Options, Session, Stage } from "./session.ts";
import { type Input, stemOf, withTable } from "./source.ts";
import { restorePast, restoreSession, store } from "./storage.ts";
import { type Table, tableOf, withValue } from "./table.ts";

/** The value that a click gives a cell. */
const NEXT_VALUE: Record<string, string> = { "0": "1", "1": "-", "-": "0" };

/** The page's state, and every way to change it. */
export class Studio {
  session: Session = restoreSession() ?? EXAMPLES[0].session();
  /** False if a reload would lose the session. */
  isStored = true;
  /** How many designs have been opened. The page starts afresh with each. */
  openings = 0;
  readonly history: History = new History(restorePast());
  readonly pipeline: Pipeline;
  /** The table of each source, known as soon as it is edited, so that a second click need not wait. */
  readonly #tables = new WeakMap<object, Table | undefined>();

  /** `onChange` is called whenever there is something new to show. */
  constructor(onChange: () => void) {
    this.pipeline = new Pipeline(onChange);
  }

  /** The step on show. */
  get step(): Step {
    return this.pipeline.steps[this.session.selected];
  }

  /** Its stage, unless it is the source. */
  get stage(): Stage | undefined {
    return this.session.stages[this.session.selected - 1];
  }

  /** The source as a table, if it is read and is one. */
  get table(): Table | undefined {
    const design = this.pipeline.steps[0].result?.design;
    if (!design) return this.#tables.get(this.session.source);
    if (!this.#tables.has(design)) this.#tables.set(design, tableOf(design));
    return this.#tables.get(design);
  }

  /** Runs and shows a session. By itself, that is nothing to undo. */
  show(session: Session = this.session): void {
    this.session = session;
    this.isStored = store(session, this.history.past);
    this.pipeline.follow(session);
  }

  /** Makes a change that can be undone. */
  change(changes: Partial<Session>, isTyping = false): void {
    this.history.record(this.session, isTyping);
    this.show({ ...this.session, ...changes });
  }

  /** Starts on another design. A library stays open, and undoing brings the last design back. */
  open(session: Session): void {
    this.openings++;
    this.change({ view: undefined, ...session });
  }

  undo(): void {
    this.#return(this.history.undo(this.session));
  }

  redo(): void {
    this.#return(this.history.redo(this.session));
  }

  #return(session: Session): void {
    if (stemOf(session.source.name) !== stemOf(this.session.source.name)) this.openings++;
    this.show(session);
  }

  select(step: number): void {
    this.show({ ...this.session, selected: step, view: undefined });
  }

  setView(view: string): void {
    this.show({ ...this.session, view });
  }

  /** Takes what the user has typed. */
  type(input: Partial<Input>): void {
    this.change(input, true);
  }

  setTable(table: Table): void {
    const input = withTable(this.session, table);
    this.#tables.set(input.source, table);
    this.change(input);
  }

  /** Gives a cell of the table a value, or else the next of 0, 1 and don't care. */
  setCell(output: number, row: number, value?: string): void {
    const { table } = this;
    if (!table) return;
    const before = table.columns[output][row];
    if (value !== before) this.setTable(withValue(table, output, row, value ?? NEXT_VALUE[before]));
  }

  /** Replaces the options of the step on show. */
  setOptions(options: Options): void {
    const { stage, session: { stages, selected } } = this;
    this.change(stage ? { stages: stages.with(selected - 1, { ...stage, options }) } : { reading: options });
  }

  /** Adds a stage after step `after`, and shows it. */
  addStage(stage: Stage, after: number): void {
    this.change({
      stages: this.session.stages.toSpliced(after, 0, stage),
      selected: after + 1,
      view: undefined,
    });
  }

  removeStage(): void {
    const { stages, selected } = this.session;
    this.change({
      stages: stages.toSpliced(selected - 1, 1),
      selected: Math.min(selected, stages.length - 1),
      view: undefined,
    });
  }

  moveStage(by: 1 | -1): void {
    const { stages, selected } = this.session, at = selected - 1;
    this.change({
      stages: stages.with(at, stages[at + by]).with(at + by, stages[at]),
      selected: selected + by,
    });
  }

  /** Shows the diagram on show under another order. That takes a `reorder` stage, which is added if need be. */
  imposeOrder(names: string[]): void {
    const { stage } = this, imposed = { method: "none", order: names.join(",") };
    if (stage?.command === "reorder") this.setOptions({ ...stage.options, ...imposed });
    else this.addStage({ command: "reorder", options: imposed }, this.session.selected);
  }
}
