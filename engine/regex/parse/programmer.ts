import { formatCount } from '../../core/prose';
import type { Span } from '../../core/scanner';
import { type Anchor, type AnchorKind, concatOf, type Regex, setOf, unionOf } from '../syntax';
import { CharacterScanner, type Flags, rangesOf } from './characters';
import { BYTES, DIALECTS, type DialectId, LINE_FEED } from './dialects';

export interface PatternSettings {
  dialect?: DialectId;
  flags?: Flags;
  /** The pattern's place, where it is only a part of the text. Spans and errors refer to the whole text. */
  within?: Span;
}

const LARGEST_BOUND = 2 ** 31 - 1;
const QUANTIFIER = /[*+?]|\{\d+(?:,\d*)?\}/y;
const GROUP_NAME = /\?P?<(?:[\p{ID_Continue}$\u200c\u200d]|\\u\{?[\da-fA-F]+\}?)+>|\?'\w+'/uy;
const FLAG_NAMES: Partial<Record<string, keyof Flags>> = {
  i: 'ignoreCase',
  m: 'multiline',
  s: 'dotAll',
  x: 'extended',
};
const NOT_REGULAR = ': they can describe languages that no finite automaton accepts';
const ORDER_DEPENDENT = ': their meaning depends on the order in which an engine backtracks';

