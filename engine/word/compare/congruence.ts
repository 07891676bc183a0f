import { IntList } from '../../core/int-list';
import { listText, setText } from '../../core/prose';
import type { Run } from '../../core/run';
import { pseudocode } from '../../core/trace/step';
import type { Nfa, State } from '../nfa';
import type { Subset } from '../subset-store';
import type { Difference } from './inclusion';
import { type Claim, type PairSpace, type Relation, searchPairs } from './pair-search';

export const congruenceCode = pseudocode('Bisimulation up to congruence', {
  start: 'R ← ∅; queue (initial set of A, of B)',
  take: 'while the queue has a pair (X,Y):',
  fail: '  if just one of X, Y accepts: counterexample',
  skip: '  if X↓ = Y↓: skip the pair',
  record: '  add (X,Y) to R',
  queue: '  for each a: queue (post(X,a), post(Y,a))',
  end: 'the two starts accept the same words',
  normal: 'Z↓: while a pair (U,V) in R or the queue has',
  rewrite: '  U ⊆ Z or V ⊆ Z, add U ∪ V to Z',
});

/** Bonchi and Pous, "Checking NFA Equivalence with Bisimulations up to Congruence". */
export function congruence(left: Nfa, right: Nfa, claim: Claim, run: Run): Difference | undefined {
  return searchPairs(
    [left, right],
    claim,
    { code: congruenceCode, relation: (space) => new Rewriting(space, run) },
    run,
  );
}

/**
 * Pair i is two rules: 2i adds its second set to any set that holds its first, and 2i + 1 does the converse.
 * As in a SAT solver, a rule watches one state that it still needs, so a normal form looks at few rules.
 */
class Rewriting implements Relation {
  private readonly sides: Int32Array[] = [];
  private readonly membersOf = new Map<Subset, Int32Array>();
  private readonly watchers: number[][];
  /** Rules whose premise is the empty set. */
  private readonly unconditional: number[] = [];
  /** The pair under test is no rule, and a skipped pair never is again. */
  private readonly isOff = new IntList();
  /** The growing set: its states in order of arrival, and a stamp on each. */
  private readonly grown = new IntList();
  private readonly stamps: Int32Array;
  private stamp = 0;
  /** The pairs that added something in the last test. */
  private readonly used = new Set<number>();

  constructor(
    private readonly space: PairSpace,
    private readonly run: Run,
  ) {
    this.watchers = Array.from({ length: space.nfa.stateCount }, () => []);
    this.stamps = new Int32Array(space.nfa.stateCount);
  }

  queued(pair: number): void {
    const [left, right] = [
      this.members(this.space.pairs.first(pair)),
      this.members(this.space.pairs.second(pair)),
    ];
    this.sides.push(left, right);
    this.isOff.push(0);
    for (const rule of [2 * pair, 2 * pair + 1]) {
      if (this.isTrivial(rule)) continue;
      const premise = this.sides[rule];
      (premise.length === 0 ? this.unconditional : this.watchers[premise[pair % premise.length]]).push(rule);
    }
  }

  implies(pair: number): boolean {
    this.isOff.data[pair] = 1;
    this.used.clear();
    const isImplied = this.follows(2 * pair + 1) && this.follows(2 * pair);
    this.isOff.data[pair] = isImplied ? 1 : 0;
    return isImplied;
  }

  reason(pair: number): string {
    const both = Int32Array.from(new Set([...this.sides[2 * pair], ...this.sides[2 * pair + 1]])).sort();
    const rules = listText([...this.used], (other) => `#${other + 1}`);
    return `rewriting with ${this.used.size === 1 ? 'pair' : 'pairs'} ${rules} grows each set until it holds all of ${setText(both, this.space.nfa.name)}`;
  }

  private members(subset: Subset): Int32Array {
    let members = this.membersOf.get(subset);
    if (!members) {
      members = this.space.subsets.sets.members(subset).slice();
      this.membersOf.set(subset, members);
    }
    return members;
  }

  /** In an inclusion one side always holds the other, so half of the rules add nothing. */
  private isTrivial(rule: number): boolean {
    const { pairs, subsets } = this.space;
    const [left, right] = [pairs.first(rule >> 1), pairs.second(rule >> 1)];
    return rule % 2 === 0 ? subsets.sets.isSubset(right, left) : subsets.sets.isSubset(left, right);
  }

  /** Do the other rules grow this rule's premise until it holds the conclusion? */
  private follows(rule: number): boolean {
    if (this.isTrivial(rule)) return true;
    const { grown, stamps } = this;
    const goal = this.sides[rule ^ 1];
    this.stamp++;
    grown.length = 0;
    this.add(this.sides[rule]);
    for (const always of this.unconditional) this.fire(always);
    let reached = 0;
    for (let at = 0; ; at++) {
      while (reached < goal.length && stamps[goal[reached]] === this.stamp) reached++;
      if (reached === goal.length) return true;
      if (at === grown.length) return false;
      this.wake(grown.data[at], rule >> 1);
    }
  }

  /** The state has arrived: each rule that watched it fires, or moves on to a state that is still missing. */
  private wake(state: State, tested: number): void {
    const { stamps, stamp, watchers } = this;
    const rules = watchers[state];
    this.run.tick(1 + (rules.length >> 3));
    let keptCount = 0;
    for (const rule of rules) {
      if (this.isOff.data[rule >> 1] && rule >> 1 !== tested) continue;
      const premise = this.sides[rule];
      let at = premise.length - 1;
      while (at >= 0 && stamps[premise[at]] === stamp) at--;
      if (at >= 0) watchers[premise[at]].push(rule);
      else {
        rules[keptCount++] = rule;
        this.fire(rule);
      }
    }
    rules.length = keptCount;
  }

  private fire(rule: number): void {
    if (this.isOff.data[rule >> 1]) return;
    const before = this.grown.length;
    this.add(this.sides[rule ^ 1]);
    if (this.run.trace && this.grown.length > before) this.used.add(rule >> 1);
  }

  private add(states: Int32Array): void {
    const { stamps, stamp } = this;
    for (let at = 0; at < states.length; at++) {
      if (stamps[states[at]] === stamp) continue;
      stamps[states[at]] = stamp;
      this.grown.push(states[at]);
    }
  }
}
