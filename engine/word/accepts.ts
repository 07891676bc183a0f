import { type Guard, NO_LETTER } from '../algebra/algebra';
import { listText, setText } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel, type IdPair, TablePanel, TapePanel } from '../core/trace/changes';
import { pseudocode, type Step } from '../core/trace/step';
import { StateCollector } from './closure';
import { EPSILON, type Nfa } from './nfa';
import { nfaGraph } from './picture';

export const acceptsCode = pseudocode('Run a word', {
  start: 'S ← ε-closure(initial states)',
  letter: 'for each letter a of the word:',
  move: '  S ← ε-closure({ r | q ∈ S, q —a→ r })',
  dead: '  if S = ∅: reject',
  end: 'accept if S has an accepting state',
});

/** Follows all runs at once (Thompson, "Regular Expression Search Algorithm"). O(letters × transitions). */
export function accepts(nfa: Nfa, word: readonly Guard[], run: Run): boolean {
  const { edgeStart, label, target } = nfa;
  const next = new StateCollector(nfa);
  let current = next.closureOf(nfa.initial);
  run.trace?.step(started(nfa, word, current));

  for (const [position, letter] of word.entries()) {
    run.tick(1 + current.length);
    next.clear();
    for (const state of current) {
      for (let edge = edgeStart[state]; edge < edgeStart[state + 1]; edge++) {
        if (reads(nfa, label[edge], letter)) next.add(target[edge]);
      }
    }
    next.finish();
    run.trace?.step(moved(nfa, position, letter, current, next.states.view()));
    current = next.states.toArray();
    if (current.length === 0) {
      run.trace?.step(died(position));
      return false;
    }
  }
  run.trace?.step(ended(nfa, current));
  return current.some((state) => nfa.accepting[state] === 1);
}

function reads({ alphabet }: Nfa, label: number, letter: Guard): boolean {
  return label !== EPSILON && alphabet.algebra.and(alphabet.guards[label], letter) !== NO_LETTER;
}

const automaton = new GraphPanel('automaton');
const tape = new TapePanel('word');
const history = new TablePanel('history');

function letterText(nfa: Nfa, letter: Guard): string {
  return letter === NO_LETTER ? '?' : nfa.alphabet.algebra.describe(letter);
}

function started(nfa: Nfa, word: readonly Guard[], states: Int32Array): Step {
  const closure = states.length > nfa.initial.length ? ', counting what ε-moves reach' : '';
  return {
    line: acceptsCode.start,
    text: `Before any letter the automaton is in ${setText(states, nfa.name)}${closure}.`,
    changes: [
      automaton.open('Automaton', nfaGraph(nfa)),
      tape.open('Word', [{ letters: word.map((letter) => letterText(nfa, letter)) }]),
      history.open('Runs', ['Letter', 'States', 'Dies in']),
      history.put('start', ['', setText(states, nfa.name), '']),
      automaton.focus(states),
    ],
  };
}

function moved(nfa: Nfa, position: number, letter: Guard, before: Int32Array, after: Int32Array): Step {
  const taken: IdPair[] = [];
  const stuck = before.filter((state) => {
    const takenBefore = taken.length;
    for (let edge = nfa.edgeStart[state]; edge < nfa.edgeStart[state + 1]; edge++) {
      if (reads(nfa, nfa.label[edge], letter)) taken.push([state, nfa.target[edge]]);
    }
    return taken.length === takenBefore;
  });
  const text = letterText(nfa, letter);
  const [from, to] = [setText(before, nfa.name), setText(after, nfa.name)];
  const deaths =
    stuck.length > 0 ? ` There is no such edge from ${listText(stuck, nfa.name)}, so a run dies there.` : '';
  return {
    line: acceptsCode.move,
    text: `On \`${text}\`, ${from} moves to ${to}.${deaths}`,
    question: {
      prompt: `Which states does ${from} reach on \`${text}\`?`,
      view: automaton.view,
      nodes: [...after],
    },
    changes: [
      automaton.focus(stuck, 'bad'),
      automaton.focus(after),
      automaton.focusEdges(taken),
      tape.set(0, position, text, 'done'),
      tape.head(position),
      history.put(position, [text, to, stuck.length > 0 ? listText(stuck, nfa.name) : '']),
      history.focus([position]),
    ],
  };
}

function died(position: number): Step {
  return {
    line: acceptsCode.dead,
    text: `Every run has died by letter ${position + 1}, so the word is rejected.`,
    changes: [tape.head(position, 1, 'bad'), history.focus([position], 'bad')],
  };
}

function ended(nfa: Nfa, states: Int32Array): Step {
  const accepting = states.filter((state) => nfa.accepting[state] === 1);
  const verdict =
    accepting.length > 0
      ? `It has the accepting state ${nfa.name(accepting[0])}, so the word is accepted.`
      : 'No state of it accepts, so the word is rejected.';
  return {
    line: acceptsCode.end,
    text: `The word ends in ${setText(states, nfa.name)}. ${verdict}`,
    changes: [automaton.focus(states, 'bad'), automaton.focus(accepting, 'good')],
  };
}
