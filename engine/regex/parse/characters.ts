// The parts of a programmer's regex that stand for one character: literals, escapes and classes.
import { intersectRanges, type Ranges, subtractRanges, uniteAllRanges } from '../../algebra/ranges';
import { Scanner } from '../../core/scanner';
import { BYTES, type Dialect, POSIX_CLASSES } from './dialects';
import { propertyCharacters } from './unicode';

export interface Flags {
  ignoreCase?: boolean;
  multiline?: boolean;
  dotAll?: boolean;
  /** Blanks and `#` comments are skipped. */
  extended?: boolean;
  /** `$` is the very end, in every dialect. */
  dollarEndOnly?: boolean;
}

/** One code point, which may bound a range, or a set, which may not. */
type Member = number | Ranges;

const CONTROLS: Partial<Record<string, number>> = { t: 9, n: 10, v: 11, f: 12, r: 13 };
const PERL_CONTROLS: Partial<Record<string, number>> = { a: 7, e: 27 };
const SURROGATE_PAIR = /u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}/y;
const POSIX_CLASS = /\[:\^?[a-z]+:\]/y;

export function rangesOf(member: Member): Ranges {
  return typeof member === 'number' ? [member, member + 1] : member;
}

export class CharacterScanner extends Scanner {
  flags: Flags = {};
  /** Inside `\Q…\E`. */
  protected quoting = false;
  protected readsPosixClasses = true;
  private readonly foldings = new Map<string, Ranges>();

  constructor(
    text: string,
    protected readonly dialect: Dialect,
  ) {
    super(text);
  }

  protected refuse(feature: string, start: number, reason = ''): never {
    return this.fail(`${feature} are not supported${reason}.`, start, this.offset, 'unsupported');
  }

  /** The set under the flag `i`, if that is on. */
  protected folded(characters: Ranges): Ranges {
    if (!this.flags.ignoreCase) return characters;
    const key = Array.from(characters).join();
    const folded = this.foldings.get(key) ?? this.dialect.fold(characters);
    this.foldings.set(key, folded);
    return folded;
  }

  protected negated(characters: Ranges): Ranges {
    return subtractRanges(this.dialect.universe, characters);
  }

  /** `\d`, `\w` and their like, by their lower-case letter. */
  protected namedClass(letter: string): Ranges | undefined {
    const characters = this.dialect.classes[letter]?.();
    return characters && this.folded(intersectRanges(characters, this.dialect.universe));
  }

  /** Steps over the marks `\Q` and `\E`. */
  protected skipQuoteMarks(): void {
    for (;;) {
      if (this.eat('\\E')) this.quoting = false;
      else if (!this.quoting && this.eat('\\Q')) this.quoting = true;
      else return;
    }
  }

  /** After the `[`, which stands at `start`. */
  protected characterClass(start: number): Ranges {
    const isNegated = this.eat('^');
    const members: Ranges[] = [];
    let subtracted: Ranges = [];
    for (this.skipQuoteMarks(); ; this.skipQuoteMarks()) {
      if (this.atEnd) this.fail('This `[` is never closed.', start);
      const takesBracket = members.length === 0 && this.dialect.family !== 'ecmascript';
      if (!this.quoting && !takesBracket && this.eat(']')) break;
      if (members.length > 0 && this.seesSubtraction()) {
        this.eat('-[');
        subtracted = this.nested(() => this.characterClass(this.offset - 1));
        this.expect(']', 'after a subtracted class');
        break;
      }
      members.push(this.rangeOrMember());
    }
    const characters = this.folded(uniteAllRanges(members));
    return subtractRanges(isNegated ? this.negated(characters) : characters, subtracted);
  }

  private seesSubtraction(): boolean {
    return this.dialect.family === 'dotnet' && !this.quoting && this.sees('-[');
  }

