import { PairTable } from '../core/pair-table';

import type { Run } from '../core/run';
import { GraphPanel } from '../core/trace/changes';
import { pseudocode, type Step } from '../core/trace/step';
import { type Label, NOTHING } from './alphabet';
import { type Buchi, type Edge, type LazyBuchi, lazyOf, materialize, withJoinedEdges } from './buchi';
import { joinMarks, shiftMarks } from './marks';
import { buchiGraph, Growth, marksPhrase } from './picture';

/** By whether the first and the second edge of a pair have a mark. */
const MARKED_SOURCES = [
  ['Neither edge is marked', 'Only the second edge is marked'],
  ['Only the first edge is marked', 'Both edges are marked'],
];

export const productCode = pseudocode('Product of Büchi automata', {
  start: 'start in the pairs of initial states',
  pair: 'for each pair (p, q) that is reached:',
  edges: "  for edges p → p', q → q' that share letters:",
  add: "    add (p, q) → (p', q') with the marks of both",
});

export interface Product extends LazyBuchi {
  /** State s is the pair (`pairs.first(s)`, `pairs.second(s)`). */
  readonly pairs: PairTable;
}

type EdgeListener = (pair: number, edge: Edge, leftEdge: Edge, rightEdge: number) => void;

/** Both automata in step. The marks of `right` are numbered after those of `left`, and all are required. */
export function productOf(
  left: LazyBuchi,
  right: Buchi,
  combine: (left: Label, right: Label) => Label,
  onEdge?: EdgeListener,
): Product {
  const pairs = new PairTable();
  const { edgeStart } = right;
  return {
    pairs,
    alphabet: left.alphabet,
    markCount: left.markCount + right.markCount,
    initial: left.initial.flatMap((first) => right.initial.map((second) => pairs.intern(first, second))),
    size: () => pairs.size,
    name: (pair) => `${left.name(pairs.first(pair))},${right.name(pairs.second(pair))}`,
    expand(pair, emit) {
      const second = pairs.second(pair);
      left.expand(pairs.first(pair), (leftLabel, leftTarget, leftMarks) => {
        for (let edge = edgeStart[second]; edge < edgeStart[second + 1]; edge++) {
          const label = combine(leftLabel, right.label[edge]);
          if (label === NOTHING) continue;
          const target = pairs.intern(leftTarget, right.target[edge]);
          const marks = joinMarks(leftMarks, shiftMarks(right.marks[edge], left.markCount));
          emit(label, target, marks);
          onEdge?.(
            pair,
            { label, target, marks },
            { label: leftLabel, target: leftTarget, marks: leftMarks },
            edge,
          );
        }
      });
    },
  };
}

/** The automata must share their alphabet. */
export function intersect(left: Buchi, right: Buchi, run: Run): Buchi {
  const { alphabet } = left;
  run.grow('initial pairs', left.initial.length * right.initial.length);
  const onEdge: EdgeListener = (...edge) => run.trace?.step(paired(product, right, growth, ...edge));
  const product = productOf(lazyOf(left), right, (a, b) => alphabet.meet(a, b), run.trace && onEdge);
  const growth = new Growth(result, product);
  run.trace?.step(started(left, right, growth));
  return materialize(alphabet.kind === 'symbols' ? product : withJoinedEdges(product), run, 'pairs');
}

const first = new GraphPanel('first');
const second = new GraphPanel('second');
const result = new GraphPanel('product');

function started(left: Buchi, right: Buchi, growth: Growth): Step {
  return {
    line: productCode.start,
    text: `A run of the product is a run of both automata. It must meet the marks of both, ${left.markCount + right.markCount} in all, though not at the same time.${left.accepting || right.accepting ? ' An edge that leaves an accepting state counts as marked.' : ''}`,
    changes: [
      first.open('First', buchiGraph(left)),
      second.open('Second', buchiGraph(right)),
      growth.open('Product'),
      first.focus(left.initial),
      second.focus(right.initial),
    ],
  };
}

function paired(
  product: Product,
  right: Buchi,
  growth: Growth,
  pair: number,
  edge: Edge,
  leftEdge: Edge,
  rightEdge: number,
): Step {
  const [from, alongside] = [product.pairs.first(pair), product.pairs.second(pair)];
  const sources = MARKED_SOURCES[Number(leftEdge.marks !== 0)][Number(right.marks[rightEdge] !== 0)];
  return {
    line: productCode.add,
    text: `On \`${product.alphabet.describe(edge.label)}\`, (${product.name(pair)}) goes to (${product.name(edge.target)}). ${sources}, which gives ${marksPhrase(edge.marks)}.`,
    changes: [
      first.focus([from]),
      first.focusEdges([[from, leftEdge.target]]),
      second.focus([alongside]),
      second.focusEdges([[alongside, right.target[rightEdge]]]),
      ...growth.addEdge(pair, edge),
    ],
  };
}
