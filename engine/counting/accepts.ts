import { rangesContain } from '../algebra/ranges';
import { setText } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel, TablePanel, TapePanel } from '../core/trace/changes';
import { pseudocode, type Step } from '../core/trace/step';
import type { CountingAutomaton, Edge } from './automaton';
import { Configurations, DISABLED } from './configurations';
import { letterText } from './letters';
import { countingGraph } from './picture';

export const acceptsCode = pseudocode('Run a word with counters', {
  start: 'S ← initial states, all counters 0',
  letter: 'for each letter a of the word:',
  move: '  S ← successors of S on a, guards obeyed',
  end: 'accept if S meets a final condition',
});

const REMEMBERED_CONFIGURATIONS = 100_000;

/** Follows all runs at once, each with its own counter values. */
export function acceptsByConfigurations(
  automaton: CountingAutomaton,
  word: readonly number[],
  run: Run,
): boolean {
  const configurations = new Configurations(automaton, run);
  let current = configurations.initial();
  run.trace?.step(started(configurations, word, current));
  for (let position = 0; position < word.length && current.length > 0; position++) {
    const next = new Set<number>();
    const taken = new Set<Edge>();
    for (const source of current) {
      for (const edge of configurations.edgesFrom(source)) {
        const target = rangesContain(edge.letters, word[position])
          ? configurations.follow(source, edge)
          : DISABLED;
        if (target === DISABLED) continue;
        next.add(target);
        taken.add(edge);
      }
      run.grow('configurations', next.size);
    }
    const isCrowded = configurations.count > REMEMBERED_CONFIGURATIONS + 4 * next.size;
    current = isCrowded ? configurations.keepOnly(next) : [...next];
    run.trace?.step(moved(configurations, position, word[position], taken, current));
  }
  const accepting = current.find((configuration) => configurations.isAccepting(configuration));
  run.trace?.step(ended(configurations, current, accepting));
  return accepting !== undefined;
}

const graph = new GraphPanel('automaton');
const tape = new TapePanel('word');
const history = new TablePanel('history');

function statesOf(configurations: Configurations, current: readonly number[]): Set<number> {
  return new Set(current.map((configuration) => configurations.stateOf(configuration)));
}

function started(configurations: Configurations, word: readonly number[], current: number[]): Step {
  const set = setText(current, configurations.name);
  return {
    line: acceptsCode.start,
    text: `The runs start in ${set}. Numbers in brackets are the values of the counters that matter in that state.`,
    changes: [
      graph.open('Counting automaton', countingGraph(configurations.automaton)),
      tape.open('Word', [{ letters: word.map(letterText) }]),
      history.open('Runs', ['Letter', 'Configurations']),
      history.put('start', ['', set]),
      graph.focus(statesOf(configurations, current)),
    ],
  };
}

function moved(
  configurations: Configurations,
  position: number,
  letter: number,
  taken: Set<Edge>,
  current: number[],
): Step {
  const text = letterText(letter);
  const set = setText(current, configurations.name);
  return {
    line: acceptsCode.move,
    text:
      current.length > 0
        ? `On \`${text}\` the runs reach ${set}.`
        : `No edge on \`${text}\` is enabled, so every run dies.`,
    changes: [
      graph.focus(statesOf(configurations, current)),
      graph.focusEdges(Array.from(taken, ({ from, to }) => [from, to])),
      tape.set(0, position, text, 'done'),
      tape.head(position),
      history.put(position, [text, set]),
      history.focus([position]),
    ],
  };
}

function ended(configurations: Configurations, current: number[], accepting: number | undefined): Step {
  return {
    line: acceptsCode.end,
    text:
      accepting === undefined
        ? `Nothing in ${setText(current, configurations.name)} meets a final condition, so the word is rejected.`
        : `${configurations.name(accepting)} meets a final condition, so the word is accepted.`,
    changes: [
      accepting === undefined
        ? graph.focus(statesOf(configurations, current), 'bad')
        : graph.focus([configurations.stateOf(accepting)], 'good'),
    ],
  };
}
