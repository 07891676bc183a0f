import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CountingSet } from './counting-set';

test('two sets answer as plain sets do, through increments, insertions, copies and unions', () => {
  const action = fc.tuple(
    fc.constantFrom('increment', 'increment', 'increment', 0, 1, 'copy', 'absorb'),
    fc.nat(1),
  );
  fc.assert(
    fc.property(
      fc.nat(30),
      fc.nat(3),
      fc.array(action, { minLength: 60, maxLength: 120 }),
      (min, more, actions) => {
        const max = Math.max(1, min + more);
        const sets = [new CountingSet(), new CountingSet()];
        const models: number[][] = [[], []];
        for (const set of sets) set.reset(min, max);
        sets[0].offset = 2 ** 31 - 5;
        for (const [name, side] of actions) {
          const [set, other] = [sets[side], sets[1 - side]];
          if (name === 'increment') {
            set.increment();
            models[side] = models[side].map((value) => value + 1).filter((value) => value <= max);
          } else if (typeof name === 'number') {
            set.insert(name);
            models[side].push(name);
          } else {
            if (name === 'copy') set.copyFrom(other);
            else set.absorb(other, new CountingSet());
            models[side] = [...new Set([...(name === 'copy' ? [] : models[side]), ...models[1 - side]])];
          }
          const answers = [0, 1].map((shift) => [set.canExit(shift), set.canIncrement(shift)]);
          const shifted = [0, 1].map((shift) =>
            models[side].map((value) => value + shift).filter((value) => value <= max),
          );
          const expected = shifted.map((values) => [
            values.some((value) => value >= min),
            values.some((value) => value < max),
          ]);
          expect(answers.join()).toBe(expected.join());
        }
      },
    ),
    { numRuns: 50 },
  );
});
