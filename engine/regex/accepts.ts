import { rangesContain } from '../algebra/ranges';
import { IntList } from '../core/int-list';
import { listText, setText } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel, TapePanel } from '../core/trace/changes';
import { pseudocode, type Step } from '../core/trace/step';
import { EPSILON, type Nfa, type State } from '../word/nfa';
import { nfaGraph } from '../word/picture';
import { reverse } from '../word/reverse';
import { Atoms, checkUnrolledSize } from './atoms';
import { compactNfa } from './compact';
import { withoutOuterAnchors } from './outer-anchors';
import { conditionBodies } from './resolve-tests';
import type { RegexDocument } from './syntax';

export const lookaroundTablesCode = pseudocode('Run a word with lookarounds', {
  start: 'for each lookaround, inner ones first:',
  behind: '  behind: sweep right; mark where a match ends',
  ahead: '  ahead: sweep left; mark where a match begins',
  move: 'run the word; a test edge is free where it holds',
  end: 'accept if a run ends in an accepting state',
});

/**
 * Decides one word in O(letters × regex), whatever the nesting: a lookaround's truth at every position takes one sweep
 * (Mamouras and Chattopadhyay, "Efficient Matching of Regular Expressions with Lookaround Assertions").
 */
export function matchesWhole(regex: RegexDocument, text: string, run: Run): boolean {
  checkUnrolledSize(regex.tree, run);
  const atoms = new Atoms(regex);
  const nfa = compactNfa(withoutOuterAnchors(regex.tree), atoms, run);
  const word = Array.from(text, (character) => character.codePointAt(0) ?? 0);
  const truths: Uint8Array[] = [];
  const steps = run.trace && new MatchSteps(nfa, atoms, word, truths);
  if (steps) run.trace?.step(steps.started());

  for (const [condition, body] of conditionBodies(atoms, run).entries()) {
    const { behind } = atoms.conditions[condition];
    const runs = new Runs(behind ? body : run.quietly(() => reverse(body, run)), atoms, truths, run);
    const truth = new Uint8Array(word.length + 1);
    for (let read = 0; read <= word.length; read++) {
      const position = behind ? read : word.length - read;
      runs.advance(read === 0 ? undefined : word[behind ? position - 1 : position], position, true);
      truth[position] = Number(runs.accepts());
    }
    truths.push(truth);
    steps?.swept(condition, run);
  }

  const runs = new Runs(nfa, atoms, truths, run);
  for (let position = 0; position <= word.length; position++) {
    runs.advance(word[position - 1], position, position === 0);
    if (steps) run.trace?.step(steps.moved(position, runs.states.view()));
    if (runs.states.length === 0) break;
  }
  if (steps) run.trace?.step(steps.ended(runs.states.view(), runs.accepts()));
  return runs.accepts();
}

/** All runs of an automaton with tests, at one position of the word after another. */
class Runs {
  readonly states = new IntList();
  private readonly addedAt: Int32Array;

  constructor(
    private readonly nfa: Nfa,
    private readonly atoms: Atoms,
    private readonly truths: readonly Uint8Array[],
    private readonly run: Run,
  ) {
    this.addedAt = new Int32Array(nfa.stateCount).fill(-1);
  }

  accepts(): boolean {
    return this.states.view().some((state) => this.nfa.accepting[state] === 1);
  }

  /** Reads the letter, perhaps starts new runs, and follows the ε-moves and the tests that hold at `position`. */
  advance(letter: number | undefined, position: number, startsRuns: boolean): void {
    const { states, atoms, nfa } = this;
    const add = (state: State): void => {
      if (this.addedAt[state] !== position) states.push(state);
      this.addedAt[state] = position;
    };
    const follow = (state: State, isOpen: (label: number) => boolean): void => {
      this.run.tick();
      for (let edge = nfa.edgeStart[state]; edge < nfa.edgeStart[state + 1]; edge++) {
        if (isOpen(nfa.label[edge])) add(nfa.target[edge]);
      }
    };
    const reads = (label: number): boolean =>
      letter !== undefined &&
      label !== EPSILON &&
      rangesContain(atoms.algebra.ranges(atoms.labels.guards[label]), letter);
    const isFree = (label: number): boolean => {
      const test = atoms.tests.get(label);
      return test ? (this.truths[test.condition][position] === 1) === test.expected : label === EPSILON;
    };
    const before = states.toArray();
    states.length = 0;
    for (const state of before) follow(state, reads);
    if (startsRuns) for (const state of nfa.initial) add(state);
    for (let at = 0; at < states.length; at++) follow(states.data[at], isFree);
  }
}

