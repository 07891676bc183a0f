// The three cuts of Alexaj, "HyperLTL Model Checking", 4.4, with the conditions on marks that its Algorithm 3 omits.
import { range } from '../../core/int-list';
import { PairTable } from '../../core/pair-table';
import type { Construction, MacrostateOrder } from '../complement/construction';
import type { Cut, Cuts } from '../emptiness/scc';
import { hasMark, type Marks } from '../marks';
import type { Product } from '../product';
import type { Simulates } from './problem';

export const SUBSUMPTIONS = ['direct', 'early', 'gfee'] as const;
export type Subsumption = (typeof SUBSUMPTIONS)[number];

/** Why the last cut was made. `other` is a state of B for `direct`, and otherwise a product state. */
export interface Reason {
  rule: 'direct' | 'finished' | 'early' | 'early+1' | 'gfee';
  other: number;
}

/** Product states with the same state of A and the same general parts. */
interface Bucket {
  depthsOnPath: number[];
  /** An antichain of product states that accept nothing. */
  finished: number[];
}

/** Cuts only save work, so a long bucket is searched just among its latest entries. */
const MAX_COMPARISONS = 128;

export class SubsumptionCuts implements Cuts {
  reason: Reason | undefined;
  hasRedirected = false;
  private readonly bucketIds = new PairTable();
  private readonly buckets: Bucket[] = [];
  private readonly path: number[] = [];
  /** For each mark, the depths of the path states that were entered by an edge with it. */
  private readonly markDepths: number[][];
  /** Absent where no cut needs it. */
  private readonly order: MacrostateOrder | undefined;

  constructor(
    private readonly product: Product,
    private readonly complement: Construction,
    private readonly enabled: ReadonlySet<Subsumption>,
    private readonly simulates: Simulates | undefined,
  ) {
    this.markDepths = range(product.markCount).map(() => []);
    this.order = enabled.has('early') || enabled.has('gfee') ? complement.order : undefined;
  }

  judge(state: number, marks: Marks): Cut | undefined {
    const { order, enabled } = this;
    const simulating = this.simulatingState(state);
    if (simulating !== undefined) return this.because('direct', simulating, { kind: 'skip' });
    if (!order) return undefined;
    const bucket = this.bucketOf(order, state);
    const early = enabled.has('early') ? this.earlyCut(order, bucket, state, marks) : undefined;
    return early ?? (enabled.has('gfee') && marks === 0 ? this.gfeeCut(order, bucket, state) : undefined);
  }

  entered(state: number, marks: Marks): void {
    if (!this.order) return;
    const depth = this.path.push(state) - 1;
    this.bucketOf(this.order, state).depthsOnPath.push(depth);
    for (const [mark, depths] of this.markDepths.entries()) if (hasMark(marks, mark)) depths.push(depth);
  }

  left(): void {
    const state = this.path.pop();
    if (!this.order || state === undefined) return;
    this.bucketOf(this.order, state).depthsOnPath.pop();
    for (const depths of this.markDepths) if (depths.at(-1) === this.path.length) depths.pop();
  }

  finished(state: number): void {
    const { order } = this;
    if (!order || !this.enabled.has('early')) return;
    const bucket = this.bucketOf(order, state);
    const macrostate = this.macrostateOf(state);
    if (bucket.finished.some((other) => order.compare(macrostate, this.macrostateOf(other)) !== 'no')) return;
    bucket.finished = bucket.finished.filter(
      (other) => order.compare(this.macrostateOf(other), macrostate) === 'no',
    );
    if (bucket.finished.push(state) > MAX_COMPARISONS) bucket.finished.shift();
  }

  private simulatingState(state: number): number | undefined {
    if (!this.simulates) return undefined;
    const { complement } = this;
    const leftState = this.product.pairs.first(state);
    for (const member of complement.successors.sets.members(complement.reached(this.macrostateOf(state))))
      if (this.simulates(leftState, member)) return member;
    return undefined;
  }

  private earlyCut(order: MacrostateOrder, bucket: Bucket, state: number, marks: Marks): Cut | undefined {
    const macrostate = this.macrostateOf(state);
    const empty = bucket.finished.find(
      (other) => order.compare(macrostate, this.macrostateOf(other)) !== 'no',
    );
    if (empty !== undefined) return this.because('finished', empty, { kind: 'skip' });
    // From a depth below `once`, the path to this state has every mark; from one below `twice`, it has each twice.
    let once = this.path.length;
    let twice = once;
    for (const [mark, depths] of this.markDepths.entries()) {
      const onEdge = hasMark(marks, mark) ? 1 : 0;
      if (onEdge === 0) once = Math.min(once, depths.at(-1) ?? 0);
      twice = Math.min(twice, depths.at(onEdge - 2) ?? 0);
    }
    for (const depth of bucket.depthsOnPath.slice(-MAX_COMPARISONS).reverse()) {
      if (depth >= once) continue;
      const rule = order.compare(this.macrostateOf(this.path[depth]), macrostate);
      if (rule === 'early' || (rule === 'early+1' && depth < twice))
        return this.because(rule, this.path[depth], { kind: 'lasso', depth });
    }
    return undefined;
  }

  /** Dropping the state would be unsound, as the states between would be filed as empty. Its edge goes back instead. */
  private gfeeCut(order: MacrostateOrder, bucket: Bucket, state: number): Cut | undefined {
    const lastMarked = Math.max(0, ...this.markDepths.map((depths) => depths.at(-1) ?? 0));
    for (const depth of bucket.depthsOnPath.slice(-MAX_COMPARISONS).reverse()) {
      if (depth < lastMarked) break;
      if (order.compare(this.macrostateOf(state), this.macrostateOf(this.path[depth])) !== 'early') continue;
      this.hasRedirected = true;
      return this.because('gfee', this.path[depth], { kind: 'redirect', depth });
    }
    return undefined;
  }

  private because(rule: Reason['rule'], other: number, cut: Cut): Cut {
    this.reason = { rule, other };
    return cut;
  }

  private macrostateOf(state: number): number {
    return this.product.pairs.second(state);
  }

  private bucketOf(order: MacrostateOrder, state: number): Bucket {
    const id = this.bucketIds.intern(this.product.pairs.first(state), order.key(this.macrostateOf(state)));
    this.buckets[id] ??= { depthsOnPath: [], finished: [] };
    return this.buckets[id];
  }
}
