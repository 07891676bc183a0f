import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Simplex } from './simplex';

const sparse = (values: number[]) => new Map([...values.entries()].filter(([, value]) => value !== 0));
const vector = (length: number) =>
  fc.array(fc.integer({ min: -3, max: 3 }), { minLength: length, maxLength: length });

test('each answer comes with a solution or a conflict that checks out, over many right-hand sides', () => {
  const seen = new Set<string>();
  fc.assert(
    fc.property(
      fc.array(vector(5), { minLength: 4, maxLength: 4 }),
      fc.array(vector(4)),
      (matrix, sideLists) => {
        const simplex = new Simplex(5, matrix.map(sparse));
        for (const sides of sideLists) {
          const answer = simplex.check(sparse(sides));
          if (answer.status === 'feasible') {
            seen.add('solution');
            const solution = [...answer.solution()];
            const scale = solution.reduce((all, [, { denominator }]) => all * denominator, 1n);
            const scaled = solution.map(
              ([variable, part]) => [variable, (part.numerator * scale) / part.denominator] as const,
            );
            expect(scaled.every(([, value]) => value > 0n)).toBe(true);
            const sums = matrix.map((row) =>
              scaled.reduce((sum, [variable, value]) => sum + BigInt(row[variable]) * value, 0n),
            );
            expect(sums).toEqual(sides.map((side) => BigInt(side) * scale));
          } else if (answer.status === 'infeasible') {
            const { weights, divisor } = answer.conflict();
            const weighted = (column: number[]) =>
              [...weights].reduce((sum, [row, weight]) => sum + weight * BigInt(column[row]), 0n);
            const coefficients = matrix[0].map((_, variable) => weighted(matrix.map((row) => row[variable])));
            seen.add(divisor ? 'divisor' : 'sign');
            expect(coefficients.every((entry) => (divisor ? entry % divisor === 0n : entry >= 0n))).toBe(
              true,
            );
            expect(divisor ? weighted(sides) % divisor !== 0n : weighted(sides) < 0n).toBe(true);
          } else seen.add('unknown');
        }
      },
    ),
    { numRuns: 300 },
  );
  expect([...seen].sort()).toEqual(['divisor', 'sign', 'solution']);
});

test('out of budget it answers unknown, and can be asked again', () => {
  const simplex = new Simplex(2, [sparse([1, 1])]);
  expect(simplex.check(sparse([1]), () => false).status).toBe('unknown');
  expect(simplex.check(sparse([1])).status).toBe('feasible');
});
