// Labelling by state-set simulation, with no cache of sets.
import { rangesMembers } from '../../../engine/algebra/ranges';
import { Run } from '../../../engine/core/run';
import { byteSets, END_MARK } from '../../../engine/fpga/bytes';
import { forEachEdge } from '../../../engine/fpga/packet-nfa';
import type { Traffic } from '../../../engine/fpga/traffic';
import type { Nfa } from '../../../engine/word/nfa';

const SYMBOLS = END_MARK + 1;

/** The targets of each state and symbol, as ahofa indexes them. */
export function successorTable(nfa: Nfa): number[][] {
  const none: number[] = [];
  const table = Array<number[]>(nfa.stateCount * SYMBOLS).fill(none);
  forEachEdge(nfa, (source, guard, target) => {
    for (const symbol of rangesMembers(byteSets.ranges(guard)))
      table[source * SYMBOLS + symbol] = [...table[source * SYMBOLS + symbol], target];
  });
  return table;
}

/** As the paper defines it: a new set of states for each byte. */
export function plainLabels(nfa: Nfa, table: number[][], traffic: Traffic): Float64Array {
  const labels = new Float64Array(nfa.stateCount);
  traffic.forEach(new Run(), ({ bytes, start, end }) => {
    let current = new Set(nfa.initial);
    const ever = new Set(current);
    for (let at = start; at <= end && current.size > 0; at++) {
      const symbol = at < end ? bytes[at] : END_MARK;
      const next = new Set<number>();
      for (const state of current) for (const target of table[state * SYMBOLS + symbol]) next.add(target);
      for (const state of next) ever.add(state);
      current = next;
    }
    for (const state of ever) labels[state]++;
  });
  return labels;
}

/** The same, tuned: state sets in typed arrays, with one table look-up for each edge that leaves an active state. */
export function tunedLabels(nfa: Nfa, traffic: Traffic): Float64Array {
  const { stateCount, edgeStart, label, target, alphabet, initial } = nfa;
  const reads = new Uint8Array(alphabet.guards.length * SYMBOLS);
  for (const [index, guard] of alphabet.guards.entries())
    for (const symbol of rangesMembers(byteSets.ranges(guard))) reads[index * SYMBOLS + symbol] = 1;
  const labels = new Float64Array(stateCount);
  const [lastStep, lastPacket] = [new Int32Array(stateCount), new Int32Array(stateCount)];
  const sets = [new Int32Array(stateCount), new Int32Array(stateCount)];
  let steps = 0;
  traffic.forEach(new Run(), ({ bytes, start, end, packet }) => {
    let [current, next] = sets;
    let count = initial.length;
    current.set(initial);
    for (const state of initial) {
      lastPacket[state] = packet;
      labels[state]++;
    }
    for (let at = start; at <= end && count > 0; at++) {
      const symbol = at < end ? bytes[at] : END_MARK;
      const step = ++steps;
      let found = 0;
      for (let index = 0; index < count; index++) {
        for (
          let edge = edgeStart[current[index]], last = edgeStart[current[index] + 1];
          edge < last;
          edge++
        ) {
          const state = target[edge];
          if (reads[label[edge] * SYMBOLS + symbol] === 0 || lastStep[state] === step) continue;
          lastStep[state] = step;
          next[found++] = state;
          if (lastPacket[state] !== packet) labels[state]++;
          lastPacket[state] = packet;
        }
      }
      const done = current;
      current = next;
      next = done;
      count = found;
    }
  });
  return labels;
}
