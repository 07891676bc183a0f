import { NerodeError, type Place } from '../../core/errors';
import { shorten } from '../../core/prose';
import type { Run } from '../../core/run';
import { Scanner, type Span } from '../../core/scanner';
import type { PayloadTest, Rule } from '../../fpga/rules';
import { type Content, contentBytes, contentTest, POSITIONS } from './content';
import { type Line, linesOf } from './lines';
import { PATTERN_FLAGS, patternTest } from './pattern';

/** They say nothing about the payload. */
const SILENT_OPTIONS = new Set([
  'rev',
  'flow',
  'classtype',
  'reference',
  'metadata',
  'fast_pattern',
  'fast_pattern_offset',
  'fast_pattern_length',
  'rawbytes',
]);
const CONTINUED = /\\\s*$/;
const RULE_START = /^\s*(?:alert|log|pass|drop|sdrop|reject|block)\s/;
const NAME = /[A-Za-z_][\w.-]*/y;
const QUOTED = /"(?:[^"\\]|\\[^])*"/y;
/** Up to the next `;`, or to the `)` that ends the rule. */
const PLAIN_VALUE = /(?:\\[^]|[^;)]|\)(?!\s*$))+/y;

/** Snort 2 and Snort 3 rules, one a line. */
export function readRules(text: string, run: Run): Rule[] {
  const rules: Rule[] = [];
  const ignored = new Set<string>();
  for (const lines of joinedLines(text)) {
    const line = lines[0].number;
    const joined = lines.map((part) => part.text).join('');
    run.tick(1 + (joined.length >> 2));
    if (/^\s*(?:#|$)/.test(joined)) continue;
    const ignore = (what: string): void => {
      if (!ignored.has(what))
        run.warn(
          `${what} is ignored, first on line ${line}, so rules with it may match other packets than in Snort.`,
        );
      ignored.add(what);
    };
    const rule = placed(lines, () => new RuleReader(joined, ignore).read());
    const span = { start: lines[0].start, end: lines[lines.length - 1].end };
    if (rule.tests.some(({ gap }) => gap.max < gap.min))
      run.warn(`On line ${line} a content is longer than its \`depth\` or \`within\`, so it is never found.`);
    if (rule.tests.length > 0) rules.push({ ...rule, name: rule.name || `line ${line}`, span, line });
    else run.warn(`The rule on line ${line} has no \`content\` or \`pcre\`, and is skipped.`);
  }
  if (rules.length === 0) run.warn('The file has no rule with a pattern, so no packet matches.');
  return rules;
}

/** Groups the lines that a final backslash joins, without that backslash. A comment does not swallow a whole rule. */
function joinedLines(text: string): Line[][] {
  const groups: Line[][] = [];
  let open: Line[] | undefined;
  for (const line of linesOf(text)) {
    const part = { ...line, text: line.text.replace(CONTINUED, '') };
    const isCommentedOut = open?.[0].text.trimStart().startsWith('#');
    if (open && !(isCommentedOut && RULE_START.test(line.text))) open.push(part);
    else groups.push([part]);
    open = CONTINUED.test(line.text) ? groups.at(-1) : undefined;
  }
  return groups;
}

/** Moves errors from their column in the joined line to their place in the file. */
function placed<T>(lines: readonly Line[], read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof NerodeError) || !error.place) throw error;
    const place: Place = { ...error.place, line: lines[0].number };
    for (const { text } of lines.slice(0, -1)) {
      if (place.column <= text.length) break;
      place.column -= text.length;
      place.line++;
    }
    throw new NerodeError(error.kind, error.message, place);
  }
}

class RuleReader extends Scanner {
  /** Contents stay open, since their modifiers follow them. */
  private readonly patterns: (Content | (PayloadTest & { span: Span }))[] = [];
  private message = '';
  private sid = '';

  constructor(
    line: string,
    private readonly ignore: (what: string) => void,
  ) {
    super(line, /\s+/y);
  }

