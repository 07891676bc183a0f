import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { rangesContain } from '../../algebra/ranges';
import { failureOf } from '../../core/errors';
import { Run } from '../../core/run';
import { ask } from '../../operations/testing/ask';
import { matchesWhole } from '../accepts';
import type { CharacterSet, Regex } from '../syntax';
import { hostMatcher } from '../testing/random-regex';
import type { DialectId } from './dialects';
import { parsePattern, parseRegex } from './programmer';
import { parseTextbook } from './textbook';

const matches = (tree: Regex, word: string) =>
  matchesWhole({ tree, text: '', notation: 'programmer' }, word, new Run());

function failureIn(parse: () => unknown) {
  try {
    parse();
    return undefined;
  } catch (error) {
    return failureOf(error);
  }
}

test('whatever is valid in ECMAScript with `u` means what it means there', () => {
  const tokens = String.raw`a K ſ - ^ $ . | * + ? {2} ( ) (?: (?= (?<! [ [ [^ ] ] [:alpha:] \w \W \b \B \d \S \- \] \x41 \u212a \cJ \0 \P{Ll} 😀`;
  const pattern = fc
    .array(fc.constantFrom(...tokens.split(' ')), { maxLength: 6 })
    .map((parts) => parts.join(''));
  const letters = ['', ...'aAkK\u212asſ-:]^1 \n\b😀'];
  const words = [...letters, ...letters.map((letter) => `a${letter}`)];
  fc.assert(
    fc.property(pattern, fc.constantFrom('', 'i', 'ms'), (text, flags) => {
      try {
        ''.match(new RegExp(text, 'u'));
      } catch {
        // Anything else may be refused, but never by a crash.
        failureIn(() => parseRegex(text));
        return;
      }
      const tree = parseRegex(`/${text}/${flags}`);
      expect(words.filter((word) => matches(tree, word))).toEqual(words.filter(hostMatcher(text, flags)));
    }),
    { numRuns: 1200 },
  );
});

test.each(['\\p{Lu}', '[^\\p{Script=Greek}]', '\\P{Ll}', '[ǅß\u1e9e\u{10400}ıΐ]', '\\W', '\\s', '\\p{C}'])(
  '%s has the characters that it has in the host',
  (text) => {
    for (const flags of ['', 'i']) {
      const { characters } = parseRegex(`/${text}/${flags}`) as CharacterSet;
      const host = hostMatcher(text, flags);
      const differing = [];
      for (let code = 0; code < 0x11000; code++) {
        if (rangesContain(characters, code) !== host(String.fromCodePoint(code))) differing.push(code);
      }
      expect(differing).toEqual([]);
    }
  },
);

test.each<[DialectId, string, string, string]>([
  ['ecmascript', 'a]{x}\\@\\ ', 'a]{x}@ ', 'a'],
  ['ecmascript', '[\\w-.]\\040', '- ', ', '],
  ['ecmascript', '\\Aa\\Z\\n?', 'a\n', 'a\n\n'],
  ['ecmascript', '\\x{41}\\Q.*\\E+', 'A.**', 'Ab'],
  ['ecmascript', "a(?#note)+(?P<n>b)(?'n'c)", 'aabc', 'bc'],
  ['ecmascript', '(a(?i)b|c)d', 'Cd', 'cD'],
  ['ecmascript', '/(?i-s:a.)./s', 'Ab\n', 'A\nb'],
  ['ecmascript', '/a + # more\n [ ]/x', 'aa ', 'a  '],
  ['ecmascript', '[[:alpha:]][[:^digit:]]', 'a-', 'a1'],
  ['ecmascript', '/usr/bin', '/usr/bin', 'usr'],
  ['ecmascript', '\\uD83D\\uDE00.', '😀😀', '😀\r'],
  ['pcre', '.$\\n', '\r\n', '\n\n'],
  ['pcre', '[]a]\\h\\v\\s', ']\t\r ', ']\t\r\xa0'],
  ['dotnet', '\\d\\w\\s', '٣é\x85', '3-\x85'],
  ['dotnet', '[a-z-[aeiou]]', 'b', 'e'],
  ['pcre-bytes', '/k[^a]é/i', 'K\xff\xc3\xa9', '\u212a\xff\xc3\xa9'],
])('%s: %s', (dialect, text, matching, other) => {
  const tree = parseRegex(text, dialect);
  expect([matches(tree, matching), matches(tree, other)]).toEqual([true, false]);
});

test.each([
  ['(a)\\1', 'unsupported', /^Back-references/, 4],
  ['(?<n>a)\\k<n>', 'unsupported', /^Back-references/, 8],
  ['(?(1)a|b)', 'unsupported', /^Conditionals/, 1],
  ['a(?R)', 'unsupported', /^Recursion/, 2],
  ['(?<a-b>x)', 'unsupported', /^Balancing/, 1],
  ['(?>a)', 'unsupported', /^Atomic/, 1],
  ['a*+', 'unsupported', /^Possessive/, 2],
  ['a{3,2}', 'input', /lower bound/, 2],
  ['a{2}{3}', 'input', /follow another/, 5],
  ['a{,5}', 'input', /disagree/, 2],
  ['/a(b/i', 'input', /never closed/, 3],
  ['ab)', 'input', /closes no group/, 3],
  ['a[z-a]', 'input', /backwards/, 3],
  ['|*', 'input', /nothing before/, 2],
  ['\\p{Nope}', 'input', /no Unicode property/, 1],
  ['a\\', 'input', /lone/, 2],
])('%s is refused', (text, kind, message, column) => {
  expect(failureIn(() => parseRegex(text))).toMatchObject({
    kind,
    column,
    message: expect.stringMatching(message),
  });
});

test('counts stay in the tree, and spans refer to the whole text', () => {
  expect(parsePattern('on a{2,1000000000};', { within: { start: 3, end: 18 } })).toMatchObject({
    type: 'repeat',
    max: 1e9,
    span: { start: 3, end: 18 },
    body: { span: { start: 3, end: 4 } },
  });
});

describe('textbook notation', () => {
  test('union is loosest, and all but the operators are symbols', () => {
    const tree = parseTextbook(' a·b* * + .? ∪ ! | c∅');
    expect(['abb', '.?', '', 'c', 'x', 'abab'].filter((word) => matches(tree, word))).toEqual([
      'abb',
      '.?',
      '',
    ]);
  });

  test.each([
    ['(a+b)+', 6],
    ['a+*b', 2],
    ['a()', 3],
    ['a·', 3],
  ])('%s lacks an operand', (text, column) => {
    expect(failureIn(() => parseTextbook(text))).toMatchObject({ kind: 'input', column });
  });

  test.each([
    ['(a+ba)*ba', true],
    ['a|λ', true],
    ['(ab)+', false],
    ['\\w+@\\w+', false],
  ])('%s gets the hint: %s', async (text, isHinted) => {
    const { warnings = [] } = await ask('accepts', [['a.re', text]]);
    expect(warnings.join().includes('textbook notation')).toBe(isHinted);
  });
});
