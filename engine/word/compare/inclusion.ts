// Inclusion, equivalence and universality by antichains, and the shortest words that tell languages apart.
import { type Algebra, type Guard, NO_LETTER } from '../../algebra/algebra';
import { LetterAlgebra } from '../../algebra/letters';
import type { Run } from '../../core/run';
import { overSharedAlphabet } from '../alphabets';
import { Labels, type Nfa, NfaBuilder } from '../nfa';
import { trimmedWithoutEpsilon } from '../remove-epsilon';
import { reverse } from '../reverse';
import { shortestAccepted } from '../shortest';
import { AntichainSearch, type AntichainSettings } from './antichain';
import { simulationsOf } from './simulations';

export interface Witness {
  /** Any letter of each guard will do. Pass automata with one Alphabet to read the guards in its algebra. */
  word: Guard[];
  /** In the syntax of `accepts`. */
  text: string;
}

export interface Difference extends Witness {
  acceptedBy: 1 | 2;
}

export interface InclusionSettings extends Omit<AntichainSettings, 'simulations'> {
  /** First computes a simulation preorder, with which more pairs subsume each other. */
  withSimulation?: boolean;
}

/** Automata with up to this many states together get shortest witnesses unless the caller says otherwise. */
const SMALL_STATE_COUNT = 300;
/** The work that the forward search does alone, before the reversed automata get their turns. */
const HEAD_START = 300_000;
const TURN = 50_000;

/** An automaton over characters takes a word without blanks, even if the other one's symbols need them. */
export function witnessOf(algebra: Algebra, word: Guard[], acceptor?: Nfa): Witness {
  const own = acceptor?.alphabet.algebra;
  if (algebra instanceof LetterAlgebra && own instanceof LetterAlgebra && !own.spaced) {
    return {
      word,
      text: own.writeWord(word.map((guard) => own.of(algebra.ranges(algebra.pick(guard)).slice()))),
    };
  }
  return { word, text: algebra.writeWord(word) };
}

/**
 * A word that the first automaton accepts and the second rejects; none if the first is included in the second.
 * Some inclusions are exponential in one direction and easy in the other, so a long search takes turns with its mirror image.
 */
export function wordOutside(
  left: Nfa,
  right: Nfa,
  run: Run,
  given: InclusionSettings = {},
): Witness | undefined {
  const [inner, outer] = overSharedAlphabet([left, right], run).map((nfa) =>
    given.withSimulation ? trimmedWithoutEpsilon(nfa, run) : nfa,
  );
  const { algebra } = inner.alphabet;
  const search = (first: Nfa, second: Nfa): AntichainSearch => {
    const simulations = given.withSimulation
      ? run.quietly(() => simulationsOf(first, second, run))
      : undefined;
    return new AntichainSearch(first, second, run, {
      ...given,
      shortest: wantsShortest(left, right, given),
      simulations,
    });
  };
  const forward = search(inner, outer);
  let backward: AntichainSearch | undefined;
  while (!forward.advance(HEAD_START + (backward?.work ?? 0))) {
    const mirror = backward ?? run.quietly(() => search(reverse(inner, run), reverse(outer, run)));
    backward = mirror;
    if (mirror.advance(mirror.work + TURN)) {
      forward.leaveToMirror();
      return mirror.counterexample && witnessOf(algebra, mirror.counterexample.reverse(), left);
    }
  }
  return forward.counterexample && witnessOf(algebra, forward.counterexample, left);
}

/** A word that exactly one of the automata accepts; none if they are equivalent. */
export function differingWord(
  left: Nfa,
  right: Nfa,
  run: Run,
  given: InclusionSettings = {},
): Difference | undefined {
  const mirrored: InclusionSettings = { ...given, titles: ['the second automaton', 'the first automaton'] };
  const onlyFirst = wordOutside(left, right, run, given);
  if (onlyFirst) {
    // The other side's search gets steps only if it has a shorter word to show.
    mirrored.maxLength = onlyFirst.word.length - 1;
    const mayBeBeaten = mirrored.maxLength >= 0 && wantsShortest(left, right, given);
    if (!mayBeBeaten || (run.trace && !run.quietly(() => wordOutside(right, left, run, mirrored)))) {
      return { ...onlyFirst, acceptedBy: 1 };
    }
  }
  const onlySecond = wordOutside(right, left, run, mirrored);
  return onlySecond ? { ...onlySecond, acceptedBy: 2 } : onlyFirst && { ...onlyFirst, acceptedBy: 1 };
}

/** A word over the automaton's alphabet that it rejects; none if it is universal. */
export function rejectedWord(nfa: Nfa, run: Run, given: InclusionSettings = {}): Witness | undefined {
  const [everything, own] = allWordsBeside(nfa);
  return wordOutside(everything, own, run, {
    ...given,
    titles: ['Σ*', 'the automaton'],
  });
}

export function shortestDifference(left: Nfa, right: Nfa, run: Run): Difference | undefined {
  return run.quietly(() => differingWord(left, right, run, { shortest: true }));
}

export function shortestAcceptedWord(nfa: Nfa, run: Run): Witness | undefined {
  const word = run.quietly(() => shortestAccepted(nfa, run));
  return word && witnessOf(nfa.alphabet.algebra, word);
}

export function shortestRejectedWord(nfa: Nfa, run: Run): Witness | undefined {
  return run.quietly(() => rejectedWord(nfa, run, { shortest: true }));
}

function wantsShortest(left: Nfa, right: Nfa, { shortest }: InclusionSettings): boolean {
  return shortest ?? left.stateCount + right.stateCount <= SMALL_STATE_COUNT;
}

/** An automaton for all words over the alphabet, and the given one, with one Alphabet that stays disjoint if it was. */
function allWordsBeside(nfa: Nfa): [Nfa, Nfa] {
  const { algebra, guards, letters, isDisjoint } = nfa.alphabet;
  const labels = new Labels(algebra);
  for (const guard of guards) labels.of(guard);
  const unread = guards.reduce((rest, guard) => algebra.and(rest, algebra.not(guard)), letters);
  const builder = new NfaBuilder();
  const state = builder.addState(true);
  builder.addInitial(state);
  for (const guard of isDisjoint ? [...guards, unread] : [letters]) {
    if (guard !== NO_LETTER) builder.addEdge(state, labels.of(guard), state);
  }
  const alphabet = labels.alphabet(letters);
  return [builder.build(alphabet, () => 'Σ*'), { ...nfa, alphabet }];
}
