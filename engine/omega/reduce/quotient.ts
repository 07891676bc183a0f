import type { Run } from '../../core/run';
import type { Preorder } from '../../simulation/preorder';
import { NOTHING } from '../alphabet';
import { type Buchi, type Edge, edgesOf, joinParallelEdges, lazyOf, materialize } from '../buchi';
import { includesMarks } from '../marks';
import { pruned } from './simulation-steps';

/** One state for each class, named after its first member. With `direct`, edges to strictly smaller siblings go. */
export function quotient(buchi: Buchi, classes: readonly number[][], run: Run, direct?: Preorder): Buchi {
  const { alphabet, accepting, name } = buchi;
  const lazy = lazyOf(buchi);
  const classOf = new Int32Array(buchi.stateCount);
  for (const [index, members] of classes.entries()) for (const state of members) classOf[state] = index;
  const leaderOf = (state: number): number => classes[classOf[state]][0];
  const isAccepting =
    accepting && ((index: number): boolean => classes[index].some((state) => accepting[state] === 1));
  const initial = buchi.initial.filter(
    (state) => !direct || !buchi.initial.some((other) => direct.holdsStrictly(state, other)),
  );
  return materialize(
    {
      ...lazy,
      initial: [...new Set(initial.map((state) => classOf[state]))],
      size: () => classes.length,
      name: (index) => name(classes[index][0]),
      isAccepting,
      expand(index, emit) {
        const edges = classes[index].flatMap((state) => edgesOf(lazy, state));
        const stateMarks = isAccepting && Number(isAccepting(index));
        for (const edge of edges) {
          edge.target = leaderOf(edge.target);
          edge.marks = stateMarks ?? edge.marks;
        }
        const joined = joinParallelEdges(alphabet, edges);
        for (const edge of direct ? withoutDominated(buchi, classes[index][0], joined, direct, run) : joined)
          emit(edge.label, classOf[edge.target], edge.marks);
      },
    },
    run,
  );
}

/** Parallel edges are joined and targets are leaders, so an edge that is as good as another is strictly better. */
function withoutDominated(buchi: Buchi, source: number, edges: Edge[], direct: Preorder, run: Run): Edge[] {
  const { alphabet } = buchi;
  return edges.flatMap((edge) => {
    run.tick(1 + (edges.length >> 5));
    let { label } = edge;
    for (const other of edges) {
      if (alphabet.kind === 'symbols' && other.label !== label) continue;
      if (
        other === edge ||
        !direct.holds(edge.target, other.target) ||
        !includesMarks(other.marks, edge.marks)
      )
        continue;
      const shared = alphabet.meet(label, other.label);
      if (shared === NOTHING) continue;
      run.trace?.step(pruned(buchi, source, { ...edge, label: shared }, other.target));
      label = alphabet.minus(label, shared);
      if (label === NOTHING) return [];
    }
    return [{ ...edge, label }];
  });
}
