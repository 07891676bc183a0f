import { ANY_LETTER, type Guard } from '../algebra/algebra';
import { bitsToNumber } from '../core/bits';
import { range } from '../core/int-list';
import type { Run } from '../core/run';
import type { Afa } from './afa';
import { Aig, FALSE, type Literal, not, TRUE } from './aig/aig';
import { copier } from './aig/fold';
import type { AfaAlphabet } from './alphabet';

/** The letters as free inputs of a graph: every pattern of them is a letter. They are the graph's first inputs. */
export interface CodedLetters {
  inputNames: string[];
  /** False only for an explicit alphabet without letters. */
  hasLetter: Literal;
  atom: (index: number) => Literal;
  letterOf(bit: (input: number) => boolean): Guard;
}

/** Explicit letters are numbered in binary, and a spare code means the last letter. */
export function codeLetters({ algebra, atoms, names, isBits }: AfaAlphabet, aig: Aig): CodedLetters {
  const hasLetter = isBits || atoms.length > 0 ? TRUE : FALSE;
  if (isBits) {
    return {
      inputNames: [...names],
      hasLetter,
      atom: (index) => aig.input(index),
      letterOf: (bit) =>
        atoms.reduceRight(
          (letter, atom, index) => algebra.and(bit(index) ? atom : algebra.not(atom), letter),
          ANY_LETTER,
        ),
    };
  }
  const last = atoms.length - 1;
  const bits = range(bitsToNumber(last + 1));
  const isSet = (code: number, bit: number): boolean => ((code >> bit) & 1) === 1;
  const exactly = (code: number): Literal =>
    aig.all(bits.map((bit) => (isSet(code, bit) ? aig.input(bit) : not(aig.input(bit)))));
  const atLeast = (code: number): Literal =>
    bits.reduce(
      (lower, bit) => (isSet(code, bit) ? aig.and(aig.input(bit), lower) : aig.or(aig.input(bit), lower)),
      TRUE,
    );
  return {
    inputNames: bits.length === 1 ? [names[1]] : bits.map((bit) => `bit${bit}`),
    hasLetter,
    atom: (index) => (index === last ? atLeast(last) : exactly(index)),
    letterOf: (bit) =>
      atoms[
        Math.min(
          last,
          bits.reduce((code, index) => code | (Number(bit(index)) << index), 0),
        )
      ],
  };
}

/** An automaton's formulas in a form that a SAT solver can take, since no pattern of the inputs needs ruling out. */
export interface CodedAutomaton extends Pick<Afa, 'aig' | 'delta' | 'initial' | 'final'> {
  letters: CodedLetters;
}

export function overCodedLetters(afa: Afa, run: Run): CodedAutomaton {
  const aig = new Aig();
  const letters = codeLetters(afa.alphabet, aig);
  const states = afa.names.map((_, state) => aig.state(state));
  const copy = copier(afa.aig, aig, { state: (state) => states[state], input: letters.atom }, run);
  const delta = afa.delta.map((formula) => aig.and(letters.hasLetter, copy(formula)));
  return { aig, letters, delta, initial: copy(afa.initial), final: copy(afa.final) };
}
