import { addTo } from '../../core/collections';
import { range } from '../../core/int-list';
import { listText, setText } from '../../core/prose';
import type { Run } from '../../core/run';
import { SequenceTable } from '../../core/sequence-table';
import { TablePanel } from '../../core/trace/changes';
import { pseudocode, type Step } from '../../core/trace/step';
import { type Buchi, type Edge, joinParallelEdges, predecessorsOf } from '../buchi';
import { membersOf } from '../components';
import type { Marks } from '../marks';
import { buchiGraph, marksText } from '../picture';
import { quotient } from './quotient';
import { automaton, merged, reduced } from './simulation-steps';

export const bisimulationCode = pseudocode('Bisimulation', {
  start: 'put all states in one block',
  round: 'until no block splits:',
  split: '  split by signature: letters, marks, target blocks',
  merge: 'merge the states of each block',
  end: 'give the quotient',
});

export function reduceByBisimulation(buchi: Buchi, run: Run): Buchi {
  const classes = bisimilarStates(buchi, run);
  for (const members of classes)
    if (members.length > 1)
      run.trace?.step(merged(bisimulationCode.merge, buchi, members, 'have the same signature'));
  const result = classes.length < buchi.stateCount ? quotient(buchi, classes, run) : buchi;
  run.trace?.step(reduced(bisimulationCode.end, buchi, result));
  return result;
}

/** Signature refinement. Only states with an edge to one that changed its block are looked at again. */
function bisimilarStates(buchi: Buchi, run: Run): number[][] {
  buchi.alphabet.workFor(run);
  const { start, source } = predecessorsOf(buchi);
  const blockOf = new Int32Array(buchi.stateCount);
  const sizes = [buchi.stateCount];
  const markIds = new Map<Marks, number>();
  const markId = (marks: Marks): number => markIds.get(marks) ?? markIds.set(marks, markIds.size).size - 1;
  run.trace?.step(started(buchi));

  for (let stale = range(buchi.stateCount); stale.length > 0; ) {
    const signatures = new SequenceTable();
    const groups: number[][] = [];
    const groupsIn = new Map<number, number[][]>();
    for (const state of stale) {
      const signature = [blockOf[state], buchi.accepting?.[state] ?? 0];
      for (const { label, target, marks } of edgesToBlocks(buchi, blockOf, state))
        signature.push(label, target, markId(marks));
      run.tick(signature.length >> 1);
      const id = signatures.intern(signature);
      if (id === groups.length) {
        groups.push([]);
        addTo(groupsIn, blockOf[state], groups[id]);
      }
      groups[id].push(state);
    }
    const next = new Set<number>();
    const before = run.trace && blockOf.slice();
    for (const [block, parts] of groupsIn) {
      // States that were not stale keep the block. If there are none, the largest part does, so that few states move.
      const isWhole = parts.reduce((sum, part) => sum + part.length, 0) === sizes[block];
      for (const part of isWhole ? parts.sort((a, b) => b.length - a.length).slice(1) : parts) {
        sizes[block] -= part.length;
        sizes.push(part.length);
        for (const state of part) {
          blockOf[state] = sizes.length - 1;
          for (let edge = start[state]; edge < start[state + 1]; edge++) next.add(source[edge]);
        }
        if (before) run.trace?.step(split(buchi, before, part, sizes.length - 1));
      }
    }
    stale = [...next];
  }
  const classes = membersOf({ count: sizes.length, componentOf: blockOf }).filter(
    (members) => members.length > 0,
  );
  return classes.sort((left, right) => left[0] - right[0]);
}

function edgesToBlocks(buchi: Buchi, blockOf: Int32Array, state: number): Edge[] {
  const edges: Edge[] = [];
  for (let edge = buchi.edgeStart[state]; edge < buchi.edgeStart[state + 1]; edge++)
    edges.push({ label: buchi.label[edge], target: blockOf[buchi.target[edge]], marks: buchi.marks[edge] });
  return joinParallelEdges(buchi.alphabet, edges);
}

const splits = new TablePanel('splits');

function started(buchi: Buchi): Step {
  return {
    line: bisimulationCode.start,
    text: `At first ${setText(range(buchi.stateCount), buchi.name)} is one block, number 0.`,
    changes: [
      automaton.open('Automaton', buchiGraph(buchi)),
      automaton.group(range(buchi.stateCount), 0),
      splits.open('Blocks split off', ['Block', 'States', 'Signature']),
    ],
  };
}

function split(buchi: Buchi, before: Int32Array, part: number[], block: number): Step {
  const signature = listText(
    edgesToBlocks(buchi, before, part[0]),
    ({ label, target, marks }) =>
      `${buchi.alphabet.describe(label)}${marks === 0 ? '' : ` ${marksText(marks)}`} → block ${target}`,
  );
  const states = setText(part, buchi.name);
  return {
    line: bisimulationCode.split,
    text: `${states} leaves block ${before[part[0]]} for the new block ${block}: its edges (${signature}) differ from those of the rest.`,
    changes: [
      automaton.group(part, block),
      automaton.focus(part),
      splits.put(block, [`${block}`, states, signature], { group: block }),
      splits.focus([block]),
    ],
  };
}
