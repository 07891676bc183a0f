import { type Algebra, type Guard, NO_LETTER } from '../../algebra/algebra';
import { countModels } from '../../algebra/bdd/inspect';
import { BitAlgebra, bddOfGuard } from '../../algebra/bit-vectors';
import { LetterAlgebra } from '../../algebra/letters';
import { intersectRanges, type Ranges, rangesSize } from '../../algebra/ranges';
import { unsupportedError } from '../../core/errors';

/** Numbers the letters of each guard, where they are finitely many. */
export interface LetterCounts {
  size(guard: Guard): bigint;
  /** The letter with that number, as a guard. */
  letterAt(guard: Guard, index: bigint): Guard;
}

const SURROGATES: Ranges = [0xd800, 0xe000];

/** @param letters The alphabet, which bounds a guard such as "not a". */
export function letterCounts(algebra: Algebra, letters: Guard): LetterCounts {
  if (algebra instanceof LetterAlgebra) return characterCounts(algebra, letters);
  if (algebra instanceof BitAlgebra) return bitCounts(algebra);
  throw unsupportedError(
    `Words are counted over characters, symbols and bit vectors, but not over ${algebra.title}.`,
  );
}

/** The letters less the halves of surrogate pairs, two of which would merge into one character in a string. */
export function withoutSurrogates(algebra: Algebra, letters: Guard): Guard {
  return algebra instanceof LetterAlgebra
    ? algebra.and(letters, algebra.not(algebra.of(SURROGATES)))
    : letters;
}

function characterCounts(algebra: LetterAlgebra, letters: Guard): LetterCounts {
  const rangesOf = (guard: Guard): Ranges => intersectRanges(algebra.ranges(guard), algebra.ranges(letters));
  return {
    size: (guard) => BigInt(rangesSize(rangesOf(guard))),
    letterAt(guard, index) {
      const ranges = rangesOf(guard);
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
