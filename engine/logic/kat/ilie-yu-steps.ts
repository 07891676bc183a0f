import { type Diagram, TRUE } from '../../algebra/bdd/diagrams';
import { range } from '../../core/int-list';
import { listText } from '../../core/prose';
import { GraphPanel, MatrixPanel } from '../../core/trace/changes';
import { type Change, type CodeLine, pseudocode, type Step } from '../../core/trace/step';
import type { Expressions } from './expressions';
import { closePreparation, PREPARATION_VIEW } from './prepare';
import { FINAL, nameOf, type Piece, type Skeleton } from './skeleton';
import { expressionText, testText } from './text';

export const ilieYuCode = pseudocode('Ilie and Yu', {
  start: 'build the expression between i and f:',
  edge: '  an action or a test is one edge',
  sum: '  x+y: build both between the same states',
  product: '  xy: x up to a new state, and y from there',
  star: '  x*: x from a new j to j; i —1→ j —1→ f',
  closure: 'J*(i,k) ← the atoms on which tests lead i to k',
  moves: 'i —α p→ j if α ∈ J*(i,k) and k —p→ j',
});

const graph = new GraphPanel('skeleton');
const matrix = new MatrixPanel(PREPARATION_VIEW);
const LONGEST_LABEL = 24;
const MAX_MATRIX_STATES = 40;

export class IlieYuSteps {
  /** The pieces that each drawn edge stands for. */
  private readonly drawn = new Map<string, Set<Piece>>();
  private drawnStates = 0;

  constructor(
    private readonly expressions: Expressions,
    private readonly skeleton: Skeleton,
  ) {}

  started(whole: Piece[]): Step {
    return {
      line: ilieYuCode.start,
      text: `${whole.length === 1 ? 'The' : 'Each'} expression starts as one edge into the final state F, and is then taken apart.`,
      changes: [
        ...closePreparation(),
        graph.open('Automaton with test edges'),
        ...this.added(whole),
        ...whole.map(({ from }) => graph.update(from, { initial: true })),
        graph.focusEdges(
          whole.map(({ from, to }) => [from, to]),
          'new',
        ),
      ],
    };
  }

  expanded(piece: Piece, parts: Piece[], line: CodeLine): Step {
    const middle = nameOf(parts[0].to);
    const texts = parts.map(({ expression }) => `\`${expressionText(this.expressions, expression, 40)}\``);
    const how =
      line === ilieYuCode.sum
        ? `becomes parallel edges for ${listText(texts)}`
        : line === ilieYuCode.product
          ? `becomes ${texts[0]} up to the new state ${middle}, and ${texts[1]} from there`
          : `becomes a loop ${texts[1]} on the new state ${middle}, which the test \`1\` enters and leaves`;
    this.piecesOn(piece).delete(piece);
    return {
      line,
      text: `The edge \`${expressionText(this.expressions, piece.expression, 40)}\` from ${nameOf(piece.from)} to ${nameOf(piece.to)} ${how}.`,
      changes: [
        this.redrawn(piece),
        ...this.added(parts),
        graph.focusEdges(
          parts.map(({ from, to }) => [from, to]),
          'new',
        ),
      ],
    };
  }

  closing(): Step {
    const { stateCount } = this.skeleton;
    const names = range(Math.min(stateCount, MAX_MATRIX_STATES)).map(nameOf);
    const clipped =
      stateCount > MAX_MATRIX_STATES ? `Only the first ${MAX_MATRIX_STATES} states are shown.` : undefined;
    return {
      line: ilieYuCode.closure,
      text: 'Only actions and tests are left. A dashed test edge reads nothing: it may be taken if the current atom passes its test.',
      changes: [matrix.open('Closure J*', names, names, { clipped })],
    };
  }

  closed(state: number, row: Map<number, Diagram>): Step {
    const others = [...row].filter(([target]) => target !== state);
    const reached = listText(
      others,
      ([target, atoms]) =>
        `${nameOf(target)} ${atoms === TRUE ? 'always' : `if \`${testText(this.expressions, atoms)}\``}`,
    );
    const cells = [...row].filter(([target]) => Math.max(state, target) < MAX_MATRIX_STATES);
    return {
      line: ilieYuCode.closure,
      text:
        others.length > 0
          ? `From ${nameOf(state)}, tests alone lead to ${reached}.`
          : `No test leads away from ${nameOf(state)}.`,
      question: {
        prompt: `Which other states can tests alone reach from ${nameOf(state)}?`,
        view: graph.view,
        nodes: others.map(([target]) => target),
      },
      changes: [
        ...cells.map(([target, atoms]) => matrix.set(state, target, testText(this.expressions, atoms))),
        matrix.focus(
          cells.map(([target]) => [state, target]),
          'new',
        ),
        graph.focus(row.keys(), 'new'),
        graph.focus([state]),
      ],
    };
  }

  ended(resting: number[]): Step {
    return {
      line: ilieYuCode.moves,
      text: `A move is now a way along tests and then one action, so only ${listText(resting, nameOf)} remain. Column F says on which atoms they may end.`,
      changes: [
        graph.mark(resting, 'good'),
        matrix.focus(
          resting.filter((state) => state < MAX_MATRIX_STATES).map((state) => [state, FINAL]),
          'good',
        ),
      ],
    };
  }

  private added(pieces: Piece[]): Change[] {
    const changes: Change[] = [];
    for (; this.drawnStates < this.skeleton.stateCount; this.drawnStates++)
      changes.push(
        graph.addNode({
          id: this.drawnStates,
          label: nameOf(this.drawnStates),
          accepting: this.drawnStates === FINAL,
        }),
      );
    for (const piece of pieces) this.piecesOn(piece).add(piece);
    const ends = new Map(pieces.map((piece) => [`${piece.from} ${piece.to}`, piece]));
    return [...changes, ...Array.from(ends.values(), (piece) => this.redrawn(piece))];
  }

  private piecesOn({ from, to }: Piece): Set<Piece> {
    const pieces = this.drawn.get(`${from} ${to}`) ?? new Set<Piece>();
    this.drawn.set(`${from} ${to}`, pieces);
    return pieces;
  }

  private redrawn(piece: Piece): Change {
    const { expressions } = this;
    const pieces = [...this.piecesOn(piece)];
    if (pieces.length === 0) return graph.removeEdges([[piece.from, piece.to]]);
    const labels = pieces
      .slice(0, 4)
      .map(({ expression }) => expressionText(expressions, expression, LONGEST_LABEL));
    const dashed = pieces.every(({ expression }) => expressions.typeOf(expression) === 'test');
    return graph.setEdge(piece.from, piece.to, [...labels, ...(pieces.length > 4 ? ['…'] : [])].join(', '), {
      dashed,
    });
  }
}
