import { PairMemo, UNKNOWN } from '../algebra/bdd/pair-memo';
import { IntList } from '../core/int-list';
import type { Run } from '../core/run';
import type { TreeAutomaton } from './automaton';
import { LeftSides } from './left-sides';
import { EMPTY_SET, SetTable } from './set-table';

/**
 * The cache of section 4.4 of the VATA paper. The *match* of a state set at a place is the set of sides whose child
 * there is in the set, so the sides that apply to S1 × … × Sn are an intersection of n matches.
 */
export class Matches {
  /** Sets of sides. */
  readonly sets = new SetTable();
  private readonly byStateSet = new Map<number, Map<number, number>>();
  private readonly intersections = new PairMemo();
  private readonly leafMatches = new Map<number, number>();
  private readonly buckets: (IntList | undefined)[];
  private readonly members = new IntList();

  constructor(
    readonly sides: LeftSides,
    private readonly stateSets: SetTable,
    private readonly run: Run,
  ) {
    this.buckets = Array.from(sides.groupOfPlace, () => undefined);
    for (const side of sides.leaves()) this.leafMatches.set(sides.group[side], this.sets.of([side]));
  }

  /** The set's matches by place, without the empty ones. */
  of(stateSet: number): ReadonlyMap<number, number> {
    return this.byStateSet.get(stateSet) ?? this.compute(stateSet);
  }

  at(stateSet: number, place: number): number {
    return this.of(stateSet).get(place) ?? EMPTY_SET;
  }

  ofLeaf(group: number): number {
    return this.leafMatches.get(group) ?? EMPTY_SET;
  }

  both(left: number, right: number): number {
    if (left === right) return left;
    const known = this.intersections.get(left, right);
    return known === UNKNOWN
      ? this.intersections.add(left, right, this.sets.intersection(left, right))
      : known;
  }

  private compute(stateSet: number): Map<number, number> {
    const { useStart, usePlace, useSide } = this.sides;
    const { data, length } = this.stateSets.list(stateSet, this.members);
    const filled: [number, IntList][] = [];
    for (let at = 0; at < length; at++) {
      for (let use = useStart[data[at]]; use < useStart[data[at] + 1]; use++) {
        const bucket = (this.buckets[usePlace[use]] ??= new IntList());
        if (bucket.length === 0) filled.push([usePlace[use], bucket]);
        bucket.push(useSide[use]);
      }
    }
    const matches = new Map<number, number>();
    for (const [place, bucket] of filled) {
      this.run.tick(1 + (bucket.length >>> 5));
      while (bucket.length > 0) this.sets.add(bucket.pop());
      matches.set(place, this.sets.finish());
    }
    this.byStateSet.set(stateSet, matches);
    return matches;
  }
}

/** Takes an automaton one level up a tree, on sets of states. */
export class Post {
  readonly matches: Matches;
  /** For each side, the set of its targets. */
  private readonly targetSets: Int32Array;
  private readonly results = new PairMemo();
  private readonly common = new IntList();

  constructor(
    automaton: TreeAutomaton,
    readonly sets: SetTable,
    private readonly run: Run,
  ) {
    const sides = new LeftSides(automaton);
    this.matches = new Matches(sides, sets, run);
    this.targetSets = sides.targetSets(automaton, sets);
  }

  /** The states that `symbol` leads to from children in these sets. */
  of(symbol: number, childSets: readonly number[]): number {
    const { matches } = this;
    const firstPlace = matches.sides.placeStart[symbol];
    let partial = childSets.length === 0 ? matches.ofLeaf(symbol) : matches.at(childSets[0], firstPlace);
    let last = partial;
    for (let position = 1; position < childSets.length; position++) {
      partial = matches.both(partial, last);
      last = matches.at(childSets[position], firstPlace + position);
    }
    return this.targets(partial, last);
  }

  /** The targets of the sides in both matches. The last intersection is by far the most frequent, so it is not stored. */
  targets(left: number, right: number): number {
    if (left === EMPTY_SET || right === EMPTY_SET) return EMPTY_SET;
    const known = this.results.get(left, right);
    if (known !== UNKNOWN) return known;
    const { data, length } = this.matches.sets.listIntersection(left, right, this.common);
    for (let at = 0; at < length; at++) this.sets.addAll(this.targetSets[data[at]]);
    this.run.tick(1 + (length >>> 4));
    return this.results.add(left, right, this.sets.finish());
  }
}
