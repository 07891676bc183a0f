import { limitError } from '../../core/errors';
import { formatCount } from '../../core/prose';
import type { Run } from '../../core/run';
import type { InitialOrder } from '../../simulation/lts';
import type { Preorder } from '../../simulation/preorder';
import type { Buchi } from '../buchi';
import { trim } from '../trim';
import { reduceByBisimulation } from './bisimulation';
import { type Cells, cellsOf } from './cells';
import { delayedSimulation, MAX_DELAYED_STATES } from './delayed';
import { directSimulation } from './direct';
import { quotient } from './quotient';
import { merged, reduced, simulationCode } from './simulation-steps';

interface Budget {
  states: number;
  cells: number;
  moves: number;
  /** Delayed simulation is much dearer than direct. */
  delayedStates: number;
  rounds: number;
}

/** For a reduction that was asked for, and for one that only prepares another algorithm. */
const FULL: Budget = {
  states: 40_000,
  cells: 16_384,
  moves: 20_000_000,
  delayedStates: 1000,
  rounds: Infinity,
};
const CHEAP: Budget = { states: 10_000, cells: 256, moves: 1_000_000, delayedStates: 64, rounds: 2 };

export function reduceBySimulation(buchi: Buchi, run: Run): Buchi {
  const result = reduceWithin(FULL, buchi, run);
  run.trace?.step(reduced(simulationCode.end, buchi, result));
  return result;
}

/** Trims, and reduces as far as is quick. It has no steps. */
export function reduceCheaply(buchi: Buchi, run: Run): Buchi {
  return run.quietly(() => reduceWithin(CHEAP, buchi, run));
}

/** Undefined where it would not be quick. */
export function cheapDirectSimulation(buchi: Buchi, order: InitialOrder, run: Run): Preorder | undefined {
  return run.quietly(() => directWithin(CHEAP, buchi, run, order));
}

/** The largest direct or delayed simulation, or a refusal. */
export function exactSimulation(buchi: Buchi, kind: 'direct' | 'delayed', run: Run): Preorder {
  const maxStates = kind === 'direct' ? FULL.states : MAX_DELAYED_STATES;
  if (buchi.stateCount > maxStates)
    throw limitError(`The ${kind} simulation is limited to ${formatCount(maxStates)} states.`);
  const cells = cellsOf(buchi, FULL.cells, run);
  if (cells.areDisjoint && moveCount(buchi, cells) <= FULL.moves) {
    const preorder =
      kind === 'direct'
        ? directSimulation(buchi, cells, FULL.moves, run)
        : delayedSimulation(buchi, cells, run);
    if (preorder) return preorder;
  }
  throw limitError('The edges tell too many letters or sets of marks apart for an exact simulation.');
}

function directWithin(budget: Budget, buchi: Buchi, run: Run, order?: InitialOrder): Preorder | undefined {
  if (buchi.stateCount > budget.states || buchi.target.length > budget.moves) return undefined;
  return directSimulation(buchi, cellsOf(buchi, budget.cells, run), budget.moves, run, order);
}

function moveCount(buchi: Buchi, cells: Cells): number {
  return buchi.label.reduce((sum, label) => sum + cells.inside(label).length, 0);
}

function reduceWithin(budget: Budget, buchi: Buchi, run: Run): Buchi {
  const tidy = (automaton: Buchi): Buchi => run.quietly(() => trim(automaton, run));
  let current = tidy(buchi);
  if (current.stateCount > budget.states) current = run.quietly(() => reduceByBisimulation(current, run));
  for (let round = 0; round < budget.rounds && current.stateCount > 0; round++) {
    const direct = directWithin(budget, current, run);
    if (!direct) {
      if (budget === FULL)
        run.warn('The automaton is too large for simulation, so it was reduced by bisimulation.');
      return run.quietly(() => reduceByBisimulation(current, run));
    }
    const before = current;
    current = mergeByDelayed(budget, tidy(mergeClasses(current, direct, 'direct', run)), run);
    if (current.stateCount === before.stateCount && current.target.length === before.target.length) break;
  }
  return current;
}

const MAX_DELAYED_MOVES = 50_000;

function mergeByDelayed(budget: Budget, buchi: Buchi, run: Run): Buchi {
  if (buchi.markCount !== 1 || buchi.stateCount > budget.delayedStates || buchi.stateCount < 2) return buchi;
  const cells = cellsOf(buchi, budget.cells, run);
  if (moveCount(buchi, cells) > MAX_DELAYED_MOVES) return buchi;
  return mergeClasses(buchi, delayedSimulation(buchi, cells, run), 'delayed', run);
}

/** Direct simulation allows pruning too; delayed simulation only merging. */
function mergeClasses(buchi: Buchi, preorder: Preorder, kind: 'direct' | 'delayed', run: Run): Buchi {
  const classes = preorder.classes();
  const line = kind === 'direct' ? simulationCode.merge : simulationCode.mergeDelayed;
  for (const members of classes)
    if (members.length > 1) run.trace?.step(merged(line, buchi, members, 'simulate each other'));
  return quotient(buchi, classes, run, kind === 'direct' ? preorder : undefined);
}
