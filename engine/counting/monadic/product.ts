import type { Ranges } from '../../algebra/ranges';
import { PairTable } from '../../core/pair-table';
import type { Run } from '../../core/run';
import { edgesOf } from '../automaton';
import { Minterms } from '../minterms';
import { FRESH, type SphereMove, Spheres, type VariantTest } from './spheres';
import type { Monadic } from './structure';
import type { Zone } from './zone';

/** Variable 0 of a zone is the constant 0, and variable 1 the left counter, which is 0 in a simple state. */
export const LEFT_COUNTER = 1;
export const FIRST_VARIANT = 2;

export interface ProductMove {
  letters: Ranges;
  target: number;
  /** Over the variables of a zone. */
  tests: VariantTest[];
  /** As `Zone.stepped` takes them. */
  sources: number[];
  /** Of a self-loop: I only resets, II counts and can repeat at will, and III needs a counter at its bound. */
  form?: 'I' | 'II' | 'III';
}

/** An MCA times the complement of another one's spheres (Mikšaník, Algorithm 9), built on demand. */
export class Product {
  readonly spheres: Spheres;
  private readonly pairs = new PairTable();
  private readonly minterms: Minterms;
  private readonly moveLists: ProductMove[][] = [];

  constructor(
    readonly left: Monadic,
    right: Monadic,
    private readonly run: Run,
  ) {
    const edges = [...edgesOf(left.automaton), ...edgesOf(right.automaton)];
    this.minterms = new Minterms(
      edges.map((edge) => edge.letters),
      run,
    );
    this.spheres = new Spheres(right, this.minterms, run);
  }

  initial(): number[] {
    return this.left.automaton.initial.map((state) => this.pairs.intern(state, this.spheres.initial));
  }

  leftOf(pair: number): number {
    return this.pairs.first(pair);
  }

  sphereOf(pair: number): number {
    return this.pairs.second(pair);
  }

  moves(pair: number): ProductMove[] {
    this.moveLists[pair] ??= this.findMoves(pair);
    return this.moveLists[pair];
  }

  /** The part of the zone where the left automaton accepts and the right one does not. */
  counterexamples(pair: number, zone: Zone): Zone | undefined {
    const { isFinal, isExact, max } = this.left.states[this.leftOf(pair)];
    if (!isFinal) return undefined;
    const tests = isExact ? [{ variable: LEFT_COUNTER, max, isAtMax: true }] : [];
    for (const test of this.spheres.finalTests(this.sphereOf(pair))) {
      if (!test) return undefined;
      tests.push({ variable: test.variable + FIRST_VARIANT, max: test.max, isAtMax: false });
    }
    return passing(zone, tests);
  }

  private findMoves(pair: number): ProductMove[] {
    const state = this.leftOf(pair);
    const { loop, exits, max, isExact } = this.left.states[state];
    const leftMoves = [
      {
        letters: loop,
        to: state,
        source: LEFT_COUNTER,
        tests: [{ variable: LEFT_COUNTER, max, isAtMax: false }],
      },
      ...exits.map(({ letters, to }) => ({
        letters,
        to,
        source: 0,
        tests: isExact ? [{ variable: LEFT_COUNTER, max, isAtMax: true }] : [],
      })),
    ];
    const moves = new Map<string, ProductMove>();
    for (const [cell, letters] of this.minterms.cells.entries()) {
      const reading = leftMoves.filter((move) => this.minterms.covers(move.letters, cell));
      const rightMoves: SphereMove[] =
        reading.length > 0 ? this.spheres.moves(this.sphereOf(pair), cell) : [];
      for (const leftMove of reading) {
        for (const rightMove of rightMoves) {
          this.run.tick(5 + rightMove.sources.length);
          const target = this.pairs.intern(leftMove.to, rightMove.target);
          const tests = [
            ...leftMove.tests,
            ...rightMove.tests.map((test) => ({ ...test, variable: test.variable + FIRST_VARIANT })),
          ];
          const sources = [
            0,
            leftMove.source,
            ...rightMove.sources.map((source) => (source === FRESH ? 0 : source + FIRST_VARIANT)),
          ];
          const form = target === pair ? formOf(tests, sources) : undefined;
          // One letter class serves for all that act alike; the later classes tend to print better.
          moves.set(JSON.stringify([target, tests, sources]), { letters, target, tests, sources, form });
        }
      }
    }
    return [...moves.values()];
  }
}

function formOf(tests: readonly VariantTest[], sources: readonly number[]): ProductMove['form'] {
  const shifts = sources.some((source, variable) => source !== 0 && source !== variable);
  if (shifts || tests.some((test) => test.isAtMax)) return 'III';
  return sources.every((source) => source === 0) ? 'I' : 'II';
}

/** The part of the zone that passes the tests. */
export function passing(zone: Zone, tests: readonly VariantTest[]): Zone | undefined {
  let part: Zone | undefined = zone;
  for (const { variable, max, isAtMax } of tests) {
    part = isAtMax ? part?.within(variable, max, max) : part?.within(variable, 0, max - 1);
  }
  return part;
}
