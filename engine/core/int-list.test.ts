import fc from 'fast-check';
import { expect, test } from 'vitest';
import { IntList, range } from './int-list';

test('lists that grow in turns keep their own entries, and zeros after them', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(5), fc.nat(200)), { size: 'medium' }), (turns) => {
      const lists = range(6).map(() => ({ actual: new IntList(), expected: [] as number[] }));
      for (const [turn, [which, count]] of turns.entries()) {
        for (const value of range(count).fill(turn + 1)) {
          lists[which].actual.push(value);
          lists[which].expected.push(value);
        }
      }
      for (const { actual, expected } of lists) {
        expect([...actual.view()]).toEqual(expected);
        expect(actual.data.subarray(actual.length).some(Boolean)).toBe(false);
      }
    }),
    { numRuns: 20 },
  );
});
