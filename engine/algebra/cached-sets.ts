import { ANY_LETTER, type BooleanSets, type Guard, NO_LETTER } from './algebra';
import { PairMemo, UNKNOWN } from './bdd/pair-memo';

/** Answers the trivial cases of ∧, ∨ and ¬, and remembers the others by the numbers of their operands. */
export abstract class CachedSets implements BooleanSets {
  private readonly intersections = new PairMemo();
  private readonly unions = new PairMemo();
  private readonly complements = new PairMemo();

  protected abstract intersect(left: Guard, right: Guard): Guard;
  protected abstract unite(left: Guard, right: Guard): Guard;
  protected abstract complement(guard: Guard): Guard;

  and(left: Guard, right: Guard): Guard {
    if (left > right) return this.and(right, left);
    if (left === NO_LETTER) return left;
    if (left === ANY_LETTER || left === right) return right;
    const known = this.intersections.get(left, right);
    return known === UNKNOWN ? this.intersections.add(left, right, this.intersect(left, right)) : known;
  }

  or(left: Guard, right: Guard): Guard {
    if (left > right) return this.or(right, left);
    if (left === ANY_LETTER) return left;
    if (left === NO_LETTER || left === right) return right;
    const known = this.unions.get(left, right);
    return known === UNKNOWN ? this.unions.add(left, right, this.unite(left, right)) : known;
  }

  not(guard: Guard): Guard {
    if (guard === NO_LETTER) return ANY_LETTER;
    if (guard === ANY_LETTER) return NO_LETTER;
    const known = this.complements.get(guard, 0);
    return known === UNKNOWN ? this.complements.add(guard, 0, this.complement(guard)) : known;
  }
}
