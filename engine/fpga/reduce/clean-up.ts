import { plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { GraphPanel } from '../../core/trace/changes';
import { READABLE } from '../../core/trace/clip';
import { pseudocode, type Step } from '../../core/trace/step';
import { reduceByBisimulation, reduceBySimulation } from '../../symbolic/reduce';
import { withMergedEdges } from '../../word/alphabets';
import type { Nfa } from '../../word/nfa';
import { nfaGraph } from '../../word/picture';
import { byteSets } from '../bytes';
import { trimForPrefixes } from '../packet-nfa';

export const cleanUpCode = pseudocode('Clean up', {
  trim: 'drop edges that leave accepting states; trim',
  reduce: 'merge the states that simulate each other',
  end: 'return the NFA, which accepts the same packets',
});

/** Simulation works on one edge for each class of bytes. Past this many, bisimulation takes its place. */
const MAX_SIMULATED_EDGES = 100_000;

/** Shrinks the NFA without changing the packets that it accepts (section IV-E). */
export function cleanUp(nfa: Nfa, run: Run): Nfa {
  const trimmed = trimForPrefixes(nfa, run);
  run.trace?.step(wasTrimmed(nfa, trimmed));
  if (trimmed.stateCount <= 1) return trimmed;

  // These reductions keep the set of whole words, and therefore the set of packets with such a prefix.
  const { cellsOf } = byteSets.minterms(trimmed.alphabet.guards, run);
  const classEdges = trimmed.label.reduce((sum, label) => sum + cellsOf[label].length, 0);
  const reduce = (): Nfa =>
    (classEdges <= MAX_SIMULATED_EDGES ? reduceBySimulation : reduceByBisimulation)(trimmed, run);
  const reduced = trimmed.stateCount <= READABLE.nodes ? run.call(reduce) : run.quietly(reduce);
  const result = trimForPrefixes(withMergedEdges(reduced, run), run);
  run.trace?.step(wasReduced(trimmed, result));
  return result;
}

const automaton = new GraphPanel('automaton');

function wasTrimmed(nfa: Nfa, trimmed: Nfa): Step {
  const saved = nfa.stateCount - trimmed.stateCount;
  return {
    line: cleanUpCode.trim,
    text: `Nothing after a match matters, so edges that leave accepting states go. ${saved > 0 ? `Trimming then removes ${plural(saved, 'useless state')}` : 'Every state is still useful'}.`,
    changes: [automaton.open('Trimmed NFA', nfaGraph(trimmed)), { view: 'ranking', op: 'close' }],
  };
}

function wasReduced(trimmed: Nfa, result: Nfa): Step {
  return {
    line: cleanUpCode.end,
    text: `Merging the states that behave alike leaves ${result.stateCount} of ${plural(trimmed.stateCount, 'state')}, which accept the same packets.`,
    changes: [automaton.open('Reduced NFA', nfaGraph(result))],
  };
}
