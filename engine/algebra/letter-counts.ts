import { type Algebra, type Guard, NO_LETTER } from './algebra';
import { countModels } from './bdd/inspect';
import { BitAlgebra, bddOfGuard } from './bit-vectors';
import type { LetterCounts } from './counts';
import { FieldAlgebra } from './fields/field-algebra';
import { GuardedAlgebra } from './guarded-letters';
import { LetterAlgebra } from './letters';
import { type Ranges, rangesSize } from './ranges';

const SURROGATES: Ranges = [0xd800, 0xe000];

/** @param letters The alphabet, which bounds a guard such as "not a". */
export function letterCounts(algebra: Algebra, letters: Guard): LetterCounts {
  const counts = unboundedCounts(algebra);
  return {
    size: (guard) => counts.size(algebra.and(guard, letters)),
    letterAt: (guard, index) => counts.letterAt(algebra.and(guard, letters), index),
  };
}

function unboundedCounts(algebra: Algebra): LetterCounts {
  if (algebra instanceof LetterAlgebra) return characterCounts(algebra);
  if (algebra instanceof BitAlgebra) return bitCounts(algebra);
  if (algebra instanceof FieldAlgebra) return algebra.counts();
  if (algebra instanceof GuardedAlgebra) return algebra.counts(bitCounts(algebra.atoms));
  throw new Error(`The letters of ${algebra.title} have no numbering.`);
}

/** The letters less the halves of surrogate pairs, two of which would merge into one character in a string. */
export function withoutSurrogates(algebra: Algebra, letters: Guard): Guard {
  return algebra instanceof LetterAlgebra
    ? algebra.and(letters, algebra.not(algebra.of(SURROGATES)))
    : letters;
}

function characterCounts(algebra: LetterAlgebra): LetterCounts {
  return {
    size: (guard) => BigInt(rangesSize(algebra.ranges(guard))),
    letterAt(guard, index) {
      const ranges = algebra.ranges(guard);
      let left = Number(index);
      for (let at = 0; at < ranges.length; at += 2) {
        if (ranges[at] + left < ranges[at + 1]) return algebra.letter(ranges[at] + left);
        left -= ranges[at + 1] - ranges[at];
      }
      return NO_LETTER;
    },
  };
}

function bitCounts(algebra: BitAlgebra): LetterCounts {
  const size = (guard: Guard): bigint =>
    countModels(algebra.bdds, bddOfGuard(guard), algebra.variables.length);
  return {
    size,
    letterAt(guard, index) {
      let [letter, left] = [guard, index];
      for (const name of algebra.variables) {
        const cleared = size(algebra.and(letter, algebra.variable(name, false)));
        letter = algebra.and(letter, algebra.variable(name, left >= cleared));
        if (left >= cleared) left -= cleared;
      }
      return letter;
    },
  };
}
