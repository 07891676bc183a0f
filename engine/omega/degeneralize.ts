import { PairTable } from '../core/pair-table';
import { plural } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel } from '../core/trace/changes';
import { pseudocode, type Step } from '../core/trace/step';
import { type Buchi, type Edge, type LazyBuchi, materialize, withJoinedEdges } from './buchi';
import { sccsOf } from './components';
import { hasMark, type Marks } from './marks';
import { buchiGraph, Growth, marksPhrase } from './picture';
import { simplifyMarks } from './simplify-marks';

export const degeneralizeCode = pseudocode('Degeneralise', {
  start: 'start in (q, 0): waiting for mark 0',
  edge: 'for each (q, i) and edge q → r:',
  reset: '  if it is in no accepting SCC: go to (r, 0)',
  climb: '  else raise i past each mark that it has',
  round: '    if i = k, all marks were seen: accept',
});

export type Acceptance = 'states' | 'edges';

/**
 * One mark in place of k: a counter waits for marks 0 … k−1 in turn, and only inside accepting components (Babiak,
 * Badie, Duret-Lutz, Křetínský and Strejček). With acceptance on states, level k is the accepting one.
 */
export function degeneralize(buchi: Buchi, acceptance: Acceptance, run: Run): Buchi {
  const { markCount: top, edgeStart, label, target, marks } = buchi;
  const sccs = sccsOf(buchi);
  const onStates = acceptance === 'states';
  const pairs = new PairTable();
  const lazy: LazyBuchi = {
    alphabet: buchi.alphabet,
    markCount: 1,
    initial: buchi.initial.map((state) => pairs.intern(state, 0)),
    size: () => pairs.size,
    name(pair) {
      const name = buchi.name(pairs.first(pair));
      return top > (onStates ? 0 : 1) ? `${name}/${pairs.second(pair)}` : name;
    },
    isAccepting: onStates ? (pair) => pairs.second(pair) === top : undefined,
    expand(pair, emit) {
      const state = pairs.first(pair);
      const waiting = pairs.second(pair) === top ? 0 : pairs.second(pair);
      for (let edge = edgeStart[state]; edge < edgeStart[state + 1]; edge++) {
        const counts = sccs.isInner(edge, state) && sccs.accepts[sccs.componentOf[state]];
        let level = counts ? waiting : 0;
        while (counts && level < top && hasMark(marks[edge], level)) level++;
        const accepts = onStates ? pairs.second(pair) === top : level === top;
        const next = pairs.intern(target[edge], level === top && !onStates ? 0 : level);
        emit(label[edge], next, accepts ? 1 : 0);
        run.trace?.step(
          followed(
            lazy,
            growth,
            pair,
            { label: label[edge], target: next, marks: accepts ? 1 : 0 },
            {
              from: state,
              to: target[edge],
              marks: marks[edge],
              counts,
              waiting,
              level,
              top,
            },
          ),
        );
      }
    },
  };
  const growth = new Growth(result, lazy);
  run.trace?.step(started(buchi, growth));
  return materialize(withJoinedEdges(lazy), run);
}

/** As it is if it has one mark already. */
export function withOneMark(buchi: Buchi, run: Run): Buchi {
  if (buchi.markCount === 1) return buchi;
  return run.quietly(() => degeneralize(simplifyMarks(buchi, run), 'edges', run));
}

/** As it is if it has accepting states already. */
export function withAcceptingStates(buchi: Buchi, run: Run): Buchi {
  if (buchi.accepting) return buchi;
  return run.quietly(() => degeneralize(simplifyMarks(buchi, run), 'states', run));
}

const input = new GraphPanel('input');
const result = new GraphPanel('result');

function started(buchi: Buchi, growth: Growth): Step {
  return {
    line: degeneralizeCode.start,
    text: `The input has ${plural(buchi.markCount, 'mark')}. In the result, q/i is the state q while it waits for mark i.`,
    changes: [input.open('Input', buchiGraph(buchi)), growth.open('With one mark')],
  };
}

interface Climb {
  from: number;
  to: number;
  marks: Marks;
  counts: boolean;
  waiting: number;
  level: number;
  top: number;
}

function followed(lazy: LazyBuchi, growth: Growth, pair: number, edge: Edge, climb: Climb): Step {
  const { counts, waiting, level, top } = climb;
  const move = `On \`${lazy.alphabet.describe(edge.label)}\`, ${lazy.name(pair)} goes to ${lazy.name(edge.target)}`;
  const changes = [...growth.addEdge(pair, edge), input.focusEdges([[climb.from, climb.to]])];
  if (!counts)
    return { line: degeneralizeCode.reset, text: `${move}: the edge lies on no accepting cycle.`, changes };
  const seen = `${move}: the edge has ${marksPhrase(climb.marks)}`;
  if (level === top)
    return { line: degeneralizeCode.round, text: `${seen}, which completes a round.`, changes };
  const wait = level === waiting ? `the wait for mark ${level} goes on` : `mark ${level} is awaited next`;
  return { line: degeneralizeCode.climb, text: `${seen}, so ${wait}.`, changes };
}
