import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../core/run';
import { traced } from '../core/testing/traced';
import { fraction } from './fraction';
import { planStages } from './stages';
import { stagesOf } from './stages-steps';

type Row = [luts: number, percent: number];

function candidatesOf(rows: Row[]) {
  return rows.map(([luts, percent], index) => ({
    name: `A${index}`,
    luts,
    acceptance: fraction(percent, 100),
  }));
}

function chainsOf(rows: Row[], length: number): Row[][] {
  if (length === 0) return [];
  return rows.flatMap((row) => [[row], ...chainsOf(rows, length - 1).map((rest) => [row, ...rest])]);
}

test('the plan is the best of all chains, under either constraint', () => {
  const anyRows = fc.array(fc.tuple(fc.integer({ min: 1, max: 500 }), fc.nat(100)), {
    minLength: 1,
    maxLength: 5,
  });
  const anyConstraint = fc.oneof(fc.record({ maxOutput: fc.nat(100) }), fc.record({ maxLuts: fc.nat(9000) }));
  fc.assert(
    fc.property(anyRows, fc.integer({ min: 1, max: 4 }), anyConstraint, (rows, stages, constraint) => {
      // At 100 Gbps a percentage is a speed, and dividing it by 4 is exact.
      const all = chainsOf(rows, stages).map((chain) => ({
        luts: chain.reduce((sum, [luts], at) => sum + luts * Math.ceil((chain[at - 1]?.[1] ?? 100) / 4), 0),
        output: chain[chain.length - 1][1],
      }));
      const [best] =
        'maxLuts' in constraint
          ? all
              .filter(({ luts }) => luts <= constraint.maxLuts)
              .sort((a, b) => a.output - b.output || a.luts - b.luts)
          : all
              .filter(({ output }) => output <= constraint.maxOutput)
              .sort((a, b) => a.luts - b.luts || a.output - b.output);
      const chain = traced((run) =>
        planStages(candidatesOf(rows), { input: 100, throughput: 4, stages, constraint }, run),
      );
      expect(chain && { luts: chain.luts, output: chain.stage.output }).toEqual(best);
      if (!chain) return;
      expect(chain.length).toBeLessThanOrEqual(stages);
      expect(stagesOf(chain).reduce((sum, stage) => sum + stage.copies * stage.candidate.luts, 0)).toBe(
        chain.luts,
      );
    }),
    { numRuns: 300 },
  );
});

test('copies and bounds are exact in decimals', () => {
  const demands = { input: 100, throughput: 1, stages: 2, constraint: { maxOutput: 1 } };
  const chain = planStages(
    candidatesOf([
      [1, 7],
      [100, 1],
    ]),
    demands,
    new Run(),
  );
  expect(chain && stagesOf(chain).map((stage) => stage.copies)).toEqual([100, 7]);
  expect(
    planStages(candidatesOf([[1, 7]]), { ...demands, constraint: { maxOutput: 7 } }, new Run())?.luts,
  ).toBe(100);
});
