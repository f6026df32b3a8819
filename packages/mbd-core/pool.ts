/** How the tasks of one algorithm are carried out. */
export interface Search<Task, Outcome> {
  /** The name under which a worker finds `attempt`. */
  name: string;
  /** Carries out one task on this thread. */
  attempt(task: Task): Outcome;
}

/** A place to run independent tasks side by side. `createPool` of `logos-stream/pipeline` makes one. */
export interface Pool {
  /** The outcomes of the tasks, in their order. */
  runRound<Task, Outcome>(tasks: Task[], search: Search<Task, Outcome>): Promise<Outcome[]>;
}
