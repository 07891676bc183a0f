import type { Run } from '../../core/run';
import type { Cnf } from '../../solvers/cnf';
import type { Nfa, State } from '../nfa';
import type { Shape } from './blueprint';
import type { Pin, Word } from './lower-bounds';

/** A word's run in a candidate, as the bit vector of each state on it. */
export interface CodedPath {
  word: Word;
  codes: string[];
}

/** "Some automaton of this shape accepts these words and rejects those", as a formula that can grow. */
export interface Encoding {
  readonly cnf: Cnf;
  /** The pin's word is accepted on a run that passes `state` after the prefix. */
  pin(pin: Pin, state: State): void;
  accept(word: Word): void;
  reject(word: Word): void;
  solve(): Nfa | undefined;
  /** DIMACS or QDIMACS. It can be asked for after the solvers are gone. */
  file(): string;
  /** For a quantified formula: its prefix in words, and the accepting runs of the last candidate. */
  prefix?(): string;
  acceptingPaths?(): CodedPath[];
  onRefutation?: (path: CodedPath, clause: string) => void;
}

/** Lends an encoding to `body`, and frees its solvers afterwards. */
export type Encoder = <T>(shape: Shape, run: Run, body: (encoding: Encoding) => T) => T;
