import type { Guard } from '../../algebra/algebra';
import { type Count, INFINITE, type LetterCounts, plus, times } from '../../algebra/counts';
import { letterCounts } from '../../algebra/letter-counts';
import { limitError } from '../../core/errors';
import { range } from '../../core/int-list';
import { formatCount, listText, plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { GraphPanel, MatrixPanel } from '../../core/trace/changes';
import { type Change, pseudocode, type Step } from '../../core/trace/step';
import { isDeterministic } from '../../word/determinism';
import { determinize } from '../../word/determinize';
import { defaultName, type Nfa, type State } from '../../word/nfa';
import { nfaGraph } from '../../word/picture';
import { mergedEdgesFrom } from '../../word/sketch';
import { trim } from '../../word/trim';

export const countWordsCode = pseudocode('Count words', {
  start: 'N(q, 0) ← 1 if q accepts, else 0',
  length: 'for k from 1 to the length:',
  sum: '  N(q, k) ← Σ |φ| · N(r, k−1) over q —φ→ r',
  end: 'the count is N(start, length)',
});

export interface WeightedEdge {
  guard: Guard;
  size: Count;
  to: State;
}

/** A DFA whose edges know how many letters they have. Each word has one path, so counting paths counts words. */
export interface CountingDfa {
  dfa: Nfa;
  edges: WeightedEdge[][];
  letters: LetterCounts;
}

const MOST_KEPT_BYTES = 2 ** 29;

export function countingDfa(nfa: Nfa, run: Run, alphabet = nfa.alphabet.letters): CountingDfa {
  const letters = letterCounts(nfa.alphabet.algebra, alphabet);
  const dfa = run.quietly(() =>
    isDeterministic(nfa) ? trim(nfa, run) : { ...trim(determinize(nfa, run), run), name: defaultName },
  );
  const sizes = new Map<Guard, bigint>();
  const edges = range(dfa.stateCount).map((state) => {
    run.tick();
    return mergedEdgesFrom(dfa, state).map(({ to, word: [guard] }) => {
      const size = sizes.get(guard) ?? letters.size(guard);
      sizes.set(guard, size);
      return { guard, size, to };
    });
  });
  return { dfa, edges, letters };
}

/**
 * Row k has, for each state, the words of k letters that lead from it to acceptance (D'Antoni and Veanes,
 * "Minimization of Symbolic Automata", §7.1). `onRow` sees every row; only the last is kept.
 */
export function countWords(
  counting: CountingDfa,
  length: number,
  run: Run,
  onRow?: (row: readonly bigint[]) => void,
): Count {
  const { dfa, edges } = counting;
  let row = Array.from(dfa.accepting, (accepts) => BigInt(accepts));
  const steps = run.trace && new CountSteps(counting, length);
  if (steps) run.trace?.step(steps.started(row));
  onRow?.(row);
  for (let letters = 1; letters <= length; letters++) {
    const shorter = row;
    row = edges.map((leaving) => {
      run.tick(1 + leaving.length * (letters >> 8));
      return leaving.reduce((sum, { size, to }) => plus(sum, times(size, shorter[to])), 0n);
    });
    steps?.summed(letters, row, shorter, run);
    onRow?.(row);
  }
  const total = row[dfa.initial[0]] ?? 0n;
  if (steps) run.trace?.step(steps.ended(total));
  return total;
}

/** All the rows, for a walk back through them. */
export function completionTable(counting: CountingDfa, length: number, run: Run): (readonly bigint[])[] {
  const rows: (readonly bigint[])[] = [];
  let bytes = 0;
  countWords(counting, length, run, (row) => {
    const largest = row.reduce((most, count) => (count > most ? count : most), 0n);
    bytes += row.length * (32 + largest.toString(16).length / 2);
    if (bytes > MOST_KEPT_BYTES) throw limitError('The table of word counts grew past the limit of 512 MiB.');
    rows.push(row);
  });
  return rows;
}

/** In full where it is short, and else as `8.32e78`. */
export function countText(count: Count): string {
  if (count === INFINITE) return '∞';
  const digits = String(count);
  return digits.length <= 12 ? formatCount(count) : `${digits[0]}.${digits.slice(1, 3)}e${digits.length - 1}`;
}

export const dfaPanel = new GraphPanel('dfa');
export const countsPanel = new MatrixPanel('counts');
const MOST_SHOWN_STATES = 40;
const MOST_SHOWN_LENGTHS = 60;
const MOST_SHOWN_SUMMANDS = 4;

class CountSteps {
  private readonly shownStates: State[];

  constructor(
    private readonly counting: CountingDfa,
    private readonly length: number,
  ) {
    this.shownStates = range(Math.min(counting.dfa.stateCount, MOST_SHOWN_STATES));
  }

  started(row: readonly bigint[]): Step {
    const { dfa } = this.counting;
    const lengths = range(Math.min(this.length, MOST_SHOWN_LENGTHS) + 1).map(String);
    const isClipped = dfa.stateCount > MOST_SHOWN_STATES || this.length > MOST_SHOWN_LENGTHS;
    const clipped = isClipped ? 'Only the first states and lengths are shown.' : undefined;
    return {
      line: countWordsCode.start,
      text: 'In the DFA each word has one path; with no letter left, an accepting state has 1 way to finish and any other has none.',
      changes: [
        dfaPanel.open('DFA', nfaGraph(dfa)),
        countsPanel.open('Ways to finish, by letters left', this.shownStates.map(dfa.name), lengths, {
          clipped,
        }),
        ...this.shownStates.map((state) => this.cell(state, 0, row[state])),
        dfaPanel.focus(
          this.shownStates.filter((state) => dfa.accepting[state]),
          'good',
        ),
      ],
    };
  }

  /** States with no way to finish are only filled in. */
  summed(letters: number, row: readonly bigint[], shorter: readonly bigint[], run: Run): void {
    if (letters > MOST_SHOWN_LENGTHS) return;
    const able = range(row.length).filter((state) => row[state] !== 0n);
    const stuck = this.shownStates.filter((state) => row[state] === 0n);
    run.trace?.step({
      line: countWordsCode.length,
      text: `With ${plural(letters, 'letter')} left, ${able.length > 0 ? listText(able, this.counting.dfa.name) : 'no state'} can reach an accepting state.`,
      changes: [...stuck.map((state) => this.cell(state, letters, 0n)), dfaPanel.focus(able)],
    });
    for (const state of this.shownStates)
      if (row[state] !== 0n) run.trace?.step(this.added(state, letters, row[state], shorter));
  }

  ended(total: bigint): Step {
    const { initial } = this.counting.dfa;
    const isShown = initial[0] < MOST_SHOWN_STATES && this.length <= MOST_SHOWN_LENGTHS;
    return {
      line: countWordsCode.end,
      text: `From the start, the number of accepted words of ${plural(this.length, 'letter')} is ${countText(total)}.`,
      changes: [
        dfaPanel.focus(initial, 'good'),
        isShown && countsPanel.focus([[initial[0], this.length]], 'good'),
      ],
    };
  }

  private added(state: State, letters: number, count: bigint, shorter: readonly bigint[]): Step {
    const { dfa, edges } = this.counting;
    const useful = edges[state].filter(({ to }) => shorter[to] !== 0n);
    const summands = useful
      .slice(0, MOST_SHOWN_SUMMANDS)
      .map(({ size, to }) => `${countText(size)} × ${countText(shorter[to])} (to ${dfa.name(to)})`);
    const more = useful.length > summands.length ? ' + …' : '';
    return {
      line: countWordsCode.sum,
      depth: 1,
      text: `Each edge from ${dfa.name(state)} adds its letters times its target's ways to finish: ${summands.join(' + ')}${more} = ${countText(count)}.`,
      changes: [
        this.cell(state, letters, count),
        countsPanel.focus(
          useful.filter(({ to }) => to < MOST_SHOWN_STATES).map(({ to }) => [to, letters - 1]),
        ),
        countsPanel.focus([[state, letters]], 'new'),
        dfaPanel.focus([state]),
        dfaPanel.focusEdges(useful.map(({ to }) => [state, to])),
      ],
    };
  }

  private cell(state: State, letters: number, count: bigint): Change {
    return countsPanel.set(state, letters, countText(count));
  }
}
