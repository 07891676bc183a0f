import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { range } from '../../core/int-list';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { loadSat } from '../../solvers/sat';
import { Aig, not, TRUE } from './aig';
import { type Circuit, gatesOf } from './circuit';
import { rewritten, rewrittenAnd } from './rewrite';
import { Simulator } from './simulator';
import { swept } from './sweep';

beforeAll(loadSat);

const COLUMNS = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];

function circuitOf(aig: Aig, inputCount: number, next: number[]): Circuit {
  const latches = next.map((_, latch) => ({ name: `q${latch}`, isInverted: false }));
  return {
    aig,
    inputNames: range(inputCount).map((input) => `a${input}`),
    latches,
    next,
    bad: next[next.length - 1],
  };
}

/** Every gate drives a latch. */
const anyCircuit = fc
  .array(fc.tuple(fc.nat(), fc.nat()), { minLength: 1, maxLength: 40, size: 'max' })
  .map((gates) => {
    const aig = new Aig();
    const literals = COLUMNS.flatMap((_, input) => [aig.input(input), not(aig.input(input))]);
    const next = gates.map(([left, right]) => {
      const gate = aig.and(literals[left % literals.length], literals[right % literals.length]);
      literals.push(gate, not(gate));
      return gate;
    });
    return circuitOf(aig, COLUMNS.length, next);
  });

function truthTables({ aig, next }: Circuit, literals = next) {
  const simulator = new Simulator(aig, literals);
  for (const [input, column] of COLUMNS.entries()) simulator.set(aig.input(input), column);
  simulator.evaluate();
  return literals.map((literal) => simulator.get(literal));
}

test('rewriting keeps every function', () => {
  fc.assert(
    fc.property(anyCircuit, (circuit) => {
      expect(truthTables(rewritten(circuit, new Run()))).toEqual(truthTables(circuit));
    }),
    { numRuns: 300 },
  );
});

test('rewriting knows absorption, substitution and resolution', () => {
  const aig = new Aig();
  const [x, y] = [aig.input(0), aig.input(1)];
  expect(rewrittenAnd(aig, x, aig.or(x, y))).toBe(x);
  expect(rewrittenAnd(aig, x, aig.or(not(x), y))).toBe(aig.and(x, y));
  expect(rewrittenAnd(aig, aig.or(x, y), aig.or(x, not(y)))).toBe(x);
});

test('sweeping keeps every function, and gives equal functions one gate', () => {
  fc.assert(
    fc.property(anyCircuit, (circuit) => {
      const result = traced((run) => swept(circuit, run));
      expect(truthTables(result)).toEqual(truthTables(circuit));
      expect(new Set(result.next).size).toBe(new Set(truthTables(circuit)).size);
    }),
  );
});

test('sweeping keeps apart gates that random patterns almost never separate', () => {
  const aig = new Aig();
  const wide = range(30).reduce((gate, input) => aig.and(gate, aig.input(input)), TRUE);
  expect(gatesOf(traced((run) => swept(circuitOf(aig, 30, [wide]), run)))).toHaveLength(29);
});
