import { PairTable } from '../../../core/pair-table';
import { plural, setText } from '../../../core/prose';
import type { Run } from '../../../core/run';
import { SequenceTable } from '../../../core/sequence-table';
import { GraphPanel, TablePanel } from '../../../core/trace/changes';
import { type Change, pseudocode, type Step } from '../../../core/trace/step';
import { defaultName } from '../../../word/nfa';
import { Construction, type Origins, pairText, valueQuestion } from '../../automata/construction-steps';
import type { TrackNames } from '../../automata/dfa';
import { stateNode, titleWithTracks } from '../../automata/picture';
import { extremeSinks, greatestValue } from '../../automata/subsets';
import {
  type Connective,
  decisiveValues,
  TRUTH_NAMES,
  type Truth,
  UNDECIDED,
  valuesIn,
} from '../../automata/truth';
import {
  addEdge,
  drawnEdges,
  type Edges,
  isSink,
  predicateText,
  type Symbolic,
  symbolicPicture,
} from './automaton';
import { ALWAYS, NEVER, type Predicate, type ProductAlgebra } from './product-algebra';

const productCode = pseudocode('Product of symbolic automata', {
  start: 'number the pair of initial states',
  loop: 'for each numbered pair (p, q):',
  edges: '  for p —φ→ p′ and q —ψ→ q′, if φ & ψ is not empty:',
  add: '    add (p, q) —φ & ψ→ (p′, q′)',
});

const subsetCode = pseudocode('Projection of a symbolic automaton', {
  erase: 'make the erased track free in every guard',
  loop: 'for each subset S reached from {q0}:',
  minterms: '  for each minterm m of the guards that leave S:',
  add: '    add S —m→ the targets of the guards around m',
});

/** Both operands are over the tracks `names`. A sink that settles the value stands for all its pairs; its partner is -1. */
export function product(
  left: Symbolic,
  right: Symbolic,
  connective: Connective,
  algebra: ProductAlgebra,
  names: TrackNames,
  run: Run,
): Symbolic {
  const leftDecides = decisiveValues(connective, 'left', valuesIn(right.values));
  const rightDecides = decisiveValues(connective, 'right', valuesIn(left.values));
  const pairs = new PairTable();
  const values: Truth[] = [];
  const edges: Edges[] = [];

  function number(first: number, second: number, value: Truth): number {
    const state = pairs.intern(first, second);
    values[state] = value;
    return state;
  }

  function stateOf(first: number, second: number): number {
    const [leftValue, rightValue] = [left.values[first], right.values[second]];
    if (isSink(left, first) && leftDecides[leftValue] !== UNDECIDED)
      return number(first, -1, leftDecides[leftValue]);
    if (isSink(right, second) && rightDecides[rightValue] !== UNDECIDED)
      return number(-1, second, rightDecides[rightValue]);
    return number(first, second, connective.table[3 * leftValue + rightValue]);
  }

  stateOf(0, 0);
  const pairOf = (state: number): [number, number] => [pairs.first(state), pairs.second(state)];
  const steps =
    run.trace &&
    new SymbolicSteps(algebra, names, values, {
      heading: 'Pair',
      text: (state) => pairText(...pairOf(state)),
      members: (state) => pairOf(state).map((member) => (member < 0 ? [] : [member])),
    });
  if (steps) run.trace?.step(steps.productStarted(left, right, connective));
  for (let state = 0, edgeCount = 0; state < pairs.size; state++) {
    const [first, second] = pairOf(state);
    const own: Edges = new Map();
    if (first < 0 || second < 0) own.set(state, ALWAYS);
    else {
      for (const [leftTarget, leftGuard] of left.edges[first]) {
        run.tick(right.edges[second].size);
        for (const [rightTarget, rightGuard] of right.edges[second]) {
          const both = algebra.and(leftGuard, rightGuard);
          if (both !== NEVER) addEdge(own, stateOf(leftTarget, rightTarget), both, algebra);
        }
      }
    }
    edges.push(own);
    edgeCount += own.size;
    run.grow('transitions', edgeCount);
    if (steps) run.trace?.step(steps.pairExpanded(state, own));
  }
  return { values: Uint8Array.from(values), edges };
}

interface Minterm {
  predicate: Predicate;
  /** Ascending. */
  targets: number[];
}

