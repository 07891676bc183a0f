import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Heap } from './heap';

test('items come out in order, and then nothing', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(20), { maxLength: 40 }), (items) => {
      const heap = new Heap<number>((a, b) => a - b);
      for (const item of items) heap.push(item);
      expect(items.map(() => heap.pop())).toEqual(items.toSorted((a, b) => a - b));
      expect(heap.pop()).toBeUndefined();
    }),
  );
});
