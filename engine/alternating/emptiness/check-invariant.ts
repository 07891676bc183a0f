// Checks an invariant against the definition, with none of the code of the search that found it.
import { hasBit } from '../../core/bits';
import { range } from '../../core/int-list';
import type { Run } from '../../core/run';
import { withSat } from '../../solvers/sat';
import type { Afa } from '../afa';
import { FALSE, type Literal, not } from '../aig/aig';
import { AigSolver } from '../aig/aig-solver';
import { Unrolling } from '../aig/unrolling';
import { BackwardStep } from '../backward-step';
import { type Case, caseOf, caseTest, isSubset, statesOutside } from '../cases';
import { overCodedLetters } from '../coded-letters';
import { FinalCases } from '../final-cases';
import { letterClasses } from '../letter-classes';
import { Antichain } from './antichain';
import type { DeadCases, EqualSignals, Invariant } from './verdict';

/** A cover with more sets than this is checked letter by letter, if the letters fall into few enough classes. */
const MAX_SETS_FOR_SOLVER = 24;

export function provesEmptiness(afa: Afa, invariant: Invariant, run: Run): boolean {
  if (invariant.kind === 'dead cases') return areDead(afa, invariant, run);
  if (invariant.kind === 'equal signals') return areEqual(invariant, run);
  const { sets } = invariant;
  if (sets.some(caseTest(afa, afa.initial)) || new FinalCases(afa, run).outside(sets)) return false;
  const cells = sets.length > MAX_SETS_FOR_SOLVER ? letterClasses(afa, run)?.cells : undefined;
  return cells ? isClosedOnLetters(afa, sets, cells, run) : isClosedBySolver(afa, sets, run);
}

function isClosedOnLetters(afa: Afa, sets: Case[], letters: readonly number[], run: Run): boolean {
  const index = new Antichain('largest', run);
  for (const set of sets) if (index.findSubsuming(set) < 0) index.add(set);
  const backward = new BackwardStep(afa, run);
  const earlier = caseOf(afa);
  return sets.every((set) =>
    letters.every((letter) => {
      // The index only suggests a set; the inclusion is tested here.
      const id = index.findSubsuming(backward.before(set, letter, earlier));
      return id >= 0 && isSubset(earlier, index.get(id));
    }),
  );
}

function isClosedBySolver(afa: Afa, sets: Case[], run: Run): boolean {
  const { aig, delta } = overCodedLetters(afa, run);
  const check = (cnf: AigSolver): boolean => {
    for (const set of sets) cnf.requireSome(statesOutside(afa, set).map((state) => delta[state]));
    const states = delta.map((_, state) => aig.state(state)).map((literal, state) => ({ literal, state }));
    const read = states.filter(({ literal }) => cnf.has(literal));
    return sets.every(
      (set) =>
        !cnf.canHold(read.filter(({ state }) => !hasBit(set, state)).map(({ literal }) => not(literal))),
    );
  };
  return withSat(run, (solver) => check(new AigSolver(aig, solver, run)), { manyQueries: true });
}

/** The sets V that accept a word are models of F or contain no dead case. Such sets fail I, and so do their predecessors. */
function areDead(afa: Afa, { cases, groups }: DeadCases, run: Run): boolean {
  const { aig, delta, initial, final } = overCodedLetters(afa, run);
  const membersUnder = (valueOf: (state: number) => Literal): Literal[] =>
    groups.map((group) => aig.any(group.map(valueOf)));
  const [now, before] = [membersUnder((state) => aig.state(state)), membersUnder((state) => delta[state])];
  const check = (cnf: AigSolver): boolean => {
    for (const members of cases) cnf.requireSome([final, ...members.map((member) => not(now[member]))]);
    return (
      !cnf.canHold([initial]) &&
      cases.every((members) => !cnf.canHold(members.map((member) => before[member])))
    );
  };
  return withSat(run, (solver) => check(new AigSolver(aig, solver, run)), { manyQueries: true });
}

function areEqual({ circuit, pairs, depth, distinctTicks }: EqualSignals, run: Run): boolean {
  const claims: [Literal, Literal][] = [...pairs, [circuit.bad, FALSE]];
  const holdAtFirst = withSat(run, (solver) => {
    const unrolling = new Unrolling(circuit, 'start', solver, run);
    return range(depth).every((tick) => !unrolling.cnf.canHold([], unrolling.differences(tick, claims)));
  });
  const areInductive = withSat(run, (solver) => {
    const unrolling = new Unrolling(circuit, 'anywhere', solver, run);
    const assumed = range(depth).flatMap((tick) => unrolling.differences(tick, claims).map(not));
    for (const [first, second] of distinctTicks) assumed.push(unrolling.distinct(first, second));
    return !unrolling.cnf.canHold(assumed, unrolling.differences(depth, claims));
  });
  return (
    holdAtFirst && areInductive && distinctTicks.every(([first, second]) => first < second && second <= depth)
  );
}