/** The subset construction, for an automaton whose guards may overlap. `erased` names the track that they have lost. */
export function determinize(
  nfa: Symbolic,
  algebra: ProductAlgebra,
  names: TrackNames,
  erased: string,
  run: Run,
): Symbolic {
  const [least, greatest] = extremeSinks(nfa.values, (state) => isSink(nfa, state));
  const subsets = new SequenceTable();
  const values: Truth[] = [];
  const edges: Edges[] = [];

  function stateOf(targets: number[]): number {
    const members = targets.includes(greatest) ? [greatest] : targets.length === 0 ? [least] : targets;
    const state = subsets.intern(members);
    values[state] = greatestValue(nfa.values, members);
    return state;
  }

  function mintermsOf(members: Int32Array): Minterm[] {
    const leaving: Edges = new Map();
    for (const member of members)
      for (const [target, guard] of nfa.edges[member])
        if (target !== least) addEdge(leaving, target, guard, algebra);
    let minterms: Minterm[] = [{ predicate: ALWAYS, targets: [] }];
    for (const [target, guard] of [...leaving].sort(([one], [other]) => one - other)) {
      run.grow('minterms', minterms.length);
      run.tick(minterms.length);
      const outside = algebra.not(guard);
      minterms = minterms
        .flatMap(({ predicate, targets }) => [
          { predicate: algebra.and(predicate, guard), targets: [...targets, target] },
          { predicate: algebra.and(predicate, outside), targets },
        ])
        .filter(({ predicate }) => predicate !== NEVER);
    }
    return minterms;
  }

  stateOf([0]);
  const steps =
    run.trace &&
    new SymbolicSteps(algebra, names, values, {
      heading: 'Subset',
      text: (state) => setText(subsets.get(state), defaultName),
      members: (state) => [[...subsets.get(state)]],
    });
  if (steps) run.trace?.step(steps.projectionStarted(nfa, erased));
  for (let state = 0, edgeCount = 0; state < subsets.size; state++) {
    const minterms = mintermsOf(subsets.get(state));
    const own: Edges = new Map();
    for (const { predicate, targets } of minterms) addEdge(own, stateOf(targets), predicate, algebra);
    edges.push(own);
    edgeCount += own.size;
    run.grow('transitions', edgeCount);
    if (steps) run.trace?.step(steps.subsetExpanded(state, own, minterms));
  }
  return { values: Uint8Array.from(values), edges };
}

class SymbolicSteps {
  private readonly construction: Construction;

  constructor(
    private readonly algebra: ProductAlgebra,
    private readonly names: TrackNames,
    private readonly values: readonly Truth[],
    origins: Pick<Origins, 'heading' | 'text' | 'members'>,
  ) {
    this.construction = new Construction({
      ...origins,
      node: (state) => stateNode(state, values[state]),
      remark: (state) => TRUTH_NAMES[values[state]],
    });
  }

  productStarted(left: Symbolic, right: Symbolic, { symbol }: Connective): Step {
    const { construction, algebra, names } = this;
    const operands = [left, right].map((operand, side) => ({
      title: side === 0 ? 'Left' : 'Right',
      picture: symbolicPicture(operand, algebra, names),
    }));
    return {
      line: productCode.start,
      text: `The product for \`${symbol}\` starts in ${construction.name(0)}.`,
      question: valueQuestion(
        `What is the value of the product for \`${symbol}\` on the empty word?`,
        this.values[0],
      ),
      changes: construction.open(operands, titleWithTracks('Product', names)),
    };
  }

  pairExpanded(state: number, own: Edges): Step {
    return this.expanded(
      productCode.add,
      state,
      own,
      'keeps the conjunctions of its members’ guards that some letter satisfies',
    );
  }

  projectionStarted(nfa: Symbolic, erased: string): Step {
    const { construction, algebra, names } = this;
    const operand = {
      title: titleWithTracks(`Without ${erased}`, names),
      picture: symbolicPicture(nfa, algebra, names),
    };
    return {
      line: subsetCode.erase,
      text: `The guards no longer ask about \`${erased}\`, so those of one state may overlap. The result follows sets of states, from {q0}.`,
      changes: [
        ...construction.open([operand], titleWithTracks('Projection', names)),
        this.guardShown(0, nfa.edges[0], 'stage', 'Operand’s guard'),
      ],
    };
  }

  subsetExpanded(state: number, own: Edges, minterms: readonly Minterm[]): Step {
    const rows = minterms.map(({ predicate, targets }, id) => ({
      id,
      cells: [predicateText(predicate, this.algebra, this.names), setText(targets, defaultName)],
    }));
    const table = new TablePanel('minterms').open(
      `Minterms of ${defaultName(state)}`,
      ['Minterm', 'Targets'],
      { rows },
    );
    return this.expanded(subsetCode.add, state, own, `has ${plural(minterms.length, 'minterm')}`, table);
  }

  private expanded(line: Step['line'], state: number, own: Edges, what: string, extra?: Change): Step {
    const { construction, algebra, names, values } = this;
    const edges = drawnEdges(state, own, algebra, names);
    return {
      line,
      text: `${construction.name(state)} ${what}: ${construction.edgesText(edges, values.length)}.`,
      changes: [
        ...construction.expand(state, edges, values.length),
        extra,
        this.guardShown(state, own, line === subsetCode.add ? 'stage' : 'side'),
      ],
    };
  }

  /** The state's longest guard, in a panel that keeps its size from guard to guard. */
  private guardShown(state: number, own: Edges, place: 'stage' | 'side', noun = 'Guard'): Change {
    const { algebra, names } = this;
    const longest = drawnEdges(state, own, algebra, names).reduce((best, edge) =>
      edge.label.length > best.label.length ? edge : best,
    );
    const guard = algebra.picture(own.get(Number(longest.to)) ?? NEVER, names);
    const title = `${noun} from ${defaultName(state)} to ${defaultName(Number(longest.to))}`;
    return new GraphPanel('guard').open(title, { ...guard, place, room: { width: 260, height: 200 } });
  }
}
