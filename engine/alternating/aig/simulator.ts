import { hasBit } from '../../core/bits';
import { IntList } from '../../core/int-list';
import type { Aig, Literal } from './aig';

/** Evaluates the cones of some literals on 32 patterns at once, one a bit. Plain truth values are -1 and 0. */
export class Simulator {
  /** By node. */
  readonly values: Int32Array;
  /** What has to be set before `evaluate`, besides states: inputs, and the gates at which the cones stop. */
  readonly leaves: Literal[] = [];
  /** Triples of node, left operand and right operand. */
  private readonly gates: Int32Array;
  /** Pairs of node and state. */
  private readonly states: Int32Array;

  constructor(aig: Aig, roots: Iterable<Literal>, stopsAt?: (literal: Literal) => boolean) {
    const cone = aig.cone(roots, stopsAt);
    const gates = new IntList(3 * cone.length);
    const states: number[] = [];
    for (const node of cone) {
      const literal = 2 * node;
      if (aig.isGate(literal) && !stopsAt?.(literal)) {
        gates.push(node);
        gates.push(aig.left(literal));
        gates.push(aig.right(literal));
      } else if (aig.stateOf(literal) >= 0) states.push(node, aig.stateOf(literal));
      else if (node > 0) this.leaves.push(literal);
    }
    this.values = new Int32Array(aig.size);
    this.gates = gates.view();
    this.states = Int32Array.from(states);
  }

  /** About the microseconds that one evaluation takes. */
  get work(): number {
    return 1 + ((this.gates.length + this.states.length) >> 9);
  }

  set(literal: Literal, patterns: number): void {
    this.values[literal >> 1] = patterns;
  }

  /** One entry for each of `leaves`. */
  setLeaves(patterns: Int32Array): void {
    for (let index = 0; index < patterns.length; index++)
      this.values[this.leaves[index] >> 1] = patterns[index];
  }

  /** Makes the states in a bit set true in every pattern, and the others false. */
  setStates(set: Int32Array): void {
    const { states, values } = this;
    for (let at = 0; at < states.length; at += 2) values[states[at]] = hasBit(set, states[at + 1]) ? -1 : 0;
  }

  evaluate(): void {
    const { gates, values } = this;
    for (let at = 0; at < gates.length; at += 3) {
      const left = gates[at + 1];
      const right = gates[at + 2];
      values[gates[at]] = (values[left >> 1] ^ -(left & 1)) & (values[right >> 1] ^ -(right & 1));
    }
  }

  get(literal: Literal): number {
    return this.values[literal >> 1] ^ -(literal & 1);
  }
}
