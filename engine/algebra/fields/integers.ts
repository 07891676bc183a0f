import { bigGcd } from '../../core/arithmetic';
import { formatCount } from '../../core/prose';
import type { Guard } from '../algebra';
import { CachedSets } from '../cached-sets';
import { type Count, type LetterCounts, locate, plus } from '../counts';
import { stretchConditions } from './integer-text';
import {
  combine,
  firstMember,
  keyOf,
  lastMember,
  lowBits,
  memberAt,
  memberCount,
  type PeriodicSet,
  repeated,
} from './periodic';

export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';

const MAX_MODULUS = 1_000_000n;

export const MODULUS_LIMIT_TEXT = `The least common multiple of the moduli is past the limit of ${formatCount(MAX_MODULUS)}.`;

/** Which of the values below, at and above the constant satisfy the comparison. */
function outcomes(comparison: Comparison): boolean[] {
  if (comparison === '!=') return [true, false, true];
  return ['<', '=', '>'].map((sign) => comparison.includes(sign));
}

/** Boolean combinations of `x OP c` and `x % k OP c` over all integers. */
export class IntegerSets extends CachedSets implements LetterCounts {
  /** The least common multiple of the moduli so far. */
  private modulus = 1n;
  private sets: PeriodicSet[] = [];
  private guardOfKey = new Map<string, Guard>();

  constructor() {
    super();
    this.intern([{ residues: 0n }]);
    this.intern([{ residues: 1n }]);
  }

  compare(comparison: Comparison, constant: bigint): Guard {
    const [below, at, above] = outcomes(comparison).map((holds) => (holds ? lowBits(this.modulus) : 0n));
    const set = [
      { to: constant, residues: below },
      { from: constant, to: constant + 1n, residues: at },
      { from: constant + 1n, residues: above },
    ];
    return this.intern(combine(set, set, (residues) => residues, this.modulus));
  }

  /** Undefined if the common modulus would pass its limit. */
  compareRemainder(divisor: bigint, comparison: Comparison, constant: bigint): Guard | undefined {
    const modulus = (this.modulus * divisor) / bigGcd(this.modulus, divisor);
    if (modulus > MAX_MODULUS) return undefined;
    if (modulus !== this.modulus) this.widen(modulus);
    const upTo = (end: bigint): bigint => lowBits(end < 0n ? 0n : end < divisor ? end : divisor);
    const parts = [upTo(constant), upTo(constant + 1n) ^ upTo(constant), upTo(divisor) ^ upTo(constant + 1n)];
    const pattern = outcomes(comparison).reduce(
      (all, holds, index) => (holds ? all | parts[index] : all),
      0n,
    );
    return this.intern([{ residues: repeated(pattern, divisor, modulus) }]);
  }

  /** The least natural number in a non-empty set, or else its greatest member. */
  example(guard: Guard): bigint {
    let negative = 0n;
    for (const stretch of this.sets[guard]) {
      const { from = 0n, to = 0n } = stretch;
      const natural = firstMember(stretch, from > 0n ? from : 0n, this.modulus);
      if (natural !== undefined) return natural;
      negative = lastMember(stretch, to < 0n ? to : 0n, this.modulus) ?? negative;
    }
    return negative;
  }

  size(guard: Guard): Count {
    return this.sets[guard].map((stretch) => memberCount(stretch, this.modulus)).reduce(plus, 0n);
  }

  letterAt(guard: Guard, index: bigint): Guard {
    const [stretch, inside] = locate(this.sets[guard], (part) => memberCount(part, this.modulus), index);
    return this.compare('==', memberAt(stretch, inside, this.modulus));
  }

  /** The set as alternatives, each a list of conditions on `field`. */
  conditions(guard: Guard, field: string): string[][] {
    const inside = this.sets[guard].flatMap((stretch) => stretchConditions(stretch, this.modulus, field));
    const outside = this.sets[this.not(guard)].flatMap((stretch) =>
      stretchConditions(stretch, this.modulus, field),
    );
    const isPoint = (conditions: string[]): boolean =>
      conditions.length === 1 && conditions[0].startsWith(`${field} == `);
    return outside.every(isPoint)
      ? [outside.map(([point]) => `${field} !${point.slice(field.length + 2)}`)]
      : inside;
  }

  protected intersect(left: Guard, right: Guard): Guard {
    return this.intern(combine(this.sets[left], this.sets[right], (a, b) => a & b, this.modulus));
  }

  protected unite(left: Guard, right: Guard): Guard {
    return this.intern(combine(this.sets[left], this.sets[right], (a, b) => a | b, this.modulus));
  }

  protected complement(guard: Guard): Guard {
    const all = lowBits(this.modulus);
    return this.intern(this.sets[guard].map((stretch) => ({ ...stretch, residues: stretch.residues ^ all })));
  }

  private intern(set: PeriodicSet): Guard {
    const key = keyOf(set, this.modulus);
    const guard = this.guardOfKey.get(key) ?? this.sets.push(set) - 1;
    this.guardOfKey.set(key, guard);
    return guard;
  }

  /** Every set keeps its number, since sets that differed still do. */
  private widen(modulus: bigint): void {
    this.sets = this.sets.map((set) =>
      set.map((stretch) => ({ ...stretch, residues: repeated(stretch.residues, this.modulus, modulus) })),
    );
    this.modulus = modulus;
    this.guardOfKey = new Map(this.sets.map((set, guard) => [keyOf(set, modulus), guard]));
  }
}
