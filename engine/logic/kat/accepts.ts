import { FALSE } from '../../algebra/bdd/diagrams';
import { type GuardedLetter, guardedText } from '../../algebra/guarded-strings';
import { listText } from '../../core/prose';
import { TablePanel, TapePanel } from '../../core/trace/changes';
import { pseudocode, type Step } from '../../core/trace/step';
import type { Configuration, KatAutomaton } from './automaton';
import { endingText, outputOf } from './compare';
import { closePreparation } from './prepare';

export const acceptsCode = pseudocode('Run a guarded string', {
  start: 'S ← {the expression}',
  letter: 'for each atom α and the action p after it:',
  derive: '  S ← the partial derivatives of S by α p',
  end: 'accept if S may end on the last atom',
});

/** The word ends with an atom that has no action, and its actions must be known to the automaton. */
export function acceptsGuardedString(automaton: KatAutomaton, word: readonly GuardedLetter[]): boolean {
  const { expressions, configurations } = automaton;
  const { bdds, tests, actions, run } = expressions;
  const bitsOf =
    ({ atom }: GuardedLetter) =>
    (test: number): boolean =>
      atom.get(tests.all[test]) === true;
  let current = automaton.starts[0];
  run.trace?.step(started(automaton, word, current));

  for (const [position, letter] of word.entries()) {
    if (letter.action === undefined) break;
    const action = actions.indexOf(letter.action);
    let next: Configuration = 0;
    for (const state of configurations.members(current))
      next = configurations.unite(next, bdds.evaluate(automaton.derivative(state, action), bitsOf(letter)));
    current = next;
    run.tick();
    run.trace?.step(derived(automaton, letter, position, current));
  }
  const verdict = bdds.evaluate(outputOf(automaton, current), bitsOf(word[word.length - 1])) === 1;
  run.trace?.step(ended(automaton, word, current, verdict));
  return verdict;
}

const tape = new TapePanel('word');
const table = new TablePanel('history');

function remainder(automaton: KatAutomaton, configuration: Configuration, mark = ''): string {
  const states = [...automaton.configurations.members(configuration)];
  return states.length === 0 ? 'nothing' : listText(states, (state) => mark + automaton.text(state) + mark);
}

function started(automaton: KatAutomaton, word: readonly GuardedLetter[], start: Configuration): Step {
  return {
    line: acceptsCode.start,
    text: `The whole guarded string has to match ${remainder(automaton, start, '`')}.`,
    changes: [
      ...closePreparation(),
      tape.open('Guarded string', [{ letters: word.map((letter) => guardedText([letter])) }]),
      table.open('What is left', ['After', 'Expressions'], { place: 'stage' }),
      table.put('start', ['', remainder(automaton, start)]),
      table.focus(['start']),
    ],
  };
}

function derived(
  automaton: KatAutomaton,
  letter: GuardedLetter,
  position: number,
  after: Configuration,
): Step {
  const read = guardedText([letter]);
  return {
    line: acceptsCode.derive,
    text: `After \`${read}\`, what is left is ${remainder(automaton, after, '`')}.`,
    changes: [
      tape.set(0, position, read, 'done'),
      tape.head(position),
      table.put(position, [read, remainder(automaton, after)]),
      table.focus([position]),
    ],
  };
}

function ended(
  automaton: KatAutomaton,
  word: readonly GuardedLetter[],
  last: Configuration,
  verdict: boolean,
): Step {
  const output = outputOf(automaton, last);
  const atom =
    output === FALSE
      ? ''
      : ` The last atom is \`${guardedText(word.slice(-1))}\`, where a test left out is false.`;
  return {
    line: acceptsCode.end,
    text: `The string ${endingText(automaton, output)}.${atom} So it is ${verdict ? 'accepted' : 'rejected'}.`,
    question: { prompt: 'Is the guarded string accepted?', choices: ['Yes', 'No'], correct: verdict ? 0 : 1 },
    changes: [tape.head(word.length - 1, 1, verdict ? 'good' : 'bad')],
  };
}
