import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from './int-list';
import { Partition } from './partition';

test('two elements share a block exactly when no class and no round of marks told them apart', () => {
  const classes = fc.array(fc.nat(3), { minLength: 9, maxLength: 9 });
  fc.assert(
    fc.property(classes, fc.array(fc.array(fc.nat(8)), { maxLength: 4 }), (classOf, rounds) => {
      const partition = new Partition(classOf);
      for (const marked of rounds) {
        for (const element of marked) partition.mark(element);
        for (let half = partition.split(); half < partition.blockCount; half++)
          expect(partition.sizeOf(half)).toBeLessThanOrEqual(partition.sizeOf(partition.parent[half]));
      }
      const story = (element: number) =>
        `${classOf[element]} ${rounds.map((marked) => marked.includes(element)).join()}`;
      for (const element of range(9)) {
        const members = [...partition.members(partition.blockOf[element])].sort();
        expect(members).toEqual(range(9).filter((other) => story(other) === story(element)));
      }
    }),
  );
});
