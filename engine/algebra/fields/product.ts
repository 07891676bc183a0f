import { SequenceTable } from '../../core/sequence-table';
import { ANY_LETTER, type BooleanSets, type Guard, NO_LETTER } from '../algebra';
import { CachedSets } from '../cached-sets';
import { type Count, type LetterCounts, locate, plus, times } from '../counts';

export type Rectangle = readonly [first: Guard, second: Guard];

/**
 * Sets of pairs (D'Antoni and Veanes, "Minimization of Symbolic Automata", §6.4). A set is a list of rectangles whose
 * first sides are disjoint and whose second sides differ and ascend, which makes it canonical.
 */
export class ProductSets extends CachedSets {
  private readonly lists = new SequenceTable();

  constructor(
    private readonly first: BooleanSets,
    private readonly second: BooleanSets,
  ) {
    super();
    this.of([]);
    this.of([[ANY_LETTER, ANY_LETTER]]);
  }

  /** The first sides must be disjoint. */
  of(rectangles: readonly Rectangle[]): Guard {
    const firstOf = new Map<Guard, Guard>();
    for (const [first, second] of rectangles) {
      if (first !== NO_LETTER && second !== NO_LETTER)
        firstOf.set(second, this.first.or(firstOf.get(second) ?? NO_LETTER, first));
    }
    const sorted = [...firstOf].sort(([left], [right]) => left - right);
    return this.lists.intern(sorted.flatMap(([second, first]) => [first, second]));
  }

  rectangles(guard: Guard): Rectangle[] {
    const list = this.lists.get(guard);
    return Array.from({ length: list.length / 2 }, (_, at) => [list[2 * at], list[2 * at + 1]]);
  }

  /** From the numberings of the two sides. */
  counts(firsts: LetterCounts, seconds: LetterCounts): LetterCounts {
    const sizes = new Map<Guard, Count>();
    const area = ([first, second]: Rectangle): Count => times(firsts.size(first), seconds.size(second));
    return {
      size: (guard) => {
        const size = sizes.get(guard) ?? this.rectangles(guard).map(area).reduce(plus, 0n);
        sizes.set(guard, size);
        return size;
      },
      letterAt: (guard, index) => {
        const [[first, second], inside] = locate(this.rectangles(guard), area, index);
        const height = seconds.size(second);
        return this.of([
          [firsts.letterAt(first, inside / height), seconds.letterAt(second, inside % height)],
        ]);
      },
    };
  }

  protected intersect(left: Guard, right: Guard): Guard {
    const overlaps: Rectangle[] = [];
    const others = this.rectangles(right);
    for (const [leftFirst, leftSecond] of this.rectangles(left)) {
      for (const [rightFirst, rightSecond] of others) {
        const first = this.first.and(leftFirst, rightFirst);
        if (first !== NO_LETTER) overlaps.push([first, this.second.and(leftSecond, rightSecond)]);
      }
    }
    return this.of(overlaps);
  }

  protected unite(left: Guard, right: Guard): Guard {
    return this.not(this.and(this.not(left), this.not(right)));
  }

  protected complement(guard: Guard): Guard {
    const rectangles = this.rectangles(guard);
    const covered = rectangles.reduce((all, [first]) => this.first.or(all, first), NO_LETTER);
    const flipped = rectangles.map(([first, second]): Rectangle => [first, this.second.not(second)]);
    return this.of([...flipped, [this.first.not(covered), ANY_LETTER]]);
  }
}
