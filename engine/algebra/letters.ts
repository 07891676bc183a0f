import { addTo } from '../core/collections';
import { inQuotes } from '../core/names';
import { shorten } from '../core/prose';
import type { Run } from '../core/run';
import { SequenceTable } from '../core/sequence-table';
import {
  type Algebra,
  ANY_LETTER,
  type Guard,
  incomparable,
  type Junction,
  type Minterms,
  NO_LETTER,
} from './algebra';
import { CachedSets } from './cached-sets';
import { ALL_CHARACTERS, CODE_POINT_END, characterText, classText } from './character-text';
import {
  intersectRanges,
  type Ranges,
  rangesMembers,
  rangesSize,
  subtractRanges,
  uniteRanges,
} from './ranges';

const LETTER_END = 2 ** 30;
const NAMED_SYMBOLS: Ranges = [CODE_POINT_END, LETTER_END];
const LISTED_CHARACTERS = 4;

/** Where a witness takes its letters from, best first: a-z, 0-9, A-Z, other ASCII, the space, then no surrogates. */
const PREFERRED: Ranges[] = [
  [97, 123],
  [48, 58],
  [65, 91],
  [33, 127],
  [32, 33],
  [0xa1, 0xd800, 0xe000, LETTER_END],
  [1, 0xa1],
];

/**
 * Unicode characters and named symbols, as intervals of integers. A name of one character is that character, and
 * longer names are numbered above the code points, so automata over either compare without translation.
 */
export class LetterAlgebra extends CachedSets implements Algebra {
  readonly title = 'characters or symbols';
  /** All code points, and no named symbol. */
  readonly characters: Guard;
  private readonly sets = new SequenceTable();
  private readonly names: string[] = [];
  private readonly letterOfName = new Map<string, number>();

  /** @param spaced Words have spaces between their symbols. A name of several characters turns this on. */
  constructor(public spaced = false) {
    super();
    this.of([]);
    this.of([0, LETTER_END]);
    this.characters = this.of(ALL_CHARACTERS);
  }

  of(ranges: Ranges): Guard {
    return this.sets.intern(ranges);
  }

  ranges(guard: Guard): Int32Array {
    return this.sets.get(guard);
  }

  letter(letter: number): Guard {
    return this.of([letter, letter + 1]);
  }

  /** The guard of one symbol, which is made known if it is new. */
  symbol(name: string): Guard {
    let letter = this.findLetter(name);
    if (letter === undefined) {
      letter = CODE_POINT_END + this.names.push(name) - 1;
      this.letterOfName.set(name, letter);
      this.spaced = true;
    }
    return this.letter(letter);
  }

  nameOf(letter: number): string {
    return letter < CODE_POINT_END ? String.fromCodePoint(letter) : this.names[letter - CODE_POINT_END];
  }

  /** The guard's characters, and the names of its other symbols. */
  parts(guard: Guard): { characters: Ranges; names: string[] } {
    const ranges = this.ranges(guard);
    const named = intersectRanges(ranges, [CODE_POINT_END, CODE_POINT_END + this.names.length]);
    return {
      characters: subtractRanges(ranges, NAMED_SYMBOLS),
      names: this.names.length > 0 ? rangesMembers(named).map((letter) => this.nameOf(letter)) : [],
    };
  }

  protected intersect(left: Guard, right: Guard): Guard {
    return this.of(intersectRanges(this.ranges(left), this.ranges(right)));
  }

  protected unite(left: Guard, right: Guard): Guard {
    return this.of(uniteRanges(this.ranges(left), this.ranges(right)));
  }

  protected complement(guard: Guard): Guard {
    return this.of(subtractRanges([0, LETTER_END], this.ranges(guard)));
  }

