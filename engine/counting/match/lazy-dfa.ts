import { IntList, sortRange } from '../../core/int-list';
import { PairTable } from '../../core/pair-table';
import type { Run } from '../../core/run';
import { SequenceTable } from '../../core/sequence-table';
import { type CountingAutomaton, edgesOf } from '../automaton';
import { Configurations, DISABLED } from '../configurations';
import { Minterms } from '../minterms';
import { DEAD, MATCHED, Machine } from './machine';

export const DEFAULT_CACHE_BYTES = 2 * 2 ** 20;
const FLUSHES_BEFORE_GIVING_UP = 3;
const FEWEST_BYTES_PER_STATE = 10;
/** Configurations, and steps between them, that are remembered besides the current ones. */
const REMEMBERED = 500_000;
/** Pairs with numbers below this are found without hashing. */
const DIRECT_PAIRS = 2 ** 15;

/**
 * The baseline: the counters are unfolded and the subsets determinized, both on demand, in a cache that is cleared
 * when full. Like Rust's lazy DFA it stops caching, and simulates the NFA, once states are hardly ever used again.
 */
export class LazyDfa extends Machine {
  readonly configurations: Configurations;
  isSimulating = false;
  private subsets = new SequenceTable();
  private finals: (boolean | undefined)[] = [];
  /** The successors of pair i, a configuration and a minterm, are `successors[successorStart[i], successorStart[i + 1])`. */
  private pairs = new PairTable();
  /** For the first configurations, a row of pairs plus 1, with 0 for one not yet met. */
  private readonly directPairs = new Int32Array(DIRECT_PAIRS);
  private readonly successorStart = new IntList();
  private readonly successors = new IntList();
  private readonly collectedAt = new IntList();
  private readonly memberPairs = new IntList();
  private collected = new IntList();
  /** The current configurations while simulating; row 0 then stands for them. */
  private simulated = new IntList();
  private start = DEAD;
  private bytesSinceFlush = 0;
  private turn = 0;
  private keptConfigurations = 0;

  constructor(
    automaton: CountingAutomaton,
    private readonly run: Run,
    private readonly cacheBytes = DEFAULT_CACHE_BYTES,
  ) {
    super(
      automaton,
      new Minterms(
        edgesOf(automaton).map((edge) => edge.letters),
        run,
      ),
    );
    this.configurations = new Configurations(automaton, run);
    this.successorStart.push(0);
    this.start = this.stateOf(this.configurations.initial());
  }

  get cachedStates(): number {
    return this.subsets.size;
  }

  get usedBytes(): number {
    return 4 * (this.subsets.arena.length + this.rows * this.stride);
  }

  /** The number of the current state in the cache. */
  get stateNumber(): number {
    return this.state / this.stride;
  }

  membersOf(state: number): Int32Array {
    if (state < 0) return new Int32Array(0);
    return this.isSimulating ? this.simulated.view() : this.subsets.get(state / this.stride);
  }

  restart(): void {
    this.state = this.isSimulating ? this.stateOf(this.configurations.initial()) : this.start;
  }

  override advance(bytes: Uint8Array, start: number, end: number): number {
    const stop = super.advance(bytes, start, end);
    this.bytesSinceFlush += stop - start;
    return stop;
  }

  protected isFinal(state: number): boolean {
    const id = state / this.stride;
    const isFinal =
      this.finals[id] ?? this.membersOf(state).some((member) => this.configurations.isAccepting(member));
    if (!this.isSimulating) this.finals[id] = isFinal;
    return isFinal;
  }

  protected follow(state: number, cell: number): number {
    if (this.hasGivenUp) return DEAD;
    this.misses++;
    const verdict = this.collect(this.membersOf(state), cell);
    const isCrowded =
      Math.max(this.configurations.count, this.successors.length, this.pairs.size) >
      REMEMBERED + 4 * this.keptConfigurations;
    if (verdict === undefined && (isCrowded || (!this.isSimulating && this.usedBytes > this.cacheBytes))) {
      this.hasGivenUp = this.keepsStates;
      if (this.hasGivenUp) return DEAD;
      this.flush(isCrowded);
      return this.collectedState();
    }
    const target = verdict ?? this.collectedState();
    if (!this.isSimulating) this.table[state + cell] = target;
    return target;
  }

