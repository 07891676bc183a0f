import type { Run } from '../../core/run';
import { type Buchi, type LazyBuchi, lazyOf, materialize } from '../../omega/buchi';
import type { Lasso, LassoRun } from '../../omega/lasso';
import { type Product, productOf } from '../../omega/product';
import type { Valuations } from '../../omega/valuations';

export interface Projection {
  /** Its states are tuples: one of the automaton, and one of each system. */
  automaton: LazyBuchi;
  /** The automaton's state, and then that of each system. */
  partsOf(tuple: number): number[];
  /** For each system, the word that it reads along a run. */
  wordsAlong(found: LassoRun): Lasso[];
}

/**
 * Removes a whole block of traces at once (Alexaj, "HyperLTL Model Checking", equation 3.1): the systems run beside
 * the automaton, and the label of each state that they leave is filled into the automaton's label.
 */
export function project(
  automaton: Buchi,
  systems: readonly Buchi[],
  alphabet: Valuations,
  run: Run,
): Projection {
  const layers: Product[] = [];
  let projected = lazyOf(automaton);
  for (const system of systems) {
    run.grow('initial tuples', projected.initial.length * system.initial.length);
    const layer = productOf(projected, system, (label, cube) => alphabet.bdds.restrictToCube(label, cube));
    layers.push(layer);
    projected = layer;
  }
  return {
    automaton: projected,
    partsOf: (tuple) =>
      layers.reduceRight(
        ([rest, ...later], { pairs }) => [pairs.first(rest), pairs.second(rest), ...later],
        [tuple],
      ),
    wordsAlong({ states, loopStart }) {
      let tuples = states;
      const words: Lasso[] = [];
      for (let index = layers.length - 1; index >= 0; index--) {
        const { pairs } = layers[index];
        const { label, edgeStart } = systems[index];
        words[index] = {
          letters: tuples.map((tuple) => alphabet.pick(label[edgeStart[pairs.second(tuple)]])),
          loopStart,
        };
        tuples = tuples.map((tuple) => pairs.first(tuple));
      }
      return words;
    },
  };
}

/** The automaton of all tuples of traces, one of each system (Algorithm 1 of the same thesis). */
export function selfComposition([first, ...others]: readonly Buchi[], run: Run): Buchi {
  const { alphabet } = first;
  const composed = others.reduce<LazyBuchi>((left, right) => {
    run.grow('initial tuples', left.initial.length * right.initial.length);
    return productOf(left, right, (a, b) => alphabet.meet(a, b));
  }, lazyOf(first));
  return materialize(composed, run, 'tuples of system states');
}
