// What products and subset constructions show, whatever the representation: operands, a growing result and a table.
import { range } from '../../core/int-list';
import { listText, plural, shorten } from '../../core/prose';
import { GraphPanel, TablePanel } from '../../core/trace/changes';
import type { Change, Question } from '../../core/trace/step';
import type { GraphEdge, GraphNode } from '../../core/trace/views';
import { defaultName } from '../../word/nfa';
import type { Picture } from './picture';
import { TRUTH_NAMES, type Truth } from './truth';

export interface Operand {
  title: string;
  picture: Picture;
}

/** How to show the states of a result. */
export interface Origins {
  /** The heading of the column that says what a state stands for: "Pair", "Subset". */
  heading: string;
  node(state: number): GraphNode;
  /** "(q1, q2)" or "{q1,q2}". */
  text(state: number): string;
  /** For each operand, the states that this one stands for. */
  members(state: number): number[][];
  /** The last column. */
  remark(state: number): string;
}

const operandPanels = [new GraphPanel('first operand'), new GraphPanel('second operand')];
const result = new GraphPanel('result');
const table = new TablePanel('worklist');

export class Construction {
  private shownCount = 0;

  constructor(private readonly origins: Origins) {}

  /** Opens the views, with the initial state waiting. */
  open(operands: readonly Operand[], title: string, remarkHeading = 'Value'): Change[] {
    return [
      ...operands.map((operand, index) => operandPanels[index].open(operand.title, operand.picture)),
      result.open(title),
      table.open('Worklist', ['State', this.origins.heading, remarkHeading]),
      ...this.reveal(1),
      ...this.focus(0),
    ];
  }

  /** "q2 = (q1, q0)". */
  name(state: number): string {
    return `${defaultName(state)} = ${this.origins.text(state)}`;
  }

  /** Where the edges lead, and what is new. Call it before `expand`. */
  edgesText(edges: readonly GraphEdge[], stateCount: number): string {
    const moves = listText(
      edges,
      (edge) => `\`${shorten(edge.label, 30)}\` to ${this.origins.text(Number(edge.to))}`,
    );
    const fresh = stateCount - this.shownCount;
    return `${moves}${fresh > 0 ? `, which makes ${plural(fresh, 'new state')}` : ''}`;
  }

  /** `state` has got its edges, and the result now has `stateCount` states. */
  expand(state: number, edges: readonly GraphEdge[], stateCount: number): Change[] {
    return [
      ...this.reveal(stateCount),
      ...edges.map((edge) => result.addEdge(edge.from, edge.to, edge.label, { dashed: edge.dashed })),
      result.mark([state], undefined),
      table.mark([state], 'done'),
      result.focusEdges(edges.map((edge) => [edge.from, edge.to])),
      ...this.focus(state),
    ];
  }

  private reveal(stateCount: number): Change[] {
    const fresh = range(stateCount).slice(this.shownCount);
    this.shownCount = stateCount;
    return fresh.flatMap((state) => [
      result.addNode({ ...this.origins.node(state), tone: 'pending' }),
      table.put(state, [defaultName(state), this.origins.text(state), this.origins.remark(state)], {
        tone: 'pending',
      }),
    ]);
  }

  private focus(state: number): Change[] {
    return [
      ...this.origins.members(state).map((members, index) => operandPanels[index].focus(members)),
      result.focus([state]),
      table.focus([state]),
    ];
  }
}

export function pairText(left: number, right: number): string {
  return `(${[left, right].map((state) => (state < 0 ? 'any' : defaultName(state))).join(', ')})`;
}

export function valueQuestion(prompt: string, value: Truth): Question {
  return { prompt, choices: TRUTH_NAMES, correct: value };
}
