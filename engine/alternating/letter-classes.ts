import { ANY_LETTER, type BooleanSets, type Guard, NO_LETTER } from '../algebra/algebra';
import { Bdds } from '../algebra/bdd/boolean';
import { BitAlgebra, bddOfGuard, guardOfBdd } from '../algebra/bit-vectors';
import { CachedSets } from '../algebra/cached-sets';
import { isLimit } from '../core/errors';
import type { Run } from '../core/run';
import type { Afa } from './afa';
import type { Literal } from './aig/aig';
import { guardEvaluator, guardsOf, type LetterSets, type Letters, symbolicSets } from './letter-sets';
import { taggedMinterms } from './tagged-minterms';

/** With more classes of bit vectors than this, algorithms go on symbolically. */
export const MAX_LETTER_CLASSES = 512;
const MAX_DIAGRAM_NODES = 2 ** 18;

interface Cells {
  cells: readonly Guard[];
  masks: Map<Literal, bigint>;
}

/** Letters that no guard of an automaton tells apart form a class, and a set of letters is a bit mask of classes. */
export class LetterClasses extends CachedSets implements LetterSets {
  /** Bit i of a mask stands for `cells[i]`. */
  readonly cells: readonly Guard[];
  readonly all: Letters;
  readonly lettersOf: (guard: Literal) => Letters;
  private readonly masks: bigint[] = [];
  private readonly lettersByMask = new Map<bigint, Letters>();

  constructor(
    private readonly afa: Afa,
    { cells, masks }: Cells,
    run: Run,
  ) {
    super();
    this.cells = cells;
    this.intern(0n);
    this.all = this.intern((1n << BigInt(cells.length)) - 1n);
    const known = new Map([...masks].map(([literal, mask]) => [literal, this.intern(mask)]));
    this.lettersOf = guardEvaluator(afa.aig, this, this.all, (literal) => known.get(literal), run);
  }

  single(cell: number): Letters {
    return this.intern(1n << BigInt(cell));
  }

  /** The 32 bits of the mask from cell `32 * word` on. */
  wordOf(letters: Letters, word: number): number {
    return Number(BigInt.asIntN(32, this.masks[letters] >> BigInt(32 * word)));
  }

  toGuard(letters: Letters): Guard {
    return this.cells
      .filter((_, cell) => ((this.masks[letters] >> BigInt(cell)) & 1n) === 1n)
      .reduce((left, right) => this.afa.alphabet.algebra.or(left, right), NO_LETTER);
  }

  protected intersect(left: Letters, right: Letters): Letters {
    return this.intern(this.masks[left] & this.masks[right]);
  }

  protected unite(left: Letters, right: Letters): Letters {
    return this.intern(this.masks[left] | this.masks[right]);
  }

  protected complement(letters: Letters): Letters {
    return this.intern(this.masks[this.all] ^ this.masks[letters]);
  }

  private intern(mask: bigint): Letters {
    let letters = this.lettersByMask.get(mask);
    if (letters === undefined) {
      letters = this.masks.push(mask) - 1;
      this.lettersByMask.set(mask, letters);
    }
    return letters;
  }
}

const cellsByAutomaton = new WeakMap<Afa, Cells | undefined>();

/** Undefined where bit vectors fall into too many classes. Each explicit letter is a class of its own. */
export function letterClasses(afa: Afa, run: Run): LetterClasses | undefined {
  if (!cellsByAutomaton.has(afa)) {
    const { algebra } = afa.alphabet;
    cellsByAutomaton.set(
      afa,
      algebra instanceof BitAlgebra ? mintermCells(afa, algebra, run) : explicitCells(afa),
    );
  }
  const cells = cellsByAutomaton.get(afa);
  return cells && new LetterClasses(afa, cells, run);
}

export function fastestSets(afa: Afa, run: Run): LetterSets {
  return letterClasses(afa, run) ?? symbolicSets(afa, run);
}

function explicitCells({ aig, alphabet }: Afa): Cells {
  const masks = new Map(alphabet.atoms.map((_, atom) => [aig.input(atom), 1n << BigInt(atom)]));
  return { cells: alphabet.atoms, masks };
}

/** The attempt has a store of its own, so that one that blows up leaves the alphabet's store usable. */
function mintermCells(afa: Afa, algebra: BitAlgebra, run: Run): Cells | undefined {
  const { aig } = afa;
  const bdds = new Bdds(run, 64, MAX_DIAGRAM_NODES);
  const sets: BooleanSets & { all: Guard } = {
    all: ANY_LETTER,
    and: (left, right) => guardOfBdd(bdds.and(bddOfGuard(left), bddOfGuard(right))),
    or: (left, right) => guardOfBdd(bdds.or(bddOfGuard(left), bddOfGuard(right))),
    not: (guard) => guardOfBdd(bdds.not(bddOfGuard(guard))),
  };
  const variableOf = (literal: Literal): Guard | undefined =>
    aig.inputOf(literal) < 0 ? undefined : guardOfBdd(bdds.literal(aig.inputOf(literal)));
  const lettersOf = guardEvaluator(aig, sets, ANY_LETTER, variableOf, run);
  const literals = guardsOf(afa);
  try {
    const guards = [...new Set(literals.map((literal) => lettersOf(literal)))];
    const minterms = taggedMinterms(sets, guards, MAX_LETTER_CLASSES, run)?.minterms;
    if (!minterms) return undefined;
    const maskOfGuard = new Map<Guard, bigint>();
    for (const [cell, minterm] of minterms.entries()) {
      const bit = 1n << BigInt(cell);
      for (const index of minterm.guards)
        maskOfGuard.set(guards[index], (maskOfGuard.get(guards[index]) ?? 0n) | bit);
    }
    const adopt = algebra.importer(bdds, afa.alphabet.names);
    return {
      cells: minterms.map(({ letters }) => adopt(bddOfGuard(letters))),
      masks: new Map(literals.map((literal) => [literal, maskOfGuard.get(lettersOf(literal)) ?? 0n])),
    };
  } catch (error) {
    if (isLimit(error) && bdds.size >= MAX_DIAGRAM_NODES) return undefined;
    throw error;
  }
}
