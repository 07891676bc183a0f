import type { Run } from '../../../core/run';
import { tapeOf } from '../../../core/trace/changes';
import type { Cell, TapeView } from '../../../core/trace/views';
import { relatesWords, type Word, wordOutputs } from '../../../transducer/word-outputs';
import type { Nfa } from '../../../word/nfa';
import { narration } from '../rewriting';
import type { Move, Semantics } from '../system';
import { successor } from './rounds';
import type { WordSystem } from './system';

const TRACKS_IN_A_STEP = 10;
const TRACKS_IN_A_RESULT = 200;

export function wordSemantics(
  { alphabet, sets, initial, bad, rules }: WordSystem,
  run: Run,
): Semantics<Word> {
  /** The last configurations up to `last`, one a track, with the letters that changed marked. */
  const tape = (moves: readonly Move<Word>[], last: number, trackCount: number): TapeView => {
    const first = Math.max(0, last + 1 - trackCount);
    const tracks = moves.slice(first, last + 1).map(({ configuration, rule }) => ({
      label: rule === undefined ? 'start' : rules[rule].name,
      letters: configuration.length === 0 ? ['ε'] : configuration.map((letter) => alphabet.names[letter]),
    }));
    const view = tapeOf(
      'Run',
      tracks,
      first > 0 ? { clipped: `The run goes back another ${first} steps.` } : {},
    );
    const marked = (cell: Cell): Cell => {
      const index = first + cell.row;
      const isChanged =
        index > 0 && hasChanged(moves[index - 1].configuration, moves[index].configuration, cell.column);
      return isChanged ? { ...cell, tone: index === moves.length - 1 ? 'bad' : 'new' } : cell;
    };
    return { ...view, cells: view.cells.map(marked) };
  };
  return {
    ...narration<Word>(
      rules,
      (word) => sets.text(word),
      (moves, index) => tape(moves, index, TRACKS_IN_A_STEP),
    ),
    unit: 'letter',
    initial: (maxLength) => wordsUpTo(initial, maxLength, run),
    successors: (word, maxLength) =>
      rules.flatMap(({ transducer }, rule) =>
        wordOutputs(transducer, word, maxLength, run).map((configuration) => ({ rule, configuration })),
      ),
    isInitial: (word) => holdsWord(initial, word),
    isBad: (word) => holdsWord(bad, word),
    allows: (from, { rule, configuration }) =>
      rule !== undefined && relatesWords(rules[rule].transducer, from, configuration, run),
    views: (moves) => [tape(moves, moves.length - 1, TRACKS_IN_A_RESULT)],
  };
}

/** After an insertion or a deletion, letters that only moved along with the end do not count. */
function hasChanged(before: Word, after: Word, position: number): boolean {
  if (before[position] === after[position]) return false;
  const isFirstInserted =
    after.length > before.length && after.findIndex((letter, at) => letter !== before[at]) === position;
  return isFirstInserted || before[position + before.length - after.length] !== after[position];
}

export function holdsWord(dfa: Nfa, word: Word): boolean {
  return (
    dfa.accepting[word.reduce((state, letter) => successor(dfa, state, letter), dfa.initial.at(0) ?? -1)] ===
    1
  );
}

export function wordsUpTo(dfa: Nfa, maxLength: number, run: Run): Word[] {
  const queue = Array.from(dfa.initial, (state): [number, Word] => [state, []]);
  for (const [state, word] of queue) {
    run.grow('prefixes', queue.length, 500_000);
    for (let edge = dfa.edgeStart[state]; word.length < maxLength && edge < dfa.edgeStart[state + 1]; edge++)
      queue.push([dfa.target[edge], [...word, dfa.label[edge]]]);
  }
  return queue.filter(([state]) => dfa.accepting[state]).map(([, word]) => word);
}
