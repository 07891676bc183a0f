import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../../../core/run';
import { traced } from '../../../core/testing/traced';
import { check } from '../check';
import { DEFAULT_SETTINGS } from '../settings';
import { modelOf, program, searched } from '../testing/random-models';
import { Encoding } from './encoding';
import { execute, startOf } from './interpreter';
import { isProgramInvariant } from './invariant';
import type { Program } from './program';

const algorithm = fc.constantFrom('predicate' as const, 'finite-length' as const);
const withCode = (code: string) =>
  modelOf('program', `selectors s\nvariables x y\ncode\n${code.replaceAll('; ', '\n')}`);

function failsWithin(model: Program, steps: number) {
  let machines = [startOf(model)];
  for (let step = 0; step < steps && machines.every(({ fault }) => !fault); step++)
    machines = machines.flatMap((machine) => execute(model, machine)).slice(0, 200);
  return machines.some(({ fault }) => fault);
}

test('without loops the analysis gives the interpreter’s verdict', () => {
  fc.assert(
    fc.property(program(false), algorithm, (text, algorithm) => {
      const model = modelOf('program', text);
      expect(searched(model, { algorithm }, 500)?.holds).toBe(!failsWithin(model, 20));
    }),
    { numRuns: 120 },
  );
});

test('with loops no verdict contradicts the interpreter', () => {
  const verdicts = new Set();
  fc.assert(
    fc.property(program(true), algorithm, (text, algorithm) => {
      const model = modelOf('program', text);
      const result = traced((run) => searched(model, { algorithm }, 30, run));
      verdicts.add(result?.holds);
      if (result) expect(result.holds).toBe(!failsWithin(model, 40));
    }),
    { numRuns: 50 },
  );
  expect([...verdicts]).toEqual(expect.arrayContaining([true, false]));
});

test.each([
  ['x = y; y = new; y.s = x; x = y.s', undefined],
  ['x = new; x = null', undefined],
  ['x = null; free x', '5 -> 6'],
  ['x = new; y = x; free x; if y == null goto end; end:', '5 -> 6 -> 7 -> 8'],
  ['x = new; y = new; x.s = y; free y; y = x.s', '5 -> 6 -> 7 -> 8 -> 9'],
  ['goto on; x = null; on:; error', '5 -> 8'],
])('`%s` has the failing run %s', (code, witness) => {
  const result = searched(withCode(code), {}, 100);
  expect([result?.holds, result?.witness]).toEqual([witness === undefined, witness]);
});

test('an error path that only the routes allow is a limit, never a verdict', () => {
  // One statement links b up to a, and later down to c. Both keep its marker, so the route leads to both.
  const ambiguous = modelOf(
    'program',
    `selectors s\nvariables a b c x y\ncode\n${'a = new; b = new; c = new; x = b; y = a; link:; x.s = y; if y == c goto test; x = a; y = b; if * goto link; x = b; y = c; goto link; test:; x = b.s; if x == c goto end; error; end:'.replaceAll('; ', '\n')}`,
  );
  expect(failsWithin(ambiguous, 60)).toBe(false);
  expect(() => check(ambiguous, DEFAULT_SETTINGS, new Run())).toThrow(/no refinement is left/);
});

test('the check of an invariant refuses sets that a statement leaves', () => {
  const encoding = new Encoding(withCode('x = null'), new Run());
  const { emptyHeap, flow } = encoding;
  const { image } = encoding.take(flow.points[0].edges[0], emptyHeap);
  expect(isProgramInvariant(encoding, [emptyHeap, image], new Run())).toBe(true);
  expect(isProgramInvariant(encoding, [emptyHeap, emptyHeap], new Run())).toBe(false);
  expect(isProgramInvariant(encoding, [image, image], new Run())).toBe(false);
});

test('the check of an invariant refuses a route that lacks the way of a link', () => {
  const run = new Run();
  const encoding = new Encoding(withCode('x = new; y = new; y.s = x'), run);
  const { flow, routes, sets } = encoding;
  const setAt = [encoding.emptyHeap];
  for (const { edges } of flow.points.slice(0, 3))
    setAt.push(sets.minimal(encoding.take(edges[edges.length - 1], setAt[setAt.length - 1]).image));
  const verdicts = [routes.pathsBetween(setAt[3], 1, 0), routes.pathsBetween(setAt[3], 0, 1)].map((route) => {
    routes.set(0, route);
    return isProgramInvariant(encoding, setAt, run);
  });
  expect(verdicts).toEqual([true, false]);
});
