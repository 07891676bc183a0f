import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../../core/run';
import type { Step } from '../../core/trace/step';
import { randomOverEither } from '../testing/random-buchi';
import { complementByTuples } from './fribourg';

test('a split tree has several levels, each with disjoint sets and at most two children a set', () => {
  let deepest = 0;
  fc.assert(
    fc.property(randomOverEither(3), (buchi) => {
      const steps: Step[] = [];
      const tracer = { isFull: false, step: (step: Step) => steps.push(step), enter() {}, leave() {} };
      complementByTuples(buchi, 'plain', new Run({ tracer }));
      for (const change of steps.flatMap(({ changes = [] }) => changes)) {
        if (!change || change.op !== 'open' || change.content.kind !== 'tree') continue;
        const { nodes } = change.content;
        const under = (id) => nodes.filter(({ parent }) => parent === id);
        let level = nodes[0]?.id === 'earlier' ? under('earlier') : under(undefined);
        for (let depth = 1; level.length > 0; depth++, level = level.flatMap(({ id }) => under(id))) {
          const states = level.flatMap(({ label }) => label.slice(1, -1).split(','));
          expect(new Set(states).size).toBe(states.length);
          expect(level.every(({ id }) => under(id).length <= 2)).toBe(true);
          deepest = Math.max(deepest, depth);
        }
      }
    }),
    { numRuns: 15 },
  );
  expect(deepest).toBe(4);
});
