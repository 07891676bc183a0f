import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { writeCa } from '../../formats/ca/write';
import { parseRegex } from '../../regex/parse/programmer';
import { expectSameLanguage, unrolled } from '../testing/oracle';
import { caOf, randomCountedPattern } from '../testing/random';
import { unfold } from '../unfold';
import { automatonOfRegex } from './automata';

function expectExact(pattern: string) {
  const automaton = traced((run) => automatonOfRegex(parseRegex(pattern), run));
  expectSameLanguage(unfold(caOf(writeCa(automaton)), new Run()), unrolled(pattern));
}

test('the automaton, written and read back, has the language of the regex', () => {
  fc.assert(fc.property(randomCountedPattern(), expectExact), { numRuns: 75 });
});

test('anchors may stand anywhere, also in counted loops', () => {
  const patterns = randomCountedPattern(['a', '-', '[^]', '^', '$', '\\b', '\\B', '(a|\\b)', '(^|-)']);
  fc.assert(
    fc.property(patterns, fc.constantFrom('', 'm'), (pattern, flags) =>
      expectExact(`/(${pattern})/${flags}`),
    ),
    { numRuns: 75 },
  );
});

test.each(['a{2}a{2}', '(a{2}b)*', '(a{0,2}){0,2}', '(a{3,4}){0,3}', '(?:^|a){3}b', 'a(?=b{2})b*'])(
  '%s is exact',
  expectExact,
);

test('the size does not depend on the bounds', () => {
  expect(automatonOfRegex(parseRegex('(x(yz){1000000000}){999}'), new Run()).states).toHaveLength(3);
});
