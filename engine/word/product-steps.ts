import { type Guard, NO_LETTER } from '../algebra/algebra';
import { range } from '../core/int-list';
import type { PairTable } from '../core/pair-table';
import { plural } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel, TablePanel } from '../core/trace/changes';
import { type Change, pseudocode, type Step } from '../core/trace/step';
import type { Tone } from '../core/trace/views';
import { EPSILON, type Nfa } from './nfa';
import { nfaGraph } from './picture';

export const productCode = pseudocode('Product construction', {
  start: 'queue each pair of initial states',
  take: 'while the queue has a pair (p,q):',
  letter: '  for each p —a→ p′ and q —a→ q′:',
  add: '    if (p′,q′) is new: queue it',
  edge: '    add the edge (p,q) —a→ (p′,q′)',
  end: 'a pair accepts if both its states do',
});

export const leftPanel = new GraphPanel('left');
export const rightPanel = new GraphPanel('right');
const output = new GraphPanel('product');
const queue = new TablePanel('pairs');

/** Pinned graphs stay while a test of a pair shows views of its own. */
export function openProduct(left: Nfa, right: Nfa, pinned = false): Change[] {
  return [
    leftPanel.open('First', { ...nfaGraph(left), pinned }),
    rightPanel.open('Second', { ...nfaGraph(right), pinned }),
    output.open('Product', { pinned }),
    queue.open('Work list', ['Pair', 'Status']),
  ];
}

interface Arrival {
  pair: number;
  isNew: boolean;
  isCut: boolean;
  /** Absent for an initial pair. */
  from?: number;
  /** Absent for an ε-move. */
  guard?: Guard;
}

export class ProductSteps {
  private readonly accepting: number[] = [];

  constructor(
    private readonly left: Nfa,
    private readonly right: Nfa,
    private readonly pairs: PairTable,
    private readonly run: Run,
  ) {}

  started(pinned: boolean): void {
    const { left, right } = this;
    this.run.trace?.step({
      line: productCode.start,
      text: `The product runs both automata on the same word, so its states are pairs: at most ${left.stateCount} × ${right.stateCount} of them.`,
      changes: [
        ...openProduct(left, right, pinned),
        leftPanel.focus(left.initial),
        rightPanel.focus(right.initial),
      ],
    });
  }

  taken(pair: number): void {
    const news = this.canMove(pair)
      ? ', and look for letters that both states read'
      : '; no letter leaves both its states';
    this.run.trace?.step({
      line: productCode.take,
      text: `Take ${this.name(pair)} from the queue${news}.`,
      changes: [
        ...this.lit(pair),
        output.mark([pair], undefined),
        queue.put(pair, [this.name(pair), 'done'], { tone: 'done' }),
        queue.focus([pair]),
      ],
    });
  }

  reached(arrival: Arrival): void {
    this.run.trace?.step(this.arrivalStep(arrival));
  }

  ended(keptCount: number, isStopped: boolean): void {
    const { accepting } = this;
    const cutCount = this.pairs.size - keptCount;
    const all = plural(this.left.stateCount * this.right.stateCount, 'possible pair');
    const sizes = `${keptCount} of ${all} kept${cutCount > 0 ? ` and ${cutCount} cut` : ''}`;
    const verdict =
      accepting.length > 0
        ? `${plural(accepting.length, 'pair accepts', 'pairs accept')}`
        : 'none accepts, so no word is in both languages';
    this.run.trace?.step({
      line: productCode.end,
      text: isStopped
        ? `A word reaches a pair that accepts, so it is in both languages; the search stops with ${sizes}.`
        : `The queue is empty, with ${sizes}; ${verdict}.`,
      changes: [
        accepting.length > 0 ? output.focus(accepting, 'good') : output.focus(range(this.pairs.size), 'bad'),
      ],
    });
  }

  private arrivalStep({ pair, isNew, isCut, from, guard }: Arrival): Step {
    const name = this.name(pair);
    const changes = isNew ? this.added(pair, isCut, from === undefined) : [];
    const fate = isCut ? 'is cut' : isNew ? 'joins the queue' : 'is known already';
    const tone = isCut ? 'bad' : 'active';
    if (from === undefined) {
      return {
        line: productCode.start,
        text: `The initial pair ${name} ${fate}.`,
        changes: [...changes, ...this.lit(pair, tone)],
      };
    }
    const { pairs } = this;
    const letter = guard === undefined ? 'ε' : this.left.alphabet.algebra.describe(guard);
    const moves = (of: (pair: number) => number): [number, number][] =>
      guard === undefined && of(from) === of(pair) ? [] : [[of(from), of(pair)]];
    return {
      line: isNew ? productCode.add : productCode.edge,
      text: `On \`${letter}\`, ${this.name(from)} moves to ${name}, which ${fate}.`,
      changes: [
        ...changes,
        ...this.lit(pair, tone),
        leftPanel.focusEdges(moves((id) => pairs.first(id))),
        rightPanel.focusEdges(moves((id) => pairs.second(id))),
        output.addEdge(from, pair, letter, isCut ? { dashed: true, tone: 'faded' } : {}),
        output.focusEdges([[from, pair]]),
      ],
    };
  }

  private added(pair: number, isCut: boolean, initial: boolean): Change[] {
    const { left, right, pairs } = this;
    const accepting = left.accepting[pairs.first(pair)] === 1 && right.accepting[pairs.second(pair)] === 1;
    if (accepting) this.accepting.push(pair);
    const tone = isCut ? 'faded' : 'pending';
    return [
      output.addNode({ id: pair, label: this.name(pair), initial, accepting, tone }),
      queue.put(pair, [this.name(pair), isCut ? 'cut' : 'waiting'], { tone }),
    ];
  }

  private canMove(pair: number): boolean {
    const { algebra, guards } = this.left.alphabet;
    const [first, second] = [this.left, this.right].map(({ label, edgeStart }, side) => {
      const state = side === 0 ? this.pairs.first(pair) : this.pairs.second(pair);
      return label.subarray(edgeStart[state], edgeStart[state + 1]);
    });
    if (first.includes(EPSILON) || second.includes(EPSILON)) return true;
    const lettersOf = (labels: Int32Array): Guard =>
      labels.reduce((letters, label) => algebra.or(letters, guards[label]), NO_LETTER);
    return algebra.and(lettersOf(first), lettersOf(second)) !== NO_LETTER;
  }

  private lit(pair: number, tone: Tone = 'active'): Change[] {
    return [
      leftPanel.focus([this.pairs.first(pair)]),
      rightPanel.focus([this.pairs.second(pair)]),
      output.focus([pair], tone),
    ];
  }

  private name(pair: number): string {
    return `(${this.left.name(this.pairs.first(pair))},${this.right.name(this.pairs.second(pair))})`;
  }
}
