import { NO_LETTER } from '../../algebra/algebra';
import { clearBit, hasBit, lowestBit, setBit, wordsFor } from '../../core/bits';
import { stronglyConnectedComponents } from '../../core/components';
import { limitError } from '../../core/errors';
import { groupByKey } from '../../core/grouping';
import { IntList } from '../../core/int-list';
import { formatCount, plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { SequenceTable } from '../../core/sequence-table';
import { Preorder } from '../../simulation/preorder';
import { outgoingLetters, plainMoves } from '../../word/moves';
import type { Nfa, State } from '../../word/nfa';

const MAX_STATES = 30_000;

/**
 * The paper's Sim and NotSim, as rows of bits: row p has the states that may still simulate p. A struck pair leaves
 * Sim at once, so it is never queued twice. A row waits while its predecessors have not heard of all its losses.
 */
export class Candidates {
  readonly rowWords: number;
  /** The states that the row last taken has lost since it was taken before. */
  readonly lost = new IntList();
  private readonly sim: Int32Array;
  private readonly notSim: Int32Array;
  /** A ring of rows. */
  private readonly queue: Int32Array;
  private readonly isWaiting: Uint8Array;
  private head = 0;
  private waitingCount: number;

  /** Starts from the pairs that acceptance and the letters that each state can read allow, with every row waiting. */
  constructor(
    readonly nfa: Nfa,
    run: Run,
  ) {
    const { stateCount } = nfa;
    if (stateCount > MAX_STATES) {
      const limit = formatCount(MAX_STATES);
      throw limitError(
        `The automaton has ${plural(stateCount, 'state')}; a relation matrix is limited to ${limit}.`,
      );
    }
    const rowWords = wordsFor(stateCount);
    this.rowWords = rowWords;
    this.sim = new Int32Array(stateCount * rowWords);
    this.notSim = new Int32Array(stateCount * rowWords);
    // Losses travel backwards, so rows whose successors are done come first.
    const { count, componentOf } = stronglyConnectedComponents(nfa.edgeStart, nfa.target);
    this.queue = groupByKey(componentOf, count).items;
    this.isWaiting = new Uint8Array(stateCount).fill(1);
    this.waitingCount = stateCount;

    const all = this.maskOf(() => true);
    const accepting = this.maskOf((state) => nfa.accepting[state] === 1);
    for (let state = 0; state < stateCount; state++) this.sim.set(all, state * rowWords);
    for (let state = 0; state < stateCount; state++)
      if (nfa.accepting[state]) this.keepOnly(state, accepting);
    if (nfa.alphabet.isDisjoint) this.requireLabels(run);
    else this.requireLetters(run);
  }

  get hasWork(): boolean {
    return this.waitingCount > 0;
  }

  has(lower: State, upper: State): boolean {
    return hasBit(this.sim, upper, lower * this.rowWords);
  }

  /** The pair must be in Sim. */
  strike(lower: State, upper: State): void {
    clearBit(this.sim, upper, lower * this.rowWords);
    setBit(this.notSim, upper, lower * this.rowWords);
    if (this.isWaiting[lower]) return;
    this.isWaiting[lower] = 1;
    this.queue[(this.head + this.waitingCount++) % this.queue.length] = lower;
  }

  /** The next waiting row. It fills `lost`. */
  take(): State {
    const row = this.queue[this.head];
    this.head = (this.head + 1) % this.queue.length;
    this.waitingCount--;
    this.isWaiting[row] = 0;
    this.list(this.notSim, row, this.lost);
    this.notSim.fill(0, row * this.rowWords, (row + 1) * this.rowWords);
    return row;
  }

  waitingRows(limit: number): State[] {
    const length = Math.min(limit, this.waitingCount);
    return Array.from({ length }, (_, index) => this.queue[(this.head + index) % this.queue.length]);
  }

  /** Fills the list with the states that may still simulate `row`. */
  above(row: State, into = new IntList()): IntList {
    return this.list(this.sim, row, into);
  }

  /** In a preorder, two states simulate each other exactly when their rows are equal. */
  preorder(): Preorder {
    const rows = new SequenceTable();
    const classOf = new Int32Array(this.nfa.stateCount).map((_, state) =>
      rows.intern(this.sim, state * this.rowWords, (state + 1) * this.rowWords),
    );
    return new Preorder(classOf, rows.size, rows.arena.view());
  }

  private list(matrix: Int32Array, row: State, into: IntList): IntList {
    into.length = 0;
    into.reserve(this.nfa.stateCount);
    const { data } = into;
    let length = 0;
    for (let index = 0; index < this.rowWords; index++) {
      for (let word = matrix[row * this.rowWords + index]; word !== 0; word &= word - 1)
        data[length++] = index * 32 + lowestBit(word);
    }
    into.length = length;
    return into;
  }

  private maskOf(isMember: (state: State) => boolean): Int32Array {
    const mask = new Int32Array(this.rowWords);
    for (let state = 0; state < this.nfa.stateCount; state++) if (isMember(state)) setBit(mask, state);
    return mask;
  }

  private keepOnly(row: State, mask: Int32Array): void {
    const { sim, notSim, rowWords } = this;
    for (let index = 0, at = row * rowWords; index < rowWords; index++, at++) {
      notSim[at] |= sim[at] & ~mask[index];
      sim[at] &= mask[index];
    }
  }

  private requireLabels(run: Run): void {
    const { edgeStart, label, alphabet, stateCount } = this.nfa;
    const readers = alphabet.guards.map((): State[] => []);
    for (let state = 0; state < stateCount; state++) {
      for (let edge = edgeStart[state]; edge < edgeStart[state + 1]; edge++)
        if (readers[label[edge]].at(-1) !== state) readers[label[edge]].push(state);
    }
    const mask = new Int32Array(this.rowWords);
    for (const states of readers) {
      run.tick(1 + ((states.length * this.rowWords) >> 8));
      mask.fill(0);
      for (const state of states) setBit(mask, state);
      for (const state of states) this.keepOnly(state, mask);
    }
  }

  /** This replaces the paper's completion, which would let dead states enlarge the relation. */
  private requireLetters(run: Run): void {
    const { algebra } = this.nfa.alphabet;
    const letters = outgoingLetters(plainMoves(this.nfa), algebra, run);
    const kinds = [...new Set(letters)];
    const lacking = kinds.map((guard) => algebra.not(guard));
    for (const needed of kinds) {
      run.tick(kinds.length + (letters.length >> 4));
      const enough = new Set(kinds.filter((_, index) => algebra.and(needed, lacking[index]) === NO_LETTER));
      const mask = this.maskOf((state) => enough.has(letters[state]));
      for (let state = 0; state < letters.length; state++)
        if (letters[state] === needed) this.keepOnly(state, mask);
    }
  }
}