  read(): Pick<Rule, 'name' | 'header' | 'tests'> {
    const header = this.match(/[^(]+/y)?.trim() ?? '';
    if (this.atEnd && RULE_START.test(this.text)) return { name: '', header, tests: [] };
    if (this.atEnd)
      this.fail(
        'A rule is a header and then options in brackets: `alert tcp any any -> any any (…)`.',
        0,
        this.text.length,
      );
    this.expect('(');
    while (!this.eat(')')) {
      if (this.atEnd)
        this.fail(
          'The rule has no closing `)`. To go on in the next line, end this one with `\\`.',
          this.tokenEnd - 1,
        );
      if (this.eat(';')) continue;
      this.option();
      if (!this.sees(')') && !this.atEnd) this.expect(';', 'after the option');
    }
    if (!this.atEnd && !this.sees('#')) this.expected('the end of the line after the rule');
    const tests = this.patterns.map((pattern) => {
      const test = 'bytes' in pattern ? contentTest(this, pattern) : pattern;
      if (test.isNegated && test.isRelative)
        this.refuse('A negated test that is relative to another', pattern.span);
      return test;
    });
    return { name: this.message || (this.sid && `sid ${this.sid}`), header, tests };
  }

  private option(): void {
    const start = this.offset;
    const name = this.match(NAME)?.toLowerCase() ?? this.expected('an option, such as `content`');
    if (name === 'content' || name === 'uricontent' || name === 'pcre') {
      this.expect(':', `after \`${name}\``);
      const isNegated = this.eat('!');
      return name === 'pcre' ? this.pcre(start, isNegated) : this.content(start, isNegated);
    }
    const hasValue = this.eat(':');
    if (this.modifier(name, start)) return;
    const value = hasValue ? this.otherValue() : '';
    if (name === 'msg') this.message = value.replace(/^"|"$/g, '').replace(/\\([;":\\])/g, '$1');
    else if (name === 'sid') this.sid = value;
    else this.skip(name);
  }

  private otherValue(): string {
    const start = this.offset;
    this.match(QUOTED);
    this.match(PLAIN_VALUE);
    const value = this.text.slice(start, this.offset).trim();
    // Without this, a forgotten semicolon would drop a pattern silently.
    const swallowed = /(?:^|\s)(?:content|pcre)\s*:\s*!?"/.exec(
      value.replace(/^"(?:[^"\\]|\\[^])*"/, (quoted) => ' '.repeat(quoted.length)),
    );
    if (swallowed) this.fail('A `;` is missing before this option.', start + swallowed.index + 1);
    return value;
  }

  private skip(name: string): void {
    if (!SILENT_OPTIONS.has(name)) this.ignore(`The option \`${shorten(name, 40)}\``);
  }

  /** The place of what stands between the quotes. */
  private quoted(): Span {
    const start = this.offset;
    if (!this.sees('"')) this.expected('a text in double quotes');
    if (!this.match(QUOTED)) this.fail('This `"` is never closed.');
    return { start: start + 1, end: this.tokenEnd - 1 };
  }

  private content(start: number, isNegated: boolean): void {
    const bytes = contentBytes(this, this.quoted());
    this.patterns.push({ bytes, isNegated, span: this.spanFrom(start) });
    while (this.eat(',')) {
      const at = this.offset;
      const name = this.match(NAME)?.toLowerCase() ?? this.expected('a modifier, such as `nocase`');
      this.eat(':');
      if (this.modifier(name, at)) continue;
      this.match(/[^,;)]+/y);
      this.skip(name);
    }
  }

  /** Reads the option's value if it modifies the last content, and says whether it does. */
  private modifier(name: string, start: number): boolean {
    const position = POSITIONS.find((candidate) => candidate === name);
    if (name !== 'nocase' && !position) return false;
    const content = this.patterns.findLast((pattern) => 'bytes' in pattern);
    if (!content) return this.fail(`\`${name}\` needs a \`content\` before it.`, start, start + name.length);
    if (!position) content.nocase = true;
    else {
      if (this.match(NAME)) this.refuse('A variable in place of a number', this.spanFrom(start));
      const value = Number(this.match(/[+-]?\d+/y) ?? this.expected(`a number after \`${name}\``));
      if (value < 0) this.refuse(`A negative \`${name}\``, this.spanFrom(start));
      content[position] = value;
    }
    return true;
  }

  private pcre(start: number, isNegated: boolean): void {
    const inside = this.quoted();
    const delimited = /^(\/|m([^\w\s\\]))([^]*)([^\w\s])([A-Za-z]*)$/.exec(
      this.text.slice(inside.start, inside.end),
    );
    if (!delimited || delimited[4] !== (delimited[2] ?? '/'))
      this.fail('A `pcre` has the form `"/regex/flags"`.', inside.start, inside.end);
    const [, opening, , body, , flags] = delimited;
    for (const flag of flags)
      if (!`${PATTERN_FLAGS}R`.includes(flag)) this.ignore(`The \`pcre\` flag \`${flag}\``);
    const from = inside.start + opening.length;
    const test = patternTest(this.text, { start: from, end: from + body.length }, flags);
    this.patterns.push({ ...test, isNegated, span: this.spanFrom(start) });
  }

  private refuse(feature: string, { start, end }: Span): never {
    return this.fail(`${feature} is not supported.`, start, end, 'unsupported');
  }
}
