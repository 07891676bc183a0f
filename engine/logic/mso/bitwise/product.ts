import { PairTable } from '../../../core/pair-table';
import type { Run } from '../../../core/run';
import { pseudocode, type Step } from '../../../core/trace/step';
import { defaultName } from '../../../word/nfa';
import { Construction, pairText } from '../../automata/construction-steps';
import { titleWithTracks } from '../../automata/picture';
import { type Connective, decisiveValues, UNDECIDED, valuesIn } from '../../automata/truth';
import { earlier, type Indexed, IndexedBuilder, isSink } from './indexed';
import type { Drawing } from './picture';

const productCode = pseudocode('Product of indexed automata', {
  start: 'worklist ← {(initial, initial)}',
  loop: 'for each pair in the worklist:',
  index: '  i ← its least index that is not 0, or else 0',
  move: '  members of index i read a bit; others wait',
  sink: '  a sink that settles the value ends the pair',
});

/** Algorithm 1 of the paper, for any connective. Both operands are over the same tracks. */
export function product(
  left: Indexed,
  right: Indexed,
  connective: Connective,
  drawing: Drawing,
  run: Run,
): Indexed {
  const letterValues = ({ values, index }: Indexed): number[] =>
    valuesIn(values.filter((_, state) => index[state] === 0));
  const leftDecides = decisiveValues(connective, 'left', letterValues(right));
  const rightDecides = decisiveValues(connective, 'right', letterValues(left));
  const pairs = new PairTable();
  const builder = new IndexedBuilder();

  function number(first: number, second: number, index: number, value: number): number {
    const state = pairs.intern(first, second);
    if (state === builder.index.length) builder.addState(index, value);
    return state;
  }

  /** A sink that settles the value stands for all its pairs; its partner is -1. */
  function stateOf(first: number, second: number): number {
    const [leftValue, rightValue] = [left.values[first], right.values[second]];
    if (isSink(left, first) && leftDecides[leftValue] !== UNDECIDED)
      return number(first, -1, 0, leftDecides[leftValue]);
    if (isSink(right, second) && rightDecides[rightValue] !== UNDECIDED)
      return number(-1, second, 0, rightDecides[rightValue]);
    return number(
      first,
      second,
      earlier(left.index[first], right.index[second]),
      connective.table[3 * leftValue + rightValue],
    );
  }

  stateOf(0, 0);
  const steps = run.trace && new ProductSteps([left, right], pairs, builder, drawing);
  if (steps) run.trace?.step(steps.started(connective));
  for (let state = 0; state < pairs.size; state++) {
    run.grow('product states', pairs.size);
    const [first, second] = [pairs.first(state), pairs.second(state)];
    const index = builder.index.data[state];
    for (let bit = 0; bit < 2; bit++) {
      const moved = ({ index: own, next }: Indexed, member: number): number =>
        own[member] === index ? next[2 * member + bit] : member;
      builder.next.push(first < 0 || second < 0 ? state : stateOf(moved(left, first), moved(right, second)));
    }
    if (steps) run.trace?.step(steps.expanded(state));
  }
  return builder.build();
}

class ProductSteps {
  private readonly construction: Construction;

  constructor(
    private readonly operands: readonly Indexed[],
    private readonly pairs: PairTable,
    private readonly builder: IndexedBuilder,
    private readonly drawing: Drawing,
  ) {
    this.construction = new Construction({
      heading: 'Pair',
      node: (state) => drawing.node(state, builder.index.data, builder.values.data[state]),
      text: (state) => pairText(pairs.first(state), pairs.second(state)),
      members: (state) => this.pairOf(state).map((member) => (member < 0 ? [] : [member])),
      remark: (state) => drawing.trackName(builder.index.data[state]),
    });
  }

  started({ symbol }: Connective): Step {
    const { construction, drawing } = this;
    const operands = ['Left', 'Right'].map((title, side) => ({
      title,
      picture: drawing.picture(this.operands[side]),
    }));
    return {
      line: productCode.start,
      text: `Both operands now read the same tracks, one bit an edge. The product for \`${symbol}\` starts in ${construction.name(0)}.`,
      changes: construction.open(operands, titleWithTracks('Product', drawing.names), 'Reads'),
    };
  }

  expanded(state: number): Step {
    const { construction, drawing, builder, pairs } = this;
    const index = builder.index.data[state];
    const edges = drawing.edges(
      state,
      builder.index.data,
      [0, 1].map((bit) => [builder.next.data[2 * state + bit]]),
    );
    const pair = this.pairOf(state);
    if (pair.includes(-1)) {
      const text = `${construction.name(state)} holds a sink that settles the value, so it is a sink too.`;
      return { line: productCode.sink, text, changes: construction.expand(state, edges, pairs.size) };
    }
    const waiting = pair.findIndex((member, side) => this.operands[side].index[member] !== index);
    const sides = ['left', 'right'];
    const who =
      waiting < 0
        ? 'both members move'
        : `the ${sides[1 - waiting]} ${defaultName(pair[1 - waiting])} moves while the ${sides[waiting]} ${defaultName(pair[waiting])} waits`;
    return {
      line: productCode.move,
      text: `${construction.name(state)} reads \`${drawing.trackName(index)}\`, and ${who}: ${construction.edgesText(edges, pairs.size)}.`,
      question: {
        prompt: `Which member of ${construction.name(state)} moves?`,
        choices: ['both', 'the right one', 'the left one'],
        correct: waiting + 1,
      },
      changes: construction.expand(state, edges, pairs.size),
    };
  }

  private pairOf(state: number): number[] {
    return [this.pairs.first(state), this.pairs.second(state)];
  }
}
