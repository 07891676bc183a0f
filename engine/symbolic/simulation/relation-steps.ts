// The relation matrix, and the steps that all simulation algorithms share.

import { formatCount, listText, plural, setText } from '../../core/prose';
import { GraphPanel, MatrixPanel, show, TablePanel, TextPanel } from '../../core/trace/changes';
import type { Change, CodeLine, Step } from '../../core/trace/step';
import type { MatrixView } from '../../core/trace/views';
import { preorderMatrix } from '../../simulation/matrix';
import type { Preorder } from '../../simulation/preorder';
import type { Nfa, State } from '../../word/nfa';
import { nfaGraph } from '../../word/picture';
import type { Candidates } from './candidates';

export const automaton = new GraphPanel('automaton');
export const matrix = new MatrixPanel('relation');
/** What an algorithm works out for the row that it has taken. */
export const rowTable = new TablePanel('row');
const queue = new TextPanel('queue');

const MAX_SHOWN_STATES = 60;
const MAX_LISTED_ROWS = 20;

export function relationMatrix(nfa: Nfa, holds: (lower: State, upper: State) => boolean): MatrixView {
  return preorderMatrix('Row ≤ column: the column simulates the row', nfa, holds, MAX_SHOWN_STATES);
}

function isShown(row: State, column: State): boolean {
  return row < MAX_SHOWN_STATES && column < MAX_SHOWN_STATES;
}

export function strikeCell(lower: State, upper: State): Change[] {
  return isShown(lower, upper)
    ? [matrix.set(lower, upper, '×', 'faded'), matrix.focus([[lower, upper]], 'bad')]
    : [];
}

function showQueue(candidates: Candidates): Change {
  const rows = candidates.waitingRows(MAX_LISTED_ROWS + 1).map(candidates.nfa.name);
  const text = rows.length > MAX_LISTED_ROWS ? [...rows.slice(0, -1), '…'].join(', ') : rows.join(', ');
  return queue.show('Waiting rows', text || 'none');
}

export function seeded(candidates: Candidates, line: CodeLine): Step {
  const { nfa } = candidates;
  return {
    line,
    text: `A state's row holds its candidates, the states that may simulate it: at first, all that read every letter that it reads, and accept if it does. All ${plural(nfa.stateCount, 'row')} wait to be checked.`,
    changes: [
      automaton.open('Automaton', nfaGraph(nfa)),
      show(
        matrix.view,
        relationMatrix(nfa, (lower, upper) => candidates.has(lower, upper)),
      ),
      showQueue(candidates),
    ],
  };
}

/** "Take row p, whose candidates are {p,q}", with the changes that light it. */
export function rowTaken(candidates: Candidates, row: State): { text: string; changes: Change[] } {
  const { name } = candidates.nfa;
  const above = candidates.above(row).view();
  const cells = Array.from(above.subarray(0, MAX_SHOWN_STATES)).filter((column) => isShown(row, column));
  return {
    text: `Take row ${name(row)}, whose candidates are ${setText(above, name)}`,
    changes: [
      showQueue(candidates),
      matrix.focus(cells.map((column) => [row, column])),
      automaton.focus(above, 'good'),
      automaton.focus([row]),
    ],
  };
}

/** `lower` has an edge on `letters` to `target`, which `upper` cannot answer. */
export interface Unanswered {
  lower: State;
  upper: State;
  target: State;
  letters: string;
}

export function struck(
  candidates: Candidates,
  { lower, upper, target, letters }: Unanswered,
  line: CodeLine,
): Step {
  const [p, r, i] = [lower, upper, target].map(candidates.nfa.name);
  return {
    line,
    text: `${r} does not simulate ${p}: on \`${letters}\`, ${p} goes to ${i}, but ${r} reaches no state that may simulate ${i}.`,
    question: {
      prompt: `On \`${letters}\`, one state reaches ${i} and another cannot follow it. Which pair is struck?`,
      view: automaton.view,
      nodes: [lower, upper],
    },
    changes: [
      ...strikeCell(lower, upper),
      showQueue(candidates),
      automaton.focus([lower]),
      automaton.focus([upper], 'bad'),
      automaton.focusEdges([[lower, target]]),
    ],
  };
}

/** Up to `limit` pairs of different states, in the order of the rows. */
export function properPairs(preorder: Preorder, limit: number): [State, State][] {
  const pairs: [State, State][] = [];
  for (let lower = 0; lower < preorder.size && pairs.length < limit; lower++) {
    for (const upper of preorder.above(lower))
      if (upper !== lower && pairs.length < limit) pairs.push([lower, upper]);
  }
  return pairs;
}

const MAX_SPELLED_PAIRS = 6;

export function preorderText(nfa: Nfa, preorder: Preorder): string {
  const count = preorder.pairCount();
  const others = count - preorder.size;
  const pairs = properPairs(preorder, MAX_SPELLED_PAIRS).map(
    ([lower, upper]) => `${nfa.name(lower)} ≤ ${nfa.name(upper)}`,
  );
  if (others > pairs.length) pairs.push(`${formatCount(others - pairs.length)} more`);
  const rest = others === 0 ? 'and no other' : `and also ${listText(pairs)}`;
  return `The simulation preorder has ${plural(count, 'pair')}: each state with itself, ${rest}.`;
}

export function settled(nfa: Nfa, preorder: Preorder, line: CodeLine): Step {
  return {
    line,
    text: `Nothing waits any more. ${preorderText(nfa, preorder)}`,
    changes: [litPairs(preorder), queue.close(), rowTable.close()],
  };
}

export function litPairs(preorder: Preorder): Change {
  const pairs = properPairs(preorder, MAX_SHOWN_STATES ** 2);
  return matrix.focus(
    pairs.filter((pair) => isShown(...pair)),
    'good',
  );
}
