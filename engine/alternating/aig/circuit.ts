import type { Aig, Literal } from './aig';

export interface Latch {
  readonly name: string;
  /** It stores the negation of what it is named after, since every latch starts at 0. */
  readonly isInverted: boolean;
  /** The value that never makes `bad` harder to reach, where the circuit is monotone in this latch. */
  readonly helpfulValue?: boolean;
}

/** A transition system. Latch i is state variable i of the graph, and starts at 0. */
export interface Circuit {
  readonly aig: Aig;
  readonly inputNames: readonly string[];
  readonly latches: readonly Latch[];
  /** By latch. */
  readonly next: readonly Literal[];
  readonly bad: Literal;
}

/** The values of the inputs at each clock tick, up to and including the one at which `bad` holds. */
export type InputTrace = Uint8Array[];

export function rootsOf({ next, bad }: Circuit): Literal[] {
  return [...next, bad];
}

/** The nodes of the gates that some latch or the output reads, ascending. */
export function gatesOf(circuit: Circuit): number[] {
  return circuit.aig.cone(rootsOf(circuit)).filter((node) => circuit.aig.isGate(2 * node));
}
