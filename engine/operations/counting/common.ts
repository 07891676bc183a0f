// What the operations of this family share: citations, classes of input, and witnesses.
import { isOutOfBudget, unsupportedError } from '../../core/errors';
import { formatCount, shorten, wordText } from '../../core/prose';
import { Run } from '../../core/run';
import { Misfit } from '../../counting/clean';
import type { LongWord } from '../../counting/long-word';
import { type Monadic, recogniseMonadic } from '../../counting/monadic/structure';
import { automatonOfRegex, flatAutomatonOfRegex, monadicOfRegex } from '../../counting/regex/automata';
import { looksFar } from '../../counting/regex/normalize';
import { type Flat, recogniseFlat } from '../../counting/sets/flat';
import { type RegexDocument, unrolledSize } from '../../regex/syntax';
import type { Value } from '../kind';
import type { Outcome } from '../operation';
import { regexKind } from '../regex/kind';
import { type Counting, countingKind } from './kinds';

export const COUNTING_SET_PAPER =
  'Margus Veanes, Lukáš Holík, Ondřej Lengál, Olli Saarikivi, Lenka Turoňová and Tomáš Vojnar, "Regex Matching with Counting-Set Automata"';
export const SYNCHRONIZING_PAPER =
  'Lukáš Holík, Juraj Síč, Lenka Turoňová and Tomáš Vojnar, "Fast Matching of Regular Patterns with Synchronizing Counting"';
export const THESIS = 'David Mikšaník, "Efficient Algorithms for Counting Automata"';

/** An algorithm that takes this serves both the operation on automata and the one on regexes with huge bounds. */
export type Countable = Counting | RegexDocument;

export function countingOf(input: Countable, run: Run): Counting {
  return 'tree' in input
    ? { ...run.quietly(() => automatonOfRegex(input.tree, run)), regex: input.tree }
    : input;
}

export function monadicOf(input: Countable, run: Run): Monadic | Misfit {
  if ('tree' in input) return run.quietly(() => monadicOfRegex(input.tree, run));
  const { regex } = input;
  return regex ? run.quietly(() => monadicOfRegex(regex, run)) : recogniseMonadic(input);
}

export function flatOf(input: Countable, run: Run): Flat | Misfit {
  const { regex, ...written } = countingOf(input, run);
  const automaton = regex ? run.quietly(() => flatAutomatonOfRegex(regex, run)) : written;
  return automaton ? recogniseFlat(automaton, run) : new Misfit('its nested loops are too large to unfold');
}

export function demand<T>(structure: T | Misfit, className: string, subject = 'The input'): T {
  if (structure instanceof Misfit)
    throw unsupportedError(`${subject} is not ${className}: ${structure.reason}.`);
  return structure;
}

const RECOGNITION_MS = 2_000;

/** For the choice of a default, which has no run of its own. */
export function isIn(recognise: (run: Run) => unknown): boolean {
  try {
    return !(recognise(new Run({ timeoutMs: RECOGNITION_MS })) instanceof Misfit);
  } catch (error) {
    if (isOutOfBudget(error)) return false;
    throw error;
  }
}

/** Up to here the word algorithms on the unfolded automaton are the safer default. */
const LARGEST_UNFOLDED = 50_000;

export function isHuge(input: Countable): boolean {
  const tree = 'tree' in input ? input.tree : input.regex;
  if (tree) return unrolledSize(tree) > LARGEST_UNFOLDED && !looksFar(tree);
  return 'counters' in input && input.counters.some(({ bound }) => bound > LARGEST_UNFOLDED);
}

export function countablesOf(values: readonly Value[]): Countable[] {
  return values.flatMap(({ kind, data }) =>
    kind === regexKind || kind === countingKind ? [data as Countable] : [],
  );
}

export function areHugeAndMonadic(values: readonly Value[]): boolean {
  const inputs = countablesOf(values);
  return inputs.some(isHuge) && inputs.every((input) => isIn((run) => monadicOf(input, run)));
}

const LONGEST_WITNESS = 2 ** 27;
const LONGEST_SPELT_IN_PROSE = 40;

export function witnessText(word: LongWord): string {
  if (word.length <= LONGEST_SPELT_IN_PROSE) return wordText(word.spell());
  return `the word \`${shorten(word.pattern, 200)}\` of ${formatCount(BigInt(Math.min(word.length, Number.MAX_VALUE)))} letters`;
}

export function witnessKeys(word: LongWord, run: Run): Pick<Outcome, 'witness' | 'details'> {
  const details = { witnessLength: word.length, witnessPattern: word.pattern };
  if (word.length <= LONGEST_WITNESS) return { witness: word.spell(), details };
  run.warn(
    `The witness is longer than the limit of ${formatCount(LONGEST_WITNESS)} letters, so it is given only as a pattern.`,
  );
  return { details };
}
