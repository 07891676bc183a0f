import type { Run } from '../../../core/run';
import type { TrackNames } from '../../automata/dfa';
import type { Backend } from '../backend';
import { mtbddBackend } from '../mtbdd';
import { project } from './determinize';
import { dfaOfIndexed, type Indexed, indexedOfDfa, onTracks } from './indexed';
import { minimizeByBrzozowski, minimizeByMoore } from './minimize';
import { type BitwiseView, Drawing } from './picture';
import { product } from './product';

export type Minimizer = 'moore' | 'brzozowski';

/** Atoms come from their diagrams, and results are read through diagrams. All operations are on indexed states. */
export function bitwiseBackend(minimizer: Minimizer, view: BitwiseView, run: Run): Backend<Indexed> {
  const diagrams = mtbddBackend(run);
  const drawing = (names: TrackNames): Drawing => new Drawing(names, view);

  /** Where a letter can end, if each state that it passes may take the bits that `bitsAt` gives for its index. */
  function letterTargets(
    { index, next }: Indexed,
    start: number,
    bitsAt: (index: number) => number[],
  ): number[] {
    const passed = new Set(index[start] === 0 ? [start] : []);
    const ends: number[] = [];
    for (const state of passed) {
      run.tick();
      for (const bit of bitsAt(index[state])) {
        const target = next[2 * state + bit];
        if (index[target] === 0) ends.push(target);
        else passed.add(target);
      }
    }
    return ends;
  }

  return {
    atom: (table, names) => indexedOfDfa(diagrams.atom(table, names), run),
    product: (left, right, connective, names) =>
      product(
        onTracks(left.automaton, left.tracks, run),
        onTracks(right.automaton, right.tracks, run),
        connective,
        drawing(names),
        run,
      ),
    project: (automaton, track, names) => project(automaton, track, drawing(names), run),
    minimize: (automaton, names) =>
      (minimizer === 'moore' ? minimizeByMoore : minimizeByBrzozowski)(automaton, drawing(names), run),
    successors: (automaton, state) => letterTargets(automaton, state, () => [0, 1]),
    paddingSuccessors: (automaton, track) => (state) =>
      letterTargets(automaton, state, (index) => (index === track ? [0, 1] : [0])),
    weight: ({ values }) => values.length,
    shortestWord: (automaton, value, mayBeEmpty) =>
      diagrams.shortestWord(dfaOfIndexed(automaton, run), value, mayBeEmpty),
    guardedEdges: ({ automaton, tracks }, output) =>
      diagrams.guardedEdges({ automaton: dfaOfIndexed(automaton, run), tracks }, output),
    picture: (automaton, names) => drawing(names).picture(automaton),
  };
}
