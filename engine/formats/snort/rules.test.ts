import fc from 'fast-check';
import { expect, test } from 'vitest';
import { failureOf } from '../../core/errors';
import { range } from '../../core/int-list';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { compileRules } from '../../fpga/compile/rule-set';
import type { Rule } from '../../fpga/rules';
import { acceptsPacket, anyText, bytesOf } from '../../fpga/testing/random';
import { readPatterns } from './read-patterns';
import { readRules } from './read-rules';

const anyTexts = fc.array(
  anyText.filter((text) => text !== ''),
  { minLength: 25, maxLength: 25 },
);

const anyPattern = fc.letrec<{ regex: string }>((tie) => ({
  regex: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('a', 'b', '.', '\\n', '\\W', '[^a]', '^', '$', '\\b', '\\B'),
    fc.array(tie('regex'), { minLength: 2, maxLength: 3 }).map((items) => items.join('')),
    fc.tuple(tie('regex'), tie('regex')).map((items) => `(${items.join('|')})`),
    fc.tuple(tie('regex'), fc.constantFrom('*', '+', '?', '{2}')).map(([body, count]) => `(${body})${count}`),
  ),
})).regex;

const anyPcre = fc.record({
  pattern: anyPattern,
  flags: fc.subarray([...'ismAE']).map((flags) => flags.join('')),
});

