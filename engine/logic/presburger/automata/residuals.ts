import { limitError } from '../../../core/errors';
import type { Run } from '../../../core/run';
import type { Atom, Domain } from '../formula';
import { mod } from '../integers';

/** What is left to satisfy of an atom after some columns: the same left side, with this right side. */
export interface Residual {
  constant: bigint;
  modulus: bigint;
}

/** A move is 2 × its target + 1 if the word is accepted should it end here. */
export type Move = number;

export function targetOf(move: Move): number {
  return move >> 1;
}

export function mayEnd(move: Move): boolean {
  return (move & 1) === 1;
}

/** The residuals of one atom, numbered as they are reached (Hečko's thesis, Algorithms 4 to 6, corrected). */
export class Residuals {
  /** Undefined stands for the state where an equation or congruence has failed for good. */
  readonly states: (Residual | undefined)[] = [];
  /** The move into state 0. Over the integers the empty word is no number. */
  readonly start: Move;
  private readonly numbers = new Map<bigint, Map<bigint, number>>();
  private failed: number | undefined;

  constructor(
    readonly atom: Atom,
    readonly domain: Domain,
    private readonly run: Run,
  ) {
    const { relation, modulus } = atom;
    if (atom.terms.length > MAX_TRACKS) throw tooManyTracks();
    const constant = relation === '≡' ? mod(atom.constant, modulus) : atom.constant;
    this.numberOf(constant, modulus);
    this.start = Number(domain === 'naturals' && this.holdsAtZero(constant, modulus));
  }

  /** Reads a column σ, given as `sum` = a·σ. */
  move(state: number, sum: bigint): Move {
    const residual = this.states[state];
    if (!residual) return 2 * state;
    const { constant, modulus } = residual;
    const { relation } = this.atom;
    const isOddModulus = (modulus & 1n) === 1n;
    let difference = constant - sum;
    if (relation !== '≤' && (difference & 1n) === 1n) {
      if (!isOddModulus) return 2 * (this.failed ??= this.states.push(undefined) - 1);
      difference += modulus;
    }
    const nextModulus = isOddModulus ? modulus : modulus >> 1n;
    // A BigInt shifts with its sign, so this rounds down.
    const next = relation === '≡' ? mod(difference >> 1n, nextModulus) : difference >> 1n;
    // As a sign column, σ stands for the numbers −σ.
    const accepts =
      this.domain === 'naturals'
        ? this.holdsAtZero(next, nextModulus)
        : this.holdsAtZero(constant + sum, modulus);
    return 2 * this.numberOf(next, nextModulus) + Number(accepts);
  }

  holdsAtZero(constant: bigint, modulus: bigint): boolean {
    if (this.atom.relation === '≤') return constant >= 0n;
    return (this.atom.relation === '=' ? constant : constant % modulus) === 0n;
  }

  numberOf(constant: bigint, modulus: bigint): number {
    let numbers = this.numbers.get(modulus);
    if (!numbers) {
      numbers = new Map();
      this.numbers.set(modulus, numbers);
    }
    let state = numbers.get(constant);
    if (state === undefined) {
      state = this.states.push({ constant, modulus }) - 1;
      numbers.set(constant, state);
      this.run.grow('states of an atom', this.states.length);
    }
    return state;
  }
}

/** The kernel recurses once a track. */
export const MAX_TRACKS = 1_000;

export function tooManyTracks(): Error {
  return limitError('An automaton needs more than the limit of 1,000 tracks.');
}
