import type { Run } from '../../core/run';
import {
  type Condition,
  type CountingAutomaton,
  type Edge,
  edgesOf,
  hasLetters,
  isIncrement,
  NO_COUNTER,
} from '../automaton';
import { clean, Misfit } from '../clean';
import { Minterms } from '../minterms';
import { countersInScope } from '../scopes';
import type { Bounds, SetQuestion } from './registers';

/** What an edge makes of its source's set, for a target in some scope (Veanes et al., Equation 7). */
export type SetOperation = 'NOOP' | 'INCR' | 'RST' | 'RST1';

export interface FlatEdge extends Edge {
  /** What the source's set must allow. */
  needs?: SetQuestion['kind'];
  operation?: SetOperation;
}

export interface FlatState {
  /** The counter in whose scope the state lies, or NO_COUNTER. */
  counter: number;
  accepts: 'always' | 'on exit' | 'never';
  edges: FlatEdge[];
}

/** A counting automaton in which at most one counter runs at a time, and only as that of a loop S{min,max} does. */
export interface Flat {
  automaton: CountingAutomaton;
  states: FlatState[];
  bounds: Bounds[];
  minterms: Minterms;
}

export function recogniseFlat(automaton: CountingAutomaton, run: Run): Flat | Misfit {
  const cleaned = clean(automaton);
  const { counters } = cleaned;
  const scopes = countersInScope(cleaned, run);
  const crowded = scopes.findIndex((scope) => scope.length > 1);
  if (crowded >= 0) return new Misfit(`two counters run at once in ${cleaned.states[crowded].name}`);
  const counterOf = scopes.map((scope) => scope[0] ?? NO_COUNTER);
  const mins = new Map<number, number>();
  let misfit: Misfit | undefined;
  const refuse = (state: number, fault: string): undefined => {
    misfit ??= new Misfit(`${cleaned.states[state].name} ${fault}`);
  };

  /** Outside its scope a counter is 0, which settles the conditions on it. */
  const isPossible = (state: number, guard: readonly Condition[]): boolean =>
    guard.every(({ counter, low }) => counter === counterOf[state] || low === 0);
  const needsOf = (state: number, guard: readonly Condition[]): FlatEdge['needs'] => {
    const own = guard.find(({ counter }) => counter === counterOf[state]);
    if (!own) return undefined;
    const { name, bound } = counters[own.counter];
    if (own.high < bound)
      return own.low === 0 && own.high === bound - 1
        ? 'increment'
        : refuse(state, `tests ${name} against a number below its bound`);
    if ((mins.get(own.counter) ?? own.low) !== own.low)
      return refuse(state, `has a second lower bound for ${name}`);
    mins.set(own.counter, own.low);
    return 'exit';
  };
  const flatEdge = (edge: Edge): FlatEdge => {
    const [source, target] = [counterOf[edge.from], counterOf[edge.to]];
    const tested = needsOf(edge.from, edge.guard);
    const reading = edge.updates.filter((update) => update.source === source && source !== NO_COUNTER);
    if (!reading.every(isIncrement) || (reading.length > 0 && tested))
      refuse(edge.from, 'does more with its counter than add 1');
    const needs = reading.length > 0 ? 'increment' : tested;
    if (target === NO_COUNTER) return { ...edge, needs };
    const update = edge.updates.find(({ counter }) => counter === target);
    if (update && reading.includes(update)) return { ...edge, needs, operation: 'INCR' };
    if (update && update.add > 1) refuse(edge.from, 'sets a counter to more than 1');
    if (update || source !== target) return { ...edge, needs, operation: update?.add === 1 ? 'RST1' : 'RST' };
    if (needs) refuse(edge.from, 'tests its counter and keeps it');
    return { ...edge, operation: 'NOOP' };
  };

  const states = cleaned.states.map(({ edges, finals }, state): FlatState => {
    run.tick(edges.length);
    const asked = finals.filter((guard) => isPossible(state, guard)).map((guard) => needsOf(state, guard));
    if (asked.includes('increment')) refuse(state, 'accepts only below the bound');
    return {
      counter: counterOf[state],
      accepts: asked.includes(undefined) ? 'always' : asked.length > 0 ? 'on exit' : 'never',
      edges: edges.filter((edge) => hasLetters(edge) && isPossible(state, edge.guard)).map(flatEdge),
    };
  });
  if (misfit) return misfit;
  const bounds = counters.map(({ bound }, counter) => ({ min: mins.get(counter) ?? 0, max: bound }));
  return {
    automaton,
    states,
    bounds,
    minterms: new Minterms(
      edgesOf(cleaned).map((edge) => edge.letters),
      run,
    ),
  };
}
