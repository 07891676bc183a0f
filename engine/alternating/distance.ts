import { type Grouping, groupByKey } from '../core/grouping';
import { IntList } from '../core/int-list';
import { type Afa, isGuardIn, type State } from './afa';
import { FALSE, type Literal, not } from './aig/aig';

export const NEVER = 2 ** 30;

/** Lower bounds on the lengths of the words that each state accepts or rejects, which take every guard to hold. */
export class Distances {
  /** The gates that read a state. Gate i has its operands at 2i and 2i + 1. */
  private readonly gates = new IntList();
  private readonly operands: Int32Array;
  private readonly readers: Grouping;
  private readonly owners: Grouping;
  private readonly guards: Literal[] = [];

  constructor(private readonly afa: Afa) {
    const { aig, delta } = afa;
    const isGuard = isGuardIn(aig);
    // A state that no formula reads gets its node only now, and the tables must have room for it.
    for (let state = 0; state < delta.length; state++) aig.state(state);
    const operands = new IntList();
    for (const node of aig.cone(delta, isGuard)) {
      const literal = 2 * node;
      if (isGuard(literal)) this.guards.push(literal);
      else if (aig.isGate(literal)) {
        this.gates.push(literal);
        operands.push(aig.left(literal));
        operands.push(aig.right(literal));
      }
    }
    this.operands = operands.view();
    this.readers = groupByKey(this.operands, 2 * aig.size);
    this.owners = groupByKey(Int32Array.from(delta), 2 * aig.size);
  }

  /** For each state its bound, or NEVER. `starts` are the states that may accept the empty word. */
  toAccept(starts: readonly State[]): Int32Array {
    return this.spread(starts, 0);
  }

  /** The same for rejected words. */
  toReject(starts: readonly State[]): Int32Array {
    return this.spread(starts, 1);
  }

  private spread(starts: readonly State[], sign: number): Int32Array {
    const { aig, delta } = this.afa;
    const distance = new Int32Array(delta.length).fill(NEVER);
    const canHold = new Uint8Array(2 * aig.size);
    const { start, items } = this.owners;
    const pending = new IntList();
    for (const guard of this.guards) {
      pending.push(guard);
      pending.push(not(guard));
    }
    let reached = starts;
    for (let length = 0; length === 0 || reached.length > 0; length++) {
      for (const state of reached) {
        if (distance[state] !== NEVER) continue;
        distance[state] = length;
        pending.push(aig.state(state) ^ sign);
      }
      const next: State[] = [];
      while (pending.length > 0) {
        const literal = pending.pop();
        if (literal === FALSE || canHold[literal] === 1) continue;
        canHold[literal] = 1;
        for (let at = start[literal ^ sign]; at < start[(literal ^ sign) + 1]; at++) next.push(items[at]);
        this.pushConsequences(literal, canHold, pending);
      }
      reached = next;
    }
    return distance;
  }

  /** A gate can hold once both its operands can, and fail once one can. */
  private pushConsequences(literal: Literal, canHold: Uint8Array, pending: IntList): void {
    const { start, items } = this.readers;
    const gates = this.gates.data;
    for (let at = start[literal]; at < start[literal + 1]; at++)
      if (canHold[this.operands[items[at] ^ 1]] === 1) pending.push(gates[items[at] >> 1]);
    for (let at = start[not(literal)]; at < start[not(literal) + 1]; at++)
      pending.push(not(gates[items[at] >> 1]));
  }
}
