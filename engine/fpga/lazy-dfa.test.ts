import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../core/int-list';
import { Run } from '../core/run';
import { traced } from '../core/testing/traced';
import { labelStates } from './label';
import { LazyDfa } from './lazy-dfa';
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
      for (const payload of repeated) {
        const labels = new Float64Array(nfa.stateCount);
        const active = everActive(nfa, payload);
        const answers = [dfa.read(payloadOf(payload)), dfa.read(payloadOf(payload), labels), ...labels];
        const matches = acceptsPacket(nfa, payload);
        expect(answers).toEqual([
          matches,
          matches,
          ...range(nfa.stateCount).map((state) => Number(active.has(state))),
        ]);
      }
    }),
    { numRuns: 60 },
  );
});
