import { EXAMPLES } from "./examples.ts";
import { Pipeline, type Step } from "./pipeline.ts";
import { type Options, restoreSession, type Session, type Stage, storeSession } from "./session.ts";

/** The page's state, and every way to change it. */
export class Studio {
  session: Session = restoreSession() ?? EXAMPLES[0].session();
  /** False if a reload would lose the session. */
  isStored = true;
  readonly pipeline: Pipeline;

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

  change(changes: Partial<Session>): void {
    this.session = { ...this.session, ...changes };
    this.isStored = storeSession(this.session);
    this.pipeline.follow(this.session);
  }

  setText(text: string): void {
    this.change({ source: { name: this.session.source.name, text } });
  }

  /** Replaces the options of the step on show. */
  setOptions(options: Options): void {
    const { stage, session: { stages, selected } } = this;
    this.change(stage ? { stages: stages.with(selected - 1, { ...stage, options }) } : { reading: options });
  }

  /** Adds a stage after step `after`, and shows it. */
  addStage(stage: Stage, after: number): void {
    this.change({ stages: this.session.stages.toSpliced(after, 0, stage), selected: after + 1 });
  }

  removeStage(): void {
    const { stages, selected } = this.session;
    this.change({
      stages: stages.toSpliced(selected - 1, 1),
      selected: Math.min(selected, stages.length - 1),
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
