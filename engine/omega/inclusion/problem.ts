import { range } from '../../core/int-list';
import type { Run } from '../../core/run';
import type { InitialOrder } from '../../simulation/lts';
import { type Buchi, remarked } from '../buchi';
import { trimmedWithOneMark } from '../complement/modular';
import { sccsOf, typedSccsOf } from '../components';
import type { Lasso } from '../lasso';
import { cheapDirectSimulation } from '../reduce/reduce';
import { trim } from '../trim';
import { union } from '../union';

/** The answer to "is every word of A a word of B?". */
export interface Inclusion {
  /** A word of A that B rejects. Absent if A is included. */
  counterexample?: Lasso;
  /** How many product states, or prefixes and loops, the search entered. */
  visited: number;
}

/** Both automata share their alphabet. */
export type InclusionCheck = (left: Buchi, right: Buchi, run: Run) => Inclusion;

/** Trimmed, with one mark or, where every edge would have it, none. */
export function prepareLeft(given: Buchi, run: Run): Buchi {
  if (given.markCount === 0) return run.quietly(() => trim(given, run));
  const left = trimmedWithOneMark(given, run);
  return left.marks.includes(0) ? left : remarked(left, 0, () => 0);
}

/** Whether a state of B is known to accept all that a state of A does. */
export type Simulates = (leftState: number, rightState: number) => boolean;

const SIMULATION_MS = 3000;

/** Direct simulation between the two automata, unless it takes too long. A has at most one mark, and B one. */
export function simulationBetween(left: Buchi, right: Buchi, run: Run): Simulates | undefined {
  // Marks that cannot matter are set so as to ask the least of A and promise the most for B.
  const leftSccs = sccsOf(left);
  const asking = remarked(left, 1, (edge, source) =>
    leftSccs.isInner(edge, source) &&
    leftSccs.accepts[leftSccs.componentOf[source]] &&
    left.marks[edge] === left.markCount
      ? 1
      : 0,
  );
  const { isInner, types, componentOf } = typedSccsOf(right, run);
  const promising = remarked(right, 1, (edge, source) =>
    !isInner(edge, source) || types[componentOf[source]] === 'weak' ? 1 : right.marks[edge],
  );
  const both = run.quietly(() => union(asking, promising, run));
  // Nobody asks what simulates a state of B, so each is a block of its own, above the one block of A.
  const order: InitialOrder = {
    blockOf: range(both.stateCount).map((state) => Math.max(0, state + 1 - left.stateCount)),
    above: (block) => (block === 0 ? range(right.stateCount + 1).slice(1) : []),
  };
  const preorder = run.within(SIMULATION_MS, () => cheapDirectSimulation(both, order, run));
  return preorder && ((leftState, rightState) => preorder.holds(leftState, left.stateCount + rightState));
}
