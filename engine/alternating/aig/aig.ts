import { IntList, sortRange } from '../../core/int-list';
import { PairTable } from '../../core/pair-table';

/** Twice a node, plus one if it is negated. A negated gate reads as the disjunction of its negated operands. */
export type Literal = number;

export const FALSE: Literal = 0;
export const TRUE: Literal = 1;

// These stand in a leaf where a gate has its left operand.
const CONSTANT = -1;
const STATE = -2;
const INPUT = -3;

export function not(literal: Literal): Literal {
  return literal ^ 1;
}

export function nodeOf(literal: Literal): number {
  return literal >> 1;
}

export function isNegated(literal: Literal): boolean {
  return (literal & 1) === 1;
}

/**
 * A hash-consed and-inverter graph over state variables (an automaton's states, a circuit's latches) and inputs
 * (letters, bits). Operands come before their gates, and nodes are never removed.
 */
export class Aig {
  private readonly nodes = new PairTable();
  private readonly fanouts = new IntList();
  private readonly stateReaders = new IntList();
  private readonly stateLiterals: Literal[] = [];
  private readonly sorted = new IntList();

  constructor() {
    this.add(CONSTANT, 0, false);
  }

  get size(): number {
    return this.nodes.size;
  }

  state(index: number): Literal {
    this.stateLiterals[index] ??= this.add(STATE, index, true);
    return this.stateLiterals[index];
  }

  input(index: number): Literal {
    return this.add(INPUT, index, false);
  }

  isGate(literal: Literal): boolean {
    return this.left(literal) >= 0;
  }

  /** The index of the literal's state variable, or -1. */
  stateOf(literal: Literal): number {
    return this.left(literal) === STATE ? this.right(literal) : -1;
  }

  /** The index of the literal's input, or -1. */
  inputOf(literal: Literal): number {
    return this.left(literal) === INPUT ? this.right(literal) : -1;
  }

  /** The smaller operand of the literal's gate, whatever the literal's sign. */
  left(literal: Literal): Literal {
    return this.nodes.first(literal >> 1);
  }

  right(literal: Literal): Literal {
    return this.nodes.second(literal >> 1);
  }

  readsState(literal: Literal): boolean {
    return this.stateReaders.data[literal >> 1] === 1;
  }

  isShared(literal: Literal): boolean {
    return this.fanouts.data[literal >> 1] > 1;
  }

  and(first: Literal, second: Literal): Literal {
    const left = Math.min(first, second);
    const right = Math.max(first, second);
    if (left === FALSE || left === not(right)) return FALSE;
    if (left === TRUE || left === right) return right;
    return this.add(left, right, this.readsState(left) || this.readsState(right));
  }

  or(first: Literal, second: Literal): Literal {
    return not(this.and(not(first), not(second)));
  }

  ite(test: Literal, then: Literal, otherwise: Literal): Literal {
    if (then === TRUE) return this.or(test, otherwise);
    if (otherwise === TRUE) return this.or(not(test), then);
    return this.or(this.and(test, then), this.and(not(test), otherwise));
  }

  xor(first: Literal, second: Literal): Literal {
    return this.ite(first, not(second), second);
  }

  /** The operands without a state come first, so that they form one guard instead of many. */
  all(operands: ArrayLike<Literal>): Literal {
    return this.conjoin(operands, 0);
  }

  any(operands: readonly Literal[]): Literal {
    return not(this.conjoin(operands, 1));
  }

  /** The nodes under some literals, ascending. It does not look below a literal where `stopsAt` holds. */
  cone(roots: Iterable<Literal>, stopsAt?: (literal: Literal) => boolean): number[] {
    const isInside = new Uint8Array(this.size);
    for (const root of roots) isInside[root >> 1] = 1;
    const nodes: number[] = [];
    for (let node = this.size - 1; node >= 0; node--) {
      if (isInside[node] === 0) continue;
      nodes.push(node);
      if (!this.isGate(2 * node) || stopsAt?.(2 * node)) continue;
      isInside[this.left(2 * node) >> 1] = 1;
      isInside[this.right(2 * node) >> 1] = 1;
    }
    return nodes.reverse();
  }

  /** The state variables under a literal, ascending. It visits at most `limit` nodes. */
  statesUnder(root: Literal, limit = Infinity): number[] {
    const seen = new Set([root & ~1]);
    const states: number[] = [];
    for (const literal of seen) {
      if (this.stateOf(literal) >= 0) states.push(this.stateOf(literal));
      else if (this.readsState(literal) && seen.size < limit)
        seen.add(this.left(literal) & ~1).add(this.right(literal) & ~1);
    }
    return states.sort((left, right) => left - right);
  }

  /** With `sign` 1, the operands are negated. */
  private conjoin(operands: ArrayLike<Literal>, sign: number): Literal {
    const { length } = operands;
    if (length === 2) return this.and(operands[0] ^ sign, operands[1] ^ sign);
    this.sorted.reserve(length);
    const sorted = this.sorted.data;
    for (let index = 0; index < length; index++) sorted[index] = operands[index] ^ sign;
    sortRange(sorted, 0, length);
    if (length > 0 && sorted[0] === FALSE) return FALSE;
    let conjunction = TRUE;
    for (let pass = 0; pass < 2; pass++) {
      for (let index = 0; index < length; index++) {
        const isRepeat = index > 0 && sorted[index] === sorted[index - 1];
        if (!isRepeat && this.readsState(sorted[index]) === (pass === 1))
          conjunction = this.and(conjunction, sorted[index]);
      }
    }
    return conjunction;
  }

  private add(left: number, right: number, readsState: boolean): Literal {
    const node = this.nodes.intern(left, right);
    if (node === this.fanouts.length) {
      this.fanouts.push(0);
      this.stateReaders.push(readsState ? 1 : 0);
      if (left >= 0) {
        this.fanouts.data[left >> 1]++;
        this.fanouts.data[right >> 1]++;
      }
    }
    return 2 * node;
  }
}
