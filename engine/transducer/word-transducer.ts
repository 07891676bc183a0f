import { ANY_LETTER, type Guard } from '../algebra/algebra';
import { LetterAlgebra } from '../algebra/letters';
import { groupByKey } from '../core/grouping';
import { PairTable } from '../core/pair-table';
import type { Run } from '../core/run';
import { minimize } from '../word/minimize/minimize';
import { type Alphabet, EPSILON, Labels, type Nfa } from '../word/nfa';
import { incomingEdges } from '../word/useful';

/** Letters 0, 1, 2… with distinct names, and the pairs of them that transducers read. A side may be EPSILON. */
export class PairAlphabet {
  readonly letters: Alphabet;
  /** It grows as pairs appear. Label `a` copies the letter `a`, so an automaton is also its identity transducer. */
  readonly pairs: Alphabet;
  private readonly table = new PairTable();
  private readonly guards: Guard[] = [];
  private readonly algebra = new LetterAlgebra();

  constructor(readonly names: readonly string[]) {
    const algebra = new LetterAlgebra(true);
    const labels = new Labels(algebra);
    for (const name of names) this.copy(labels.of(algebra.symbol(name)));
    this.letters = labels.alphabet();
    this.pairs = { algebra: this.algebra, letters: ANY_LETTER, guards: this.guards, isDisjoint: true };
  }

  copy(letter: number): number {
    return this.label(letter, letter);
  }

  label(input: number, output: number): number {
    if (input === EPSILON && output === EPSILON) return EPSILON;
    const label = this.table.intern(input, output);
    if (label === this.guards.length) this.guards.push(this.algebra.letter(label));
    return label;
  }

  input(label: number): number {
    return label === EPSILON ? EPSILON : this.table.first(label);
  }

  output(label: number): number {
    return label === EPSILON ? EPSILON : this.table.second(label);
  }

  /** `a` for a copy, or else `a/b`, with `-` for nothing. */
  text(label: number): string {
    const [input, output] = [this.input(label), this.output(label)].map((side) => this.names[side] ?? '-');
    if (label === EPSILON) return 'ε';
    // The letters of a relation are pairs themselves.
    return input === output ? input : `${input}${input.includes('/') ? ' ⇒ ' : '/'}${output}`;
  }
}

/** State q has the moves [start[q], start[q + 1]), sorted by what they read; EPSILON comes first. */
export interface Moves {
  readonly start: Int32Array;
  readonly read: Int32Array;
  readonly write: Int32Array;
  readonly target: Int32Array;
}

/** Trimmed and minimal over its pair letters. */
export interface WordTransducer {
  readonly alphabet: PairAlphabet;
  readonly automaton: Nfa;
  readonly forward: Moves;
  /** The moves of the inverse relation. */
  readonly backward: Moves;
}

export function wordTransducer(alphabet: PairAlphabet, overPairs: Nfa, run: Run): WordTransducer {
  const automaton = run.quietly(() => minimize(overPairs, run));
  const inputs = automaton.label.map((label) => alphabet.input(label));
  const outputs = automaton.label.map((label) => alphabet.output(label));
  const { source } = incomingEdges(automaton);
  const indexed = (read: Int32Array, write: Int32Array): Moves => {
    const byLetter = groupByKey(
      read.map((letter) => letter + 1),
      alphabet.names.length + 1,
    );
    const { start, items } = groupByKey(source, automaton.stateCount, byLetter.items);
    const sorted = (values: Int32Array): Int32Array => items.map((edge) => values[edge]);
    return { start, read: sorted(read), write: sorted(write), target: sorted(automaton.target) };
  };
  return { alphabet, automaton, forward: indexed(inputs, outputs), backward: indexed(outputs, inputs) };
}
