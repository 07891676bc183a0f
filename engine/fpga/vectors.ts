import type { Run } from '../core/run';
import type { Nfa } from '../word/nfa';
import { acceptingStates } from '../word/nfa';
import { byteSets, END_MARK } from './bytes';
import { LazyDfa } from './lazy-dfa';
import { shortestPaths } from './packet-nfa';
import { type KeptPayload, keep, type Traffic, trafficOf } from './traffic';

export interface TestVector extends KeptPayload {
  matches: boolean;
}

const VECTORS_A_VERDICT = 100;
const BYTES_A_VERDICT = 40_000;

/** The first payloads that the NFA accepts and the first that it rejects, so that rare matches are tested too. */
export function testVectors(nfa: Nfa, traffic: Traffic, run: Run, most = VECTORS_A_VERDICT): TestVector[] {
  const dfa = new LazyDfa(nfa, run);
  const vectors: TestVector[] = [];
  const rooms = [false, true].map(() => ({ vectors: most, bytes: BYTES_A_VERDICT }));
  const isFull = (room: (typeof rooms)[number]): boolean => room.vectors <= 0 || room.bytes <= 0;
  traffic.forEach(
    run,
    (payload) => {
      const matches = dfa.read(payload);
      const room = rooms[Number(matches)];
      if (isFull(room)) return;
      room.vectors--;
      room.bytes -= payload.end - payload.start;
      vectors.push({ ...keep(payload), matches });
    },
    () => rooms.every(isFull),
  );
  return vectors;
}

/** Stands in where there is no capture: a shortest payload for each accepting state, and each with a wrong last byte. */
export function ownTraffic(nfa: Nfa): Traffic {
  const { parent, guard } = shortestPaths(nfa);
  const payloads = acceptingStates(nfa)
    .slice(0, VECTORS_A_VERDICT)
    .flatMap((accepting) => {
      const symbols: number[] = [];
      for (let state = accepting; parent[state] >= 0; state = parent[state])
        symbols.push(byteSets.ranges(byteSets.pick(guard[state]))[0]);
      const bytes = Uint8Array.from(symbols.reverse().filter((symbol) => symbol !== END_MARK));
      return [bytes, bytes.map((byte, index) => (index === bytes.length - 1 ? byte ^ 0x40 : byte))];
    });
  return trafficOf([...payloads, new TextEncoder().encode('no rule?')]);
}
