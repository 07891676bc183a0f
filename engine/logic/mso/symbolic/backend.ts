import { type Guard, NO_LETTER } from '../../../algebra/algebra';
import { pickPath } from '../../../algebra/bdd/inspect';
import { PairMemo, UNKNOWN } from '../../../algebra/bdd/pair-memo';
import { range } from '../../../core/int-list';
import type { Run } from '../../../core/run';
import type { Placed, TrackNames } from '../../automata/dfa';
import { shortestPath } from '../../automata/shortest-word';
import { guardImporter } from '../../automata/to-nfa';
import type { Backend, Letter } from '../backend';
import { Letters } from '../letters';
import { isSink, mapPredicates, type Symbolic, symbolicOfTable, symbolicPicture } from './automaton';
import { determinize, product } from './constructions';
import { IteTrees } from './ite-trees';
import { minimize } from './minimize';
import { PredicateBdds } from './predicate-bdds';
import { ALWAYS, NEVER, type Predicate, type ProductAlgebra } from './product-algebra';

export type AlgebraChoice = 'bdd' | 'ite';

/** A file with no `alphabet` has one letter: the bit vector of no bits. */
export function symbolicBackend(
  choice: AlgebraChoice,
  given: Letters | undefined,
  run: Run,
): Backend<Symbolic> {
  const letters = given ?? new Letters('bits');
  const algebra: ProductAlgebra =
    choice === 'bdd' ? new PredicateBdds(letters, run) : new IteTrees(letters, run);
  const placed = ({ automaton, tracks }: Placed<Symbolic>): Symbolic =>
    mapPredicates(
      automaton,
      algebra.renaming((track) => tracks[track]),
    );
  const successors = (automaton: Symbolic, state: number): number[] => [...automaton.edges[state].keys()];

  /** The algebra remembers its results, so it does its work in the quiet run of an operation. The traced one replays its notes. */
  function withNotes(names: TrackNames, operation: () => Symbolic): Symbolic {
    const notes = algebra.notes.splice(0);
    if (algebra instanceof IteTrees) algebra.names = names;
    const result = operation();
    run.call(() => {
      for (const note of notes) run.trace?.step(note);
    });
    return result;
  }

  function letterOf(predicate: Predicate): Letter {
    const [{ letters: symbol, bits }] = algebra.branches(predicate);
    return { symbol, bits: pickPath(algebra.bdds, bits) ?? [] };
  }

  return {
    atom: (table, names) => withNotes(names, () => symbolicOfTable(table, algebra)),
    product: (left, right, connective, names) =>
      withNotes(names, () => product(placed(left), placed(right), connective, algebra, names, run)),
    project(automaton, erased, names) {
      const kept = names.toSpliced(erased, 1);
      const erase = algebra.renaming((track) => track - Number(track > erased), erased);
      return withNotes(kept, () =>
        determinize(mapPredicates(automaton, erase), algebra, kept, names[erased], run),
      );
    },
    minimize: (automaton, names) => minimize(automaton, algebra, names, run),
    successors,
    paddingSuccessors({ edges }, padded, trackCount) {
      const others = range(trackCount).filter((track) => track !== padded);
      const zeros = others.reduceRight(
        (all, track) => algebra.and(algebra.not(algebra.track(track)), all),
        ALWAYS,
      );
      return (state) =>
        [...edges[state]]
          .filter(([, guard]) => algebra.and(guard, zeros) !== NEVER)
          .map(([target]) => target);
    },
    weight: ({ edges }) => edges.reduce((count, own) => count + own.size, 0),
    shortestWord(automaton, value, mayBeEmpty) {
      const states = shortestPath(
        automaton.values,
        (state) => successors(automaton, state),
        value,
        mayBeEmpty,
      );
      return (
        states && {
          states,
          word: states
            .slice(1)
            .map((target, at) => letterOf(automaton.edges[states[at]].get(target) ?? NEVER)),
        }
      );
    },
    guardedEdges({ automaton, tracks }, output) {
      const bitsGuard = guardImporter(
        algebra.bdds,
        output.algebra,
        (track) => output.track(tracks[track]),
        run,
      );
      const guards = new PairMemo();
      function guardOf(predicate: Predicate): Guard {
        const known = guards.get(predicate, 0);
        if (known !== UNKNOWN) return known;
        const sets = output.algebra;
        let guard = NO_LETTER;
        for (const branch of algebra.branches(predicate))
          guard = sets.or(guard, sets.and(output.symbol(branch.letters), bitsGuard(branch.bits)));
        return guards.add(predicate, 0, guard);
      }
      return {
        values: automaton.values,
        edgesFrom(state) {
          const pairs: number[] = [];
          for (const [target, predicate] of automaton.edges[state]) pairs.push(target, guardOf(predicate));
          run.tick(pairs.length);
          return pairs;
        },
        isSink: (state) => isSink(automaton, state),
      };
    },
    picture: (automaton, names) => symbolicPicture(automaton, algebra, names),
  };
}