/** Every offset at which a match can end, by JavaScript's engine with PCRE's anchors spelt out. */
function matchEnds({ pattern, flags }: { pattern: string; flags: string }, text: string): number[] {
  const start = flags.includes('m') ? '(?:^|(?<=\\n)(?!$))' : '^';
  const end = flags.includes('m') ? '(?=\\n|$)' : flags.includes('E') ? '$' : '(?=\\n?$)';
  const source = pattern.replace(/(?<!\[)\^|\$/g, (anchor) => (anchor === '^' ? start : end));
  const options = flags.replace(/[^is]/g, '') + (flags.includes('A') ? 'y' : '');
  return range(text.length + 1).filter((at) =>
    new RegExp(`(?:${source})(?<=^[^]{${at}})`, options).test(text),
  );
}

function matcher(rules: Rule[]) {
  const { nfa } = traced((run) => compileRules(rules, run));
  return (text: string) => acceptsPacket(nfa, bytesOf(text));
}

test('a pattern list matches as a backtracking engine does', () => {
  fc.assert(
    fc.property(fc.array(anyPcre, { minLength: 1, maxLength: 2 }), anyTexts, (patterns, texts) => {
      const file = patterns.map(({ pattern, flags }) => `/${pattern}/${flags}`).join('\n');
      const expected = texts.filter((text) => patterns.some((pcre) => matchEnds(pcre, text).length > 0));
      expect(texts.filter(matcher(readPatterns(file, new Run())))).toEqual(expected);
    }),
    { numRuns: 250 },
  );
});

const anyTest = fc.record({
  place: fc.constantFrom('absolute', 'relative', 'negated'),
  what: fc.oneof(
    anyPcre,
    fc.record({
      content: fc.constantFrom('a', 'b', 'ab', 'aa', 'A'),
      nocase: fc.boolean(),
      skip: fc.nat(2),
      window: fc.option(fc.nat(4), { nil: undefined, freq: 2 }),
    }),
  ),
});
type Test = typeof anyTest extends fc.Arbitrary<infer T> ? T : never;

function optionText({ place, what }: Test): string {
  const sign = place === 'negated' ? '!' : '';
  if ('pattern' in what)
    return `pcre:${sign}"/${what.pattern}/${what.flags}${place === 'relative' ? 'R' : ''}";`;
  const [skip, window] = place === 'relative' ? ['distance', 'within'] : ['offset', 'depth'];
  const bound = what.window === undefined ? '' : `${window}:${what.window};`;
  return `content:${sign}"${what.content}", ${skip} ${what.skip}; ${bound}${what.nocase ? 'nocase;' : ''}`;
}

/** Tries every occurrence of each test, as Snort does. */
function holds([first, ...rest]: Test[], text: string, cursor: number): boolean {
  if (!first) return true;
  const { place, what } = first;
  const from = place === 'relative' ? cursor : 0;
  const seen = text.slice(from);
  const ends =
    'pattern' in what
      ? matchEnds(what, seen)
      : range(seen.length + 1).filter((end) => {
          const [start, fold] = [
            end - what.content.length,
            (part: string) => (what.nocase ? part.toLowerCase() : part),
          ];
          const isInside = start >= what.skip && end <= what.skip + (what.window ?? Infinity);
          return isInside && fold(seen.slice(start, end)) === fold(what.content);
        });
  if (place === 'negated') return ends.length === 0 && holds(rest, text, cursor);
  return ends.some((end) => holds(rest, text, from + end));
}

test('rules match as a search through all occurrences does', () => {
  const anyRules = fc.array(fc.array(anyTest, { minLength: 1, maxLength: 3 }), {
    minLength: 1,
    maxLength: 2,
  });
  fc.assert(
    fc.property(anyRules, anyTexts, (rules, texts) => {
      const file = rules
        .map((tests) => `alert tcp any any -> any any (${tests.map(optionText).join(' ')})`)
        .join('\n');
      const expected = texts.filter((text) => rules.some((tests) => holds(tests, text, 0)));
      expect(texts.filter(matcher(readRules(file, new Run())))).toEqual(expected);
    }),
    { numRuns: 250 },
  );
});

test('rules share their prefixes and one leading loop', () => {
  const rules = readPatterns('abc\nabd\n^abe\n/^x/m', new Run());
  // The start, the loop, ab{c,d}, the anchored abe, a line's start and x.
  expect(compileRules(rules, new Run()).nfa.stateCount).toBe(2 + 4 + 3 + 2);
});

const rule = (options: string) => `alert tcp any any -> any any (${options})`;

test('quotes, hex, joined lines and comments', () => {
  const run = new Run();
  const text = `# off: ${rule('content:"x"; \\\n content:"y";')}\n${rule('msg:"a\\; (b)"; \\\n uricontent:"\\"\\\\|0d0A 41|é"; http_uri; sid:7')}\n${rule('dsize:>1;')}`;
  const rules = readRules(text, run);
  expect(rules).toMatchObject([{ name: 'a; (b)', line: 3, header: 'alert tcp any any -> any any' }]);
  expect(matcher(rules)('.."\\\r\nA\xc3\xa9')).toBe(true);
  expect(run.warnings).toEqual([
    expect.stringContaining('`http_uri`'),
    expect.stringContaining('`dsize`'),
    expect.stringContaining('line 5 has no'),
  ]);
});

test.each([
  ['content:"|0d 0|";', 'input', 1, 44],
  ['content:"a"; \\\n  content:"|zz|";', 'input', 2, 13],
  ['content:"a|0d";', 'input', 1, 41],
  ['nocase;', 'input', 1, 31],
  ['msg:"a" content:"b";', 'input', 1, 39],
  ['pcre:"/a(/";', 'input', 1, 39],
  ['pcre:"a";', 'input', 1, 37],
  ['pcre:"/a(?=b)/";', 'unsupported', 1, 39],
  ['pcre:"/(a)\\1/";', 'unsupported', 1, 41],
  ['content:"a"; content:!"b"; within:3;', 'unsupported', 1, 44],
  ['content:"a"; distance:-1;', 'unsupported', 1, 44],
  ['content:"a"; depth:size;', 'unsupported', 1, 44],
  ['pcre:"/(a{1000}){1000}/";', 'limit', 1, 1],
])('%j is refused as %s', (options, kind, line, column) => {
  const failure = () => {
    try {
      return compileRules(readRules(rule(options), new Run()), new Run());
    } catch (error) {
      return failureOf(error);
    }
  };
  expect(failure()).toMatchObject({ kind, line, column });
});
