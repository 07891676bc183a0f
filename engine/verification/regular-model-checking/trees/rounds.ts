import type { Run } from '../../../core/run';
import { SequenceTable } from '../../../core/sequence-table';
import type { TreeAutomaton } from '../../../tree/automaton';
import { Contexts, HOLE } from '../../../tree/contexts';
import { defaultName } from '../../../word/nfa';
import type { Round } from '../system';

/**
 * H_n, read as n rounds of minimization: a state is signed with its contexts and where they lead. Siblings count by
 * their classes, since as states they would keep the sets from converging. Once n exceeds the number of states they do
 * count as states, so that refinement ends with nothing collapsed.
 */
export function treeRounds(set: TreeAutomaton, sorts: Int32Array, bound: number, run: Run): Round[] {
  const contexts = new Contexts(set, run);
  const keepsSiblings = bound > set.stateCount;
  let classOf: Int32Array = sorts.map((sort, state) => 2 * sort + set.final[state]);
  const rounds: Round[] = [{ classOf, difference: () => 'only one of them is final' }];
  for (let known = new Set(classOf).size; rounds.length <= bound; ) {
    const before = classOf;
    const uses = new SequenceTable();
    // For each state, its uses, each with an edge that shows it.
    const usesOf = Array.from(before, () => new Map<number, number>());
    for (let edge = 0; edge < contexts.edgeCount; edge++) {
      run.tick();
      const context = contexts.context[edge];
      const siblings = contexts
        .children(context)
        .map((child) => (child === HOLE || keepsSiblings ? child : before[child]));
      const use = uses.intern([contexts.symbol(context), before[contexts.target(edge)], ...siblings]);
      usesOf[contexts.source[edge]].set(use, edge);
    }
    const signatures = new SequenceTable();
    classOf = before.map((own, state) =>
      signatures.intern([own, ...Int32Array.from(usesOf[state].keys()).sort()]),
    );
    rounds.push({ classOf, difference: (left, right) => differingUse(set, contexts, usesOf, left, right) });
    if (signatures.size === known) break;
    known = signatures.size;
  }
  return rounds;
}

function differingUse(
  set: TreeAutomaton,
  contexts: Contexts,
  usesOf: readonly Map<number, number>[],
  left: number,
  right: number,
): string {
  const found = [...usesOf[left]].find(([use]) => !usesOf[right].has(use));
  if (!found) return differingUse(set, contexts, usesOf, right, left);
  const edge = found[1];
  const context = contexts.text(contexts.context[edge]);
  return `\`${context}\` takes ${defaultName(left)} to ${set.name(contexts.target(edge))}, and ${defaultName(right)} has no rule with those classes`;
}
