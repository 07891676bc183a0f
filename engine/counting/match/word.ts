import { setText } from '../../core/prose';
import type { Run } from '../../core/run';
import { TapePanel } from '../../core/trace/changes';
import type { Step } from '../../core/trace/step';
import { letterText } from '../letters';
import { countingGraph } from '../picture';
import { automatonPanel } from './scan-steps';
import type { SetMachine } from './set-machine';
import { SetNarrator, setMatchCode } from './set-machine-steps';

/** The matcher on one whole word, in which a line feed is a letter like any other. */
export function acceptsWithMachine(machine: SetMachine, word: readonly number[], run: Run): boolean {
  const narrator = new SetNarrator(machine);
  machine.restart();
  run.trace?.step(started(narrator, word));
  for (let position = 0; position < word.length && !machine.isDecided; position++) {
    run.tick();
    const read = (): void => machine.read(word[position]);
    if (run.trace) run.trace.step(onTape(narrator.character(word[position], read), position, word[position]));
    else read();
  }
  run.trace?.step({
    line: setMatchCode.verdict,
    text: machine.accepts
      ? 'A run meets its final condition, so the word is accepted.'
      : 'No run meets a final condition, so the word is rejected.',
  });
  return machine.accepts;
}

const tape = new TapePanel('word');

function started(narrator: SetNarrator, word: readonly number[]): Step {
  const { initial, states } = narrator.machine.automaton;
  return {
    line: setMatchCode.build,
    text: `The runs start in ${setText(initial, (state) => states[state].name)}. ${narrator.introduction}`,
    changes: [
      automatonPanel.open('Counting automaton', countingGraph(narrator.machine.automaton)),
      tape.open('Word', [{ letters: word.map(letterText) }]),
      ...narrator.views(),
    ],
  };
}

function onTape(step: Step, position: number, letter: number): Step {
  return {
    ...step,
    changes: [
      ...(step.changes ?? []),
      tape.set(0, position, letterText(letter), 'done'),
      tape.head(position),
    ],
  };
}
