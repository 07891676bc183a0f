import type { Run } from '../../core/run';
import { show, TablePanel } from '../../core/trace/changes';
import { pseudocode } from '../../core/trace/step';
import type { Move, Report, Semantics } from './system';

export const replayCode = pseudocode('Replay the run', {
  initial: 'the first configuration is initial',
  move: 'each further one follows by one step',
  bad: 'the last one is bad',
});

const table = new TablePanel('moves');

/** The report for a run, once it has been replayed on single configurations. A run that fails there is a bug. */
export function refuted<C>(semantics: Semantics<C>, moves: readonly Move<C>[], run: Run): Report {
  const isReal =
    semantics.isInitial(moves[0].configuration) &&
    moves.slice(1).every((move, index) => semantics.allows(moves[index].configuration, move)) &&
    semantics.isBad(moves[moves.length - 1].configuration);
  if (!isReal) throw new Error(`The run that was found does not replay: ${semantics.witness(moves)}`);

  run.call(() => {
    for (let index = 0; run.trace && index < moves.length; index++) {
      const { text, view } = semantics.explain(moves, index);
      const { rule } = moves[index];
      const isLast = index === moves.length - 1;
      run.trace.step({
        line: isLast ? replayCode.bad : index === 0 ? replayCode.initial : replayCode.move,
        text,
        changes: [
          show('configuration', view),
          index === 0 && table.open('Moves', ['Step', 'By']),
          table.put(index, [String(index), rule === undefined ? 'start' : semantics.ruleName(rule)]),
          table.focus([index], isLast ? 'bad' : 'active'),
        ],
      });
    }
  });
  return {
    holds: false,
    summary: semantics.summary(moves),
    witness: semantics.witness(moves),
    views: () => semantics.views(moves),
  };
}
