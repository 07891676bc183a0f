import { stronglyConnectedComponents } from '../../core/components';
import { range } from '../../core/int-list';
import type { Run } from '../../core/run';
import { SequenceTable } from '../../core/sequence-table';
import type { Label } from '../alphabet';
import type { Edge, Emit } from '../buchi';
import type { Construction } from './construction';
import { rankBounds } from './rank-bounds';
import { NO_STATES, type StateSet } from './state-sets';
import type { Successors } from './successors';

/** A state of phase two. `ranks` follows the ascending members of `reached`. */
export interface Ranking {
  reached: StateSet;
  owing: StateSet;
  checked: number;
  ranks: readonly number[];
}

export type RankEvent = 'subset' | 'jump' | 'follow' | 'lower';

export interface RankWatcher {
  linked(state: number, edge: Edge, event: RankEvent): void;
  untight(state: number, cell: Label, lacking: number): void;
}

/** A state is the sequence (S) in phase one and (S, O, i, ranks…) in phase two. The input has accepting states. */
export class Rankings implements Construction {
  readonly markCount = 1;
  watcher: RankWatcher | undefined;
  private readonly table = new SequenceTable();
  private readonly bounds: Int32Array;
  private readonly closesCycle: (from: StateSet, to: StateSet) => boolean;

  constructor(
    readonly successors: Successors,
    private readonly run: Run,
  ) {
    const initial = successors.sets.of(successors.buchi.initial);
    this.table.intern([initial]);
    this.bounds = rankBounds(successors.buchi, run);
    this.closesCycle = cycleClosingEdges(successors, initial, run);
  }

  size(): number {
    return this.table.size;
  }

  reached(state: number): StateSet {
    return this.table.get(state)[0];
  }

  /** Undefined in phase one. */
  rankingOf(state: number): Ranking | undefined {
    const [reached, owing, checked, ...ranks] = this.table.get(state);
    return ranks.length > 0 ? { reached, owing, checked, ranks } : undefined;
  }

  readonly isAccepting = (state: number): boolean => {
    const entries = this.table.get(state);
    return entries[entries.length > 1 ? 1 : 0] === NO_STATES;
  };

  step(state: number, cell: Label, emit: Emit): void {
    const { successors } = this;
    const marks = this.isAccepting(state) ? 1 : 0;
    const link = (entries: number[], event: RankEvent): void => {
      const target = this.table.intern(entries);
      this.run.grow('macrostates', this.table.size);
      emit(cell, target, marks);
      this.watcher?.linked(state, { label: cell, target, marks }, event);
    };
    const reached = successors.after(this.reached(state), successors.buchi.alphabet.pick(cell));
    const ranking = this.rankingOf(state);
    if (ranking) {
      this.followRanking(state, ranking, cell, reached, link);
      return;
    }
    link([reached], 'subset');
    if (this.closesCycle(this.reached(state), reached))
      this.forEachMaximalRanking(reached, (ranks) => link([reached, NO_STATES, 0, ...ranks], 'jump'));
  }

  readonly name = (state: number): string => {
    const ranking = this.rankingOf(state);
    if (!ranking) return this.successors.text(this.reached(state));
    return `${this.ranksText(ranking)} O${this.successors.text(ranking.owing)} i=${ranking.checked}`;
  };

  /** "{p:3,q:2}". */
  ranksText({ reached, ranks }: Ranking): string {
    const { sets, buchi } = this.successors;
    return `{${Array.from(sets.members(reached), (member, index) => `${buchi.name(member)}:${ranks[index]}`).join(',')}}`;
  }

  /** The highest rank up to `limit` that the state may have. */
  private highest(state: number, limit: number): number {
    const rank = Math.min(limit, this.bounds[state]);
    return this.successors.buchi.accepting?.[state] === 1 ? rank & ~1 : rank;
  }

  /** The tight rankings that no other with the same top rank exceeds: one state at each lower odd rank, the rest on top. */
  private forEachMaximalRanking(set: StateSet, visit: (ranks: readonly number[]) => void): void {
    const members = [...this.successors.sets.members(set)];
    for (let top = 1; top < 2 * members.length; top += 2) {
      const ranks = members.map((state) => this.highest(state, top));
      const isTaken = members.map(() => false);
      const fill = (odd: number): void => {
        this.run.tick();
        if (!ranks.includes(top)) return;
        if (odd < 0) return visit(ranks);
        for (const [index, state] of members.entries()) {
          if (isTaken[index] || this.highest(state, odd) !== odd) continue;
          const before = ranks[index];
          [ranks[index], isTaken[index]] = [odd, true];
          fill(odd - 2);
          [ranks[index], isTaken[index]] = [before, false];
        }
      };
      fill(top - 2);
    }
  }

  /** Of all tight successors, two are enough: the highest, and the one that empties O by lowering its states. */
  private followRanking(
    state: number,
    ranking: Ranking,
    cell: Label,
    reached: StateSet,
    link: (entries: number[], event: RankEvent) => void,
  ): void {
    const { successors } = this;
    const { sets } = successors;
    const letter = successors.buchi.alphabet.pick(cell);
    const top = Math.max(...ranking.ranks);
    const rankOf = new Map(
      Array.from(sets.members(ranking.reached), (member, index) => [member, ranking.ranks[index]]),
    );
    const limits = new Map<number, number>();
    for (const [from, to] of successors.edgesTaken(ranking.reached, letter))
      limits.set(to, Math.min(limits.get(to) ?? top, rankOf.get(from) ?? top));
    const members = [...sets.members(reached)];
    const ranks = members.map((member) => this.highest(member, limits.get(member) ?? top));
    this.run.tick(members.length);
    const lacking = range(top + 1).findLast((rank) => rank % 2 === 1 && !ranks.includes(rank));
    if (lacking !== undefined) {
      this.watcher?.untight(state, cell, lacking);
      return;
    }
    const startsAnew = ranking.owing === NO_STATES;
    const checked = startsAnew ? (ranking.checked + 2) % (top + 1) : ranking.checked;
    const atChecked = sets.of(members.filter((_, index) => ranks[index] === checked));
    const owing = startsAnew
      ? atChecked
      : sets.intersection(successors.after(ranking.owing, letter), atChecked);
    link([reached, owing, checked, ...ranks], 'follow');
    if (owing === NO_STATES || checked === 0) return;
    const lowered = new Set(sets.members(owing));
    const lower = members.map((member, index) =>
      lowered.has(member) ? this.highest(member, checked - 1) : ranks[index],
    );
    link([reached, NO_STATES, checked, ...lower], 'lower');
  }
}

/** Edges of the subset construction of which every cycle has one: inside an SCC, to a set found no later. */
function cycleClosingEdges(
  successors: Successors,
  initial: StateSet,
  run: Run,
): (from: StateSet, to: StateSet) => boolean {
  const { alphabet } = successors.buchi;
  const numbers = new Map([[initial, 0]]);
  const numberOf = (set: StateSet): number => numbers.get(set) ?? numbers.set(set, numbers.size).size - 1;
  const edgeStart = [0];
  const target: number[] = [];
  for (const set of numbers.keys()) {
    for (const cell of alphabet.everything.flatMap((guard) => successors.cells(set, guard)))
      target.push(numberOf(successors.after(set, alphabet.pick(cell))));
    edgeStart.push(target.length);
    run.grow('subsets', numbers.size);
  }
  const { componentOf } = stronglyConnectedComponents(edgeStart, target);
  return (from, to) =>
    numberOf(to) <= numberOf(from) && componentOf[numberOf(to)] === componentOf[numberOf(from)];
}
