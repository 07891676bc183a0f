import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../core/int-list';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { readBa } from '../../formats/ba/read';
import { edgesOf, lazyOf } from '../buchi';
import { includesMarks } from '../marks';
import { fingerprint, lettersOf, randomBuchi, randomOverEither, VALUATIONS } from '../testing/random-buchi';
import { reduceByBisimulation } from './bisimulation';
import { cellsOf } from './cells';
import { directSimulation } from './direct';
import { exactSimulation, reduceBySimulation, reduceCheaply } from './reduce';

const tableOf = (buchi, holds) =>
  range(buchi.stateCount).map((p) => range(buchi.stateCount).map((q) => holds(p, q)));

function directByDefinition(buchi) {
  const on = (state, letter) =>
    edgesOf(lazyOf(buchi), state).filter((edge) => buchi.alphabet.reads(edge.label, letter));
  let relation = tableOf(buchi, (p, q) => !buchi.accepting || buchi.accepting[p] <= buchi.accepting[q]);
  for (let round = 0; round < buchi.stateCount ** 2; round++) {
    const answers = (move, q, letter) =>
      on(q, letter).some(
        (edge) => includesMarks(edge.marks, move.marks) && relation[move.target][edge.target],
      );
    relation = tableOf(
      buchi,
      (p, q) =>
        relation[p][q] &&
        lettersOf(buchi.alphabet).every((letter) => on(p, letter).every((move) => answers(move, q, letter))),
    );
  }
  return relation;
}

test('direct simulation is the relation of its definition', () => {
  fc.assert(
    fc.property(randomOverEither(), (buchi) => {
      const preorder = traced((run) => exactSimulation(buchi, 'direct', run));
      expect(tableOf(buchi, (p, q) => preorder.holds(p, q))).toEqual(directByDefinition(buchi));
    }),
  );
});

test('with too many minterms, direct simulation finds only true pairs', () => {
  fc.assert(
    fc.property(randomBuchi({ alphabet: VALUATIONS }), (buchi) => {
      const preorder = directSimulation(buchi, cellsOf(buchi, 1, new Run()), Infinity, new Run());
      const exact = directByDefinition(buchi);
      expect(tableOf(buchi, (p, q) => exact[p][q] || preorder.holds(p, q))).toEqual(exact);
    }),
    { numRuns: 50 },
  );
});

test('delayed simulation lies between direct simulation and language inclusion', () => {
  fc.assert(
    fc.property(
      randomOverEither().filter((buchi) => buchi.markCount < 2),
      (buchi) => {
        const delayed = traced((run) => exactSimulation(buchi, 'delayed', run));
        const direct = directByDefinition(buchi);
        const words = range(buchi.stateCount).map((state) => fingerprint({ ...buchi, initial: [state] }));
        const isBetween = (p, q) =>
          delayed.holds(p, q) ? words[p].every((has, index) => !has || words[q][index]) : !direct[p][q];
        expect(tableOf(buchi, isBetween).flat()).not.toContain(false);
      },
    ),
    { numRuns: 60 },
  );
});

test('a state that accepts one step late is merged by delayed simulation alone', () => {
  const buchi = readBa('s\na,s->p\nb,s->q\na,p->p\na,q->p\np', new Run());
  expect(exactSimulation(buchi, 'direct', new Run()).classCount).toBe(3);
  expect(reduceBySimulation(buchi, new Run()).stateCount).toBe(2);
});

test.each([
  ['simulation', reduceBySimulation],
  ['cheap simulation', reduceCheaply],
  ['bisimulation', reduceByBisimulation],
])('reduction by %s keeps the language and adds no state', (_, reduce) => {
  fc.assert(
    fc.property(randomOverEither(6), (buchi) => {
      const result = traced((run) => reduce(buchi, run));
      expect(fingerprint(result)).toEqual(fingerprint(buchi));
      expect(result.stateCount).toBeLessThanOrEqual(buchi.stateCount);
    }),
  );
});

test('bisimulation folds a ring to its period', () => {
  const ring = range(60).map((state) => `${state % 6 === 0 ? 'a' : 'b'},${state}->${(state + 1) % 60}`);
  expect(reduceByBisimulation(readBa(ring.join('\n'), new Run()), new Run()).stateCount).toBe(6);
});
