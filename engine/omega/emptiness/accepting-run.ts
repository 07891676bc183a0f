import { listText } from '../../core/prose';
import type { Run } from '../../core/run';
import { type Buchi, type LazyBuchi, lazyOf } from '../buchi';
import { type LassoRun } from '../lasso';
import { allMarks } from '../marks';
import { buchiGraph, markRun, marksPhrase } from '../picture';
import { SccSearch } from './scc';
import { GrowingSccSteps, lassoFound, SccSteps, sccCode, searchGraph } from './scc-steps';

/** An accepting run, if the language is not empty. O(states + edges). */
export function acceptingRunBySccs(buchi: Buchi, run: Run): LassoRun | undefined {
  const lazy = lazyOf(buchi);
  const watcher = new SccSteps(lazy, sccCode, run);
  run.trace?.step({
    line: sccCode.start,
    text: `A word is accepted if some reachable cycle has ${buchi.markCount === 0 ? 'an edge at all' : marksPhrase(allMarks(buchi.markCount))}. ${buchi.accepting ? 'Edges that leave a double circle have it.' : 'Marks stand in braces on the edges.'} The search looks for a strongly connected component (SCC) with such a cycle.`,
    changes: [searchGraph.open('Automaton', buchiGraph(buchi)), ...watcher.openTables()],
  });
  const found = new SccSearch(lazy, run, { watcher }).find();
  run.trace?.step(
    found
      ? lassoFound(sccCode.end, searchGraph, buchi, found)
      : { line: sccCode.end, text: 'Every reachable SCC is dead, so the language is empty.' },
  );
  return found;
}

/** As `acceptingRunBySccs`, building only what the search reaches. */
export function acceptingRunOfLazy(lazy: LazyBuchi, title: string, run: Run): LassoRun | undefined {
  const watcher = new GrowingSccSteps(lazy, sccCode, run);
  run.trace?.step({
    line: sccCode.start,
    text: `From ${listText(lazy.initial, (state) => `(${lazy.name(state)})`)} on, the automaton is built only as far as the search for an accepting cycle goes.`,
    changes: watcher.openViews(title),
  });
  const found = new SccSearch(lazy, run, { watcher }).find();
  run.trace?.step({
    line: sccCode.end,
    text: found
      ? `The marked path leads to an accepting cycle through ${listText(found.states.slice(found.loopStart), (state) => `(${lazy.name(state)})`)}.`
      : 'Every reachable SCC is dead, so no run accepts.',
    changes: found && [...watcher.drawRun(found), ...markRun(searchGraph, found)],
  });
  return found;
}