const automaton = new GraphPanel('automaton');
const tape = new TapePanel('word');

class MatchSteps {
  /** The labels of the tests that the author wrote, one track each. */
  private readonly shown: number[];

  constructor(
    private readonly nfa: Nfa,
    private readonly atoms: Atoms,
    private readonly word: readonly number[],
    private readonly truths: readonly Uint8Array[],
  ) {
    this.shown = [...atoms.tests].filter(([, test]) => test.isWritten).map(([label]) => label);
  }

  started(): Step {
    const letters = [...this.word.keys()].map((index) => this.letter(index));
    const tracks = this.shown.map((label) => ({ label: this.atoms.labelText(label), letters: [] }));
    return {
      line: lookaroundTablesCode.start,
      text: 'An edge in ⟨angle brackets⟩ reads nothing and tests the place, so first find where in the word each test holds.',
      changes: [
        automaton.open('Automaton with tests', nfaGraph(this.nfa)),
        tape.open('Word, and the tests just before each letter', [
          { label: 'word', letters: [...letters, 'end'] },
          ...tracks,
        ]),
      ],
    };
  }

  swept(condition: number, run: Run): void {
    for (const [index, label] of this.shown.entries()) {
      const test = this.atoms.tests.get(label);
      if (test?.condition === condition)
        run.trace?.step(this.marked(index + 1, label, condition, test.expected));
    }
  }

  moved(position: number, states: Int32Array): Step {
    const where = setText(states.toSorted(), this.nfa.name);
    const opening = position === 0 ? 'Before any letter' : `After \`${this.letter(position - 1)}\``;
    return {
      line: lookaroundTablesCode.move,
      text:
        states.length > 0
          ? `${opening}, the runs pass any tests that hold there, and are in ${where}.`
          : `${opening}, no run is left.`,
      question: { prompt: `${opening}, which states are reached?`, view: automaton.view, nodes: [...states] },
      changes: [
        automaton.focus(states),
        position > 0 && tape.set(0, position - 1, this.letter(position - 1), 'done'),
        tape.head(position, this.shown.length + 1),
      ],
    };
  }

  ended(states: Int32Array, isAccepted: boolean): Step {
    const accepting = states.filter((state) => this.nfa.accepting[state] === 1);
    return {
      line: lookaroundTablesCode.end,
      text: isAccepted
        ? `A run ends in the accepting state ${this.nfa.name(accepting[0])}, so the word matches.`
        : 'No run ends in an accepting state, so the word does not match.',
      changes: [automaton.focus(states, 'bad'), automaton.focus(accepting, 'good')],
    };
  }

  private marked(track: number, label: number, condition: number, expected: boolean): Step {
    const holds = Array.from(this.truths[condition], (truth) => (truth === 1) === expected);
    const places = [...holds.keys()].filter((position) => holds[position]);
    const { behind } = this.atoms.conditions[condition];
    const where = places.length > 0 ? `after ${listText(places)} letters` : 'nowhere';
    return {
      line: behind ? lookaroundTablesCode.behind : lookaroundTablesCode.ahead,
      text: `One sweep from the ${behind ? 'left' : 'right'} shows that \`${this.atoms.labelText(label)}\` holds ${where}.`,
      changes: [
        ...holds.map((isTrue, position) =>
          tape.set(track, position, isTrue ? '✓' : '', isTrue ? 'good' : undefined),
        ),
        tape.focus(places.map((position) => [track, position])),
      ],
    };
  }

  private letter(index: number): string {
    const { algebra } = this.atoms;
    return algebra.describe(algebra.letter(this.word[index]));
  }
}
