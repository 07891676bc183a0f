import { range } from '../core/int-list';
import { PairTable } from '../core/pair-table';
import { setText, shorten } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel, type IdPair, TablePanel, TapePanel } from '../core/trace/changes';
import { pseudocode, type Step } from '../core/trace/step';
import { type Buchi, edgesOf, type LazyBuchi, lazyOf, materialize } from './buchi';
import { SccSearch } from './emptiness/scc';
import { type Lasso, type LassoRun, nextPosition } from './lasso';
import { buchiGraph, markRun } from './picture';

export const acceptsCode = pseudocode('Run a lasso', {
  start: 'S ← the initial states, at position 0',
  loop: 'while S ≠ ∅:',
  move: '  read the letter; after the last, loop back',
  fresh: '  S ← the successors not yet seen at this position',
  cycle: 'accept if the pairs (state, position) have',
  marks: '  a cycle with every mark',
});

/** An accepting run on the word, if there is one. O(letters × edges). */
export function acceptingRunOn(buchi: Buchi, word: Lasso, run: Run): LassoRun | undefined {
  const { alphabet, edgeStart, label, target, marks } = buchi;
  const pairs = new PairTable();
  // Pairs are built breadth first, so those of one round are neighbours and share their position.
  let roundStart = 0;
  let roundEnd = buchi.initial.length;
  const statesOf = (from: number, to: number): number[] =>
    range(to - from).map((at) => pairs.first(from + at));
  const unrolled: LazyBuchi = {
    alphabet,
    markCount: buchi.markCount,
    initial: buchi.initial.map((state) => pairs.intern(state, 0)),
    size: () => pairs.size,
    name: (pair) => buchi.name(pairs.first(pair)),
    expand(pair, emit) {
      const [state, position] = [pairs.first(pair), pairs.second(pair)];
      for (let edge = edgeStart[state]; edge < edgeStart[state + 1]; edge++) {
        if (alphabet.reads(label[edge], word.letters[position]))
          emit(label[edge], pairs.intern(target[edge], nextPosition(word, position)), marks[edge]);
      }
      if (pair + 1 < roundEnd) return;
      run.trace?.step(
        moved(buchi, word, position, statesOf(roundStart, roundEnd), statesOf(roundEnd, pairs.size)),
      );
      [roundStart, roundEnd] = [roundEnd, pairs.size];
    },
  };
  run.trace?.step(started(buchi, word));
  const found = new SccSearch(lazyOf(materialize(unrolled, run, 'pairs of state and position')), run).find();
  const accepting = found && { ...found, states: found.states.map((pair) => pairs.first(pair)) };
  run.trace?.step(accepting ? accepted(buchi, word, accepting) : rejected());
  return accepting;
}

export function accepts(buchi: Buchi, word: Lasso, run: Run): boolean {
  return run.quietly(() => acceptingRunOn(buchi, word, run)) !== undefined;
}

const automaton = new GraphPanel('automaton');
const tape = new TapePanel('word');
const live = new TablePanel('live');

function started(buchi: Buchi, word: Lasso): Step {
  const states = setText(buchi.initial, buchi.name);
  return {
    line: acceptsCode.start,
    text: `Runs start in ${states}. After letter ${word.letters.length}, the word goes on from letter ${word.loopStart + 1} again, for ever.`,
    changes: [
      automaton.open('Automaton', buchiGraph(buchi)),
      tape.open(
        'Word',
        [
          { label: 'states', letters: word.letters.map(() => '') },
          { label: 'reads', letters: word.letters.map((letter) => buchi.alphabet.letterText(letter)) },
        ],
        { loopStart: word.loopStart },
      ),
      live.open('Live states', ['Position', 'Letter', 'From', 'To']),
      automaton.focus(buchi.initial),
    ],
  };
}

function moved(buchi: Buchi, word: Lasso, position: number, before: number[], fresh: number[]): Step {
  const { alphabet, name } = buchi;
  const lazy = lazyOf(buchi);
  const taken = before.flatMap((state) =>
    edgesOf(lazy, state)
      .filter((edge) => alphabet.reads(edge.label, word.letters[position]))
      .map((edge): IdPair => [state, edge.target]),
  );
  const after = [...new Set(taken.map(([, to]) => Number(to)))];
  const letter = alphabet.letterText(word.letters[position]);
  const [from, to] = [setText(before, name), setText(after, name)];
  let remark = '';
  if (after.length === 0) remark = ' These runs die.';
  else if (fresh.length === 0)
    remark = ' The runs have been there at this position before, so nothing new can follow.';
  else if (fresh.length < after.length) remark = ` Only ${setText(fresh, name)} is new at this position.`;
  const row = `${position}:${before[0]}`;
  return {
    line: fresh.length < after.length ? acceptsCode.fresh : acceptsCode.move,
    text: `On \`${letter}\`, ${from} moves to ${to}.${remark}`,
    question: {
      prompt: `Which states does ${from} reach on \`${letter}\`?`,
      view: automaton.view,
      nodes: after,
    },
    changes: [
      automaton.focus(after),
      automaton.focusEdges(taken),
      tape.set(0, position, shorten(from, 16)),
      tape.head(position, 2),
      live.put(row, [`${position + 1}`, letter, from, to]),
      live.focus([row]),
    ],
  };
}

function accepted(buchi: Buchi, word: Lasso, found: LassoRun): Step {
  const { states, loopStart } = found;
  const cycle = shorten([...states.slice(loopStart), states[loopStart]].map(buchi.name).join(' → '), 120);
  const letters: string[] = [];
  for (let position = 0; letters.length < states.length; position = nextPosition(word, position))
    letters.push(buchi.alphabet.letterText(word.letters[position]));
  const tracks = [
    { label: 'state', letters: states.map(buchi.name) },
    { label: 'reads', letters },
  ];
  return {
    line: acceptsCode.marks,
    text: `A run can repeat the accepting cycle ${cycle} in step with the word, so the word is accepted.`,
    changes: [...markRun(automaton, found), tape.open('Accepting run', tracks, { loopStart })],
  };
}

function rejected(): Step {
  return {
    line: acceptsCode.cycle,
    text: 'No run returns to the same state at the same position along an accepting cycle, so the word is rejected.',
  };
}
