import { type Grouping, groupByKey } from '../core/grouping';
import { IntList } from '../core/int-list';
import type { SequenceTable } from '../core/sequence-table';
import type { TreeAutomaton } from './automaton';
import type { SetTable } from './set-table';

/** Rules can only match each other within a *group*: a symbol, or in the bottom-up diagrams a whole arity. */
export interface Groups {
  readonly ofSymbol: (symbol: number) => number;
  readonly arities: readonly number[];
}

export function groupsBySymbol({ alphabet }: TreeAutomaton): Groups {
  return { ofSymbol: (symbol) => symbol, arities: alphabet.symbols.map(({ arity }) => arity) };
}

export function groupsByArity({ alphabet: { symbols } }: TreeAutomaton): Groups {
  const arities = [...new Set(symbols.map(({ arity }) => arity))];
  return { ofSymbol: (symbol) => arities.indexOf(symbols[symbol].arity), arities };
}

/**
 * The rules, indexed for bottom-up work. A *side* is a group with a tuple of children, such as f(q1,q2); sides are
 * numbered group by group. A *place* is a group with a child position, such as f(□,·).
 */
export class LeftSides {
  readonly tuples: SequenceTable;
  readonly arities: readonly number[];
  readonly group: Int32Array;
  readonly tuple: Int32Array;
  /** The rules of each side. */
  readonly rules: Grouping;
  /** Position i of group g is place `placeStart[g] + i`. */
  readonly placeStart: Int32Array;
  readonly groupOfPlace: Int32Array;
  /** State q is a child at [useStart[q], useStart[q + 1]), sorted by place. */
  readonly useStart: Int32Array;
  readonly usePlace: Int32Array;
  readonly useSide: Int32Array;

  constructor(automaton: TreeAutomaton, { ofSymbol, arities }: Groups = groupsBySymbol(automaton)) {
    this.tuples = automaton.tuples;
    this.arities = arities;
    const groupOfRule = automaton.symbol.map(ofSymbol);
    const { items } = groupByKey(
      groupOfRule,
      arities.length,
      groupByKey(automaton.tuple, this.tuples.size).items,
    );
    const starts = new IntList();
    for (let at = 0; at < items.length; at++) {
      const rule = items[at];
      const last = at > 0 ? items[at - 1] : rule;
      if (
        at === 0 ||
        automaton.tuple[rule] !== automaton.tuple[last] ||
        groupOfRule[rule] !== groupOfRule[last]
      )
        starts.push(at);
    }
    this.group = starts.view().map((at) => groupOfRule[items[at]]);
    this.tuple = starts.view().map((at) => automaton.tuple[items[at]]);
    starts.push(items.length);
    this.rules = { start: starts.view(), items };

    this.placeStart = new Int32Array(arities.length + 1);
    arities.forEach((arity, group) => (this.placeStart[group + 1] = this.placeStart[group] + arity));
    this.groupOfPlace = new Int32Array(this.placeStart[arities.length]);
    arities.forEach((_, group) =>
      this.groupOfPlace.fill(group, this.placeStart[group], this.placeStart[group + 1]),
    );

    const [children, places, sides] = [
      new IntList(items.length),
      new IntList(items.length),
      new IntList(items.length),
    ];
    for (let side = 0; side < this.count; side++) {
      for (let position = 0; position < arities[this.group[side]]; position++) {
        children.push(this.child(side, position));
        places.push(this.placeStart[this.group[side]] + position);
        sides.push(side);
      }
    }
    const uses = groupByKey(
      children.view(),
      automaton.stateCount,
      groupByKey(places.view(), this.groupOfPlace.length).items,
    );
    this.useStart = uses.start;
    this.usePlace = uses.items.map((use) => places.data[use]);
    this.useSide = uses.items.map((use) => sides.data[use]);
  }

  get count(): number {
    return this.group.length;
  }

  child(side: number, position: number): number {
    return this.tuples.arena.data[this.tuples.start(this.tuple[side]) + position];
  }

  /** For each side, the set of its rules' targets. */
  targetSets({ target }: TreeAutomaton, sets: SetTable): Int32Array {
    const { start, items } = this.rules;
    return this.group.map((_, side) => {
      for (let at = start[side]; at < start[side + 1]; at++) sets.add(target[items[at]]);
      return sets.finish();
    });
  }

  /** The sides with no children. */
  leaves(): number[] {
    const leaves: number[] = [];
    for (let side = 0; side < this.count; side++) if (this.arities[this.group[side]] === 0) leaves.push(side);
    return leaves;
  }
}
