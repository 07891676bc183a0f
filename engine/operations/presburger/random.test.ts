import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../core/random';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { readSmtLib } from '../../formats/smtlib/read';
import { acceptsValues } from '../../logic/presburger/accepts';
import { BACKENDS, DEFAULT_METHOD } from '../../logic/presburger/backends';
import { decide } from '../../logic/presburger/decide';
import { wordAutomaton } from '../../logic/presburger/export';
import type { Domain } from '../../logic/presburger/formula';
import { Solver } from '../../logic/presburger/solver';
import { RandomFormulas, scriptOf } from '../../logic/presburger/testing/random-formula';

const DOMAINS: Domain[] = ['integers', 'naturals'];
const METHODS = Object.values(BACKENDS).flatMap((backend) =>
  [true, false].map((preprocesses) => ({ backend, preprocesses, minimizes: true })),
);
const WORK = 100_000;

/** Gives up the first attempt, so that small formulas also go through the search for large ones. */
class ImpatientRun extends Run {
  private attempts = 0;

  override attempt<T>(work: number, body: () => T) {
    return this.attempts++ === 0 || work < 10_000 ? undefined : super.attempt(work, body);
  }
}

function forSeeds(numRuns: number, body: (random: Random) => void) {
  fc.assert(
    fc.property(fc.noShrink(fc.noBias(fc.integer())), (seed) => body(new Random(seed))),
    { numRuns },
  );
}

function gridOf(domain: Domain) {
  const numbers = domain === 'naturals' ? [0n, 1n, 2n, 3n, 5n, 8n] : [-5n, -2n, -1n, 0n, 1n, 4n];
  return numbers.flatMap((x) => numbers.flatMap((y) => [0n, 1n].map((p) => ({ x, y, p }))));
}

describe.each(DOMAINS)('over the %s', (domain) => {
  test('every back end accepts just the values that make a formula true, and all give one minimal DFA', () => {
    let built = 0;
    forSeeds(40, (random) => {
      const { text, value } = new RandomFormulas(random, { domain, isBounded: true }).formula(['x', 'y'], 2);
      const grid = gridOf(domain);
      const expected = grid.map(value);
      const sizes = new Set<number>();
      for (const method of METHODS) {
        const run = new Run();
        const problem = readSmtLib(scriptOf(text), domain, run);
        const solutions = run.attempt(WORK, () => new Solver(problem, method, run).solutions());
        if (!solutions) continue;
        built++;
        const models = grid.map(
          ({ x, y, p }) => new Map(problem.declared.map((variable, at) => [variable, [x, y, p][at]])),
        );
        expect(
          models.map((model) => acceptsValues(solutions, model, domain, run)),
          text,
        ).toEqual(expected);
        sizes.add(wordAutomaton(solutions, problem.declared, run).stateCount);
      }
      expect(sizes.size, text).toBeLessThanOrEqual(1);
    });
    expect(built).toBeGreaterThan(200);
  });

  test('the rules keep the solutions where quantifiers have no bounds', () => {
    forSeeds(60, (random) => {
      const { text } = new RandomFormulas(random, { domain, isBounded: false, moduli: [2, 3, 67] }).formula(
        ['x'],
        2,
      );
      const run = new Run();
      const problem = readSmtLib(scriptOf(text), domain, run);
      const [plain, rewritten] = [{ ...METHODS[2], preprocesses: false }, DEFAULT_METHOD].map((method) =>
        run.attempt(WORK, () => {
          const { accepting, edgeStart, label, target } = wordAutomaton(
            new Solver(problem, method, run).solutions(),
            problem.declared,
            run,
          );
          return [accepting, edgeStart, label, target].map((numbers) => numbers.length);
        }),
      );
      if (plain && rewritten) expect(rewritten, text).toEqual(plain);
    });
  });

  test('the search finds a true model wherever there is one', () => {
    forSeeds(60, (random) => {
      const generator = new RandomFormulas(random, { domain, isBounded: true, moduli: [2, 3, 67] });
      const parts = [1, 1, 0].map((depth) => generator.formula(['x', 'y'], depth));
      const script = scriptOf(...parts.map(({ text }) => text));
      const problem = readSmtLib(script, domain, new Run());
      const model = decide(problem, DEFAULT_METHOD, new ImpatientRun());
      const holds = (values: Record<string, bigint>) => parts.every(({ value }) => value(values));
      if (model)
        expect(
          holds(
            Object.fromEntries(
              problem.declared.map((variable) => [variable.name, model.get(variable) ?? 0n]),
            ),
          ),
          script,
        ).toBe(true);
      else expect(gridOf(domain).some(holds), script).toBe(false);
    });
  });

  test('traces are sound, and change no verdict', () => {
    forSeeds(8, (random) => {
      const { text } = new RandomFormulas(random, { domain, isBounded: false, moduli: [2, 3] }).formula(
        ['x'],
        1,
      );
      const verdictOf = (run: Run, method = random.pick(METHODS)) =>
        decide(readSmtLib(scriptOf(text), domain, run), method, run) !== undefined;
      expect(traced(verdictOf), text).toBe(verdictOf(new Run(), DEFAULT_METHOD));
    });
  });

  test.skipIf(spawnSync('z3', ['--version']).error)('verdicts agree with z3', () => {
    const random = new Random(11);
    const generator = new RandomFormulas(random, {
      domain,
      isBounded: false,
      statesDomain: true,
      moduli: [2, 3, -5, 67],
    });
    const cases = Array.from({ length: 60 }, () =>
      [2, 1, 0].map((depth) => generator.formula(['x', 'y'], depth).text),
    );
    const bounds = domain === 'naturals' ? ['(>= x 0)', '(>= y 0)'] : [];
    // A limit on z3's own steps, and not on time, keeps the test the same on every machine.
    const input = cases
      .map((parts) => `(set-option :rlimit 30000)${scriptOf(...parts, ...bounds)}(check-sat)(reset)`)
      .join('\n');
    const answers =
      spawnSync('z3', ['-in'], { input, encoding: 'utf8' }).stdout.match(/^(?:sat|unsat|unknown)$/gm) ?? [];
    expect(answers).toHaveLength(cases.length);
    const compared = cases.filter((parts, at) => {
      const run = at % 2 === 0 ? new Run() : new ImpatientRun();
      const script = scriptOf(...parts);
      if (answers[at] === 'unknown') return false;
      expect(decide(readSmtLib(script, domain, run), DEFAULT_METHOD, run) ? 'sat' : 'unsat', script).toBe(
        answers[at],
      );
      return true;
    });
    expect(compared.length).toBeGreaterThan(cases.length / 2);
  });
});
