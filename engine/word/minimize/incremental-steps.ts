import type { Guard } from '../../algebra/algebra';
import { range } from '../../core/int-list';
import { listText, plural } from '../../core/prose';
import { ChartPanel, show, TablePanel } from '../../core/trace/changes';
import { type Change, pseudocode, type Step } from '../../core/trace/step';
import type { ChartPoint, ChartView, Tone } from '../../core/trace/views';
import type { Nfa, State } from '../nfa';
import { automaton, oneSidedLetters, prepared, type Subject } from './subject';

export const incrementalCode = pseudocode('Incremental minimization', {
  prepare: 'determinize and trim',
  distance: 'd(q) ← the distance from q to acceptance',
  root: 'for each pair with equal d: visit it',
  fail: '  visit (p,q): fail if they are known to differ',
  again: '    done if p = q, or (p,q) is assumed',
  assume: '    assume (p,q)',
  follow: '    visit the targets of all edges that meet',
  proved: '  on success: merge all assumed pairs',
  refuted: '  on failure: the pairs on the stack differ',
  merge: 'return the merged automaton',
});

export interface SizeSample {
  ms: number;
  states: number;
}

function pointOf({ ms, states }: SizeSample): ChartPoint {
  return { series: 'states', x: ms, y: states };
}

export function sizeChart(history: readonly SizeSample[]): ChartView {
  const labels = { title: 'Size against time', xLabel: 'milliseconds', yLabel: 'states' };
  return { kind: 'chart', style: 'line', place: 'stage', ...labels, points: history.map(pointOf) };
}

const table = new TablePanel('pairs');
const chart = new ChartPanel('size');

type Pair = [State, State];

export function started(subject: Subject): Step {
  const step = prepared(subject, incrementalCode.prepare);
  const sizes = sizeChart([{ ms: 0, states: subject.dfa.stateCount }]);
  return { ...step, changes: [...(step.changes ?? []), show(chart.view, sizes)] };
}

/** Keeps its own list of the current attempt's pairs, so that the search need not explain its stack. */
export class IncrementalSteps {
  private stack: Pair[] = [];
  private assumptions: Pair[] = [];

  constructor(
    private readonly dfa: Nfa,
    private readonly distance: Int32Array,
    private readonly letters: Int32Array,
  ) {}

  measured(): Step {
    return {
      line: incrementalCode.distance,
      text: 'Each state is marked with the length of its shortest accepted word. Only states with the same mark can be equivalent.',
      changes: [
        ...range(this.dfa.stateCount).map((state) =>
          automaton.update(state, { caption: `d = ${this.distance[state]}` }),
        ),
        table.open('Pairs', ['Pair', 'Standing']),
      ],
    };
  }

  assumed(left: State, right: State, letters: Guard): Step {
    const pair: Pair = [left, right];
    const isRoot = this.stack.length === 0;
    const text = isRoot
      ? `Nothing yet tells ${this.dfa.name(left)} from ${this.dfa.name(right)}, so assume that they are equivalent.`
      : `${this.arrival(letters)} ${this.pairText(pair)}, which is assumed too.`;
    this.stack.push(pair);
    this.assumptions.push(pair);
    return {
      line: incrementalCode.assume,
      depth: isRoot ? 0 : 1,
      text,
      changes: [this.row(pair, 'on the stack', 'active'), table.focus([idOf(pair)]), automaton.focus(pair)],
    };
  }

  joined(state: State, letters: Guard): Step {
    return {
      line: incrementalCode.again,
      depth: 1,
      text: `${this.arrival(letters)} the single state ${this.dfa.name(state)}, which needs no proof.`,
      changes: [automaton.focus([state], 'good')],
    };
  }

  metAgain(left: State, right: State, letters: Guard): Step {
    return {
      line: incrementalCode.again,
      depth: 1,
      text: `${this.arrival(letters)} ${this.pairText([left, right])}, which is assumed already.`,
      changes: [table.focus([idOf([left, right])], 'good'), automaton.focus([left, right], 'good')],
    };
  }

