import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { accuracy } from '../accuracy';
import { byteSets } from '../bytes';
import { measureCurves } from '../curves';
import { toNumber } from '../fraction';
import { PacketBuilder } from '../packet-nfa';
import { acceptsPacket, anyPacketNfa, anyPayloads, bytesOf, everActive } from '../testing/random';
import { trafficOf } from '../traffic';
import { approximate, METHODS } from './approximate';
import { errorBound } from './prune-steps';

const TUNING = { distance: 1.005, frequency: 0.1, border: 'accept' } as const;

const anySettings = fc.record({
  method: fc.constantFrom(...METHODS),
  ratio: fc.integer({ min: 1, max: 8 }).map((eighths) => 1.125 - eighths / 8),
  distance: fc.constantFrom(1, 1.5, 4),
  frequency: fc.constantFrom(0.1, 0.6, 1),
  border: fc.constantFrom('accept' as const, 'redirect' as const),
});

/** The automaton of one anchored keyword. */
function keyword(text: string) {
  const builder = new PacketBuilder();
  builder.states.addInitial(builder.states.addState());
  for (const [at, byte] of bytesOf(text).entries())
    builder.addMove(at, byteSets.letter(byte), builder.states.addState(at === text.length - 1));
  return builder.finish(new Run());
}

test('no reduction loses a match, on any traffic, or keeps too many states', () => {
  fc.assert(
    fc.property(anyPacketNfa, anyPayloads, anyPayloads, anySettings, (exact, training, other, settings) => {
      const { nfa, pruning } = traced((run) => approximate(exact, trafficOf(training), settings, run));
      expect(nfa.stateCount).toBeLessThanOrEqual(
        Math.max(exact.initial.length, Math.ceil(settings.ratio * exact.stateCount)),
      );
      const verdicts = (automaton: typeof nfa) => other.map((payload) => acceptsPacket(automaton, payload));
      const [matches, accepted] = [verdicts(exact), verdicts(nfa)];
      expect(accepted, 'the clean-up is exact').toEqual(verdicts(pruning.nfa));
      expect(matches.filter((isMatch, index) => isMatch && !accepted[index])).toEqual([]);
      expect(traced((run) => accuracy(exact, nfa, trafficOf(other), run))).toMatchObject({
        truePositives: matches.filter(Boolean).length,
        falsePositives: accepted.filter((isAccepted, index) => isAccepted && !matches[index]).length,
        falseNegatives: 0,
      });
    }),
    { numRuns: 300 },
  );
});

test('pruning keeps the hottest states, and errs no more than its border allows', () => {
  fc.assert(
    fc.property(anyPacketNfa, anyPayloads, anySettings, (exact, training, { ratio }) => {
      const { nfa, pruning, labelling } = approximate(
        exact,
        trafficOf(training),
        { ...TUNING, method: 'prune', ratio },
        new Run(),
      );
      if (!labelling) throw new Error('Pruning labels the states.');
      const labelsWhere = (kept: number) =>
        labelling.labels.filter((_, state) => pruning.kept[state] === kept);
      expect(Math.min(...labelsWhere(1))).toBeGreaterThanOrEqual(Math.max(...labelsWhere(0)));
      const wrong = training.filter(
        (payload) => acceptsPacket(nfa, payload) && !acceptsPacket(exact, payload),
      );
      expect(wrong.length).toBeLessThanOrEqual(errorBound(pruning.border, labelling));
      for (const payload of wrong)
        expect(pruning.border.some((state) => everActive(exact, payload).has(state))).toBe(true);
    }),
  );
});

test('merging turns a rare stretch into a loop, and leaves states that no packet reaches', () => {
  const training = trafficOf(['abcx', ...'zzzzzzzzz'].map(bytesOf));
  const { nfa } = approximate(
    keyword('abcde'),
    training,
    { ...TUNING, method: 'merge', ratio: 1 },
    new Run(),
  );
  expect(nfa.stateCount).toBe(4);
  expect(['acbbde', 'ade', 'abce'].map((text) => acceptsPacket(nfa, bytesOf(text)))).toEqual([
    true,
    true,
    false,
  ]);
});

test('redirecting still reads the byte that leaves the border', () => {
  const builder = new PacketBuilder();
  for (const isAccepting of [false, false, true, false, true]) builder.states.addState(isAccepting);
  builder.states.addInitial(0);
  for (const [source, byte, target] of [
    [0, 97, 1],
    [0, 122, 2],
    [1, 98, 3],
    [3, 99, 4],
  ])
    builder.addMove(source, byteSets.letter(byte), target);
  const exact = builder.finish(new Run());
  const accepted = (border: 'accept' | 'redirect') => {
    const { nfa } = approximate(
      exact,
      trafficOf([]),
      { ...TUNING, border, method: 'bfs', ratio: 0.6 },
      new Run(),
    );
    return ['ax', 'abx'].filter((text) => acceptsPacket(nfa, bytesOf(text)));
  };
  expect(accepted('accept')).toEqual(['ax', 'abx']);
  expect(accepted('redirect')).toEqual(['abx']);
});

test('the size is an exact ceiling', () => {
  const settings = { ...TUNING, method: 'bfs', ratio: 0.07 } as const;
  expect(approximate(keyword('x'.repeat(99)), trafficOf([]), settings, new Run()).nfa.stateCount).toBe(7);
});

test.each(['prune', 'merge'] as const)('another ratio for %s reads the traffic no more', (method) => {
  const [exact, training] = [keyword('abcde'), trafficOf(['abc', 'x'].map(bytesOf))];
  const passes = vi.spyOn(training, 'forEach');
  approximate(exact, training, { ...TUNING, method, ratio: 0.5 }, new Run());
  expect(passes).toHaveBeenCalled();
  passes.mockClear();
  approximate(exact, training, { ...TUNING, method, ratio: 0.8 }, new Run());
  expect(passes).not.toHaveBeenCalled();
});

test('the Pareto front has just the reductions that none beats', () => {
  fc.assert(
    fc.property(anyPacketNfa, anyPayloads, anyPayloads, (exact, training, other) => {
      const { points, front } = traced((run) =>
        measureCurves(exact, trafficOf(training), trafficOf(other), TUNING, run),
      );
      const pairs = points.map(
        ({ candidate, probability }) => [candidate.luts, probability.toFixed(9)] as const,
      );
      const unbeaten = pairs.filter(
        ([luts, share]) => !pairs.some(([a, b]) => (a < luts && b <= share) || (a <= luts && b < share)),
      );
      expect(
        front.map(({ luts, acceptance }) => `${luts},${toNumber(acceptance).toFixed(9)}`).sort(),
      ).toEqual([...new Set(unbeaten.map(String))].sort());
    }),
    { numRuns: 15 },
  );
});
