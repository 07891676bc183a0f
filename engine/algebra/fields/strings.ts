import { SequenceTable } from '../../core/sequence-table';
import type { Guard } from '../algebra';
import { CachedSets } from '../cached-sets';
import { type Count, INFINITE, type LetterCounts } from '../counts';
import { stringText } from '../formulas';
import { intersectRanges, rangesMembers, subtractRanges, uniteRanges } from '../ranges';

const STRING_END = 2 ** 30;
const ALL_STRINGS = [0, STRING_END];

/** Finite and cofinite sets of strings. Strings are numbered as they are met; higher numbers stand for all others. */
export class StringSets extends CachedSets implements LetterCounts {
  private readonly sets = new SequenceTable();
  private readonly strings: string[] = [];
  private readonly indexOf = new Map<string, number>();

  constructor() {
    super();
    this.sets.intern([]);
    this.sets.intern(ALL_STRINGS);
  }

  only(text: string): Guard {
    const index = this.indexOf.get(text) ?? this.strings.push(text) - 1;
    this.indexOf.set(text, index);
    return this.sets.intern([index, index + 1]);
  }

  /** One member of a non-empty set. `spell` shapes a string that has to be made up. */
  example(guard: Guard, spell = (fresh: string): string => fresh): string {
    const [index] = this.sets.get(guard);
    if (index < this.strings.length) return this.strings[index];
    let fresh = 'other';
    while (this.indexOf.has(spell(fresh))) fresh += '_';
    return spell(fresh);
  }

  /** The members of a finite set, or the strings that a cofinite one lacks. */
  listed(guard: Guard): { isCofinite: boolean; strings: string[] } {
    const isCofinite = this.sets.get(guard).at(-1) === STRING_END;
    const indices = rangesMembers(this.sets.get(isCofinite ? this.not(guard) : guard));
    return { isCofinite, strings: indices.map((index) => this.strings[index]) };
  }

  size(guard: Guard): Count {
    const { isCofinite, strings } = this.listed(guard);
    return isCofinite ? INFINITE : BigInt(strings.length);
  }

  letterAt(guard: Guard, index: bigint): Guard {
    return this.only(this.listed(guard).strings[Number(index)]);
  }

  /** The set as alternatives, each a list of conditions on `field`. */
  conditions(guard: Guard, field: string): string[][] {
    const { isCofinite, strings } = this.listed(guard);
    const texts = strings.map((text) => `${field} ${isCofinite ? '!=' : '=='} ${stringText(text)}`);
    return isCofinite ? [texts] : texts.map((text) => [text]);
  }

  protected intersect(left: Guard, right: Guard): Guard {
    return this.sets.intern(intersectRanges(this.sets.get(left), this.sets.get(right)));
  }

  protected unite(left: Guard, right: Guard): Guard {
    return this.sets.intern(uniteRanges(this.sets.get(left), this.sets.get(right)));
  }

  protected complement(guard: Guard): Guard {
    return this.sets.intern(subtractRanges(ALL_STRINGS, this.sets.get(guard)));
  }
}
