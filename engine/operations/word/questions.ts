// Emptiness, universality, inclusion and equivalence of word automata.
import { wordText } from '../../core/prose';
import { differenceByPairs } from '../../symbolic/equivalence/words';
import { antichainCode } from '../../word/compare/antichain-steps';
import { congruence, congruenceCode } from '../../word/compare/congruence';
import { hopcroftKarp, hopcroftKarpCode } from '../../word/compare/hopcroft-karp';
import {
  type Difference,
  differingWord,
  rejectedWord,
  type Witness,
  wordOutside,
} from '../../word/compare/inclusion';
import type { Claim } from '../../word/compare/pair-search';
import type { Nfa } from '../../word/nfa';
import { shortestAccepted, shortestCode } from '../../word/shortest';
import { type Algorithm, defineOperation, type Outcome } from '../operation';
import type { Option } from '../options';
import { pairsOption } from '../symbolic/pairs-option';
import { TEXTBOOK } from './constructions';
import { wordKind } from './kind';

const simulationOption = {
  type: 'boolean',
  id: 'simulation',
  title: 'Use simulation',
  help: 'First works out which states can copy which, so that more pairs are dropped.',
  default: false,
} as const satisfies Option;

const antichainInfo = {
  id: 'antichain',
  title: 'Antichains',
  description:
    'Follows one run of one automaton and the set of all runs of the other, and keeps only the smallest sets for each state.',
  complexity: 'exponential at worst, and mostly far below the subset construction',
  citation:
    'Martin De Wulf, Laurent Doyen, Thomas Henzinger and Jean-François Raskin, "Antichains: A New Algorithm for Checking Universality of Finite Automata"',
  pseudocode: antichainCode,
  options: [simulationOption],
};

function inclusionOutcome(found: Witness | undefined): Outcome {
  if (!found)
    return { verdict: true, summary: 'Included: the second accepts every word that the first does.' };
  const summary = `Not included: the first accepts ${wordText(found.text)}, and the second does not.`;
  return { verdict: false, witness: found.text, summary };
}

function equivalenceOutcome(found: Difference | undefined): Outcome {
  if (!found) return { verdict: true, summary: 'Equivalent: both accept the same words.' };
  const { text, acceptedBy } = found;
  const summary = `Not equivalent: only the ${acceptedBy === 1 ? 'first' : 'second'} accepts ${wordText(text)}.`;
  return { verdict: false, witness: text, acceptedBy, summary };
}

function pairSearches(claim: Claim): Algorithm<[Nfa, Nfa]>[] {
  const outcomeOf = claim === 'included' ? inclusionOutcome : equivalenceOutcome;
  return [
    {
      id: 'hopcroft-karp',
      title: 'Hopcroft-Karp',
      description:
        'Pairs up the sets that one word reaches in the two automata, and skips pairs that union-find has joined.',
      complexity: 'almost linear in the sizes of the two DFAs',
      citation:
        'John Hopcroft and Richard Karp, "A Linear Algorithm for Testing Equivalence of Finite Automata"',
      pseudocode: hopcroftKarpCode,
      options: claim === 'equivalent' ? [pairsOption] : [],
      run: ([left, right], { run, options }) =>
        outcomeOf(
          claim === 'equivalent'
            ? differenceByPairs(left, right, options.get(pairsOption), run)
            : hopcroftKarp(left, right, claim, run),
        ),
    },
    {
      id: 'congruence',
      title: 'Bisimulation up to congruence',
      description:
        'Like Hopcroft-Karp, but it also skips a pair that is a union of known pairs, so most subsets are never built.',
      complexity: 'exponential at worst, and mostly far below the subset construction',
      citation:
        'Filippo Bonchi and Damien Pous, "Checking NFA Equivalence with Bisimulations up to Congruence"',
      pseudocode: congruenceCode,
      run: ([left, right], { run }) => outcomeOf(congruence(left, right, claim, run)),
    },
  ];
}

const emptyOperation = defineOperation({
  id: 'empty',
  title: 'Is it empty?',
  summary: 'Does the automaton accept no word at all?',
  inputs: [wordKind],
  algorithms: [
    {
      id: 'search',
      title: 'Breadth-first search',
      description:
        'Looks for a path to an accepting state. The first one found spells a shortest accepted word.',
      complexity: 'linear',
      citation: TEXTBOOK,
      pseudocode: shortestCode,
      run([nfa], { run }) {
        const word = shortestAccepted(nfa, run);
        if (!word) return { verdict: true, summary: 'Empty: the automaton accepts no word.' };
        const witness = nfa.alphabet.algebra.writeWord(word);
        return { verdict: false, witness, summary: `Not empty: the automaton accepts ${wordText(witness)}.` };
      },
    },
  ],
});

const universalOperation = defineOperation({
  id: 'universal',
  title: 'Is it universal?',
  summary: 'Does the automaton accept every word over its alphabet?',
  inputs: [wordKind],
  algorithms: [
    {
      ...antichainInfo,
      description: 'Looks for a word whose set of states rejects, and keeps only the smallest sets.',
      run([nfa], { run, options }) {
        const found = rejectedWord(nfa, run, { withSimulation: options.get(simulationOption) });
        if (!found)
          return { verdict: true, summary: 'Universal: the automaton accepts every word over its alphabet.' };
        const summary = `Not universal: the automaton rejects ${wordText(found.text)}.`;
        return { verdict: false, witness: found.text, summary };
      },
    },
  ],
});

const includedOperation = defineOperation({
  id: 'included',
  title: 'Is one included in the other?',
  summary: 'Does the second automaton accept every word that the first does?',
  inputs: [wordKind, wordKind],
  algorithms: [
    {
      ...antichainInfo,
      run: ([left, right], { run, options }) =>
        inclusionOutcome(wordOutside(left, right, run, { withSimulation: options.get(simulationOption) })),
    },
    ...pairSearches('included'),
  ],
});

const equivalentOperation = defineOperation({
  id: 'equivalent',
  title: 'Are they equivalent?',
  summary: 'Do the two automata accept the same words?',
  inputs: [wordKind, wordKind],
  algorithms: [
    {
      ...antichainInfo,
      run: ([left, right], { run, options }) =>
        equivalenceOutcome(
          differingWord(left, right, run, { withSimulation: options.get(simulationOption) }),
        ),
    },
    ...pairSearches('equivalent'),
  ],
});

export const questions = [emptyOperation, universalOperation, includedOperation, equivalentOperation];
