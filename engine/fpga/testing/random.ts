import fc from 'fast-check';
import { rangesContain } from '../../algebra/ranges';
import { Run } from '../../core/run';
import type { Nfa } from '../../word/nfa';
import { byteSets, END_MARK } from '../bytes';
import { PacketBuilder } from '../packet-nfa';

export function bytesOf(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** Few enough bytes that random automata and patterns meet them. */
export const anyText = fc.string({ unit: fc.constantFrom(...'aaabbA \n\xff'), maxLength: 7 });
export const anyPayloads = fc.array(anyText.map(bytesOf), { minLength: 12, maxLength: 30 });

const SYMBOL_SETS = [
  [97, 98],
  [98, 99],
  [97, 99],
  [0, 33],
  [65, 256],
  [0, 256],
  [0, 10, 11, 257],
  [256, 257],
];

export const anyPacketNfa: fc.Arbitrary<Nfa> = fc.integer({ min: 2, max: 9 }).chain((size) => {
  const state = fc.nat(size - 1);
  const symbols = fc.constantFrom(...SYMBOL_SETS);
  return fc
    .record({
      // Each state but the first is entered from an earlier one.
      spine: fc.array(fc.tuple(fc.nat(2), symbols), { minLength: size - 1, maxLength: size - 1 }),
      edges: fc.array(fc.tuple(state, symbols, state), { maxLength: 2 * size, size: 'max' }),
      accepting: fc.array(state, { maxLength: 1 }),
      initial: fc.array(state, { maxLength: 1 }),
    })
    .map(({ spine, edges, accepting, initial }) => {
      const builder = new PacketBuilder();
      for (let at = 0; at < size; at++) builder.states.addState(at === size - 1 || accepting.includes(at));
      for (const at of [0, ...initial.filter((other) => other < size / 2)]) builder.states.addInitial(at);
      for (const [at, [back, ranges]] of spine.entries())
        builder.addMove(Math.max(0, at - back), byteSets.of(ranges), at + 1);
      for (const [source, ranges, target] of edges) builder.addMove(source, byteSets.of(ranges), target);
      return builder.finish(new Run());
    });
});

/** By the definition: the states that some prefix of the payload and its end mark reaches. */
export function everActive(nfa: Nfa, payload: Uint8Array): Set<number> {
  if (payload.length === 0) return new Set();
  let current = new Set(nfa.initial);
  const ever = new Set(current);
  for (const symbol of [...payload, END_MARK]) {
    const next = new Set<number>();
    for (const state of current) {
      for (let edge = nfa.edgeStart[state]; edge < nfa.edgeStart[state + 1]; edge++)
        if (rangesContain(byteSets.ranges(nfa.alphabet.guards[nfa.label[edge]]), symbol))
          next.add(nfa.target[edge]);
    }
    for (const state of next) ever.add(state);
    current = next;
  }
  return ever;
}

export function acceptsPacket(nfa: Nfa, payload: Uint8Array): boolean {
  return [...everActive(nfa, payload)].some((state) => nfa.accepting[state] === 1);
}