  /** One sweep over all boundaries; the stretches between them are grouped by the guards that they lie in. */
  minterms(guards: readonly Guard[], run: Run): Minterms {
    const toggledAt = new Map<number, number[]>();
    for (const [index, guard] of guards.entries()) {
      for (const boundary of this.ranges(guard)) addTo(toggledAt, boundary, index);
    }
    const boundaries = Int32Array.from(toggledAt.keys()).sort();
    const memberships = new SequenceTable();
    const cellRanges: number[][] = [];
    const cellsOf = guards.map((): number[] => []);
    const inside = new Set<number>();
    for (const [at, boundary] of boundaries.entries()) {
      run.tick(1 + inside.size);
      for (const index of toggledAt.get(boundary) ?? []) if (!inside.delete(index)) inside.add(index);
      if (inside.size === 0) continue;
      const cell = memberships.intern(Int32Array.from(inside).sort());
      if (cell === cellRanges.length) {
        cellRanges.push([]);
        for (const index of inside) cellsOf[index].push(cell);
      }
      cellRanges[cell].push(boundary, boundaries[at + 1]);
    }
    return { cells: cellRanges.map((ranges) => this.of(ranges)), cellsOf };
  }

  describe(guard: Guard): string {
    if (guard === NO_LETTER) return '∅';
    if (guard === ANY_LETTER || guard === this.characters) return 'Σ';
    const { characters, names } = this.parts(guard);
    // A bare ε or Σ would be taken for the empty word or the alphabet.
    const single = (letter: number): string =>
      letter === 32
        ? '␣'
        : /[ελΣ]/.test(this.nameOf(letter))
          ? `'${this.nameOf(letter)}'`
          : characterText(letter);
    const listed =
      rangesSize(characters) <= LISTED_CHARACTERS
        ? rangesMembers(characters).map(single)
        : [classText(characters)];
    return shorten([...listed, ...names].join(', '), 80);
  }

  pick(guard: Guard): Guard {
    const ranges = this.ranges(guard);
    if (ranges[1] === ranges[0] + 1 && ranges.length === 2) return guard;
    for (const preferred of PREFERRED) {
      const common = intersectRanges(ranges, preferred);
      if (common.length > 0) return this.letter(common[0]);
    }
    return this.letter(ranges[0]);
  }

  readWord(text: string): Guard[] {
    const guardOf = (name: string): Guard => {
      const letter = this.findLetter(name);
      return letter === undefined ? NO_LETTER : this.letter(letter);
    };
    if (!this.spaced) return Array.from(text, guardOf);
    return (text.match(/"(?:[^"\\]|\\[^])*"|\S+/g) ?? []).flatMap((token) => {
      const name = /^"[^]*"$/.test(token) ? token.slice(1, -1).replace(/\\([^])/g, '$1') : token;
      // Where every symbol is one character, `ab` can only mean `a b`.
      return this.names.length === 0 ? Array.from(name, guardOf) : [guardOf(name)];
    });
  }

  writeWord(guards: readonly Guard[]): string {
    const names = guards.map((guard) => this.nameOf(this.ranges(this.pick(guard))[0]));
    if (!this.spaced) return names.join('');
    return names.map((name) => (/^$|^"|\s/.test(name) ? inQuotes(name) : name)).join(' ');
  }

  join(other: Algebra): Junction {
    if (!(other instanceof LetterAlgebra)) throw incomparable(this, other);
    const algebra = new LetterAlgebra(this.spaced && other.spaced);
    // Named symbols are met in order, so that they keep it.
    for (const name of [...this.names, ...other.names]) algebra.symbol(name);
    return {
      algebra,
      fromLeft: (guard) => algebra.adopt(this, guard),
      fromRight: (guard) => algebra.adopt(other, guard),
    };
  }

  private adopt(owner: LetterAlgebra, guard: Guard): Guard {
    const { characters, names } = owner.parts(guard);
    const named = names.map((name) => this.ranges(this.symbol(name)));
    return this.of(named.reduce<Ranges>((all, ranges) => uniteRanges(all, ranges), characters));
  }

  private findLetter(name: string): number | undefined {
    const first = name.codePointAt(0);
    return first !== undefined && String.fromCodePoint(first) === name ? first : this.letterOfName.get(name);
  }
}
