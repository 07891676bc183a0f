import fc from 'fast-check';
import { NO_LETTER } from '../../algebra/algebra';
import { LetterAlgebra } from '../../algebra/letters';
import { EPSILON, type Nfa } from '../nfa';
import { compileSketch } from '../sketch';

export interface NfaShape {
  maxStates?: number;
  letters?: string;
  epsilon?: boolean;
  /** Puts sets of letters on edges, so that labels overlap. */
  classes?: boolean;
}

export function randomNfa({
  maxStates = 5,
  letters = 'ab',
  epsilon = true,
  classes = false,
}: NfaShape = {}): fc.Arbitrary<Nfa> {
  const label = fc.subarray([...letters], { minLength: 1, maxLength: classes ? letters.length : 1 });
  const labelOrEpsilon = epsilon ? fc.oneof({ arbitrary: label, weight: 5 }, fc.constant([])) : label;
  return fc.integer({ min: 1, max: maxStates }).chain((count) => {
    const state = fc.nat(count - 1);
    return fc
      .record({
        initial: fc.array(state, { minLength: 1, maxLength: 2 }),
        accepting: fc.array(fc.boolean(), { minLength: count, maxLength: count }),
        edges: fc.array(fc.tuple(state, labelOrEpsilon, state), {
          minLength: count - 1,
          maxLength: 3 * count,
          size: 'max',
        }),
      })
      .map(({ initial, accepting, edges }) => {
        const algebra = new LetterAlgebra();
        const guardOf = (names: Iterable<string>): number =>
          [...names].reduce((guard, name) => algebra.or(guard, algebra.symbol(name)), NO_LETTER);
        const sketch = {
          states: accepting.map((accepts, index) => ({
            name: `q${index}`,
            initial: initial.includes(index),
            accepting: accepts,
          })),
          edges: edges.map(([from, names, to]) => ({
            from,
            to,
            word: names.length > 0 ? [guardOf(names)] : [],
          })),
          notes: [],
        };
        return compileSketch(sketch, algebra, guardOf(letters));
      });
  });
}

export function wordsUpTo(length: number, letters = 'ab'): string[] {
  const words = [''];
  for (const word of words)
    if (word.length < length) words.push(...Array.from(letters, (letter) => word + letter));
  return words;
}

/** Membership straight from the definition: a search for a path through pairs of state and position. */
export function hasAcceptingPath(nfa: Nfa, text: string): boolean {
  const { algebra, guards } = nfa.alphabet;
  const word = algebra.readWord(text);
  const seen = new Set<string>();
  const search = (state: number, position: number): boolean => {
    if (seen.has(`${state} ${position}`)) return false;
    seen.add(`${state} ${position}`);
    if (position === word.length && nfa.accepting[state]) return true;
    for (let edge = nfa.edgeStart[state]; edge < nfa.edgeStart[state + 1]; edge++) {
      const isSilent = nfa.label[edge] === EPSILON;
      const canMove =
        isSilent ||
        (position < word.length && algebra.and(guards[nfa.label[edge]], word[position]) !== NO_LETTER);
      if (canMove && search(nfa.target[edge], isSilent ? position : position + 1)) return true;
    }
    return false;
  };
  return nfa.initial.some((state) => search(state, 0));
}

/** The accepted words up to a length, by brute force. */
export function languageOf(nfa: Nfa, length = 5, letters = 'ab'): string[] {
  return wordsUpTo(length, letters).filter((word) => hasAcceptingPath(nfa, word));
}
