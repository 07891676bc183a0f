import type { Run } from '../core/run';
import { TreeAutomaton } from './automaton';
import { symbolName } from './picture';
import { type Term, termOf } from './term';
import { type Productive, productiveStates, usefulStates } from './trim';
import * as steps from './trim-steps';

/** A lowest tree for each productive state. */
export function lowestTrees(automaton: TreeAutomaton, { states, ruleInto }: Productive): Term[] {
  const trees = new Array<Term>(automaton.stateCount);
  for (const state of states) {
    const rule = ruleInto[state];
    trees[state] = termOf(
      symbolName(automaton, rule),
      Array.from(automaton.children(rule), (child) => trees[child]),
    );
  }
  return trees;
}

/** Grows a tree that reaches the useful state `from` into an accepted one. */
export function completeToRoot(automaton: TreeAutomaton, from: number, subtree: Term, run: Run): Term {
  const useful = run.quietly(() => usefulStates(automaton, run));
  const lowest = lowestTrees(automaton, useful);
  let tree = subtree;
  for (let state = from; useful.ruleAbove[state] >= 0; state = automaton.target[useful.ruleAbove[state]]) {
    const rule = useful.ruleAbove[state];
    const children = Array.from(automaton.children(rule), (child) => lowest[child]);
    tree = termOf(symbolName(automaton, rule), children.with(automaton.children(rule).indexOf(state), tree));
  }
  return tree;
}

/** A lowest accepted tree, or undefined if the language is empty. */
export function acceptedTree(automaton: TreeAutomaton, run: Run): Term | undefined {
  const productive = productiveStates(automaton, run, steps.emptyCode);
  const root = productive.states.find((state) => automaton.final[state] === 1);
  if (root === undefined) {
    run.trace?.step(steps.foundEmpty(automaton));
    return undefined;
  }
  const tree = lowestTrees(automaton, productive)[root];
  run.trace?.step(steps.foundTree(automaton, root, tree));
  return tree;
}