  differed(left: State, right: State, letters: Guard): Step {
    const pair: Pair = [left, right];
    const isRoot = this.stack.length === 0;
    const opening = isRoot
      ? `${this.pairText(pair)} needs no search`
      : `${this.arrival(letters)} ${this.pairText(pair)}`;
    return {
      line: incrementalCode.fail,
      depth: isRoot ? 0 : 1,
      text: `${opening}: ${this.difference(left, right)}.`,
      changes: [automaton.focus(pair, 'bad')],
    };
  }

  exhausted(): Step {
    const [pair] = this.stack.splice(-1);
    return {
      line: incrementalCode.follow,
      depth: 1,
      text: `No letter leads ${this.pairText(pair)} to a difference, so it leaves the stack, still only assumed.`,
      changes: [this.row(pair, 'assumed', 'pending'), automaton.focus(pair)],
    };
  }

  refuted(): Step {
    const { stack, assumptions } = this;
    this.stack = [];
    this.assumptions = [];
    const lost = assumptions.length - stack.length;
    const dropped = lost > 0 ? `; that leaves ${plural(lost, 'other assumption')} unproved` : '';
    return {
      line: incrementalCode.refuted,
      text: `The difference is reached from ${listText(stack, (pair) => this.pairText(pair))}, so these states differ${dropped}.`,
      question: {
        prompt: `Are the states of ${this.pairText(stack[0])} equivalent?`,
        choices: ['Yes', 'No'],
        correct: 1,
      },
      changes: [
        table.remove(assumptions.map(idOf)),
        ...stack.map((pair) => this.row(pair, 'distinct', 'bad')),
        table.focus(stack.map(idOf), 'bad'),
        automaton.focus(stack.flat(), 'bad'),
      ],
    };
  }

  proved(representative: (state: State) => State, size: SizeSample): Step {
    const { assumptions } = this;
    this.assumptions = [];
    const states = [...new Set(assumptions.flat())];
    const leaving = states.filter((state) => representative(state) !== state);
    const pairs = listText(assumptions, (pair) => this.pairText(pair));
    const keepers = new Set(states.map(representative));
    return {
      line: incrementalCode.proved,
      text: `No assumption failed, so all are true: ${pairs} merge. Stopping now would keep ${plural(size.states, 'state')}.`,
      question: {
        prompt: 'The stack is empty. Which states merge now?',
        view: automaton.view,
        nodes: states,
      },
      changes: [
        ...assumptions.map((pair) => this.row(pair, 'merged', 'good')),
        ...leaving.map((state) => automaton.merge([state], representative(state))),
        ...leaving.map(
          (state) =>
            this.dfa.initial[0] === state && automaton.update(representative(state), { initial: true }),
        ),
        automaton.focus(keepers, 'new'),
        chart.add(pointOf(size)),
      ],
    };
  }

  private row(pair: Pair, standing: string, tone: Tone): Change {
    return table.put(idOf(pair), [this.pairText(pair), standing], { tone });
  }

  private pairText(pair: Pair): string {
    return `(${this.dfa.name(Math.min(...pair))}, ${this.dfa.name(Math.max(...pair))})`;
  }

  private arrival(letters: Guard): string {
    return `On \`${this.dfa.alphabet.algebra.describe(letters)}\`, ${this.pairText(this.stack[this.stack.length - 1])} goes to`;
  }

  private difference(left: State, right: State): string {
    const { distance, dfa } = this;
    if (distance[left] !== distance[right])
      return `their distances to acceptance, ${distance[left]} and ${distance[right]}, differ`;
    return oneSidedLetters(dfa, this.letters, left, right) ?? 'an earlier search told them apart';
  }
}

/** The picture has merged its states already, each into its representative. */
export function allSettled(dfa: Nfa, representatives: Int32Array, classCount: number): Step {
  return {
    line: incrementalCode.merge,
    text: `Every pair with equal marks is settled. Of ${plural(dfa.stateCount, 'state')}, the minimal DFA keeps ${classCount}.`,
    changes: [automaton.focus(new Set(representatives), 'good')],
  };
}

function idOf(pair: Pair): string {
  return `${Math.min(...pair)} ${Math.max(...pair)}`;
}
