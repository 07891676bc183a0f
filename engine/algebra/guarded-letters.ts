import { shorten } from '../core/prose';
import type { Run } from '../core/run';
import type { Scanner } from '../core/scanner';
import {
  type Algebra,
  ANY_LETTER,
  type Guard,
  incomparable,
  type Junction,
  type Minterms,
  NO_LETTER,
} from './algebra';
import { formulaText } from './bdd/text';
import { BitAlgebra, bddOfGuard } from './bit-vectors';
import type { LetterCounts } from './counts';
import { ProductSets } from './fields/product';
import { StringSets } from './fields/strings';
import { type FormulaAlgebra, parseGuard } from './formulas';
import { guardedText, readAction, readGuardedLetters, readTest } from './guarded-strings';
import { mintermsByTree } from './minterm-tree';

/** Stands for the action after the last atom of a guarded string, which has none. */
export const HALT = 'halt';

const SPELLING = { name: (name: string) => name, true: 'true', false: 'false' };

/** A letter is an atom and the action after it, so that a word automaton can read guarded strings. Guards: `a & !b & p`, `b & halt`. */
export class GuardedAlgebra implements FormulaAlgebra {
  readonly title = 'guarded strings';
  readonly atoms = new BitAlgebra();
  private readonly actions = new StringSets();
  private readonly product = new ProductSets(this.actions, this.atoms);

  /** `atoms` is a guard of `this.atoms`. */
  guardOf(atoms: Guard, action: string): Guard {
    return this.product.of([[this.actions.only(action), atoms]]);
  }

  and(left: Guard, right: Guard): Guard {
    return this.product.and(left, right);
  }

  or(left: Guard, right: Guard): Guard {
    return this.product.or(left, right);
  }

  not(guard: Guard): Guard {
    return this.product.not(guard);
  }

  minterms(guards: readonly Guard[], run: Run): Minterms {
    return mintermsByTree(this, guards, run);
  }

  counts(ofAtoms: LetterCounts): LetterCounts {
    return this.product.counts(this.actions, ofAtoms);
  }

  /** In the short notation of KAT: `a!b p+c q`. */
  describe(guard: Guard): string {
    const { bdds, variables } = this.atoms;
    const atomsText = (atoms: Guard): string =>
      formulaText(bdds, bddOfGuard(atoms), (test) => variables[test], { and: '', or: '+' });
    return shorten(this.text(guard, atomsText, { and: ' ', or: '+' }), 80);
  }

  writeGuard(guard: Guard): string {
    return this.text(guard, (atoms) => this.atoms.writeGuard(atoms, SPELLING), { and: ' & ', or: ' | ' });
  }

  pick(guard: Guard): Guard {
    return this.readWord(this.writeWord([guard]))[0];
  }

  readAtom(scanner: Scanner): Guard {
    const action = scanner.match(/halt\b/y) ?? readAction(scanner);
    if (action !== undefined) return this.guardOf(ANY_LETTER, action);
    const test = readTest(scanner) ?? scanner.expected('a test, an action or `halt`');
    return this.product.of([[ANY_LETTER, this.atoms.variable(test)]]);
  }

  readWord(text: string): Guard[] {
    return readGuardedLetters(text, false).map(({ atom, action = HALT }) =>
      this.guardOf(this.atoms.letter([...atom.keys()].filter((test) => atom.get(test))), action),
    );
  }

  writeWord(guards: readonly Guard[]): string {
    const letters = guards.map((guard) => {
      const [[actions, atoms]] = this.product.rectangles(guard);
      const action = this.actions.example(actions, (fresh) => `{${fresh}}`);
      const atom = new Map(this.atoms.trueVariables(atoms).map((test) => [test, true]));
      return { atom, action: action === HALT ? undefined : action };
    });
    return guardedText(letters);
  }

  join(other: Algebra): Junction {
    if (!(other instanceof GuardedAlgebra)) throw incomparable(this, other);
    const algebra = new GuardedAlgebra();
    return {
      algebra,
      fromLeft: (guard) => parseGuard(this.writeGuard(guard), algebra),
      fromRight: (guard) => parseGuard(other.writeGuard(guard), algebra),
    };
  }

  private text(
    guard: Guard,
    atomsText: (atoms: Guard) => string,
    { and, or }: { and: string; or: string },
  ): string {
    if (guard === NO_LETTER || guard === ANY_LETTER) return guard === ANY_LETTER ? 'true' : 'false';
    const terms = this.product.rectangles(guard).map(([actions, atoms]) => {
      const { isCofinite, strings } = this.actions.listed(actions);
      const actionsText = isCofinite ? strings.map((action) => `!${action}`).join(and) : strings.join(or);
      const factors = [atoms === ANY_LETTER ? '' : atomsText(atoms), actionsText].filter(
        (factor) => factor !== '',
      );
      return factors
        .map((factor) => (factors.length > 1 && factor.includes(or) ? `(${factor})` : factor))
        .join(and);
    });
    return terms.join(or);
  }
}
