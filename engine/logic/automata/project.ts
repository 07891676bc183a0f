import { type Diagram, Diagrams, leaf } from '../../algebra/bdd/diagrams';
import { PairMemo, UNKNOWN } from '../../algebra/bdd/pair-memo';
import { IntList } from '../../core/int-list';
import type { Run } from '../../core/run';
import { pseudocode } from '../../core/trace/step';
import { type Dfa, isSink, type TrackNames } from './dfa';
import { dominance } from './dominance';
import { projectionSteps } from './mtbdd-steps';
import { extremeSinks, greatestValue, NO_SINK, Subsets } from './subsets';

export const projectCode = pseudocode('Projection', {
  erase: 'in each BDD, unite the erased track’s branches',
  loop: 'for each subset S reached from {q0}:',
  unite: '  BDD(S) ← the union of its members’ BDDs',
  value: '  value(S) ← the greatest value in S',
});

export const ERASED = -1;

const MAX_COMPARED_SIZE = 6_000;
const MIN_PATIENCE = 5_000;

/**
 * Erases tracks and determinizes. Track i becomes `newTracks[i]`, which ascend, or is ERASED. It does no padding:
 * raise the values first (`raiseValues` along `zeroSuccessors`). `names` are those of the operand's tracks.
 */
export function project(dfa: Dfa, newTracks: readonly number[], run: Run, names: TrackNames = []): Dfa {
  // Comparing all states pays only once the subsets have cost about as much as it will.
  const size = dfa.values.length + dfa.store.size;
  const patience = size <= MAX_COMPARED_SIZE ? MIN_PATIENCE + size ** 2 / 16 : Infinity;
  const plain = determinize(new UnionDiagrams(dfa, newTracks, run), names, patience);
  const result =
    plain ?? determinize(new UnionDiagrams(dfa, newTracks, run, dominance(dfa, run)), names, Infinity);
  if (!result) throw new Error('A projection with no bound gave up.');
  return result;
}

/** Gives up once more than `patience` pairs of nodes were united. */
function determinize(unions: UnionDiagrams, names: TrackNames, patience: number): Dfa | undefined {
  const { dfa, newTracks, run } = unions;
  const { work, subsets } = unions;
  const store = new Diagrams(run, dfa.store.size);
  const reached = new IntList();
  // Both hold their entry ^ UNKNOWN, so that fresh memory means "not yet".
  const leafOfSet = new IntList();
  const copies = new IntList();

  /** From `work`, whose leaves are sets, to the result, whose leaves are states. */
  function copy(node: Diagram): Diagram {
    const known = (node < 0 ? leafOfSet.data[~node] : copies.data[node]) ^ UNKNOWN;
    if (known !== UNKNOWN) return known;
    if (node < 0) {
      reached.push(~node);
      run.grow('subsets', reached.length);
      leafOfSet.data[~node] = leaf(reached.length - 1) ^ UNKNOWN;
      return leaf(reached.length - 1);
    }
    const copied = store.append(work.variable(node), copy(work.low(node)), copy(work.high(node)));
    copies.data[node] = copied ^ UNKNOWN;
    return copied;
  }

  copy(leaf(0));
  const membersOf = (state: number): Int32Array => subsets.sets.get(reached.data[state]);
  const steps = run.trace && projectionSteps({ dfa, newTracks, names, store, reached, membersOf });
  if (steps) run.trace?.step(steps.started(projectCode.erase));
  const roots = new IntList();
  const values = new IntList();
  for (let state = 0; state < reached.length; state++) {
    if (unions.memo.size > patience) return undefined;
    const diagram = unions.diagramOf(reached.data[state]);
    leafOfSet.reserve(subsets.sets.size - leafOfSet.length);
    copies.reserve(work.size - copies.length);
    roots.push(copy(diagram));
    values.push(greatestValue(dfa.values, membersOf(state)));
    if (steps) run.trace?.step(steps.expanded(projectCode.unite, state, roots.data[state]));
  }
  return { store, roots: roots.view(), values: new Uint8Array(values.view()) };
}

/** The transitions of sets of states, without the erased tracks. A set's diagram costs one Apply on those of its two parts. */
class UnionDiagrams {
  readonly work: Diagrams;
  readonly subsets: Subsets;
  readonly memo: PairMemo;
  private readonly erased: Int32Array;
  private readonly diagrams = new IntList();
  private readonly neutral: Diagram;
  private readonly absorbing: Diagram;

  constructor(
    readonly dfa: Dfa,
    readonly newTracks: readonly number[],
    readonly run: Run,
    dominated?: Uint8Array,
  ) {
    this.work = new Diagrams(run, 2 * dfa.store.size);
    this.memo = new PairMemo(dfa.store.size);
    this.subsets = new Subsets(dfa.values.length, dominated);
    this.erased = new Int32Array(dfa.store.size).fill(UNKNOWN);
    const sinks = extremeSinks(dfa.values, (state) => isSink(dfa, state));
    [this.neutral, this.absorbing] = sinks.map((state) => (state === NO_SINK ? UNKNOWN : leaf(state)));
  }

  diagramOf(set: number): Diagram {
    const { diagrams, subsets, dfa } = this;
    while (diagrams.length < subsets.sets.size) diagrams.push(UNKNOWN);
    const { data } = diagrams;
    const waiting = [set];
    while (data[set] === UNKNOWN) {
      const next = waiting[waiting.length - 1];
      if (next < dfa.values.length) data[next] = this.erase(dfa.roots[next]);
      else if (data[subsets.part(next, 0)] === UNKNOWN) waiting.push(subsets.part(next, 0));
      else if (data[subsets.part(next, 1)] === UNKNOWN) waiting.push(subsets.part(next, 1));
      else data[next] = this.unite(data[subsets.part(next, 0)], data[subsets.part(next, 1)]);
      if (data[next] !== UNKNOWN) waiting.pop();
    }
    return data[set];
  }

  private erase(node: Diagram): Diagram {
    if (node < 0) return node;
    if (this.erased[node] !== UNKNOWN) return this.erased[node];
    const { store } = this.dfa;
    const track = this.newTracks[store.variable(node)];
    const low = this.erase(store.low(node));
    const high = this.erase(store.high(node));
    this.erased[node] = track === ERASED ? this.unite(low, high) : this.work.node(track, low, high);
    return this.erased[node];
  }

  private unite(one: Diagram, other: Diagram): Diagram {
    if (one === other || other === this.neutral || one === this.absorbing) return one;
    if (one === this.neutral || other === this.absorbing) return other;
    const left = Math.min(one, other);
    const right = Math.max(one, other);
    const known = this.memo.get(left, right);
    if (known !== UNKNOWN) return known;
    this.run.tick();
    if (right < 0) return this.memo.add(left, right, leaf(this.subsets.unite(~left, ~right)));
    const { work } = this;
    const top = Math.min(work.variable(left), work.variable(right));
    const low = this.unite(work.branch(left, top, 0), work.branch(right, top, 0));
    const high = this.unite(work.branch(left, top, 1), work.branch(right, top, 1));
    return this.memo.add(left, right, work.node(top, low, high));
  }
}
