import { unaryApply } from '../../algebra/bdd/apply';
import { Bdds } from '../../algebra/bdd/boolean';
import { type Diagram, FALSE, TRUE } from '../../algebra/bdd/diagrams';
import { pickPath } from '../../algebra/bdd/inspect';
import { leafGuards } from '../../algebra/bdd/leaf-guards';
import { IntList, range } from '../../core/int-list';
import type { Run } from '../../core/run';
import { SequenceTable } from '../../core/sequence-table';
import { isSink, type Placed } from './dfa';
import type { Word } from './shortest-word';
import { ACCEPT } from './truth';

/** One factor of the product, with its letters as BDDs over the common tracks. */
interface Factor {
  /** The letters that lead to an accepting state. */
  finishing(state: number): Diagram;
  /** The letters that do not lead to a rejecting sink. */
  surviving(state: number): Diagram;
  edges(state: number): [target: number, letters: Diagram][];
}

function factorOf({ automaton, tracks }: Placed, bdds: Bdds): Factor {
  const { store, roots, values } = automaton;
  const rename = (track: number): number => tracks[track];
  const isAlive = (state: number): boolean => values[state] === ACCEPT || !isSink(automaton, state);
  const finishing = unaryApply(store, bdds, (target) => Number(values[target] === ACCEPT), rename);
  const surviving = unaryApply(store, bdds, (target) => Number(isAlive(target)), rename);
  const guardsOf = leafGuards(store, bdds, rename);
  // Successors nearer to acceptance come first, since the search ends at the first tuple that one letter finishes.
  const promise = (state: number): number =>
    values[state] === ACCEPT ? 2 : Number(finishing(roots[state]) !== FALSE);
  function listEdges(state: number): [number, Diagram][] {
    const pairs = guardsOf(roots[state]);
    return range(pairs.length / 2)
      .map((edge): [number, Diagram] => [pairs[2 * edge], pairs[2 * edge + 1]])
      .sort(([one], [other]) => promise(other) - promise(one) || other - one);
  }
  const edges: [number, Diagram][][] = [];
  return {
    finishing: (state) => finishing(roots[state]),
    surviving: (state) => surviving(roots[state]),
    edges: (state) => (edges[state] ??= listEdges(state)),
  };
}

/**
 * A shortest word that all the automata accept, by a breadth-first search of their product that never builds it.
 * Each new tuple is asked at once whether one letter finishes all factors, which often spares listing its many successors.
 */
export function shortestCommonWord(
  automata: readonly Placed[],
  run: Run,
  mayBeEmpty = true,
): { word?: Word; tupleCount: number } {
  if (mayBeEmpty && automata.every(({ automaton }) => automaton.values[0] === ACCEPT))
    return { word: [], tupleCount: 1 };
  const bdds = new Bdds(run);
  const factors = automata.map((placed) => factorOf(placed, bdds));
  const tuples = new SequenceTable();
  const parents = new IntList();
  const entries = new IntList();
  const next = new Int32Array(factors.length);
  let lastLetters = FALSE;

  /** Numbers `next`, and says whether the search is over. */
  function discover(parent: number, letters: Diagram): boolean {
    if (tuples.intern(next) < parents.length) return false;
    parents.push(parent);
    entries.push(letters);
    run.grow('tuples of states', tuples.size);
    lastLetters = factors.reduce((all, factor, index) => bdds.and(all, factor.finishing(next[index])), TRUE);
    return lastLetters !== FALSE;
  }

  function choose(parent: number, tuple: Int32Array, index: number, letters: Diagram): boolean {
    if (index === factors.length) return discover(parent, letters);
    for (const [target, guard] of factors[index].edges(tuple[index])) {
      run.tick();
      const common = bdds.and(letters, guard);
      next[index] = target;
      if (common !== FALSE && choose(parent, tuple, index + 1, common)) return true;
    }
    return false;
  }

  let isFound = discover(-1, TRUE);
  for (let parent = 0; !isFound && parent < tuples.size; parent++) {
    const tuple = tuples.get(parent);
    const surviving = factors.reduce(
      (all, factor, index) => bdds.and(all, factor.surviving(tuple[index])),
      TRUE,
    );
    isFound = choose(parent, tuple, 0, surviving);
  }
  if (!isFound) return { tupleCount: tuples.size };
  const backwards = [lastLetters];
  for (let tuple = tuples.size - 1; tuple > 0; tuple = parents.data[tuple])
    backwards.push(entries.data[tuple]);
  return {
    word: backwards.reverse().map((letters) => pickPath(bdds, letters) ?? []),
    tupleCount: tuples.size,
  };
}
