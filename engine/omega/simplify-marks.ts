import { range } from '../core/int-list';
import type { Run } from '../core/run';
import { type Buchi, forEachEdge, remarked } from './buchi';
import { sccsOf } from './components';
import { hasMark, type Marks, marksOf } from './marks';

/**
 * The same language with fewer marks. Only marks inside accepting components matter, and each component may number
 * its own: it needs none that all its edges have, and none that follows from another.
 */
export function simplifyMarks(buchi: Buchi, run: Run): Buchi {
  const sccs = sccsOf(buchi);
  const occurring = new Map<number, Set<Marks>>();
  forEachEdge(buchi, (edge, source) => {
    const component = sccs.componentOf[source];
    if (sccs.accepts[component] && sccs.isInner(edge, source))
      occurring.set(component, (occurring.get(component) ?? new Set<Marks>()).add(buchi.marks[edge]));
  });
  const needed = new Map<number, number[]>();
  let markCount = sccs.hasCycle.some((hasCycle, component) => hasCycle && !sccs.accepts[component]) ? 1 : 0;
  for (const [component, sets] of occurring) {
    const marks = neededMarks([...sets], buchi.markCount, run);
    needed.set(component, marks);
    markCount = Math.max(markCount, marks.length);
  }
  const newMarks = range(markCount);
  return remarked(buchi, markCount, (edge, source) => {
    run.tick();
    const old = needed.get(sccs.componentOf[source]);
    if (!old || !sccs.isInner(edge, source)) return 0;
    return marksOf(newMarks.filter((mark) => mark >= old.length || hasMark(buchi.marks[edge], old[mark])));
  });
}

function neededMarks(sets: readonly Marks[], markCount: number, run: Run): number[] {
  const needed = new Set(range(markCount).filter((mark) => !sets.every((marks) => hasMark(marks, mark))));
  for (const mark of needed) {
    run.tick(sets.length * needed.size);
    const follows = (other: number): boolean =>
      other !== mark && sets.every((marks) => hasMark(marks, mark) || !hasMark(marks, other));
    if ([...needed].some(follows)) needed.delete(mark);
  }
  return [...needed];
}
