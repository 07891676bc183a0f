import { type Guard, NO_LETTER } from '../../algebra/algebra';
import { IntList } from '../../core/int-list';
import type { Run } from '../../core/run';
import type { Afa } from '../afa';
import { type Case, sizeOf } from '../cases';
import { Antichain, type Extreme } from './antichain';
import { Frontier, type Order } from './frontier';
import { SearchSteps } from './search-steps';

/** It may keep neither argument. It returns true to end the enumeration. */
export type Visitor = (neighbour: Case, letter: Guard) => boolean;

/** The graph of cases, in one direction. */
export interface CaseGraph {
  readonly keeps: Extreme;
  /** Cases to begin from. It is asked whenever the frontier is empty, until none that it gives is new. */
  starts(antichain: Antichain): Case[];
  /** Neighbours that subsume all others, but perhaps not those that a kept case subsumes. */
  forEachNeighbour(set: Case, visit: Visitor): void;
  isGoal(set: Case): boolean;
  onKept?(set: Case): void;
}

/** The way from a start to a goal, or else the antichain of all that can be reached. */
export type SearchResult = { start: Case; letters: Guard[]; reached?: undefined } | { reached: Case[] };

const NO_PARENT = -1;

/** De Wulf, Doyen, Henzinger and Raskin, "Antichains: A New Algorithm for Checking Universality of Finite Automata". */
export function searchAntichain(afa: Afa, graph: CaseGraph, order: Order, run: Run): SearchResult {
  const antichain = new Antichain(graph.keeps, run);
  const frontier = new Frontier(order);
  const steps = run.trace && new SearchSteps(afa, antichain, graph.keeps, run);
  const [parents, letters] = [new IntList(), new IntList()];
  let current = NO_PARENT;
  let goal = -1;

  const visit: Visitor = (set, letter) => {
    const subsuming = antichain.findSubsuming(set);
    if (subsuming >= 0) {
      steps?.drop(set, letter, subsuming);
      return false;
    }
    const id = antichain.add(set, steps?.noteEvicted);
    run.grow('cases', id + 1);
    parents.push(current);
    letters.push(letter);
    steps?.keep(id, letter);
    if (graph.isGoal(set)) goal = id;
    else graph.onKept?.(set);
    frontier.push(id, graph.keeps === 'largest' ? sizeOf(set) : afa.names.length - sizeOf(set));
    return goal >= 0;
  };

  while (goal < 0) {
    current = frontier.pop();
    if (current === NO_PARENT) {
      const known = parents.length;
      graph.starts(antichain).some((start) => visit(start, NO_LETTER));
      if (parents.length > known) continue;
      steps?.converge();
      return { reached: antichain.cases() };
    }
    if (!antichain.has(current)) continue;
    steps?.expand(current);
    graph.forEachNeighbour(antichain.get(current), visit);
  }

  const path: Guard[] = [];
  let start = goal;
  for (; parents.data[start] !== NO_PARENT; start = parents.data[start]) path.push(letters.data[start]);
  path.reverse();
  steps?.reachGoal(goal, path);
  return { start: antichain.get(start), letters: path };
}