  private rangeOrMember(): Ranges {
    const start = this.offset;
    const first = this.member();
    this.skipQuoteMarks();
    if (this.quoting || !this.sees(/-[^\]]/y) || this.seesSubtraction()) return rangesOf(first);
    this.eat('-');
    this.skipQuoteMarks();
    const last = this.member();
    if (typeof first !== 'number' || typeof last !== 'number') {
      return uniteAllRanges([first, '-'.charCodeAt(0), last].map(rangesOf));
    }
    if (first > last) {
      this.fail(`The range \`${this.text.slice(start, this.offset)}\` runs backwards.`, start, this.offset);
    }
    return [first, last + 1];
  }

  private member(): Member {
    const start = this.offset;
    if (!this.quoting) {
      if (this.eat('\\b')) return 8;
      if (this.eat('\\')) return this.escape(start);
      const posix = this.readsPosixClasses ? this.match(POSIX_CLASS) : undefined;
      if (posix) {
        const characters = POSIX_CLASSES.get(posix.replace(/\W/g, ''));
        if (!characters) this.fail(`There is no class \`${posix}\`.`, start, this.offset);
        return posix.includes('^') ? this.negated(this.folded(characters)) : characters;
      }
    }
    const codePoint = this.next().codePointAt(0) ?? 0;
    if (this.dialect.universe === BYTES && codePoint > 0x7f) {
      this.fail('A class holds single bytes. Write this one as `\\xHH`.', start, this.offset);
    }
    return codePoint;
  }

  /** After the backslash, which stands at `start`. */
  protected escape(start: number): Member {
    if (this.atEnd) this.fail('The regex ends in a lone `\\`.', start);
    const numbered = this.numberedCharacter();
    if (numbered !== undefined) {
      if (numbered < this.dialect.universe[1]) return numbered;
      this.fail(`\`${this.text.slice(start, this.offset)}\` is past the last character.`, start, this.offset);
    }
    const letter = this.next();
    if (!/[A-Za-z\d]/.test(letter)) return letter.codePointAt(0) ?? 0;
    if (letter === 'p' || letter === 'P') return this.property(start, letter === 'P');
    const named = this.namedClass(letter.toLowerCase());
    if (named) return letter === letter.toLowerCase() ? named : this.negated(named);
    const control =
      CONTROLS[letter] ?? (this.dialect.family === 'ecmascript' ? undefined : PERL_CONTROLS[letter]);
    if (control !== undefined) return control;
    return this.fail(this.escapeProblem(letter), start, this.offset);
  }

  private escapeProblem(letter: string): string {
    if (letter === 'x') return '`\\x` needs two hexadecimal digits, as in `\\x41`.';
    if (letter === 'u') return '`\\u` needs four hexadecimal digits, or braces as in `\\u{1F600}`.';
    if (letter === 'c') return '`\\c` needs a letter, as in `\\cJ`.';
    const isPerls = this.dialect.family !== 'pcre' && 'aehHV'.includes(letter);
    return `\`\\${letter}\` means nothing here.${isPerls ? ' It does in the dialect `pcre`.' : ''}`;
  }

  private numberedCharacter(): number | undefined {
    const pair = this.match(SURROGATE_PAIR);
    if (pair) {
      const units = [pair.slice(1, 5), pair.slice(7)].map((digits) => Number.parseInt(digits, 16));
      return String.fromCharCode(...units).codePointAt(0);
    }
    const hex =
      this.match(/[xu]\{[\da-fA-F]+\}|x[\da-fA-F]{2}|u[\da-fA-F]{4}/y) ??
      (this.dialect.family === 'pcre' ? this.match(/x[\da-fA-F]/y) : undefined);
    if (hex) return Number.parseInt(hex.replace(/[xu{}]/g, ''), 16);
    const octal = this.match(/[0-3][0-7]{0,2}|[4-7][0-7]?/y);
    if (octal) return Number.parseInt(octal, 8);
    const control = this.match(/c[A-Za-z]/y);
    return control === undefined ? undefined : control.charCodeAt(1) % 32;
  }

  private property(start: number, isNegated: boolean): Ranges {
    const written = this.match(/\{[^}]*\}|[A-Z]/y) ?? this.expected('a property in braces, as in `\\p{L}`');
    const name = written.replace(/^\{\^?|\}$/g, '');
    const found = propertyCharacters(name === 'L&' ? 'LC' : name) ?? propertyCharacters(`Script=${name}`);
    if (!found && /^I[sn][A-Z]/.test(name))
      this.refuse('Unicode blocks', start, '; name a script or a range');
    if (!found) this.fail(`There is no Unicode property \`${name}\`.`, start, this.offset);
    const characters = intersectRanges(found, this.dialect.universe);
    return isNegated === written.startsWith('{^') ? characters : this.negated(characters);
  }
}
