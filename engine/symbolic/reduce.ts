import { type Guard, NO_LETTER } from '../algebra/algebra';
import type { Run } from '../core/run';
import type { Preorder } from '../simulation/preorder';
import { type Classes, classesOf, quotient } from '../word/minimize/quotient';
import { refineByGuards } from '../word/minimize/symbolic';
import { GuardedBuilder } from '../word/moves';
import type { Nfa, State } from '../word/nfa';
import { trimmedWithoutEpsilon } from '../word/remove-epsilon';
import { reverse } from '../word/reverse';
import { trim } from '../word/trim';
import * as steps from './reduce-steps';
import { simulationOf } from './simulation/simulation';

/** Merges states that simulate each other and drops dominated edges (Holík et al., "Simulation Algorithms for Symbolic Automata", §4.2). */
export function reduceBySimulation(nfa: Nfa, run: Run): Nfa {
  return inBothDirections(nfa, steps.bySimulationCode, run, (current) => {
    const preorder = run.quietly(() => simulationOf(current, run));
    const classes = classesOf(preorder.classOf);
    run.trace?.step(steps.simulated(current, preorder));
    const merged = merge(current, classes, steps.bySimulationCode, run);
    const pruned = withoutDominated(merged, preorder, classes.leader, run);
    const useful = run.quietly(() => trim(pruned, run));
    if (useful.stateCount < pruned.stateCount) run.trace?.step(steps.trimmed(pruned));
    return useful;
  });
}

/** Merges bisimilar states, which partition refinement finds without minterms. */
export function reduceByBisimulation(nfa: Nfa, run: Run): Nfa {
  return inBothDirections(nfa, steps.byBisimulationCode, run, (current) => {
    const refinement = { code: steps.byBisimulationCode, queuesBothHalves: true };
    return merge(current, classesOf(refineByGuards(current, refinement, run)), steps.byBisimulationCode, run);
  });
}

/** One pass uses one direction only: merging by both at once can change the language. */
function inBothDirections(input: Nfa, code: steps.ReductionLines, run: Run, shrink: (nfa: Nfa) => Nfa): Nfa {
  let current = run.quietly(() => trimmedWithoutEpsilon(input, run));
  run.trace?.step(steps.started(input, current, code));
  for (let pass = 1; ; pass++) {
    const smaller = shrink(current);
    const isReversed = pass % 2 === 0;
    const isDone = pass > 1 && smaller.stateCount === current.stateCount;
    current = isDone && !isReversed ? smaller : run.quietly(() => reverse(smaller, run));
    if (isDone) break;
    run.trace?.step(steps.reversed(current, !isReversed, code));
  }
  run.trace?.step(steps.ended(input, current, code));
  return current;
}

function merge(nfa: Nfa, classes: Classes, code: steps.ReductionLines, run: Run): Nfa {
  const merged = quotient(nfa, classes);
  if (classes.count === nfa.stateCount) return merged;
  for (let index = 0; index < classes.count && run.trace; index++) {
    if (classes.nextMember[classes.leader[index]] >= 0)
      run.trace.step(steps.classFound(nfa, classes, index, code));
  }
  run.trace?.step(steps.merged(nfa, merged, classes, code));
  return merged;
}

/** Takes from each edge the letters on which a sibling goes to a strictly larger state. State q stands for `leader[q]`. */
function withoutDominated(nfa: Nfa, preorder: Preorder, leader: Int32Array, run: Run): Nfa {
  const { edgeStart, label, target } = nfa;
  const { algebra, guards, isDisjoint } = nfa.alphabet;
  const isBelow = (lower: State, upper: State): boolean =>
    preorder.holdsStrictly(leader[lower], leader[upper]);
  const builder = new GuardedBuilder(nfa);

  for (let source = 0; source < nfa.stateCount; source++) {
    builder.states.addState(nfa.accepting[source] === 1);
    const shown = run.trace && new steps.EdgeLabels(nfa, source);
    for (let edge = edgeStart[source], first = edge; edge < edgeStart[source + 1]; edge++) {
      // Disjoint labels meet only themselves, and equal labels are neighbours.
      if (isDisjoint && label[first] !== label[edge]) first = edge;
      let letters: Guard = guards[label[edge]];
      for (let sibling = first; sibling < edgeStart[source + 1] && letters !== NO_LETTER; sibling++) {
        if (isDisjoint && label[sibling] !== label[edge]) break;
        if (!isBelow(target[edge], target[sibling])) continue;
        const common = algebra.and(letters, guards[label[sibling]]);
        if (common === NO_LETTER) continue;
        letters = algebra.and(letters, algebra.not(common));
        if (shown) run.trace?.step(shown.narrowed(target[edge], target[sibling], common));
      }
      run.tick(1 + ((edge - first) >> 5));
      builder.addMove(source, letters, target[edge]);
    }
  }
  for (const state of nfa.initial) {
    run.tick(1 + (nfa.initial.length >> 5));
    const larger = nfa.initial.find((other) => isBelow(state, other));
    if (larger === undefined) builder.states.addInitial(state);
    else run.trace?.step(steps.startDropped(nfa, state, larger));
  }
  return builder.build(nfa.name);
}
