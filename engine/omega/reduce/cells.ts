import { range } from '../../core/int-list';
import type { Run } from '../../core/run';
import { type Label, NOTHING } from '../alphabet';
import type { Buchi } from '../buchi';

/** The letters of an automaton in finitely many classes, as simulation games need them. */
export interface Cells {
  labels: readonly Label[];
  /** The cells inside the label of an edge. Together they cover it. */
  inside(label: Label): readonly number[];
  /** If false, cells overlap, and one edge must be answered by one edge: a smaller relation, but still a simulation. */
  areDisjoint: boolean;
}

const MAX_COMPARED_LABELS = 1000;

/** The minterms of the labels or, where they are more than `maxCells`, the labels themselves. */
export function cellsOf(buchi: Buchi, maxCells: number, run: Run): Cells {
  const { alphabet } = buchi;
  if (alphabet.kind === 'symbols')
    return { labels: alphabet.everything, inside: (label) => [label], areDisjoint: true };
  alphabet.workFor(run);
  const distinct = [...new Set(buchi.label)];
  const minterms = alphabet.split(alphabet.everything[0], distinct, maxCells);
  const labels = minterms ?? distinct;
  const indices = range(labels.length);
  const letters = labels.map((cell) => alphabet.pick(cell));
  const contents = new Map<Label, number[]>();
  for (const [index, label] of distinct.entries()) {
    const candidates = minterms || distinct.length <= MAX_COMPARED_LABELS ? indices : [index];
    run.tick(1 + (candidates.length >> 4));
    const touched = candidates.filter((cell) => alphabet.reads(label, letters[cell]));
    contents.set(
      label,
      minterms ? touched : touched.filter((cell) => alphabet.minus(labels[cell], label) === NOTHING),
    );
  }
  return { labels, inside: (label) => contents.get(label) ?? [], areDisjoint: minterms !== undefined };
}
