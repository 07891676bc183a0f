// Classes of characters: how they are written, and how a text's characters map to them.
import { ALL_CHARACTERS, characterText, classText } from '../algebra/character-text';
import { LetterAlgebra } from '../algebra/letters';
import { type Ranges, rangesContain, subtractRanges } from '../algebra/ranges';
import { shorten } from '../core/prose';
import type { Run } from '../core/run';

export function lettersKey(letters: Ranges): string {
  return Array.from(letters).join();
}

const SHORTHANDS = new Map([
  [lettersKey(subtractRanges(ALL_CHARACTERS, [10, 11, 13, 14, 0x2028, 0x202a])), '.'],
  [lettersKey([48, 58]), '\\d'],
  [lettersKey([48, 58, 65, 91, 95, 96, 97, 123]), '\\w'],
]);

/** A regex for one character, with no blank in it. */
export function lettersSource(letters: Ranges): string {
  const isSingle = letters.length === 2 && letters[1] === letters[0] + 1;
  const text = isSingle
    ? characterText(letters[0], '\\^$.*+?()[]{}|/')
    : (SHORTHANDS.get(lettersKey(letters)) ?? classText(letters));
  return text.replaceAll(' ', '\\x20');
}

const LONGEST_LABEL = 22;

/** For labels and sentences. */
export function lettersText(letters: Ranges): string {
  const source = lettersSource(letters);
  return source === '[^]' ? 'Σ' : shorten(source.replaceAll('\\x20', '␣'), LONGEST_LABEL);
}

export function letterText(codePoint: number): string {
  return codePoint === 32 ? '␣' : characterText(codePoint);
}

/** One member of a class that is not empty; it prefers those that print well. */
export function pickLetter(letters: Ranges): number {
  if (letters[1] === letters[0] + 1 && letters.length === 2) return letters[0];
  const algebra = new LetterAlgebra();
  return algebra.ranges(algebra.pick(algebra.of(letters)))[0];
}

/** The minterms of some classes. They cover all characters, so every character has one. */
export class Minterms {
  readonly cells: Ranges[];
  private readonly starts: Int32Array;
  private readonly cellAtStart: Int32Array;

  constructor(classes: Iterable<Ranges>, run: Run) {
    const algebra = new LetterAlgebra();
    const guards = new Set([algebra.characters]);
    for (const letters of classes) guards.add(algebra.of(letters));
    const { cells } = algebra.minterms([...guards], run);
    this.cells = cells.map((cell) => Array.from(algebra.ranges(cell)));
    const stretches = this.cells
      .flatMap((ranges, cell) =>
        Array.from(ranges)
          .filter((_, at) => at % 2 === 0)
          .map((start) => ({ start, cell })),
      )
      .sort((left, right) => left.start - right.start);
    this.starts = Int32Array.from(stretches, ({ start }) => start);
    this.cellAtStart = Int32Array.from(stretches, ({ cell }) => cell);
  }

  cellOf(codePoint: number): number {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.starts[middle] <= codePoint) low = middle;
      else high = middle - 1;
    }
    return this.cellAtStart[low];
  }

  /** Whether one of the classes given at the start contains the cell. */
  covers(letters: Ranges, cell: number): boolean {
    return rangesContain(letters, this.cells[cell][0]);
  }
}

export function codePointsOf(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0) ?? 0);
}
