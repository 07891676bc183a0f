import { hasBit, lowestBit, setBit, wordsFor } from '../../core/bits';
import { IntList } from '../../core/int-list';
import type { Run } from '../../core/run';
import { SequenceTable } from '../../core/sequence-table';
import type { Nfa, State } from '../nfa';
import { type IncomingEdges, incomingEdges } from '../useful';

/**
 * The lengths of the words that each state of an automaton without ε-moves accepts. B₀ is the accepting states and
 * Bᵢ₊₁ the predecessors of Bᵢ; q accepts a word of length i exactly if it is in Bᵢ, and the sets soon repeat.
 */
export class Lasso {
  /** The sets are B₀ … B(handle + loop − 1), and the next is B(handle) again. */
  readonly handle: number;
  readonly loop: number;
  /** The loop was too long to find, and its one set has every state that might accept a longer word. */
  readonly isCapped: boolean;
  private readonly sets: Int32Array;
  private readonly width: number;

  constructor(nfa: Nfa, maxLength: number, run: Run) {
    const incoming = incomingEdges(nfa);
    const table = new SequenceTable();
    this.width = wordsFor(nfa.stateCount);
    let current: Int32Array = new Int32Array(this.width);
    for (let state = 0; state < nfa.stateCount; state++) if (nfa.accepting[state]) setBit(current, state);
    while (table.size < maxLength && table.find(current) < 0) {
      table.intern(current);
      current = predecessors(current, incoming, run);
    }
    const repeat = table.find(current);
    this.isCapped = repeat < 0;
    this.handle = this.isCapped ? table.size : repeat;
    this.loop = this.isCapped ? 1 : table.size - repeat;
    this.sets = new Int32Array((this.handle + this.loop) * this.width);
    this.sets.set(table.arena.view());
    if (this.isCapped) this.sets.set(withAncestors(current, incoming), this.handle * this.width);
  }

  /** Does the state accept some word of this length? */
  has(state: State, length: number): boolean {
    const position = length < this.handle ? length : this.handle + ((length - this.handle) % this.loop);
    return hasBit(this.sets, state, position * this.width);
  }
}

function forEachState(set: Int32Array, visit: (state: State) => void): void {
  for (let word = 0; word < set.length; word++) {
    for (let bits = set[word]; bits !== 0; bits &= bits - 1) visit(word * 32 + lowestBit(bits));
  }
}

function predecessors(set: Int32Array, { start, edge, source }: IncomingEdges, run: Run): Int32Array {
  const before = new Int32Array(set.length);
  forEachState(set, (state) => {
    for (let at = start[state]; at < start[state + 1]; at++) setBit(before, source[edge[at]]);
  });
  run.tick(1 + (edge.length >> 7));
  return before;
}

function withAncestors(set: Int32Array, { start, edge, source }: IncomingEdges): Int32Array {
  const all = set.slice();
  const stack = new IntList();
  forEachState(set, (state) => stack.push(state));
  while (stack.length > 0) {
    const state = stack.pop();
    for (let at = start[state]; at < start[state + 1]; at++) {
      if (hasBit(all, source[edge[at]])) continue;
      setBit(all, source[edge[at]]);
      stack.push(source[edge[at]]);
    }
  }
  return all;
}
