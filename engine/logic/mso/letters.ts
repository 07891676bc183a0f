import { ANY_LETTER, type BooleanSets, type Guard, NO_LETTER } from '../../algebra/algebra';
import { BitAlgebra } from '../../algebra/bit-vectors';
import { FieldAlgebra } from '../../algebra/fields/field-algebra';
import { LetterAlgebra } from '../../algebra/letters';

export type LetterSort = 'char' | 'int' | 'bits';

/** The predicates of an `alphabet` line. Characters are only a part of their algebra; here ANY_LETTER is that part. */
export class Letters implements BooleanSets {
  readonly algebra: LetterAlgebra | FieldAlgebra | BitAlgebra;
  private readonly universe: Guard;

  constructor(readonly sort: LetterSort) {
    this.algebra =
      sort === 'char' ? new LetterAlgebra() : sort === 'int' ? new FieldAlgebra() : new BitAlgebra();
    this.universe = this.algebra instanceof LetterAlgebra ? this.algebra.characters : ANY_LETTER;
  }

  /** From a guard of the algebra. */
  adopt(guard: Guard): Guard {
    const inside = this.algebra.and(guard, this.universe);
    return inside === this.universe ? ANY_LETTER : inside;
  }

  /** As a guard of the algebra. */
  release(guard: Guard): Guard {
    return guard === ANY_LETTER ? this.universe : guard;
  }

  and(left: Guard, right: Guard): Guard {
    return this.algebra.and(left, right);
  }

  or(left: Guard, right: Guard): Guard {
    return this.adopt(this.algebra.or(left, right));
  }

  not(guard: Guard): Guard {
    return this.adopt(this.algebra.not(guard));
  }

  intersects(left: Guard, right: Guard): boolean {
    return this.and(left, right) !== NO_LETTER;
  }

  /** One letter of a non-empty guard. */
  pick(guard: Guard): Guard {
    return this.algebra.pick(this.release(guard));
  }

  describe(guard: Guard): string {
    const text = this.algebra.describe(guard);
    return text.startsWith('[') ? text : `[${text}]`;
  }

  writeWord(guards: readonly Guard[]): string {
    return this.algebra.writeWord(guards.map((guard) => this.release(guard)));
  }
}
