import { formatCount, listText } from '../../core/prose';
import type { Run } from '../../core/run';
import { GraphPanel } from '../../core/trace/changes';
import { pseudocode, type Step } from '../../core/trace/step';
import type { Edge } from '../automaton';
import { lettersText } from '../letters';
import { joinWords, type LongWord, letterWord } from '../long-word';
import type { Monadic, MonadicState } from '../monadic/structure';
import { countingGraph } from '../picture';

export const monadicEmptinessCode = pseudocode('Emptiness of a monadic counting automaton', {
  start: 'queue ← initial states',
  take: 'for each state q in the queue:',
  stuck: '  if q is exact and its loop reads nothing: skip',
  final: '  if q is final: not empty',
  exits: '  add the targets of its exits to the queue',
  end: 'empty',
});

/** A plain graph search (Mikšaník, Section 4.1): a loop that reads some letter can always be run up to its bound. */
export function wordOfMonadic(monadic: Monadic, run: Run): LongWord | undefined {
  const arrivals = new Map<number, Edge | undefined>(
    monadic.automaton.initial.map((state) => [state, undefined]),
  );
  run.trace?.step(started(monadic));
  for (const id of arrivals.keys()) {
    const state = monadic.states[id];
    run.tick(1 + state.exits.length);
    if (state.isExact && state.loop.length === 0) {
      run.trace?.step(stuck(id, state));
    } else if (state.isFinal) {
      run.trace?.step(accepted(id, state));
      return wordTo(monadic, id, arrivals);
    } else {
      const fresh = state.exits.filter((exit) => !arrivals.has(exit.to) && arrivals.set(exit.to, exit));
      run.trace?.step(left(monadic, id, fresh));
    }
  }
  run.trace?.step({
    line: monadicEmptinessCode.end,
    text: 'The queue is empty and no final condition was met, so the language is empty.',
  });
  return undefined;
}

function wordTo({ states }: Monadic, last: number, arrivals: Map<number, Edge | undefined>): LongWord {
  const counted = ({ isExact, loop, max }: MonadicState): LongWord =>
    isExact ? letterWord(loop, max) : joinWords([]);
  const pieces = [counted(states[last])];
  for (let edge = arrivals.get(last); edge; edge = arrivals.get(edge.from)) {
    pieces.push(letterWord(edge.letters), counted(states[edge.from]));
  }
  return joinWords(pieces.reverse());
}

const graph = new GraphPanel('automaton');

function started({ automaton, states }: Monadic): Step {
  return {
    line: monadicEmptinessCode.start,
    text: `Each counter belongs to one self-loop, so no value needs tracking. The search starts at ${listText(automaton.initial, (state) => states[state].name)}.`,
    changes: [
      graph.open('Monadic counting automaton', countingGraph(automaton)),
      graph.mark(automaton.initial, 'pending'),
    ],
  };
}

function counting({ name, isExact, loop, max }: MonadicState): string {
  return isExact ? `${name} can count to ${formatCount(max)} on \`${lettersText(loop)}\`, and then` : name;
}

function stuck(id: number, { name, max }: MonadicState): Step {
  return {
    line: monadicEmptinessCode.stuck,
    text: `${name} must count to ${formatCount(max)}, but its loop reads no letter, so no run gets past it.`,
    changes: [graph.mark([id], 'bad'), graph.focus([id], 'bad')],
  };
}

function accepted(id: number, state: MonadicState): Step {
  return {
    line: monadicEmptinessCode.final,
    text: `${counting(state)} accepts, so the language is not empty.`,
    changes: [graph.mark([id], 'good'), graph.focus([id], 'good')],
  };
}

function left({ states }: Monadic, id: number, fresh: readonly Edge[]): Step {
  const targets = fresh.map((edge) => edge.to);
  return {
    line: monadicEmptinessCode.exits,
    text: `${counting(states[id])} leads to ${fresh.length > 0 ? listText(targets, (state) => states[state].name) : 'no new state'}.`,
    question: {
      prompt: `Which new states does ${states[id].name} lead to?`,
      view: graph.view,
      nodes: targets,
    },
    changes: [
      graph.mark([id], 'done'),
      graph.mark(targets, 'pending'),
      graph.focus([id]),
      graph.focusEdges(fresh.map(({ from, to }) => [from, to])),
    ],
  };
}
