import type { Run } from '../../core/run';
import { joinWords, type LongWord, letterWord } from '../long-word';
import { InclusionSteps } from './inclusion-steps';
import { FIRST_VARIANT, Product, type ProductMove, passing } from './product';
import type { Monadic } from './structure';
import { Zone } from './zone';
import { ZoneIndex } from './zone-index';

/** Valuations with which a product state is reached. */
export interface Visit {
  pair: number;
  zone: Zone;
  /** A larger zone of the same product state has come since. */
  isCovered?: boolean;
  arrival?: { from: Visit; move: ProductMove; guarded: Zone };
}

/** 256 MiB of matrices. */
const MAX_MATRIX_ENTRIES = 2 ** 25;

/**
 * A word of the left automaton that the right one rejects, if there is one (Mikšaník, Algorithm 10).
 * The thesis hands its constraints to an SMT solver. They are all difference constraints, so zones do instead.
 */
export function findCounterexample(
  left: Monadic,
  right: Monadic,
  run: Run,
): { word?: LongWord; zones: number } {
  const product = new Product(left, right, run);
  const steps = new InclusionSteps(product);
  const origin = Zone.origin(FIRST_VARIANT + product.spheres.variables(product.spheres.initial).length);
  const queue = product.initial().map((pair): Visit => ({ pair, zone: origin }));
  const indexes: ZoneIndex<Visit>[] = [];
  const visitsOf = (pair: number): ZoneIndex<Visit> => {
    indexes[pair] ??= new ZoneIndex(run);
    return indexes[pair];
  };
  for (const visit of queue) visitsOf(visit.pair).add(visit);
  let entries = 0;
  run.trace?.step(steps.started(queue));

  for (const from of queue) {
    if (from.isCovered) continue;
    const bad = product.counterexamples(from.pair, from.zone);
    if (bad) {
      run.trace?.step(steps.refuted(from, bad));
      return { word: wordTo(from, bad.lowestPoint()), zones: queue.length };
    }
    for (const move of product.moves(from.pair)) {
      const guarded = passing(from.zone, move.tests);
      if (!guarded) continue;
      const stepped = guarded.stepped(move.sources);
      const zone = move.form === 'II' ? accelerate(stepped, move) : stepped;
      const visit: Visit = { pair: move.target, zone, arrival: { from, move, guarded } };
      run.tick(1 + ((zone.size ** 2) >> 5));
      const isNew = !visitsOf(move.target).covers(zone);
      run.trace?.step(steps.moved(from, move, visit, isNew));
      if (!isNew) continue;
      visitsOf(move.target).add(visit);
      queue.push(visit);
      entries += 2 * zone.size ** 2 + 64;
      run.grow('entries of constraint matrices', entries, MAX_MATRIX_ENTRIES);
    }
  }
  run.trace?.step(steps.proved(queue.length));
  return { zones: queue.length };
}

/** Any number of further turns of a loop of form II: its counters grow together until one meets its bound. */
function accelerate(afterOneTurn: Zone, { sources, tests }: ProductMove): Zone {
  let zone = afterOneTurn.grown((variable) => sources[variable] !== 0);
  for (const { variable, max } of tests) zone = zone.within(variable, 0, max) ?? zone;
  return zone;
}

/** Walks back from one valuation, choosing at each move a valuation that leads to it. */
function wordTo(last: Visit, valuation: number[]): LongWord {
  const pieces: LongWord[] = [];
  let point = valuation;
  for (let arrival = last.arrival; arrival; arrival = arrival.from.arrival) {
    const { move, guarded } = arrival;
    let turns = 1;
    for (const [variable, source] of move.sources.entries()) {
      if (source !== 0) turns = Math.max(turns, point[variable] - guarded.highest(source));
    }
    let before = guarded;
    for (const [variable, source] of move.sources.entries()) {
      const value = point[variable] - turns;
      if (source !== 0) before = before.within(source, value, value) ?? before;
    }
    pieces.push(letterWord(move.letters, turns));
    point = before.lowestPoint();
  }
  return joinWords(pieces.reverse());
}
