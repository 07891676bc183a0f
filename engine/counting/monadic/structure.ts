import type { Ranges } from '../../algebra/ranges';
import { uniteAllRanges } from '../../algebra/ranges';
import {
  type Condition,
  type CountingAutomaton,
  type CountingState,
  type Edge,
  edgesOf,
  hasLetters,
  isIncrement,
  isReset,
  NO_COUNTER,
  resets,
} from '../automaton';
import { clean, Misfit } from '../clean';

export interface MonadicState {
  name: string;
  /** NO_COUNTER for a simple state. */
  counter: number;
  max: number;
  /** The letters on which it counts. */
  loop: Ranges;
  /** It may be left, and may accept, only at `max`. A counting state that is not exact is a range state. */
  isExact: boolean;
  isFinal: boolean;
  /** Each sets the counter of its target to 0, even where that is the same state. */
  exits: Edge[];
}

/** An MCA: each counter belongs to one state, which counts on a self-loop (Mikšaník, Definition 4.1). */
export interface Monadic {
  automaton: CountingAutomaton;
  states: MonadicState[];
}

export function recogniseMonadic(automaton: CountingAutomaton): Monadic | Misfit {
  const cleaned = clean(automaton);
  const states: MonadicState[] = [];
  const owners = new Map<number, string>();
  for (const written of cleaned.states) {
    const state = recogniseState(cleaned, written);
    if (state instanceof Misfit) return state;
    const owner = owners.get(state.counter);
    if (owner !== undefined) {
      return new Misfit(`${owner} and ${state.name} both count with ${cleaned.counters[state.counter].name}`);
    }
    if (state.counter !== NO_COUNTER) owners.set(state.counter, state.name);
    states.push(state);
  }
  // A counter that every exit resets is 0 on entry just as well.
  const leavesValue = states.map(
    ({ counter, exits }) => counter !== NO_COUNTER && !exits.every((exit) => resets(exit, counter)),
  );
  const stale = edgesOf(cleaned).find(
    (edge) => !isCountingLoop(edge) && leavesValue[edge.to] && !resets(edge, states[edge.to].counter),
  );
  if (stale) {
    return new Misfit(
      `the edge from ${states[stale.from].name} enters ${states[stale.to].name} without resetting its counter`,
    );
  }
  return { automaton, states: states.map((state) => ({ ...state, exits: state.exits.filter(hasLetters) })) };
}

function isCountingLoop({ from, to, guard, updates }: Edge): boolean {
  return from === to && guard.length === 0 && updates.length === 1 && isIncrement(updates[0]);
}

function recogniseState(
  { counters, states }: CountingAutomaton,
  { name, edges, finals }: CountingState,
): MonadicState | Misfit {
  const loops = edges.filter(isCountingLoop);
  const exits = edges.filter((edge) => !isCountingLoop(edge));
  const counter = loops[0]?.updates[0].counter ?? NO_COUNTER;
  if (loops.some((loop) => loop.updates[0].counter !== counter))
    return new Misfit(`${name} counts with two counters`);
  const counting = exits.find((exit) => !exit.updates.every(isReset));
  if (counting) {
    return new Misfit(
      `the edge from ${name} to ${states[counting.to].name} counts, and is no self-loop that only adds 1 to one counter`,
    );
  }

  const max = counters[counter]?.bound ?? 0;
  const guards = [...exits.map((exit) => exit.guard), ...finals];
  const asksForMax = (guard: readonly Condition[]): boolean =>
    guard.length === 1 && guard[0].counter === counter && guard[0].low === max;
  const isExact = guards.some((guard) => guard.length > 0);
  if (isExact && !guards.every(asksForMax)) {
    return new Misfit(
      `${name} must be left either always freely, or always with its own counter at the bound`,
    );
  }
  const loop = uniteAllRanges(loops.map((edge) => edge.letters));
  return { name, counter, max, loop, isExact, isFinal: finals.length > 0, exits };
}
