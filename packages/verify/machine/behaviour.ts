/** Where some of the input patterns lead from a state. */
export interface Move<State> {
  /** The patterns, as an edge. */
  guard: number;
  /** Missing where the next state is unspecified. */
  to?: State;
}

/**
 * A Mealy machine, explored one state at a time. What a state does is a set of edges in a manager whose first
 * variables are the specification's inputs, so no input pattern is ever enumerated.
 */
export interface Behaviour<State> {
  /** One three-terminal function per output of the specification. */
  outputs(state: State): readonly number[];
  /** Splits the patterns of `guard` by next state. */
  moves(state: State, guard: number): Move<State>[];
  /** One cycle by plain simulation, given every variable's value. Outputs are `0`, `1` or `-`. */
  simulate(state: State, point: readonly boolean[]): { outputs: string; to?: State };
}

/** How an implementation's primary ports relate to those of its table. */
export interface Wiring {
  /** Per input of the table, the implementation's input. */
  inputs: readonly number[];
  /** Per output of the table, the implementation's output. */
  outputs: readonly number[];
}
