// The states and moves of a counting-set automaton, shared by the eager construction and the lazy matcher.
import { setText } from '../../core/prose';
import { SequenceTable } from '../../core/sequence-table';
import { NO_COUNTER } from '../automaton';
import type { Flat, FlatEdge, SetOperation } from './flat';
import type { Bounds, SetExpression, SetQuestion } from './registers';

/** `exact` follows Holík, Síč, Turoňová and Vojnar. `paper` has one set a counter, and may accept too much. */
export type SetConstruction = 'exact' | 'paper';

/** A register is named by its holders: 2q for a state q that has its values, and 2q + 1 for "+1 pending". */
export interface Register {
  counter: number;
  holders: number[];
}

/** The active states. One in a scope has the union of the registers that it holds. */
export interface Subset {
  plain: number[];
  registers: Register[];
}

export interface Move {
  target: Subset;
  /** The new value of each register of the target. */
  values: (SetExpression & Bounds)[];
  used: FlatEdge[];
  /** The operations that lead into each state in a scope. */
  operations: Map<number, Set<SetOperation>>;
  /** All states of one scope get the same operations (Veanes et al., Section 6.4). */
  isUniform: boolean;
}

/** The states that receive one term: a shifted register, or a constant where `register` is CONSTANT. */
interface Delivery {
  counter: number;
  register: number;
  shift: number;
  targets: number[];
}

interface Group extends Register {
  deliveries: Delivery[];
}

const CONSTANT = -1;
const ascending = (left: number, right: number): number => left - right;

export function statesOf({ plain, registers }: Subset): number[] {
  const held = registers.flatMap(({ holders }) => holders.map((holder) => holder >> 1));
  return [...new Set([...plain, ...held])].sort(ascending);
}

export function holdersText({ automaton }: Flat, { holders }: Register): string {
  return setText(holders, (holder) => `${automaton.states[holder >> 1].name}${holder & 1 ? '+1' : ''}`);
}

export function subsetText({ automaton }: Flat, subset: Subset): string {
  return setText(statesOf(subset), (state) => automaton.states[state].name);
}

/** Every register of it holds {0}. */
export function initialSubset(flat: Flat): Subset {
  const initial = flat.automaton.initial.toSorted(ascending);
  const holding = (counter: number): number[] =>
    initial.filter((state) => flat.states[state].counter === counter);
  const counters = new Set(
    initial.map((state) => flat.states[state].counter).filter((counter) => counter !== NO_COUNTER),
  );
  const registers = Array.from(counters, (counter) => ({
    counter,
    holders: holding(counter).map((state) => 2 * state),
  }));
  return { plain: holding(NO_COUNTER), registers };
}

/** `true` where the subset always accepts, and else the questions of which one must be answered with yes. */
export function acceptanceOf(flat: Flat, subset: Subset): true | SetQuestion[] {
  if (statesOf(subset).some((state) => flat.states[state].accepts === 'always')) return true;
  return subset.registers.flatMap(({ holders }, register) => {
    const exiting = holders.filter((holder) => flat.states[holder >> 1].accepts === 'on exit');
    return Array.from(
      new Set(exiting.map((holder) => holder & 1)),
      (shift): SetQuestion => ({ register, shift, kind: 'exit' }),
    );
  });
}

/** The move on one minterm. `answer` is asked in a fixed order, and only what the move depends on. */
export function moveOf(
  flat: Flat,
  source: Subset,
  cell: number,
  answer: (question: SetQuestion) => boolean,
  construction: SetConstruction = 'exact',
): Move {
  const plain = new Set<number>();
  const used = new Set<FlatEdge>();
  const operations = new Map<number, Set<SetOperation>>();
  const deliveries = new Map<number, Delivery>();
  const follow = (state: number, register: number, pending: number): void => {
    for (const edge of flat.states[state].edges) {
      if (!flat.minterms.covers(edge.letters, cell)) continue;
      if (edge.needs && !answer({ register, shift: pending, kind: edge.needs })) continue;
      used.add(edge);
      const { operation, to } = edge;
      if (!operation) {
        plain.add(to);
        continue;
      }
      operations.set(to, (operations.get(to) ?? new Set<SetOperation>()).add(operation));
      const { counter } = flat.states[to];
      const isConstant = operation === 'RST' || operation === 'RST1';
      const shift = (isConstant ? 0 : pending) + Number(operation === 'INCR' || operation === 'RST1');
      const key = isConstant ? -1 - 2 * counter - shift : 3 * register + shift;
      const delivery = deliveries.get(key) ?? {
        counter,
        register: isConstant ? CONSTANT : register,
        shift,
        targets: [],
      };
      deliveries.set(key, delivery);
      delivery.targets.push(to);
    }
  };
  for (const state of source.plain) follow(state, CONSTANT, 0);
  for (const [register, { holders }] of source.registers.entries()) {
    for (const holder of holders) follow(holder >> 1, register, holder & 1);
  }

  const sorted = [...deliveries.values()]
    .map((delivery) => ({ ...delivery, targets: [...new Set(delivery.targets)].sort(ascending) }))
    .sort((left, right) => left.register - right.register || left.shift - right.shift);
  const groups = construction === 'paper' ? groupByCounter(sorted) : groupExactly(sorted, operations.size);
  return {
    target: {
      plain: [...plain].sort(ascending),
      registers: groups.map(({ counter, holders }) => ({ counter, holders })),
    },
    values: groups.map((group) => ({ ...expressionOf(group), ...flat.bounds[group.counter] })),
    used: [...used],
    operations,
    isUniform: unevenStates(flat, operations).length === 0,
  };
}

