import fc from 'fast-check';
import { expect, test } from 'vitest';
import { traced } from '../core/testing/traced';
import { degeneralize } from './degeneralize';
import { difference } from './difference';
import { allMarks, includesMarks, joinMarks, listMarks, marksOf, shiftMarks, withoutMarks } from './marks';
import { intersect } from './product';
import { simplifyMarks } from './simplify-marks';
import { fingerprint, randomOverEither, randomPair } from './testing/random-buchi';
import { trim } from './trim';
import { union } from './union';

test.each([
  ['intersection', intersect, (a, b) => a && b],
  ['union', union, (a, b) => a || b],
  ['difference', difference, (a, b) => a && !b],
])('the %s has the right short lassos', (_, build, combine) => {
  fc.assert(
    fc.property(randomPair(3), ([left, right]) => {
      const inRight = fingerprint(right);
      const expected = fingerprint(left).map((inLeft, index) => combine(inLeft, inRight[index]));
      expect(fingerprint(traced((run) => build(left, right, run)))).toEqual(expected);
    }),
    { numRuns: 50 },
  );
});

test.each([
  ['trimming', trim],
  ['simplifying marks', simplifyMarks],
  ['degeneralising onto states', (buchi, run) => degeneralize(buchi, 'states', run)],
  ['degeneralising onto edges', (buchi, run) => degeneralize(buchi, 'edges', run)],
])('%s keeps the language', (_, transform) => {
  fc.assert(
    fc.property(randomOverEither(), (buchi) => {
      expect(fingerprint(traced((run) => transform(buchi, run)))).toEqual(fingerprint(buchi));
    }),
    { numRuns: 60 },
  );
});

test('sets of marks stay canonical on both sides of the width of a number', () => {
  const lists = fc.uniqueArray(fc.nat(40));
  fc.assert(
    fc.property(lists, lists, fc.nat(35), (a, b, by) => {
      const [left, right] = [marksOf(a), marksOf(b)];
      expect(listMarks(left)).toEqual(a.toSorted((x, y) => x - y));
      expect(joinMarks(left, right)).toBe(marksOf([...a, ...b]));
      expect(withoutMarks(left, right)).toBe(marksOf(a.filter((mark) => !b.includes(mark))));
      expect(shiftMarks(left, by)).toBe(marksOf(a.map((mark) => mark + by)));
      expect(includesMarks(allMarks(by), left)).toBe(a.every((mark) => mark < by));
    }),
  );
});
