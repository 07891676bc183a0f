// Small models, as the texts that a user would type.
import fc from 'fast-check';
import { isOutOfBudget } from '../../../core/errors';
import { Run } from '../../../core/run';
import { readRmc } from '../../../formats/rmc/read';
import { type Result, searchesOf } from '../check';
import type { Model } from '../model';
import {
  DEFAULT_SETTINGS,
  INCREMENTS,
  LANGUAGES,
  PREDICATE_SOURCES,
  REFINEMENTS,
  type Settings,
} from '../settings';

export function modelOf<Type extends Model['type']>(
  type: Type,
  text: string,
): Extract<Model, { type: Type }> {
  return readRmc(`${type}\n${text}`, new Run()) as Extract<Model, { type: Type }>;
}

/** The answer within so many steps of the search, which keeps tests independent of the clock. */
export function searched(
  model: Model,
  changes: Partial<Settings>,
  steps: number,
  run = new Run(),
): Result | undefined {
  const settings = { ...DEFAULT_SETTINGS, ...changes };
  const search = searchesOf(model, run)(settings);
  try {
    for (let step = 0; step < steps; step++) {
      const report = search.advance();
      if (report) return { ...report, settings, refinements: search.refinements };
    }
  } catch (error) {
    if (!isOutOfBudget(error)) throw error;
  }
  return undefined;
}

function sequences(items: string[], maxLength: number): fc.Arbitrary<string> {
  return fc.array(fc.constantFrom(...items), { minLength: 1, maxLength }).map((chosen) => chosen.join(' '));
}

export const wordSet = sequences(['a', 'b', 'a', 'b', 'a*', 'b*', '(a a)*', '(a b)+', '.*', 'b?'], 4);
const COPIES = ['a', 'b', '.*', '.*', 'a*', 'b*'];
export const wordRule = sequences([...COPIES, 'a/b', 'b/a', 'a/b', '-/a', 'b/-', '(a/- | -/b)', '(a/b)*'], 4);
export const lengthKeepingRule = sequences(
  [...COPIES, 'a/b', 'b/a', '(a/- b* -/b)', '(-/a -/b . ./- a/-)'],
  4,
);

export function wordModel(rule = wordRule): fc.Arbitrary<string> {
  return fc
    .tuple(wordSet, wordSet, rule, rule)
    .map(
      ([initial, bad, first, second]) =>
        `alphabet a b\ninitial ${initial}\nbad (${bad}) & !(${initial})\nrule r: ${first}\nrule s: ${second}`,
    );
}

const state = fc.constantFrom('p', 'q');

function block(leaf: string[], unary: string[], binary: string[]): fc.Arbitrary<string> {
  const rule = fc.oneof(
    fc.tuple(fc.constantFrom(...leaf), state).map(([text, target]) => text.replace('@', target)),
    fc
      .tuple(fc.constantFrom(...unary, ...binary), state, state, state)
      .map(([text, ...states]) => text.replace(/@/g, () => states.pop() ?? '')),
  );
  return fc
    .array(rule, { minLength: 2, maxLength: 6 })
    .map((rules) => `{ a -> p; ${rules.join('; ')}; final q }`);
}

export const treeSet = block(['a -> @', 'b -> @'], ['g(@) -> @'], ['f(@,@) -> @']);
export const treeRule = block(
  ['. -> @', 'a/b -> @', 'b -> @ => g(a)'],
  ['g(@) -> @', 'g(@) -> @ => $1', 'g(@) -> @ => f(g($1), b)'],
  ['f(@,@) -> @', 'f(@,@) -> @ => f($2, $1)', 'f(@,@) -> @ => $2', 'f(@,@) -> @ => a'],
);
export const treeModel = fc
  .tuple(treeSet, treeSet, treeRule)
  .map(([initial, bad, rule]) => `alphabet a:0 b:0 g:1 f:2\ninitial ${initial}\nbad ${bad}\nrule r: ${rule}`);

/** `@` is a variable, `%` a selector and `#` a label. Those that use links stand here twice, to come up more often. */
const LINKING = ['@ = @.%', '@.% = @', '@.% = new'];
const STATEMENTS = [
  ...LINKING,
  ...LINKING,
  '@ = null',
  '@ = @',
  '@ = new',
  'free @',
  '@.% = null',
  '@.data = red',
  'if @.data == red goto #',
  'if @ == @ goto #',
  'if @ != @ goto #',
  'if @ == null goto #',
  'if * goto #',
];

/** Starts from two linked cells, so that the first statements do not all fail. `loops` allows jumps backwards. */
export function program(loops: boolean): fc.Arbitrary<string> {
  const statement = fc.tuple(
    fc.constantFrom(...STATEMENTS),
    fc.array(fc.nat(59), { minLength: 4, maxLength: 4 }),
  );
  return fc.array(statement, { minLength: 2, maxLength: 7 }).map((statements) => {
    const lines = statements.map(([pattern, choices], index) => {
      const labels = [...statements.keys(), statements.length]
        .slice(loops ? 0 : index + 1)
        .map((target) => `l${target}`);
      const fillers: Record<string, string[]> = { '@': ['x', 'y'], '%': ['s', 't'], '#': labels };
      let used = 0;
      return `l${index}:\n${pattern.replace(/[@%#]/g, (hole) => fillers[hole][choices[used++] % fillers[hole].length])}`;
    });
    const opening = 'x = new\ny = new\nx.s = y\nx.t = x\ny.s = x\ny.t = null';
    return `selectors s t\nvariables x y\ndata white red\ncode\n${opening}\n${lines.join('\n')}\nl${lines.length}:`;
  });
}

export const variant: fc.Arbitrary<Partial<Settings>> = fc.oneof(
  fc.record({
    algorithm: fc.constant('predicate' as const),
    languages: fc.constantFrom(...LANGUAGES.slice(0, 2)),
    refine: fc.constantFrom(...REFINEMENTS),
    predicates: fc.subarray([...PREDICATE_SOURCES], { minLength: 1 }),
  }),
  fc.record({
    algorithm: fc.constant('finite-length' as const),
    languages: fc.constantFrom(...LANGUAGES),
    bound: fc.integer({ min: 0, max: 2 }),
    increment: fc.constantFrom(...INCREMENTS),
  }),
  fc.constant({ algorithm: 'exact' as const }),
);

export const direction = fc.constantFrom('forward' as const, 'backward' as const);
