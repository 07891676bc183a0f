import { formatCount } from '../../core/prose';
import type { Run } from '../../core/run';
import { pseudocode, type Step } from '../../core/trace/step';
import type { TreeAutomaton } from '../automaton';
import { isReadable } from '../picture';
import { DownwardSearch } from './downward';
import { openAutomata } from './panels';
import { type Problem, problemOf, type Verdict } from './problem';
import { UpwardSearch } from './upward';

export const switchingCode = pseudocode('Both directions in turn', {
  upward: 'search bottom-up, within a budget',
  downward: 'then top-down with simulation, within a budget',
  repeat: 'double the budget, resume both, and so on',
});

export interface InclusionSettings {
  /** Both in turn by default. */
  direction?: 'upward' | 'downward';
  /** By default only top-down, and only where the relation is cheap to hold. */
  simulation?: boolean;
  /** Whether top-down remembers proved goals, as it does by default. */
  cache?: boolean;
  /** Works on the MTBDD encoding that suits the direction. */
  diagrams?: boolean;
  /** What the steps call the two automata. */
  titles?: Problem['titles'];
  /** The work of the first bottom-up turn. By default about what a simulation would cost. */
  budget?: number;
}

export interface Inclusion extends Verdict {
  /** The search that answered. */
  direction: 'upward' | 'downward';
}

const MAX_STATES_FOR_SIMULATION = 10_000;
const LEAST_BUDGET = 100_000;
const BUDGET_PER_RULE = 100;

/** Decides L(first) ⊆ L(second), over the union of the alphabets. */
export function included(
  first: TreeAutomaton,
  second: TreeAutomaton,
  run: Run,
  settings: InclusionSettings = {},
): Inclusion {
  const problem = problemOf(first, second, run, settings.titles);
  const { left, right } = problem;
  const { direction, simulation, cache = true, diagrams = false } = settings;
  const startUpward = (): UpwardSearch =>
    new UpwardSearch(problem, { simulation: direction === 'upward' && simulation === true, diagrams }, run);
  const startDownward = (): DownwardSearch => {
    const isSmall = left.stateCount + right.stateCount <= MAX_STATES_FOR_SIMULATION;
    return new DownwardSearch(problem, { simulation: simulation ?? isSmall, cache, diagrams }, run);
  };
  if (direction)
    return { ...(direction === 'upward' ? startUpward() : startDownward()).advance(Infinity), direction };

  // Bottom-up finds counterexamples soonest, and top-down proves the large inclusions. Neither loses its progress.
  let upward: UpwardSearch | undefined;
  let downward: DownwardSearch | undefined;
  const firstBudget = settings.budget ?? LEAST_BUDGET + BUDGET_PER_RULE * (left.ruleCount + right.ruleCount);
  for (let budget = firstBudget; ; budget *= 2) {
    // A resumed search has lost its views, so only the first turns are traced.
    const turn = (body: () => Verdict | undefined): Verdict | undefined =>
      budget === firstBudget ? run.call(body) : run.quietly(body);
    run.trace?.step(budget === firstBudget ? started(problem, budget) : resumed(budget));
    const fromBelow = turn(() => (upward ??= startUpward()).advance(budget));
    if (fromBelow) return { ...fromBelow, direction: 'upward' };
    if (budget === firstBudget)
      run.trace?.step({
        line: switchingCode.downward,
        text: 'The budget is spent with no counterexample, which suggests that the inclusion holds. Top-down takes over.',
      });
    const fromAbove = turn(() => (downward ??= startDownward()).advance(budget));
    if (fromAbove) return { ...fromAbove, direction: 'downward' };
  }
}

function started(problem: Problem, budget: number): Step {
  const { titles } = problem;
  return {
    line: switchingCode.upward,
    text: `Does ${titles[1]} accept every tree of ${titles[0]}? Bottom-up search finds counterexamples soonest, so it goes first, for up to ${formatCount(budget)} comparisons.`,
    changes: openAutomata(problem, isReadable),
  };
}

function resumed(budget: number): Step {
  return {
    line: switchingCode.repeat,
    text: `Neither search has finished. Each goes on for ${formatCount(budget)} more comparisons.`,
  };
}
