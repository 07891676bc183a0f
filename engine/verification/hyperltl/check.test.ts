import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../core/int-list';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { readHq } from '../../formats/hq/read';
import { readSys } from '../../formats/sys/read';
import { randomFormula, truthOnLasso } from '../../logic/ltl/testing/semantics';
import { nextPosition } from '../../omega/lasso';
import { checkHyperLtl } from './check';
import { witnessTape } from './witness';

const TRACES = ['A', 'B', 'C'];
const prefixes = fc.array(fc.constantFrom('forall', 'exists'), { minLength: 1, maxLength: 3 });
const formulas = fc.noBias(prefixes).chain((prefix) => {
  const atoms = prefix.map((_, index) => `"x"_${TRACES[index]}`);
  const quantifiers = prefix.map((quantifier, index) => `${quantifier} ${TRACES[index]}.`).join(' ');
  return randomFormula(atoms, 3).map((body) => `${quantifiers} ${body}`);
});

function systemOf(states) {
  const body = states.map(
    ({ x, successors }, state) => `State: ${state} {${x ? 0 : ''}} ${successors.join(' ')}`,
  );
  return readSys(`AP: "x" Init: 0 1 --BODY-- ${body.join(' ')} --END--`, new Run());
}

const stateWith = (successors) => fc.record({ x: fc.boolean(), successors });
const among = (...states) => fc.subarray(states, { minLength: 1 });
/** States 0 to 2 lead only forward, and the others have one successor, so the traces are finitely many. */
const finiteSystems = fc
  .tuple(
    ...[
      among(1, 2, 3),
      among(2, 3, 4),
      among(3, 4, 5),
      ...range(3).map(() => fc.integer({ min: 3, max: 5 }).map((next) => [next])),
    ].map(stateWith),
  )
  .map(systemOf);
const anySystems = fc.array(stateWith(among(0, 1, 2)), { minLength: 3, maxLength: 3 }).map(systemOf);

const successorsOf = (system, state) => [
  ...system.target.subarray(system.edgeStart[state], system.edgeStart[state + 1]),
];

function pathsFrom(system, letters) {
  return successorsOf(system, letters.at(-1)).flatMap((next) =>
    letters.includes(next)
      ? [{ letters, loopStart: letters.indexOf(next) }]
      : pathsFrom(system, [...letters, next]),
  );
}

/** Tries all traces for the quantifiers that `chosen` leaves open. Every path here repeats after six steps, from the sixth. */
function holdsByEnumeration(system, formula, chosen = []) {
  if (chosen.length < formula.prefix.length) {
    const paths = system.initial.flatMap((state) => pathsFrom(system, [state]));
    const holdsWith = (path) => holdsByEnumeration(system, formula, [...chosen, path]);
    return formula.prefix[chosen.length].quantifier === 'forall'
      ? paths.every(holdsWith)
      : paths.some(holdsWith);
  }
  const holds = (atom, time) => {
    const path = chosen[TRACES.indexOf(atom.at(-1))];
    return system.variables[0].valueAt(
      path.letters[range(time).reduce((position) => nextPosition(path, position), 0)],
    );
  };
  return truthOnLasso(formula.body, 12, 6, holds)[0];
}

function expectRealPaths(system, witness) {
  for (const { path } of witness.traces) {
    expect(system.initial).toContain(path.letters[0]);
    for (const [position, state] of path.letters.entries())
      expect(successorsOf(system, state)).toContain(path.letters[nextPosition(path, position)]);
  }
}

test.each(['inclusion', 'complement'])(
  'with finitely many traces, %s agrees with trying them all',
  (lastStep) => {
    fc.assert(
      fc.property(finiteSystems, formulas, (system, text) => {
        const formula = readHq(text, 'test.hq');
        const { holds, witness } = traced((run) => checkHyperLtl([system], formula, lastStep, run));
        expect(holds).toBe(holdsByEnumeration(system, formula));
        expect(witness !== undefined).toBe(holds === (formula.prefix[0].quantifier === 'exists'));
        if (!witness) return;
        expectRealPaths(system, witness);
        expect(
          holdsByEnumeration(
            system,
            formula,
            witness.traces.map(({ path }) => path),
          ),
        ).toBe(holds);
      }),
      { numRuns: 60 },
    );
  },
);

test('on any system the two methods agree, and witnesses are paths', () => {
  fc.assert(
    fc.property(anySystems, formulas, (system, text) => {
      const [first, second] = ['inclusion', 'complement'].map((lastStep) =>
        checkHyperLtl([system], readHq(text, 'test.hq'), lastStep, new Run()),
      );
      expect(first.holds).toBe(second.holds);
      for (const { witness } of [first, second]) if (witness) expectRealPaths(system, witness);
    }),
    { numRuns: 80 },
  );
});

test('witness traces are lined up, and marked just where they differ', () => {
  const system = readSys(
    'AP: "x" Init: 0 --BODY-- State: 0 {} 1 2 State: 1 {} 1 State: 2 {0} 3 State: 3 {} 2 --END--',
    new Run(),
  );
  const formula = readHq('exists A. exists B. G !"x"_A & F "x"_B', 'test.hq');
  const tape = witnessTape(checkHyperLtl([system], formula, 'inclusion', new Run()).witness);
  expect(tape).toMatchObject({ tracks: ['state (A)', 'state (B)', 'x (A)', 'x (B)'], loopStart: 1 });
  expect(tape.cells.filter((cell) => cell.tone).map(({ row, column }) => [row, column])).toEqual([
    [2, 1],
    [3, 1],
  ]);
});
