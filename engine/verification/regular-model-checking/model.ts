import type { Span } from '../../core/scanner';
import type { TreeTransducer } from '../../transducer/tree-transducer';
import type { PairAlphabet } from '../../transducer/word-transducer';
import type { RankedAlphabet } from '../../tree/alphabet';
import type { TreeAutomaton } from '../../tree/automaton';
import type { Nfa } from '../../word/nfa';
import type { Program } from './programs/program';

/** One statement of a model. */
export interface Part<T> {
  readonly name: string;
  readonly content: T;
  readonly span: Span;
}

/** Several `initial` or `bad` parts stand for their union. */
export interface Parts<Set, Relation> {
  readonly initial: readonly Part<Set>[];
  readonly bad: readonly Part<Set>[];
  readonly rules: readonly Part<Relation>[];
}

/** Sets read `alphabet.letters`, and rules `alphabet.pairs`. */
export interface WordModel extends Parts<Nfa, Nfa> {
  readonly type: 'words';
  readonly alphabet: PairAlphabet;
}

export interface TreeModel extends Parts<TreeAutomaton, TreeTransducer> {
  readonly type: 'trees';
  readonly alphabet: RankedAlphabet;
}

export type Model = WordModel | TreeModel | Program;
