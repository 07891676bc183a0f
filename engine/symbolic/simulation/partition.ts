import { range } from '../../core/int-list';
import { setText } from '../../core/prose';
import type { Run } from '../../core/run';
import { show } from '../../core/trace/changes';
import { pseudocode, type Step } from '../../core/trace/step';
import { orderByAcceptance } from '../../simulation/lts';
import type { Removal, Split } from '../../simulation/observer';
import type { Preorder } from '../../simulation/preorder';
import { simulate } from '../../simulation/simulate';
import { overMinterms } from '../../word/alphabets';
import { labelText, type Nfa } from '../../word/nfa';
import { nfaGraph } from '../../word/picture';
import { ltsOf } from './counters';
import { automaton, matrix, relationMatrix, settled, strikeCell } from './relation-steps';

export const partitionCode = pseudocode('Simulation on blocks', {
  start: 'blocks Q∖F ≤ F',
  loop: 'for each letter a and each block B that changed:',
  able: '  S ← the states with an a-edge to above B',
  split: '  split each block by S',
  remove: '  no block outside S simulates an a-edge into B',
  end: 'return the order on the blocks',
});

/** Runs the partition-relation engine, which keeps one row for all states that nothing has told apart yet. */
export function simulateByPartition(nfa: Nfa, run: Run): Preorder {
  const [plain] = overMinterms([nfa], run);
  const preorder = simulate(ltsOf(plain), run, {
    initial: orderByAcceptance(nfa.stateCount, (state) => nfa.accepting[state] === 1),
    observer: {
      started: (relation, blockOf) => run.trace?.step(started(plain, relation, blockOf)),
      split: (split) => run.trace?.step(parted(plain, split)),
      removed: (removal) => run.trace?.step(removed(plain, removal)),
    },
  });
  run.trace?.step(settled(nfa, preorder, partitionCode.end));
  return preorder;
}

function started(nfa: Nfa, relation: Preorder, blockOf: (state: number) => number): Step {
  return {
    line: partitionCode.start,
    text: 'At first any state may simulate any other, except that only an accepting state simulates an accepting one.',
    changes: [
      automaton.open('Automaton', nfaGraph(nfa)),
      show(
        matrix.view,
        relationMatrix(nfa, (lower, upper) => relation.holds(lower, upper)),
      ),
      ...range(nfa.stateCount).map((state) => automaton.group([state], blockOf(state))),
    ],
  };
}

function parted(nfa: Nfa, { label, pivot, able, unable, ableBlock, unableBlock }: Split): Step {
  const goal = pivot ? ` to a state that may simulate ${setText(pivot, nfa.name)}` : '';
  const edge = `an edge on \`${labelText(nfa.alphabet, label)}\`${goal}`;
  return {
    line: partitionCode.split,
    text: `A block splits: ${setText(able, nfa.name)} has ${edge}, and ${setText(unable, nfa.name)} has none.`,
    changes: [
      automaton.group(able, ableBlock),
      automaton.group(unable, unableBlock),
      automaton.focus(able, 'new'),
    ],
  };
}

const MAX_STRUCK_SIDE = 60;

function removed(nfa: Nfa, { lower, upper, source, label, target, lacksLabel }: Removal): Step {
  const edge = `${nfa.name(source)} goes to ${nfa.name(target)} on \`${labelText(nfa.alphabet, label)}\``;
  const failure = lacksLabel
    ? 'none of them can read that'
    : `none of them reaches a state that may simulate ${nfa.name(target)}`;
  return {
    line: partitionCode.remove,
    text: `No state of ${setText(upper, nfa.name)} simulates one of ${setText(lower, nfa.name)}: ${edge}, and ${failure}.`,
    changes: [
      ...lower
        .slice(0, MAX_STRUCK_SIDE)
        .flatMap((row) => upper.slice(0, MAX_STRUCK_SIDE).flatMap((column) => strikeCell(row, column))),
      automaton.focus(lower),
      automaton.focus(upper, 'bad'),
      automaton.focusEdges([[source, target]]),
    ],
  };
}
