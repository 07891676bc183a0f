// The explicit stack of the top-down search, which may be as deep as an automaton is large.
import type { Goal, Refutation } from './goals';
import type { Obligation } from './obligations';

/** A partial choice function under which no position holds, and the tuple that extends it next. */
export interface Choice {
  /** For each position, the states assigned to it, and a tree of the child that none of them accepts. */
  readonly sets: readonly number[];
  readonly trees: readonly Refutation[];
  readonly tuple: Int32Array;
  /** Where the tuple is being tried, and that position's set with it. */
  position: number;
  grown: number;
}

export interface Frame {
  readonly goal: Goal;
  readonly obligations: readonly Obligation[];
  /** The rule at hand is `children` under `obligations[obligation]`. */
  obligation: number;
  nextTuple: number;
  children: Int32Array;
  readonly choices: Choice[];
}