/** The states of each scope in which the operations differ. */
export function unevenStates(flat: Flat, operations: Move['operations']): number[] {
  const seen = new Map<number, Set<SetOperation>>();
  const uneven = new Set<number>();
  for (const [state, own] of operations) {
    const { counter } = flat.states[state];
    const first = seen.get(counter) ?? own;
    seen.set(counter, first);
    if (first.size !== own.size || [...own].some((operation) => !first.has(operation))) uneven.add(counter);
  }
  return [...operations.keys()].filter((state) => uneven.has(flat.states[state].counter));
}

function expressionOf({ deliveries }: Group): SetExpression {
  return {
    terms: deliveries
      .filter(({ register }) => register !== CONSTANT)
      .map(({ register, shift }) => ({ register, shift })),
    constants: deliveries.filter(({ register }) => register === CONSTANT).map(({ shift }) => shift),
  };
}

function holdersOf(states: Iterable<number>, pending: readonly number[] = []): number[] {
  return [...Array.from(states, (state) => 2 * state), ...pending.map((state) => 2 * state + 1)].sort(
    ascending,
  );
}

function groupByCounter(deliveries: readonly Delivery[]): Group[] {
  return mergeAlike(
    deliveries.map((delivery) => {
      const scope = deliveries
        .filter(({ counter }) => counter === delivery.counter)
        .flatMap(({ targets }) => targets);
      return { counter: delivery.counter, holders: holdersOf(new Set(scope)), deliveries: [delivery] };
    }),
  );
}

/** Copies can multiply the registers. Once there are far more than states, each state gets one of its own instead. */
function groupExactly(deliveries: readonly Delivery[], stateCount: number): Group[] {
  const shared = groupBySharing(deliveries);
  if (shared.length <= 2 * stateCount) return shared;
  return mergeAlike(
    deliveries.flatMap((delivery) =>
      delivery.targets.map((state) => ({
        counter: delivery.counter,
        holders: holdersOf([state]),
        deliveries: [delivery],
      })),
    ),
  );
}

/** Where X and X+1 go to different states, one register serves both, and the states of X+1 are marked as pending. */
function groupBySharing(deliveries: readonly Delivery[]): Group[] {
  const groups: Group[] = [];
  for (let at = 0; at < deliveries.length; at++) {
    const delivery = deliveries[at];
    const { counter, register, shift, targets } = delivery;
    const next = deliveries.at(at + 1);
    const isShared =
      register !== CONSTANT &&
      next?.register === register &&
      next.shift === shift + 1 &&
      next.targets.join() !== targets.join();
    groups.push({
      counter,
      holders: holdersOf(targets, isShared ? next.targets : []),
      deliveries: [delivery],
    });
    if (isShared) at++;
  }
  return mergeAlike(groups);
}

/** Terms with the same holders form one register. The order is canonical, so equal subsets look equal. */
function mergeAlike(groups: readonly Group[]): Group[] {
  const byHolders = new Map<string, Group>();
  for (const group of groups) {
    const key = group.holders.join();
    const earlier = byHolders.get(key);
    if (earlier) earlier.deliveries.push(...group.deliveries);
    else byHolders.set(key, group);
  }
  return [...byHolders].sort(([left], [right]) => (left < right ? -1 : 1)).map(([, group]) => group);
}

/** Numbers subsets in the order first seen. */
export class SubsetTable {
  readonly subsets: Subset[] = [];
  private readonly table = new SequenceTable();

  /** The integers stored, as a measure of memory. */
  get weight(): number {
    return this.table.arena.length;
  }

  intern(subset: Subset): number {
    const id = this.table.intern([
      ...subset.plain,
      ...subset.registers.flatMap(({ holders }) => [-1, ...holders]),
    ]);
    this.subsets[id] ??= subset;
    return id;
  }
}
