import { allTrees, type TreeAutomaton } from '../../tree/automaton';
import { downwardCode } from '../../tree/inclusion/downward-steps';
import { type InclusionSettings, included, switchingCode } from '../../tree/inclusion/included';
import { upwardCode } from '../../tree/inclusion/upward-steps';
import { type Algorithm, type Context, defineOperation, type Outcome } from '../operation';
import type { Option, Options } from '../options';
import { treeKind } from './kind';
import { refutedBy } from './questions';
import { encodingOption, VATA_PAPER } from './shared';

const upwardSimulationOption = {
  type: 'boolean',
  id: 'simulation',
  title: 'Use simulation',
  help: 'Computes the upward simulation first, and skips the pairs that it settles.',
  default: false,
} as const satisfies Option;

const downwardSimulationOption = {
  ...upwardSimulationOption,
  help: 'Top-down search computes the downward simulation first. Left out, it does so up to 10,000 states.',
  default: true,
} as const satisfies Option;

const cacheOption = {
  type: 'boolean',
  id: 'cache',
  title: 'Remember proved goals',
  help: 'Top-down search keeps its successes, as well as its failures.',
  default: true,
} as const satisfies Option;

type Direction = InclusionSettings['direction'];
type Decide<Inputs> = (inputs: Inputs, settings: InclusionSettings, context: Context) => Outcome;

const ENCODING_OF = { upward: 'bdd-bu', downward: 'bdd-td' } as const;

function settingsOf(direction: Direction, { options, run }: Context): InclusionSettings {
  const encoding = options.get(encodingOption);
  const diagrams = encoding !== 'explicit';
  if (diagrams && direction && encoding !== ENCODING_OF[direction])
    run.warn(
      `The ${direction} search reads its diagrams the other way, so it used the encoding \`${ENCODING_OF[direction]}\`.`,
    );
  const simulation = options.has(downwardSimulationOption)
    ? options.get(downwardSimulationOption)
    : undefined;
  return { direction, diagrams, simulation, cache: options.get(cacheOption) };
}

function algorithms<Inputs>(decide: Decide<Inputs>): Algorithm<Inputs>[] {
  const searching = (direction: Direction): Pick<Algorithm<Inputs>, 'run' | 'citation' | 'complexity'> => ({
    run: (inputs, context) => decide(inputs, settingsOf(direction, context), context),
    citation: VATA_PAPER,
    complexity: 'Exponential in the states of the including automaton, at worst',
  });
  return [
    {
      id: 'auto',
      title: 'Both directions in turn',
      description:
        'Searches bottom-up within a budget, then top-down with simulation, and lets the two take turns until one answers.',
      pseudocode: switchingCode,
      members: [{ algorithm: 'downward' }, { algorithm: 'upward' }],
      options: [downwardSimulationOption, cacheOption],
      ...searching(undefined),
    },
    {
      id: 'upward',
      title: 'Bottom-up antichains',
      description:
        'Builds pairs of a state and the set of all states that the other automaton reaches on the same tree, keeping only the smallest sets.',
      pseudocode: upwardCode,
      options: [upwardSimulationOption],
      ...searching('upward'),
    },
    {
      id: 'downward',
      title: 'Top-down proof search',
      description:
        'Proves goals “this state’s trees are among those of this set” from the root down, with choice functions to split tuples of children.',
      pseudocode: downwardCode,
      options: [downwardSimulationOption, cacheOption],
      ...searching('downward'),
    },
  ];
}

/** Each diagram encoding is made for one direction. */
function choose(_inputs: unknown, options: Options): string {
  return { explicit: 'auto', 'bdd-bu': 'upward', 'bdd-td': 'downward' }[options.get(encodingOption)];
}

const includedOperation = defineOperation({
  id: 'included',
  title: 'Is it included?',
  summary: 'Does the second automaton accept every tree of the first?',
  inputs: [treeKind, treeKind],
  options: [encodingOption],
  choose,
  algorithms: algorithms<[TreeAutomaton, TreeAutomaton]>(([first, second], settings, { run }) => {
    const { counterexample, direction: algorithm } = included(first, second, run, settings);
    if (!counterexample)
      return { algorithm, verdict: true, summary: 'The second automaton accepts every tree of the first.' };
    return {
      algorithm,
      ...refutedBy(counterexample, (tree) => `Not included: only the first automaton accepts ${tree}.`),
    };
  }),
});

const equivalentOperation = defineOperation({
  id: 'equivalent',
  title: 'Are they equivalent?',
  summary: 'Do the two automata accept the same trees?',
  inputs: [treeKind, treeKind],
  options: [encodingOption],
  choose,
  algorithms: algorithms<[TreeAutomaton, TreeAutomaton]>(([first, second], settings, { run }) => {
    const forwards = run.call(() => included(first, second, run, settings));
    const { counterexample, direction: algorithm } = forwards.counterexample
      ? forwards
      : run.call(() => included(second, first, run, { ...settings, titles: ['B', 'A'] }));
    if (!counterexample)
      return { algorithm, verdict: true, summary: 'The two automata accept the same trees.' };
    const which = forwards.counterexample ? 'first' : 'second';
    return {
      algorithm,
      acceptedBy: forwards.counterexample ? 1 : 2,
      ...refutedBy(counterexample, (tree) => `Not equivalent: only the ${which} automaton accepts ${tree}.`),
    };
  }),
});

const universalOperation = defineOperation({
  id: 'universal',
  title: 'Is it universal?',
  summary: 'Does the automaton accept every tree over its alphabet?',
  inputs: [treeKind],
  options: [encodingOption],
  choose,
  algorithms: algorithms<[TreeAutomaton]>(([automaton], settings, { run }) => {
    const everything = allTrees(automaton.alphabet, run);
    const { counterexample, direction: algorithm } = included(everything, automaton, run, {
      ...settings,
      titles: ['T(Σ)', 'B'],
    });
    if (!counterexample)
      return { algorithm, verdict: true, summary: 'The automaton accepts every tree over its alphabet.' };
    return {
      algorithm,
      ...refutedBy(counterexample, (tree) => `Not universal: the automaton rejects ${tree}.`),
    };
  }),
});

export const inclusionOperations = [includedOperation, equivalentOperation, universalOperation];
