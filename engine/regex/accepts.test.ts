import fc from 'fast-check';
import { expect, test } from 'vitest';
import { traced } from '../core/testing/traced';
import { ask } from '../operations/testing/ask';
import { matchesWhole } from './accepts';
import { hostMatcher, randomPattern, regexOf } from './testing/random-regex';

test('the verdict is that of the host', () => {
  const words = fc.array(fc.string({ unit: fc.constantFrom('a', 'b', '\n'), maxLength: 4 }), {
    minLength: 6,
  });
  fc.assert(
    fc.property(
      randomPattern({ assertions: true }),
      fc.constantFrom('', 'm'),
      words,
      (pattern, flags, texts) => {
        const regex = regexOf(`/[^]?${pattern}[^]?/${flags}`);
        const verdicts = texts.map((word) => traced((run) => matchesWhole(regex, word, run)));
        expect(verdicts).toEqual(texts.map(hostMatcher(`[^]?${pattern}[^]?`, flags)));
      },
    ),
    { numRuns: 300 },
  );
});

test.each(['[ab]*a[ab]{60}', '(?=.*a.{60}$).*', '.*(?<=a.{60})'])(
  '%s is run without its 2⁶¹ subsets',
  async (text) => {
    const verdictOn = async (word: string) =>
      (await ask('accepts', [['a.re', text]], { options: { word } })).verdict;
    expect([await verdictOn(`ba${'b'.repeat(60)}`), await verdictOn(`ab${'b'.repeat(60)}`)]).toEqual([
      true,
      false,
    ]);
  },
);