  /** Gathers the successors in `collected`, and returns DEAD or MATCHED where they settle the verdict. */
  private collect(members: Int32Array, cell: number): number | undefined {
    const pairs = this.pairsOf(members, cell);
    const { collected, configurations } = this;
    if (++this.turn === 2 ** 30) {
      this.turn = 1;
      this.collectedAt.data.fill(0);
    }
    collected.length = 0;
    collected.reserve(configurations.count);
    // Nothing grows in this loop and nothing is called, so the arrays stay in registers.
    const { turn } = this;
    const into = collected.data;
    const collectedAt = this.collectedAt.data;
    const starts = this.successorStart.data;
    const successors = this.successors.data;
    let count = 0;
    for (let index = 0; index < members.length; index++) {
      const pair = pairs[index];
      for (let at = starts[pair], end = starts[pair + 1]; at < end; at++) {
        const target = successors[at];
        if (target === MATCHED) return MATCHED;
        if (collectedAt[target] === turn) continue;
        collectedAt[target] = turn;
        into[count++] = target;
      }
    }
    collected.length = count;
    this.run.tick(1 + (members.length >> 5));
    this.run.grow('configurations', configurations.count);
    return count === 0 ? DEAD : undefined;
  }

  /** The pair of each member with the minterm. Those that are new are unfolded. */
  private pairsOf(members: Int32Array, cell: number): Int32Array {
    const { directPairs, stride } = this;
    this.memberPairs.reserve(members.length);
    const pairs = this.memberPairs.data;
    for (let index = 0; index < members.length; index++) {
      const place = members[index] * stride + cell;
      let pair = place < DIRECT_PAIRS ? directPairs[place] - 1 : -1;
      if (pair < 0) {
        pair = this.pairs.intern(members[index], cell);
        if (pair + 1 === this.successorStart.length) this.unfold(members[index], cell);
        if (place < DIRECT_PAIRS) directPairs[place] = pair + 1;
      }
      pairs[index] = pair;
    }
    return pairs;
  }

  private unfold(source: number, cell: number): void {
    const { configurations, collectedAt } = this;
    for (const edge of configurations.edgesFrom(source)) {
      const target = this.minterms.covers(edge.letters, cell)
        ? configurations.follow(source, edge)
        : DISABLED;
      if (target !== DISABLED) this.successors.push(this.isSink[edge.to] ? MATCHED : target);
    }
    this.successorStart.push(this.successors.length);
    while (collectedAt.length < configurations.count) collectedAt.push(0);
    this.run.tick();
  }

  private collectedState(): number {
    const { collected } = this;
    if (this.isSimulating) {
      this.collected = this.simulated;
      this.simulated = collected;
      return this.rowOf(0);
    }
    sortRange(collected.data, 0, collected.length);
    return this.rowOf(this.subsets.intern(collected.data, 0, collected.length));
  }

  private stateOf(members: readonly number[]): number {
    if (members.length === 0) return DEAD;
    if (members.some((member) => this.isSink[this.configurations.stateOf(member)])) return MATCHED;
    this.collected.length = 0;
    for (const member of members) this.collected.push(member);
    return this.collectedState();
  }

  /** Empties the cache, keeping what is in `collected`. */
  private flush(forgetsConfigurations: boolean): void {
    let kept = [...this.collected.view()];
    if (forgetsConfigurations) {
      kept = this.configurations.keepOnly(kept);
      this.keptConfigurations = kept.length;
      this.pairs = new PairTable();
      this.directPairs.fill(0);
      this.successors.length = 0;
      this.successorStart.length = 1;
    }
    const isWasteful = this.bytesSinceFlush < FEWEST_BYTES_PER_STATE * this.subsets.size;
    this.isSimulating ||= ++this.flushes > FLUSHES_BEFORE_GIVING_UP && isWasteful;
    this.bytesSinceFlush = 0;
    this.subsets = new SequenceTable();
    this.finals = [];
    this.rows = 0;
    if (!this.isSimulating) this.start = this.stateOf(this.configurations.initial());
    this.collected.length = 0;
    for (const member of kept) this.collected.push(member);
  }
}
