// What both tree simulations share: running the engine on their transition system, and telling its steps.

import { range } from '../../core/int-list';
import { listText, plural, setText } from '../../core/prose';
import type { Run } from '../../core/run';
import { type Coordinates, GraphPanel, MatrixPanel, show, TablePanel } from '../../core/trace/changes';
import type { CodeLine, Step } from '../../core/trace/step';
import type { MatrixView } from '../../core/trace/views';
import type { InitialOrder, Lts } from '../../simulation/lts';
import { preorderMatrix } from '../../simulation/matrix';
import type { Removal, SimulationObserver, Split } from '../../simulation/observer';
import type { Preorder } from '../../simulation/preorder';
import { simulate } from '../../simulation/simulate';
import type { TreeAutomaton } from '../automaton';
import { ruleText } from '../picture';

export const REFINEMENT_LINES = {
  pivot: 'for each label a, then each block B that changed:',
  split: '  split blocks by: has an a-edge to above B',
  remove: '  only those simulate a node with an a-edge to B',
  end: 'return the relation on states',
};

/** A transition system whose first nodes are the automaton's states, with the words to talk about it. */
export interface Translation {
  automaton: TreeAutomaton;
  lts: Lts;
  initial: InitialOrder;
  lines: Record<keyof typeof REFINEMENT_LINES | 'translate' | 'start', CodeLine>;
  introduction: string;
  initialText: string;
  auxiliaryName(node: number): string;
  labelName(label: number): string;
  /** The rule behind an edge that leaves a state. */
  ruleOf(source: number, label: number, target: number): number | undefined;
  stateReason(rule: number, removal: Removal): string;
  auxiliaryReason(removal: Removal): string;
}

/** Larger systems get a first and a last step only, and matrices show this many states. */
const MAX_TRACED_NODES = 2_000;
export const MAX_MATRIX_STATES = 100;

export function simulateTranslation(run: Run, translation: Translation): Preorder {
  const { automaton, lts, initial, lines } = translation;
  const isTraced = run.trace !== undefined && lts.nodeCount <= MAX_TRACED_NODES;
  const observer = isTraced ? new RefinementSteps(translation, run) : undefined;
  if (!isTraced) {
    const text = `The transition system has ${plural(lts.nodeCount, 'node')}, too many to follow one by one.`;
    run.trace?.step({ line: lines.translate, text });
  }
  const order = simulate(lts, run, { initial, keep: automaton.stateCount, observer });
  run.trace?.step({
    line: lines.end,
    text: `Every remaining pair answers every edge. The simulation has ${plural(order.pairCount(), 'pair')} of states, in ${plural(order.classCount, 'class', 'classes')}.`,
    changes: [show(matrix.view, simulationMatrix(automaton, order))],
  });
  return order;
}

export function simulationMatrix(automaton: TreeAutomaton, order: Preorder): MatrixView {
  const holds = (lower: number, upper: number): boolean => order.holds(lower, upper);
  return { ...preorderMatrix('The column simulates the row', automaton, holds, MAX_MATRIX_STATES), fill: '' };
}

const system = new GraphPanel('system');
const matrix = new MatrixPanel('relation');
const rules = new TablePanel('rules');

class RefinementSteps implements SimulationObserver {
  constructor(
    private readonly translation: Translation,
    private readonly run: Run,
  ) {}

  private readonly name = (node: number): string => {
    const { automaton } = this.translation;
    return node < automaton.stateCount ? automaton.name(node) : this.translation.auxiliaryName(node);
  };

  started(relation: Preorder, blockOf: (node: number) => number): void {
    const { automaton, lts, lines, initialText } = this.translation;
    this.run.trace?.step(this.translated());
    this.run.trace?.step({
      line: lines.start,
      text: initialText,
      changes: [
        show(matrix.view, simulationMatrix(automaton, relation)),
        ...range(lts.nodeCount).map((node) => system.group([node], blockOf(node))),
      ],
    });
  }

  split({ label, pivot, able, unable, ableBlock, unableBlock }: Split): void {
    const edge = `an edge \`${this.translation.labelName(label)}\``;
    const goal = pivot ? ` to a node that may simulate ${setText(pivot, this.name)}` : '';
    const block = [...able, ...unable].toSorted((left, right) => left - right);
    this.run.trace?.step({
      line: this.translation.lines.split,
      text: `A block splits: ${setText(able, this.name)} has ${edge}${goal}, and ${setText(unable, this.name)} has not.`,
      question: {
        prompt: `Which of ${setText(block, this.name)} have ${edge}${goal}?`,
        view: system.view,
        nodes: able,
      },
      changes: [
        system.group(able, ableBlock),
        system.group(unable, unableBlock),
        system.focus(pivot ?? []),
        system.focus(able, 'good'),
        system.focus(unable, 'bad'),
      ],
    });
  }

  removed(removal: Removal): void {
    const { translation } = this;
    const { lower, upper, source, label, target } = removal;
    const rule = translation.ruleOf(source, label, target);
    const reason =
      rule === undefined ? translation.auxiliaryReason(removal) : translation.stateReason(rule, removal);
    const shown = (nodes: number[]): number[] =>
      rule === undefined ? [] : nodes.filter((node) => node < MAX_MATRIX_STATES);
    const cells = shown(lower).flatMap((row) => shown(upper).map((column): Coordinates => [row, column]));
    this.run.trace?.step({
      line: translation.lines.remove,
      text: `${listText(upper, this.name)} cannot simulate ${listText(lower, this.name)}: ${reason}.`,
      changes: [
        system.focus(lower),
        system.focus(upper, 'bad'),
        system.focusEdges([[source, target]]),
        ...cells.map(([row, column]) => matrix.set(row, column, '×', 'faded')),
        matrix.focus(cells, 'bad'),
        rule !== undefined && rules.focus([rule], 'bad'),
      ],
    });
  }

  private translated(): Step {
    const { automaton, lts, lines, introduction } = this.translation;
    const nodes = range(lts.nodeCount).map((id) => ({
      id,
      label: this.name(id),
      ...(id < automaton.stateCount ? { accepting: automaton.final[id] === 1 } : { shape: 'box' as const }),
    }));
    const edges = Array.from(lts.source, (from, edge) => ({
      from,
      to: lts.target[edge],
      label: this.translation.labelName(lts.label[edge]),
    }));
    const rows = range(automaton.ruleCount).map((id) => ({ id, cells: [ruleText(automaton, id)] }));
    return {
      line: lines.translate,
      text: introduction,
      changes: [system.open('Transition system', { nodes, edges }), rules.open('Rules', ['Rule'], { rows })],
    };
  }
}
