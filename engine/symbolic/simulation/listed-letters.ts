import { ANY_LETTER, type Guard, NO_LETTER } from '../../algebra/algebra';
import { INFINITE } from '../../algebra/counts';
import { letterCounts } from '../../algebra/letter-counts';
import { range } from '../../core/int-list';
import type { Run } from '../../core/run';
import { relabel } from '../../word/alphabets';
import type { Nfa } from '../../word/nfa';

export const MAX_LISTED_LETTERS = 1_024;

/** A copy with one edge for each single letter of a guard, or undefined if the guards hold too many. */
export function overListedLetters(nfa: Nfa, run: Run): Nfa | undefined {
  const { algebra, guards, letters } = nfa.alphabet;
  const counts = letterCounts(algebra, ANY_LETTER);
  const used = guards.reduce((all: Guard, guard) => algebra.or(all, guard), NO_LETTER);
  const size = counts.size(used);
  if (size === INFINITE || size > MAX_LISTED_LETTERS) return undefined;
  const labels = range(Number(size));
  const listed = labels.map((label) => counts.letterAt(used, BigInt(label)));
  const labelsOf = guards.map((guard) => {
    run.tick(labels.length);
    return labels.filter((label) => algebra.and(guard, listed[label]) !== NO_LETTER);
  });
  return relabel(nfa, { algebra, letters, guards: listed, isDisjoint: true }, labelsOf, run);
}