/** By what follows the `(`. */
const REFUSED_GROUPS: [pattern: RegExp, feature: string, reason: string][] = [
  [/\?P=/y, 'Back-references', NOT_REGULAR],
  [/\?\(/y, 'Conditionals', ''],
  [/\?(?:R|[+-]?\d+|&|P>)/y, 'Recursion and subroutine calls', NOT_REGULAR],
  [/\?[<']\w*-\w+[>']/y, 'Balancing groups', NOT_REGULAR],
  [/\?>/y, 'Atomic groups', ORDER_DEPENDENT],
  [/\*[A-Z]+/y, 'Backtracking verbs', ORDER_DEPENDENT],
];

/** Flags by their letters. Letters that change no language, such as `g`, are ignored. */
export function flagsOf(letters: string, value = true): Flags {
  const flags: Flags = {};
  for (const letter of letters) {
    const name = FLAG_NAMES[letter];
    if (name) flags[name] = value;
  }
  return flags;
}

/** A pattern without delimiters. */
export function parsePattern(
  text: string,
  { dialect = 'ecmascript', flags = {}, within }: PatternSettings = {},
): Regex {
  const parser = new PatternParser(text.slice(0, within?.end), DIALECTS[dialect]);
  parser.offset = parser.tokenEnd = within?.start ?? 0;
  parser.flags = flags;
  return parser.pattern();
}

/** A bare pattern, or one of the form `/…/flags`. */
export function parseRegex(text: string, dialect: DialectId = 'ecmascript'): Regex {
  const end = text.lastIndexOf('/');
  const letters = text.slice(end + 1);
  if (!text.startsWith('/') || end === 0 || !/^[dgimsuxy]*$/.test(letters))
    return parsePattern(text, { dialect });
  return parsePattern(text, { dialect, flags: flagsOf(letters), within: { start: 1, end } });
}

function isValidEcmascript(pattern: string): boolean {
  try {
    return new RegExp(pattern, 'u').unicode;
  } catch {
    return false;
  }
}

class PatternParser extends CharacterScanner {
  /** No fewer than the groups, which decides whether `\12` is a back-reference or octal. */
  private openingBrackets = 0;

  pattern(): Regex {
    const pattern = this.text.slice(this.offset);
    this.openingBrackets = pattern.split('(').length - 1;
    // `[[:alpha:]` is a plain class in ECMAScript, and a valid pattern must keep its meaning.
    if (this.dialect.family === 'ecmascript' && pattern.includes('[:')) {
      this.readsPosixClasses = !isValidEcmascript(pattern);
    }
    const tree = this.alternatives();
    if (!this.atEnd) this.fail('This `)` closes no group. Write `\\)` for the character.');
    return tree;
  }

  private alternatives(): Regex {
    const start = this.offset;
    const items = [this.sequence()];
    while (this.eat('|')) items.push(this.sequence());
    return unionOf(items, this.spanFrom(start));
  }

  private sequence(): Regex {
    const start = this.offset;
    const items: Regex[] = [];
    for (this.skipIgnored(); !this.atEnd && (this.quoting || !this.sees(/[|)]/y)); this.skipIgnored()) {
      const atomStart = this.offset;
      const atom = this.quoting ? this.literal() : this.atom();
      if (atom) items.push(this.quantified(atom, atomStart));
    }
    return concatOf(items, this.spanFrom(start));
  }

  private skipIgnored(): void {
    do this.skipQuoteMarks();
    while (
      !this.quoting &&
      (this.match(/\(\?#[^)]*\)/y) || (this.flags.extended && this.match(/[\t-\r ]+|#[^\n]*/y)))
    );
  }

  private quantified(body: Regex, start: number): Regex {
    this.skipIgnored();
    const at = this.offset;
    const quantifier = this.quoting ? undefined : this.match(QUANTIFIER);
    if (!quantifier) return body;
    if (body.type === 'anchor' && this.text[start] !== '(' && this.dialect.family !== 'dotnet') {
      this.fail(`\`${quantifier}\` cannot repeat an anchor.`, at, this.offset);
    }
    const [min, max] = this.bounds(quantifier, at);
    if (this.eat('+')) this.refuse('Possessive quantifiers', at, ORDER_DEPENDENT);
    // A lazy quantifier matches the same whole words.
    this.eat('?');
    const span = this.spanFrom(start);
    this.skipIgnored();
    if (!this.quoting && this.sees(QUANTIFIER)) {
      this.fail('A quantifier cannot follow another. Put the first repetition in parentheses.');
    }
    return { type: 'repeat', body, min, max, span };
  }

  private bounds(quantifier: string, at: number): [min: number, max: number] {
    if (quantifier.length === 1) return [quantifier === '+' ? 1 : 0, quantifier === '?' ? 1 : Infinity];
    const [low, high = low] = quantifier.slice(1, -1).split(',');
    const [min, max] = [Number(low), high === '' ? Infinity : Number(high)];
    if (min > max) this.fail(`In \`${quantifier}\` the lower bound is above the upper one.`, at, this.offset);
    if (Math.max(min, Number(high)) > LARGEST_BOUND) {
      this.fail(
        `A repetition count is past the limit of ${formatCount(LARGEST_BOUND)}.`,
        at,
        this.offset,
        'limit',
      );
    }
    return [min, max];
  }

  /** Undefined for `(?i)`, which only sets flags. */
  private atom(): Regex | undefined {
    const start = this.offset;
    const { multiline, dotAll, dollarEndOnly } = this.flags;
    if (this.eat('(')) return this.nested(() => this.group(start));
    if (this.eat('[')) return setOf(this.characterClass(start), this.spanFrom(start));
    if (this.eat('.')) return setOf(this.negated(dotAll ? [] : this.dialect.lineEnds), this.spanFrom(start));
    if (this.eat('\\')) return this.escapedAtom(start);
    if (this.eat('^')) return this.anchor(multiline ? 'line-start' : 'start', start);
    if (this.eat('$')) {
      const isVeryEnd = dollarEndOnly || this.dialect.family === 'ecmascript';
      return this.anchor(multiline ? 'line-end' : isVeryEnd ? 'end' : 'last-line-end', start);
    }
    const quantifier = this.match(QUANTIFIER);
    if (quantifier) this.fail(`\`${quantifier}\` has nothing before it to repeat.`, start, this.offset);
    const ambiguous = this.dialect.universe === BYTES ? undefined : this.match(/\{,\d+\}/y);
    if (ambiguous) {
      this.fail(
        `Engines disagree on \`${ambiguous}\`. Write \`{0${ambiguous.slice(1)}\`.`,
        start,
        this.offset,
      );
    }
    return this.literal();
  }

  private literal(): Regex {
    const start = this.offset;
    const character = this.next();
    const span = this.spanFrom(start);
    const codes =
      this.dialect.universe === BYTES ? new TextEncoder().encode(character) : [character.codePointAt(0) ?? 0];
    return concatOf(
      Array.from(codes, (code) => setOf(this.folded(rangesOf(code)), span)),
      span,
    );
  }

  private anchor(anchor: AnchorKind, start: number): Anchor {
    const lineEnds = anchor === 'last-line-end' ? LINE_FEED : this.dialect.lineEnds;
    const characters = anchor.endsWith('boundary') ? (this.namedClass('w') ?? []) : lineEnds;
    return { type: 'anchor', anchor, characters, span: this.spanFrom(start) };
  }

  private escapedAtom(start: number): Regex {
    if (this.eat('b')) return this.anchor('boundary', start);
    if (this.eat('B')) return this.anchor('no-boundary', start);
    if (this.eat('A')) return this.anchor('start', start);
    if (this.eat('z')) return this.anchor('end', start);
    if (this.eat('Z')) return this.anchor('last-line-end', start);
    if (this.match(/k[<'{]|g[<'{\d-]/y) || this.eatGroupNumber())
      this.refuse('Back-references', start, NOT_REGULAR);
    if (this.match(/[GKRXC]/y)) this.refuse('The escapes `\\G`, `\\K`, `\\R`, `\\X` and `\\C`', start);
    const isNotLineFeed = this.dialect.family === 'pcre' && this.eat('N');
    const characters = isNotLineFeed ? this.negated(LINE_FEED) : this.folded(rangesOf(this.escape(start)));
    return setOf(characters, this.spanFrom(start));
  }

  private eatGroupNumber(): boolean {
    const digits = /^[1-9]\d*/.exec(this.text.slice(this.offset, this.offset + 12))?.[0];
    return digits !== undefined && Number(digits) <= Math.max(9, this.openingBrackets) && this.eat(digits);
  }

  private group(start: number): Regex | undefined {
    const outerFlags = this.flags;
    const opening = this.groupOpening(start);
    if (opening.endsWith(')')) return undefined;
    const body = this.alternatives();
    if (!this.eat(')')) this.fail('This `(` is never closed.', start);
    this.flags = outerFlags;
    if (!/^\?<?[=!]$/.test(opening)) return body;
    const [behind, negated] = [opening.includes('<'), opening.includes('!')];
    return { type: 'look', behind, negated, body, span: this.spanFrom(start) };
  }

  /** Takes what stands between the `(` and the group's content, and sets the flags that it names. */
  private groupOpening(start: number): string {
    const switches = this.match(/\?[imsxnJU]*(?:-[imsxnJU]+)?[:)]/y);
    if (switches === '?)') this.fail('`?` has nothing before it to repeat.', start + 1);
    if (switches) {
      const [on, off = ''] = switches.split('-');
      this.flags = { ...this.flags, ...flagsOf(on), ...flagsOf(off, false) };
      return switches;
    }
    const opening = this.match(/\?(?:<?[=!]|\|)/y) ?? this.match(GROUP_NAME);
    if (opening) return opening;
    for (const [pattern, feature, reason] of REFUSED_GROUPS) {
      if (this.match(pattern)) this.refuse(feature, start, reason);
    }
    if (this.sees('?#')) this.fail('This comment is never closed.', start, start + 3);
    if (this.eat('?')) this.expected('`:`, `=`, `!`, `<=`, `<!`, `<name>` or flags after `(?`');
    return '';
  }
}
