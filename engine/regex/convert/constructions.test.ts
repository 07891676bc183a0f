import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { isDeterministic } from '../../word/determinism';
import { hasEpsilon } from '../../word/nfa';
import { languageOf, wordsUpTo } from '../../word/testing/random-nfa';
import { hostMatcher, randomPattern, regexOf } from '../testing/random-regex';
import { antimirov } from './antimirov';
import { brzozowski } from './brzozowski';
import { type Construction, construct } from './construction';
import { glushkov } from './glushkov';
import { thompson } from './thompson';

const build = (text: string, construction: Construction) => construct(regexOf(text), construction, new Run());

describe.each(Object.entries({ thompson, glushkov, antimirov, brzozowski }))('%s', (_, construction) => {
  test.each([false, true])('accepts what the host matches, traced or not (assertions: %s)', (assertions) => {
    const words = wordsUpTo(4, 'ab ');
    fc.assert(
      fc.property(randomPattern({ assertions }), (pattern) => {
        const nfa = traced((run) => construct(regexOf(pattern), construction, run));
        expect(languageOf(nfa, 4, 'ab ')).toEqual(words.filter(hostMatcher(pattern)));
        expect(build(pattern, construction).target).toEqual(nfa.target);
      }),
      { numRuns: 120 },
    );
  });

  test('a long regex needs no deep stack, and counts stay linear', () => {
    expect(build('ab'.repeat(10_000), construction).stateCount).toBe(20_001);
    expect(build('a{0,2000}', construction).target.length).toBeLessThan(4100);
  });
});

test('each gives the automaton of the textbooks', () => {
  const sizes = [thompson, glushkov, antimirov, brzozowski].map(
    (method) => build('(a|b)*abb', method).stateCount,
  );
  expect(sizes).toEqual([11, 6, 4, 4]);
});

test("Antimirov's is no larger than Glushkov's, neither has ε-moves, and Brzozowski's is deterministic", () => {
  fc.assert(
    fc.property(randomPattern(), (pattern) => {
      const [positions, partial] = [build(pattern, glushkov), build(pattern, antimirov)];
      expect(partial.stateCount).toBeLessThanOrEqual(positions.stateCount);
      expect(hasEpsilon(positions) || hasEpsilon(partial)).toBe(false);
      expect(isDeterministic(build(pattern, brzozowski))).toBe(true);
    }),
  );
});
