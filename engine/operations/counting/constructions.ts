import { isOutOfBudget } from '../../core/errors';
import { Run } from '../../core/run';
import { graphOf } from '../../core/trace/graph-source';
import type { View } from '../../core/trace/views';
import { determinizeBySpheres, sphereCode } from '../../counting/monadic/determinize';
import { automatonOfRegex } from '../../counting/regex/automata';
import { conditionalCode } from '../../counting/regex/conditional-steps';
import { looksFar } from '../../counting/regex/normalize';
import { countingSetSource } from '../../counting/sets/automaton';
import { determinizeToSets } from '../../counting/sets/determinize';
import { countingSetCode, uniformityText } from '../../counting/sets/determinize-steps';
import type { Flat } from '../../counting/sets/flat';
import { unfold, unfoldCode } from '../../counting/unfold';
import { determinize } from '../../word/determinize';
import { defineOperation } from '../operation';
import type { Option } from '../options';
import { regexKind } from '../regex/kind';
import { wordKind } from '../word/kind';
import {
  COUNTING_SET_PAPER,
  countablesOf,
  demand,
  flatOf,
  isIn,
  monadicOf,
  SYNCHRONIZING_PAPER,
  THESIS,
} from './common';
import { countingKind, countingSetKind } from './kinds';

const convertOperation = defineOperation({
  id: 'convert',
  title: 'Convert to a counting automaton',
  summary: 'An automaton with a counter for each counted loop, whose size does not depend on the bounds.',
  inputs: [regexKind],
  gives: countingKind,
  isDefaultFor: () => false,
  next: ['determinize', 'accepts'],
  algorithms: [
    {
      id: 'conditional',
      title: 'Conditional partial derivatives',
      description:
        'Partial derivatives that carry counter operations: a loop S{l,h} stays as it is, and a counter holds the turns begun.',
      complexity: 'At most one state more than the regex has classes, anchors apart',
      citation: COUNTING_SET_PAPER,
      pseudocode: conditionalCode,
      run([{ tree }], { run }) {
        if (looksFar(tree))
          run.warn('The regex has lookarounds, so its loops are unrolled and it gets no counter.');
        return { result: countingKind.of({ ...automatonOfRegex(tree, run), regex: tree }) };
      },
    },
  ],
});

const constructionOption = {
  type: 'choice',
  id: 'construction',
  title: 'Construction',
  help: '`paper` keeps one set for each counter, as published. Unless the input is uniform, that is an over-approximation.',
  choices: ['exact', 'paper'],
  default: 'exact',
} as const satisfies Option;

const LARGEST_BESIDE = 40;

/** The published construction, to stand beside the exact one where the two differ. */
function paperViews(flat: Flat): View[] {
  try {
    const { automaton } = determinizeToSets(
      flat,
      'paper',
      new Run({ maxStates: LARGEST_BESIDE, timeoutMs: 1_000 }),
    );
    const title = 'One set a counter, as published (an over-approximation)';
    return [{ kind: 'graph', title, ...graphOf(countingSetSource(automaton)) }];
  } catch (error) {
    if (isOutOfBudget(error)) return [];
    throw error;
  }
}

const countingSetOperation = defineOperation({
  id: 'determinize',
  title: 'Determinize to counting sets',
  summary: 'A deterministic automaton whose registers hold sets of counter values.',
  inputs: [countingKind],
  gives: countingSetKind,
  isDefaultFor: () => false,
  next: ['accepts'],
  algorithms: [
    {
      id: 'counting-set',
      title: 'Counting-set automaton',
      description:
        'A subset construction that leaves counter values to registers, and checks uniformity. States that need different values get different registers.',
      complexity: 'Exponential in the states, and independent of the bounds',
      citation: `${COUNTING_SET_PAPER}; ${SYNCHRONIZING_PAPER}`,
      pseudocode: countingSetCode,
      options: [constructionOption],
      run([input], { run, options }) {
        const flat = demand(flatOf(input, run), 'flat');
        const construction = options.get(constructionOption);
        const { automaton, isUniform } = determinizeToSets(flat, construction, run);
        const remark = uniformityText(automaton, isUniform);
        if (automaton.isOverApproximation) run.warn(remark);
        return {
          result: countingSetKind.of(automaton),
          summary: `${countingSetKind.describe(automaton)}. ${remark}`,
          details: {
            uniform: isUniform,
            exact: !automaton.isOverApproximation,
            registers: automaton.registers.length,
          },
          views: construction === 'exact' && !isUniform ? () => paperViews(flat) : undefined,
        };
      },
    },
  ],
});

const sphereOperation = defineOperation({
  id: 'determinize',
  title: 'Determinize by spheres',
  summary: 'A deterministic counting automaton, with a counter for each value that may be live.',
  inputs: [countingKind],
  gives: countingKind,
  isDefaultFor: (values) => countablesOf(values).every((input) => isIn((run) => monadicOf(input, run))),
  next: ['accepts'],
  algorithms: [
    {
      id: 'sphere',
      title: 'Spheres',
      description:
        'For monadic automata. A state records how many values each counter has; they stay sorted, so only the highest is ever tested.',
      complexity: 'O((bound + 2)^states) states',
      citation: THESIS,
      pseudocode: sphereCode,
      run([input], { run }) {
        const automaton = determinizeBySpheres(demand(monadicOf(input, run), 'monadic'), run);
        return { result: countingKind.of(automaton), details: { counters: automaton.counters.length } };
      },
    },
  ],
});

const subsetOperation = defineOperation({
  id: 'determinize',
  title: 'Unfold and determinize',
  summary: 'A plain DFA, with the counter values written into the states.',
  inputs: [countingKind],
  gives: wordKind,
  next: ['minimize'],
  algorithms: [
    {
      id: 'subset',
      title: 'Unfolding, then subsets',
      description:
        'Makes each reachable pair of a state and counter values a state of an NFA, and determinizes that.',
      complexity: 'Exponential in the bounds',
      citation: COUNTING_SET_PAPER,
      pseudocode: unfoldCode,
      run([automaton], { run }) {
        const nfa = unfold(automaton, run);
        return { result: wordKind.of(run.call(() => determinize(nfa, run))) };
      },
    },
  ],
});

export const constructionOperations = [
  convertOperation,
  countingSetOperation,
  sphereOperation,
  subsetOperation,
];
