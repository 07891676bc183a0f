import { TreeAutomaton } from '../../tree/automaton';
import { check, type Result } from '../../verification/regular-model-checking/check';
import { exactCode, loopCode } from '../../verification/regular-model-checking/loop-steps';
import type { Model } from '../../verification/regular-model-checking/model';
import { checkInTurns, portfolioCode } from '../../verification/regular-model-checking/portfolio';
import {
  DEFAULT_SETTINGS,
  type Settings,
  settingsText,
} from '../../verification/regular-model-checking/settings';
import { smallSearchCode } from '../../verification/regular-model-checking/small-search';
import { type Algorithm, defineOperation, type Outcome } from '../operation';
import { treeKind } from '../tree/kind';
import { wordKind } from '../word/kind';
import { modelKind } from './kind';
import { givenSettings, optionOf } from './options';

const citation = 'Bouajjani, Habermehl, Rogalewicz and Vojnar, "Abstract regular (tree) model checking"';
const complexity = 'Undecidable: it may not end';

function outcomeOf({ holds, summary, witness, automaton, views, settings, refinements }: Result): Outcome {
  return {
    verdict: holds,
    summary,
    witness,
    views,
    result:
      automaton && (automaton instanceof TreeAutomaton ? treeKind.of(automaton) : wordKind.of(automaton)),
    algorithm: settings.algorithm,
    details: { refinements, setting: settingsText(settings) },
  };
}

function single(
  id: Settings['algorithm'],
): Pick<Algorithm<[Model]>, 'id' | 'run' | 'citation' | 'complexity'> {
  return {
    id,
    citation,
    complexity,
    run: ([model], { run, options }) =>
      outcomeOf(check(model, { ...DEFAULT_SETTINGS, ...givenSettings(model, options), algorithm: id }, run)),
  };
}

const { direction, target, languages, refine, predicates, bound, increment, rounds } = optionOf;

export const checkOperation = defineOperation({
  id: 'check',
  title: 'Check the model',
  summary: 'Is every reachable configuration safe?',
  inputs: [modelKind],
  algorithms: [
    {
      id: 'portfolio',
      members: [{ algorithm: 'finite-length' }, { algorithm: 'predicate' }],
      title: 'Several settings in turn',
      description:
        'Gives both abstractions, in both directions, and a search of small configurations growing slices of time. The first to finish answers.',
      complexity,
      citation,
      pseudocode: portfolioCode,
      options: [target],
      run: ([model], { run, options }) => outcomeOf(checkInTurns(model, givenSettings(model, options), run)),
    },
    {
      ...single('finite-length'),
      title: 'Finite-length abstraction',
      description:
        'Collapses the states that agree on words up to a length, or on tree contexts up to a height. A spurious run raises the bound.',
      pseudocode: loopCode,
      options: [languages, bound, increment, direction, target],
    },
    {
      ...single('predicate'),
      title: 'Predicate abstraction',
      description:
        'Collapses the states whose languages meet the same predicates. The set that exposes a spurious run becomes a new predicate.',
      pseudocode: loopCode,
      options: [{ ...languages, choices: ['forward', 'backward'] }, predicates, refine, direction, target],
    },
    {
      ...single('exact'),
      title: 'Plain iteration',
      description:
        'Applies the rules to the reachable set again and again, with no abstraction. It finds every bug, but on most safe models never ends.',
      pseudocode: exactCode,
      options: [rounds, direction, target],
    },
    {
      ...single('small-configurations'),
      title: 'Search small configurations',
      description:
        'Searches single configurations breadth first, up to a growing size. It finds most bugs quickly, and never proves a model safe.',
      pseudocode: smallSearchCode,
    },
  ],
});
