import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { limitError } from '../core/errors';
import { range } from '../core/int-list';
import { Run } from '../core/run';
import { loadSat, SatSolver, withSat } from './sat';
import { andGate } from './sat-gates';

beforeAll(loadSat);

const VARIABLES = 6;
const literal = fc.integer({ min: -VARIABLES, max: VARIABLES }).filter((value) => value !== 0);
const clause = fc.array(literal, { minLength: 1, maxLength: 3 });
const units = (literals: number[]) => literals.map((unit) => [unit]);

function hasModel(clauses: number[][]) {
  const holds = (bits: number, value: number) => ((bits >> (Math.abs(value) - 1)) & 1) === Number(value > 0);
  return range(2 ** VARIABLES).some((bits) => clauses.every((each) => each.some((one) => holds(bits, one))));
}

function addPigeons(solver: SatSolver, holes: number) {
  const active = solver.newVariable();
  const pigeons = range(holes + 1).map(() => range(holes).map(() => solver.newVariable()));
  for (const [index, pigeon] of pigeons.entries()) {
    solver.addClause([-active, ...pigeon]);
    for (const other of pigeons.slice(0, index))
      for (const hole of range(holes)) solver.addClause([-pigeon[hole], -other[hole]]);
  }
  return active;
}

test('incremental answers, models and cores agree with brute force', () => {
  const round = fc.tuple(
    fc.array(clause, { maxLength: 4 }),
    fc.array(literal, { maxLength: 4 }),
    fc.option(clause, { nil: undefined, freq: 2 }),
  );
  const property = fc.property(fc.array(round, { maxLength: 8 }), fc.boolean(), (rounds, manyQueries) => {
    const solver = new SatSolver(new Run(), { manyQueries });
    const clauses: number[][] = [];
    for (const [added, assumptions, temporary] of rounds) {
      for (const each of added) solver.addClause(each);
      clauses.push(...added);
      const current = temporary ? [...clauses, temporary] : clauses;
      const all = [...current, ...units(assumptions)];
      const answer = solver.solve(assumptions, temporary);
      expect(answer).toBe(hasModel(all));
      if (answer) expect(all.every((each) => each.some((one) => solver.value(one)))).toBe(true);
      else
        expect(hasModel([...current, ...units(assumptions.filter((one) => solver.isInCore(one)))])).toBe(
          false,
        );
    }
    solver.dispose();
  });
  fc.assert(property, { numRuns: 300 });
});

test('gates compute their functions', () => {
  withSat(new Run(), (solver) => {
    const [x, y] = [solver.newVariable(), solver.newVariable()];
    const gates = [andGate(solver, [x, y]), -andGate(solver, [-x, -y])];
    const rows = [-x, x].flatMap((first) =>
      [-y, y].map(
        (second) => solver.solve([first, second]) && gates.map((gate) => +solver.value(gate)).join(''),
      ),
    );
    expect(rows).toEqual(['00', '01', '01', '11']);
  });
});

test('a search ends at the deadline or the conflict limit, and the solver stays usable', () => {
  const run = new Run();
  withSat(run, (solver) => {
    const active = addPigeons(solver, 14);
    expect(run.within(20, () => solver.solve([active]))).toBeUndefined();
    expect(solver.solveWithin(10, [active])).toBeUndefined();
    expect(solver.solve([-active])).toBe(true);
  });
});

test('a stop from the progress callback ends the search', () => {
  const onProgress = () => {
    throw limitError('Stopped.');
  };
  const search = () => withSat(new Run({ onProgress }), (solver) => solver.solve([addPigeons(solver, 14)]));
  expect(search).toThrow('Stopped.');
});
