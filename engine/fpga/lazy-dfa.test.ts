import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../core/int-list';
import { Random } from '../core/random';
import { Run } from '../core/run';
import { traced } from '../core/testing/traced';
import { labelStates } from './label';
import { Labeller } from './labeller';
import { LazyDfa } from './lazy-dfa';
import { MoveCache } from './move-cache';
import { scan } from './scan';
import { acceptsPacket, anyPacketNfa, anyPayloads, everActive } from './testing/random';
import { payloadOf, trafficOf } from './traffic';

test('scans and labels follow the definition, traced or not', () => {
  fc.assert(
    fc.property(anyPacketNfa, anyPayloads, (nfa, payloads) => {
      const count = payloads.filter((payload) => acceptsPacket(nfa, payload)).length;
      expect(scan({ nfa }, trafficOf(payloads), new Run()).count).toBe(count);
      expect(traced((run) => scan({ nfa }, trafficOf(payloads), run)).count).toBe(count);
      const active = payloads.map((payload) => everActive(nfa, payload));
      const labels = range(nfa.stateCount).map(
        (state) => active.filter((states) => states.has(state)).length,
      );
      expect([...traced((run) => labelStates(nfa, trafficOf(payloads), run)).labels]).toEqual(labels);
    }),
  );
});

test('a cache that overflows or thrashes changes no answer', () => {
  fc.assert(
    fc.property(anyPacketNfa, anyPayloads, fc.integer({ min: 1, max: 6 }), (nfa, payloads, cacheSize) => {
      const dfa = new LazyDfa(nfa, new Run(), cacheSize);
      const repeated = range(6).flatMap(() => payloads.filter((payload) => payload.length > 0));
      const labeller = new Labeller(nfa, new Run(), cacheSize);
      const labels = new Float64Array(nfa.stateCount);
      for (const payload of repeated) {
        const matches = acceptsPacket(nfa, payload);
        expect([dfa.read(payloadOf(payload)), dfa.read(payloadOf(payload), undefined, true)]).toEqual([
          matches,
          matches,
        ]);
        labeller.add(payloadOf(payload));
        for (const state of everActive(nfa, payload)) labels[state]++;
      }
      labeller.settle();
      expect(labeller.labels).toEqual(labels);
    }),
    { numRuns: 60 },
  );
});

test('the cache of moves may forget one, but never mixes two up, however it grows', () => {
  const random = new Random(1);
  const cache = new MoveCache(Uint16Array.from(range(257)), 257);
  const targetOf = (set: number, symbol: number) => 1 + ((31 * set + 7 * symbol) % 65_535);
  const anyMove = () => [1 + random.below(65_535), random.below(257)];
  const moves = range(20_000).map(anyMove);
  for (const [set, symbol] of moves) cache.put(set, symbol, targetOf(set, symbol));
  const known = [...moves, ...moves.map(anyMove)].filter(([set, symbol]) => cache.get(set, symbol) !== 0);
  expect(known.length).toBeGreaterThan(17_000);
  expect(known.filter(([set, symbol]) => cache.get(set, symbol) !== targetOf(set, symbol))).toEqual([]);
});
