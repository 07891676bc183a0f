import { setText } from '../../core/prose';
import type { Run } from '../../core/run';
import { SequenceTable } from '../../core/sequence-table';
import { NO_COUNTER } from '../automaton';
import { type Minterms } from '../minterms';
import type { Monadic, MonadicState } from './structure';

/** A state of a sphere. Its variants are the sphere's variables `[first, first + variants)`, the lowest value first. */
export interface Member {
  state: number;
  /** 0 for a simple state. */
  variants: number;
  first: number;
}

/** Whether the highest variant of a state has reached its bound. */
export interface VariantTest {
  variable: number;
  max: number;
  isAtMax: boolean;
}

export const FRESH = -1;

export interface SphereMove {
  tests: VariantTest[];
  target: number;
  /** For each variable of the target: the variable that it is the increment of, or FRESH for a new 0. */
  sources: number[];
}

const MAX_CASES = 100_000;

/** The determinized MCA (Mikšaník, Algorithm 8), built on demand. The empty sphere is its sink. */
export class Spheres {
  readonly initial: number;
  private readonly table = new SequenceTable();
  private readonly memberLists: Member[][] = [];

  constructor(
    readonly monadic: Monadic,
    private readonly minterms: Minterms,
    private readonly run: Run,
  ) {
    const variants = (state: number): number => (monadic.states[state].counter === NO_COUNTER ? 0 : 1);
    this.initial = this.intern(new Map(monadic.automaton.initial.map((state) => [state, variants(state)])));
  }

  get count(): number {
    return this.table.size;
  }

  members(sphere: number): Member[] {
    return this.memberLists[sphere];
  }

  /** `{q,r×2}`. */
  name(sphere: number): string {
    const { states } = this.monadic;
    return setText(
      this.members(sphere),
      ({ state, variants }) => `${states[state].name}${variants > 1 ? `×${variants}` : ''}`,
    );
  }

  /** The state and the index of each variable. */
  variables(sphere: number): { state: number; index: number }[] {
    return this.members(sphere).flatMap(({ state, variants }) =>
      Array.from({ length: variants }, (_, index) => ({ state, index })),
    );
  }

  /** The sphere accepts if one of these holds; `undefined` stands for a state that accepts freely. */
  finalTests(sphere: number): (VariantTest | undefined)[] {
    return this.members(sphere)
      .filter((member) => this.stateOf(member).isFinal)
      .map((member) => (this.stateOf(member).isExact ? this.testOf(member, true) : undefined));
  }

  /** One move for each way the highest variants may stand. */
  moves(sphere: number, cell: number): SphereMove[] {
    const members = this.members(sphere);
    const counts = (member: Member): boolean => this.minterms.covers(this.stateOf(member).loop, cell);
    const exitsOf = (member: Member): number[] =>
      this.stateOf(member)
        .exits.filter((exit) => this.minterms.covers(exit.letters, cell))
        .map((exit) => exit.to);
    // A variant at the bound is dropped even where no exit reads this letter, which the thesis overlooks.
    const exact = members.filter(
      (member) => this.stateOf(member).isExact && (counts(member) || exitsOf(member).length > 0),
    );

    return this.cases(exact).flatMap((exactAtMax) => {
      const leaving = members.filter((member) => !this.stateOf(member).isExact || exactAtMax.has(member));
      const entered = new Set(leaving.flatMap(exitsOf));
      // Of a range state only the lowest variant matters, so a fresh 0 replaces the old one.
      const counting = members.filter(
        (member) => counts(member) && (this.stateOf(member).isExact || !entered.has(member.state)),
      );
      const ranges = counting.filter((member) => !this.stateOf(member).isExact);
      return this.cases(ranges).map((rangesAtMax) => {
        const isAtMax = (member: Member): boolean => exactAtMax.has(member) || rangesAtMax.has(member);
        const tests = [...exact, ...ranges].map((member) => this.testOf(member, isAtMax(member)));
        return { tests, ...this.targetOf(entered, counting, isAtMax) };
      });
    });
  }

  private targetOf(
    entered: Set<number>,
    counting: Member[],
    isAtMax: (member: Member) => boolean,
  ): Omit<SphereMove, 'tests'> {
    const sourcesOf = new Map<number, number[]>();
    for (const state of entered)
      sourcesOf.set(state, this.monadic.states[state].counter === NO_COUNTER ? [] : [FRESH]);
    for (const member of counting) {
      const kept = Array.from(
        { length: member.variants - Number(isAtMax(member)) },
        (_, index) => member.first + index,
      );
      if (kept.length > 0) sourcesOf.set(member.state, [...(sourcesOf.get(member.state) ?? []), ...kept]);
    }
    const target = this.intern(new Map(Array.from(sourcesOf, ([state, sources]) => [state, sources.length])));
    const sources = this.members(target).flatMap(({ state }) => sourcesOf.get(state) ?? []);
    this.run.tick(5 + sources.length);
    return { target, sources };
  }

  /** The possible sets of members whose highest variant is at the bound. With max + 1 distinct variants it must be. */
  private cases(members: readonly Member[]): Set<Member>[] {
    let cases: Member[][] = [[]];
    for (const member of members) {
      const reached = cases.map((atMax) => [...atMax, member]);
      cases = member.variants > this.stateOf(member).max ? reached : [...cases, ...reached];
      this.run.grow('guard combinations of one sphere', cases.length, MAX_CASES);
    }
    return cases.map((atMax) => new Set(atMax));
  }

  private testOf(member: Member, isAtMax: boolean): VariantTest {
    return { variable: member.first + member.variants - 1, max: this.stateOf(member).max, isAtMax };
  }

  private stateOf(member: Member): MonadicState {
    return this.monadic.states[member.state];
  }

  private intern(variantsOf: Map<number, number>): number {
    const pairs = [...variantsOf].sort(([left], [right]) => left - right);
    const sphere = this.table.intern(pairs.flat());
    if (sphere === this.memberLists.length) {
      let next = 0;
      this.memberLists.push(
        pairs.map(([state, variants]) => {
          next += variants;
          return { state, variants, first: next - variants };
        }),
      );
    }
    return sphere;
  }
}
