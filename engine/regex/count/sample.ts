import type { Guard } from '../../algebra/algebra';
import { INFINITE, times } from '../../algebra/counts';
import { withoutSurrogates } from '../../algebra/letter-counts';
import { unsupportedError } from '../../core/errors';
import { plural } from '../../core/prose';
import type { Random } from '../../core/random';
import type { Run } from '../../core/run';
import { TablePanel, TapePanel } from '../../core/trace/changes';
import { pseudocode, type Step } from '../../core/trace/step';
import type { Nfa, State } from '../../word/nfa';
import {
  type CountingDfa,
  completionTable,
  countingDfa,
  countsPanel,
  countText,
  dfaPanel,
} from './count-words';

export const sampleCode = pseudocode('Sample a word', {
  count: 'N(q, k) ← the ways to finish from q in k letters',
  loop: 'q ← start; for k from the length down to 1:',
  edge: '  weigh each q —φ→ r by |φ| · N(r, k−1)',
  letter: '  draw an edge by weight, and a letter of φ',
  end: 'every word was equally likely',
});

/**
 * One accepted word of that length, each equally likely, or undefined if there is none. A fair coin at each state
 * would not do, even on a minimal DFA. Words with lone surrogates are drawn only where there are no others.
 */
export function sampleWord(nfa: Nfa, length: number, random: Random, run: Run): Guard[] | undefined {
  const { algebra, letters } = nfa.alphabet;
  for (const alphabet of new Set([withoutSurrogates(algebra, letters), letters])) {
    const counting = countingDfa(nfa, run, alphabet);
    const ways = completionTable(counting, length, run);
    const total = ways[length][counting.dfa.initial[0]] ?? 0n;
    if (total === INFINITE)
      throw unsupportedError(
        `Infinitely many words of ${plural(length, 'letter')} are accepted, so no draw can make them equally likely. Bound the guards, as in \`x >= 0 & x < 100\`.`,
      );
    if (total > 0n) return walk(counting, ways, random, run);
  }
  return undefined;
}

function walk(
  counting: CountingDfa,
  ways: readonly (readonly bigint[])[],
  random: Random,
  run: Run,
): Guard[] {
  const { dfa, edges, letters } = counting;
  const length = ways.length - 1;
  const word: Guard[] = [];
  let state = dfa.initial[0];
  run.trace?.step(started(dfa, length, ways[length][state]));
  for (let left = length; left > 0; left--) {
    run.tick(1 + (left >> 4));
    const weights = edges[state].map(({ size, to }) => times(size, ways[left - 1][to]));
    run.trace?.step(weighed(counting, state, weights, ways[left][state]));
    let ticket = drawBelow(ways[left][state], random);
    let index = 0;
    while (ticket >= weights[index]) ticket -= weights[index++];
    const { guard, size, to } = edges[state][index];
    word.push(letters.letterAt(guard, ticket % size));
    run.trace?.step(drawn(counting, state, index, word));
    state = to;
  }
  run.trace?.step(ended(state, ways[length][dfa.initial[0]]));
  return word;
}

/** By rejection, since a remainder would favour small numbers. */
function drawBelow(bound: bigint, random: Random): bigint {
  const bits = bound.toString(2).length;
  for (;;) {
    const digits = Array.from({ length: Math.ceil(bits / 32) }, () =>
      random.uint32().toString(16).padStart(8, '0'),
    );
    const value = BigInt.asUintN(bits, BigInt(`0x${digits.join('')}`));
    if (value < bound) return value;
  }
}

const odds = new TablePanel('odds');
const tape = new TapePanel('word');

function percent(part: bigint, whole: bigint): string {
  const share = Number((part * 1000n + whole / 2n) / whole) / 10;
  return share === 0 && part > 0n ? 'under 0.1%' : `${share}%`;
}

function started(dfa: Nfa, length: number, total: bigint): Step {
  return {
    line: sampleCode.loop,
    text: `Draw one of the ${countText(total)} words of ${plural(length, 'letter')}, a letter at a time.`,
    changes: [
      countsPanel.close(),
      tape.open('Word', [{ letters: Array<string>(length).fill('') }]),
      dfaPanel.focus(dfa.initial),
    ],
  };
}

function weighed({ dfa, edges }: CountingDfa, state: State, weights: readonly bigint[], total: bigint): Step {
  const open = edges[state].filter((_, index) => weights[index] > 0n);
  const rows = edges[state].map(({ guard, to }, id) => ({
    id,
    cells: [
      dfa.alphabet.algebra.describe(guard),
      dfa.name(to),
      countText(weights[id]),
      percent(weights[id], total),
    ],
    tone: weights[id] === 0n ? ('faded' as const) : undefined,
  }));
  const sharing =
    open.length === 1
      ? 'begin with the same edge'
      : `are shared among ${open.length} edges, which gives their odds`;
  return {
    line: sampleCode.edge,
    text: `The ways to finish from ${dfa.name(state)}, ${countText(total)} in all, ${sharing}.`,
    changes: [
      odds.open(`Edges from ${dfa.name(state)}`, ['Letters', 'To', 'Words', 'Odds'], { rows }),
      dfaPanel.focus([state]),
      dfaPanel.focusEdges(open.map(({ to }) => [state, to])),
    ],
  };
}

function drawn({ dfa, edges }: CountingDfa, state: State, index: number, word: readonly Guard[]): Step {
  const { size, to } = edges[state][index];
  const letter = dfa.alphabet.algebra.describe(word[word.length - 1]);
  return {
    line: sampleCode.letter,
    text: `The draw falls on the edge to ${dfa.name(to)}, and on \`${letter}\`, ${size === 1n ? 'its only letter' : `one of its ${countText(size)} letters`}.`,
    changes: [
      odds.focus([index], 'new'),
      tape.set(0, word.length - 1, letter),
      tape.head(word.length - 1),
      dfaPanel.focus([to], 'new'),
      dfaPanel.focusEdges([[state, to]], 'new'),
      dfaPanel.markEdges([[state, to]], 'good'),
    ],
  };
}

function ended(state: State, total: bigint): Step {
  return {
    line: sampleCode.end,
    text: `The odds along the path multiply to 1 in ${countText(total)}, as they would for any other word.`,
    changes: [dfaPanel.focus([state], 'good'), odds.close()],
  };
}
