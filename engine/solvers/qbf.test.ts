import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../core/run';
import { TwoLevelQbf } from './qbf';
import { loadSat, withSat } from './sat';

/** Tries both values of each variable, in the order of the prefix. */
function evaluateQdimacs(text: string): boolean {
  const lines = text
    .split('\n')
    .filter((line) => /^[-\dae]/.test(line))
    .map((line) => line.split(' ').slice(0, -1));
  const prefix = lines.flatMap(([head, ...rest]) =>
    /[ae]/.test(head) ? rest.map((variable) => [head, Number(variable)] as const) : [],
  );
  const decide = (depth: number, clauses: number[][]): boolean => {
    if (clauses.length === 0 || clauses.some((clause) => clause.length === 0)) return clauses.length === 0;
    const [quantifier, variable] = prefix[depth];
    const holds = (literal: number) =>
      decide(
        depth + 1,
        clauses
          .filter((clause) => !clause.includes(literal))
          .map((clause) => clause.filter((other) => other !== -literal)),
      );
    return quantifier === 'a' ? holds(variable) && holds(-variable) : holds(variable) || holds(-variable);
  };
  return decide(
    0,
    lines.filter(([head]) => !/[ae]/.test(head)).map((clause) => clause.map(Number)),
  );
}

test('the two solvers agree with an evaluation of the written formula', async () => {
  await loadSat();
  const literal = (count: number) => fc.tuple(fc.nat(count - 1), fc.constantFrom(1, -1));
  const cube = fc.record({ inner: fc.array(literal(2), { maxLength: 2 }), outer: fc.option(literal(3)) });
  const verdicts = new Set<boolean>();
  fc.assert(
    fc.property(
      fc.array(fc.array(literal(3), { minLength: 1 }), { maxLength: 2 }),
      fc.array(fc.array(cube, { maxLength: 5 }), { maxLength: 2 }),
      (clauses, requirements) => {
        const run = new Run();
        withSat(run, (proposer) =>
          withSat(run, (refuter) => {
            const qbf = new TwoLevelQbf(proposer, refuter, run);
            const outer = [0, 1, 2].map(() => qbf.clauses.newVariable());
            const inner = [0, 1].map(() => qbf.newUniversal());
            const among =
              (variables: number[]) =>
              ([index, sign]: [number, number]) =>
                sign * variables[index];
            for (const clause of clauses) qbf.clauses.addClause(clause.map(among(outer)));
            for (const cubes of requirements) {
              qbf.require(
                cubes.map((part) => ({
                  inner: part.inner.map(among(inner)),
                  outer: part.outer ? among(outer)(part.outer) : undefined,
                })),
              );
            }
            const verdict = qbf.solve();
            verdicts.add(verdict);
            expect(verdict).toBe(evaluateQdimacs(qbf.qdimacs()));
          }),
        );
      },
    ),
    { numRuns: 150 },
  );
  expect(verdicts.size).toBe(2);
});
