import { range } from '../../core/int-list';
import { plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { NOTHING } from '../alphabet';
import { type Buchi, edgesOf, lazyOf } from '../buchi';
import { withOneMark } from '../degeneralize';
import { reduceCheaply } from '../reduce/reduce';
import { buildComplement, preparationRemark, trimComplement } from './construction';
import { FribourgSteps, fribourgCode } from './fribourg-steps';
import { Successors } from './successors';
import { Tuples, type Variant } from './tuples';

/**
 * Göttel, "Implementation of an Algorithm for Büchi Complementation", 2.4 and 2.5. A named variant is built on the
 * input as given, with nothing trimmed; without one, the input is reduced, sets are merged and the result is trimmed.
 */
export function complementByTuples(given: Buchi, variant: Variant | undefined, run: Run): Buchi {
  const input = variant
    ? withOneMark(given, run)
    : reduceCheaply(withOneMark(reduceCheaply(given, run), run), run);
  // Pruning assumes that the rightmost run never dies.
  const cannotPrune = variant === 'prune' && !isComplete(input, run);
  if (cannotPrune) run.warn('The automaton is not complete, so pruning would be unsound and was left out.');
  const tuples = tuplesOf(input, cannotPrune ? 'plain' : (variant ?? 'merge'), run);
  if (run.trace) tuples.watcher = new FribourgSteps(tuples, preparationRemark(given, input), run);
  const built = buildComplement(tuples, run);
  if (!variant) return trimComplement(built, fribourgCode.accept, run);
  run.trace?.step({
    line: fribourgCode.accept,
    text: `The complement has ${plural(built.stateCount, 'tuple')}. The lower ones with no [ ] accept, as does the empty one.`,
  });
  return built;
}

/** Over named symbols with accepting states, a successor counts as accepting by what it is, not by the edge to it. */
export function tuplesOf(input: Buchi, variant: Variant, run: Run): Tuples {
  const accepting = input.alphabet.kind === 'symbols' ? input.accepting : undefined;
  const successors = new Successors(input, run, (edge) =>
    (accepting?.[input.target[edge]] ?? input.marks[edge]) === 0 ? 'plain' : 'marked',
  );
  return new Tuples(successors, successors.sets.of(input.initial), variant);
}

function isComplete(buchi: Buchi, run: Run): boolean {
  const { alphabet } = buchi;
  const lazy = lazyOf(buchi);
  alphabet.workFor(run);
  return range(buchi.stateCount).every((state) => {
    const edges = edgesOf(lazy, state);
    run.tick(edges.length);
    return alphabet.everything.every(
      (guard) => edges.reduce((rest, edge) => alphabet.minus(rest, edge.label), guard) === NOTHING,
    );
  });
}
