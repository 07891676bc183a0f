// The back end of MONA: DFAs with a shared MTBDD. The algorithms are in ../automata.
import { type Diagram, Diagrams, leaf } from '../../algebra/bdd/diagrams';
import { leafValues } from '../../algebra/bdd/inspect';
import type { Run } from '../../core/run';
import { type Dfa, zeroSuccessors } from '../automata/dfa';
import { shortestCommonWord } from '../automata/joint-search';
import { minimize } from '../automata/minimize';
import { dfaPicture } from '../automata/picture';
import { product } from '../automata/product';
import { ERASED, project } from '../automata/project';
import { shortestWord } from '../automata/shortest-word';
import { guardedEdges } from '../automata/to-nfa';
import type { AtomTable } from './atom-table';
import type { Backend } from './backend';

export function dfaOfTable({ trackCount, values, target }: AtomTable, run: Run): Dfa {
  const store = new Diagrams(run);
  const diagramOf = (state: number, track: number, letter: number): Diagram =>
    track === trackCount
      ? leaf(target(state, letter))
      : store.node(
          track,
          diagramOf(state, track + 1, letter),
          diagramOf(state, track + 1, letter | (1 << track)),
        );
  return { store, values, roots: Int32Array.from(values, (_, state) => diagramOf(state, 0, 0)) };
}

export function mtbddBackend(run: Run): Backend<Dfa> {
  return {
    atom: (table) => dfaOfTable(table, run),
    product: (left, right, connective, names) => product(left, right, connective, run, names),
    project(dfa, erased, names) {
      const newTracks = names.map((_, track) => (track === erased ? ERASED : track - Number(track > erased)));
      return project(dfa, newTracks, run, names);
    },
    minimize: (dfa, names) => minimize(dfa, run, names),
    successors(dfa, state) {
      const targets = leafValues(dfa.store, dfa.roots[state]);
      run.tick(targets.length);
      return targets;
    },
    paddingSuccessors(dfa, padded) {
      const isFree = (track: number): boolean => track === padded;
      return (state) => zeroSuccessors(dfa, state, isFree);
    },
    weight: (dfa) => dfa.values.length + dfa.store.size,
    shortestWord(dfa, value, mayBeEmpty) {
      const found = shortestWord(dfa, value, run, mayBeEmpty);
      return found && { states: found.states, word: found.word.map((bits) => ({ bits })) };
    },
    shortestCommonWord(automata, mayBeEmpty) {
      const { word, tupleCount } = shortestCommonWord(automata, run, mayBeEmpty);
      return { word: word?.map((bits) => ({ bits })), tupleCount };
    },
    guardedEdges: ({ automaton, tracks }, output) =>
      guardedEdges(
        automaton,
        output.algebra,
        tracks.map((track) => output.track(track)),
        run,
      ),
    picture: dfaPicture,
  };
}
