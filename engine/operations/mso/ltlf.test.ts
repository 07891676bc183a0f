import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ask } from '../testing/ask';

const later = (trace, now) => trace.map((_, position) => position).slice(now);
const until = (trace, now, meanwhile, goal) =>
  later(trace, now).some(
    (end) => goal(trace, end) && later(trace.slice(0, end), now).every((at) => meanwhile(trace, at)),
  );
const not = (holds) => (trace, now) => !holds(trace, now);
const always = (holds) => (trace, now) => later(trace, now).every((at) => holds(trace, at));

const UNARY = {
  '!': not,
  G: always,
  F: (holds) => not(always(not(holds))),
  'X[!]': (holds) => (trace, now) => now + 1 < trace.length && holds(trace, now + 1),
  WX: (holds) => (trace, now) => now + 1 === trace.length || holds(trace, now + 1),
};
const BINARY = {
  '&': (a, b) => (trace, now) => a(trace, now) && b(trace, now),
  '|': (a, b) => (trace, now) => a(trace, now) || b(trace, now),
  '->': (a, b) => (trace, now) => !a(trace, now) || b(trace, now),
  '<->': (a, b) => (trace, now) => a(trace, now) === b(trace, now),
  U: (a, b) => (trace, now) => until(trace, now, a, b),
  W: (a, b) => (trace, now) => until(trace, now, a, b) || always(a)(trace, now),
  R: (a, b) => (trace, now) => !until(trace, now, not(a), not(b)),
  M: (a, b) => (trace, now) => until(trace, now, b, BINARY['&'](a, b)),
};

const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 4, depthSize: 'large' },
    fc.constantFrom(
      ...['a', 'b'].map((text) => ({ text, holds: (trace, now) => trace[now].includes(text) })),
      { text: 'last', holds: (trace, now) => now + 1 === trace.length },
    ),
    fc
      .tuple(fc.constantFrom(...Object.keys(UNARY)), tie('formula'))
      .map(([op, a]) => ({ text: `${op}(${a.text})`, holds: UNARY[op](a.holds) })),
    fc
      .tuple(fc.constantFrom(...Object.keys(BINARY)), tie('formula'), tie('formula'))
      .map(([op, a, b]) => ({ text: `(${a.text}) ${op} (${b.text})`, holds: BINARY[op](a.holds, b.holds) })),
  ),
}));

const LETTERS = ['{}', '{a}', '{b}', '{a,b}'];
const tracesOf = (length) =>
  length === 0 ? [[]] : tracesOf(length - 1).flatMap((trace) => LETTERS.map((letter) => [...trace, letter]));
const SHORT_TRACES = [1, 2, 3].flatMap(tracesOf);

test('the DFA and the shortest trace follow the semantics of LTLf', async () => {
  const algorithms = fc.constantFrom('mtbdd', 'bitwise', 'symbolic');
  const traces = fc.array(fc.array(fc.constantFrom(...LETTERS), { maxLength: 5 }), {
    minLength: 4,
    maxLength: 4,
  });
  await fc.assert(
    fc.asyncProperty(formula, algorithms, traces, async ({ text, holds }, algorithm, samples) => {
      const files = [['a.ltlf', text]] as const;
      const { verdict, witness, exampleLength } = await ask('decide', files, { algorithm });
      const shortest = SHORT_TRACES.find((trace) => holds(trace, 0));
      if (shortest) expect(exampleLength).toBe(shortest.length);
      expect(verdict).toBe(witness !== undefined && holds(witness.split(' '), 0));
      const { written } = await ask('convert', files, { algorithm, out: 'a.fa' });
      for (const trace of samples) {
        const answer = await ask('accepts', [['a.fa', written]], { options: { word: trace.join(' ') } });
        expect(answer.verdict).toBe(trace.length > 0 && holds(trace, 0));
      }
    }),
    { numRuns: 80 },
  );
}, 120_000);

test('a sequence of goals has two states a goal, though its subsets are many', async () => {
  const goals = Array.from({ length: 12 }, (_, index) => `F(p${index % 5} & X(q${index % 2} & X `).join('');
  const answer = await ask('convert', [['a.ltlf', `${goals}true${'))'.repeat(12)}`]]);
  expect(answer.states).toBe(2 * 12 + 2);
}, 120_000);

test('a product of 2^30 states is searched and not built', async () => {
  const goals = Array.from({ length: 30 }, (_, index) => `F p${index}`).join(' & ');
  expect(await ask('decide', [['a.ltlf', `${goals} & G(p0 -> !p1)`]])).toMatchObject({ verdict: true });
}, 120_000);
