import { gcd } from '../../core/arithmetic';
import { lowestBit, setBit, wordsFor } from '../../core/bits';
import { range } from '../../core/int-list';
import { listText } from '../../core/prose';
import type { Run } from '../../core/run';
import { TapePanel } from '../../core/trace/changes';
import { type Change, pseudocode, type Step } from '../../core/trace/step';
import type { Nfa, State } from '../nfa';
import { leftPanel, rightPanel } from '../product-steps';
import { Lasso } from './lasso';

export const lengthCode = pseudocode('Length test for a new pair (p,q)', {
  lasso: 'once: B₀ ← accepting; Bᵢ₊₁ ← pre(Bᵢ), to a repeat',
  lengths: 'lengths(p) = { i | p ∈ Bᵢ }',
  keep: 'if lengths(p) meets lengths(q): keep the pair',
  cut: 'else cut it',
});

/** Bounds the lassos' length times the automata's size, which is both their time and their bits of memory. */
const LASSO_BUDGET = 2 ** 26;
const MIN_LASSO = 32;
const MAX_LASSO = 20_000;

/** One automaton's lasso, and each state's lengths in the form in which they are compared. */
interface Side {
  nfa: Nfa;
  lasso: Lasso;
  signatures: (Int32Array | undefined)[];
}

/**
 * Two states share no word if they share no length (Chocholatý, "Abstraction of State Languages in Automata
 * Algorithms"). Past both handles, two lengths in the loops coincide some time exactly if they agree modulo the
 * greatest common divisor of the loops. So a state's signature is its short lengths and then those remainders.
 */
export class LengthTest {
  private readonly sides: [Side, Side];
  private readonly handle: number;
  private readonly modulus: number;

  constructor(
    left: Nfa,
    right: Nfa,
    private readonly run: Run,
    maxLength = defaultLength(left, right),
  ) {
    const sideOf = (nfa: Nfa): Side => ({
      nfa,
      lasso: new Lasso(nfa, maxLength, run),
      signatures: new Array(nfa.stateCount),
    });
    this.sides = [sideOf(left), sideOf(right)];
    const [first, second] = this.sides.map((side) => side.lasso);
    this.handle = Math.max(first.handle, second.handle);
    this.modulus = gcd(first.loop, second.loop);
    if (first.isCapped || second.isCapped)
      run.warn(`Word lengths were compared exactly only below ${maxLength}.`);
  }

  passes(leftState: State, rightState: State): boolean {
    const left = this.signature(this.sides[0], leftState);
    const right = this.signature(this.sides[1], rightState);
    let word = 0;
    while (word < left.length && (left[word] & right[word]) === 0) word++;
    const shared = word < left.length ? word * 32 + lowestBit(left[word] & right[word]) : undefined;
    this.run.trace?.step(this.tested([leftState, rightState], shared));
    return shared !== undefined;
  }

  private signature({ lasso, signatures }: Side, state: State): Int32Array {
    let bits = signatures[state];
    if (!bits) {
      const { handle, modulus } = this;
      bits = new Int32Array(wordsFor(handle + modulus));
      for (let length = 0; length < handle + lasso.loop; length++) {
        if (lasso.has(state, length))
          setBit(bits, length < handle ? length : handle + ((length - handle) % modulus));
      }
      this.run.tick((handle + lasso.loop) >> 6);
      signatures[state] = bits;
    }
    return bits;
  }

  private tested(states: [State, State], shared: number | undefined): Step {
    const [left, right] = this.sides.map(({ nfa }, index) => nfa.name(states[index]));
    const [leftLengths, rightLengths] = this.sides.map(({ lasso }, index) =>
      lengthsText(lasso, states[index]),
    );
    const verdict =
      shared === undefined
        ? 'none is shared, so the pair is cut'
        : `${this.sharedText(states, shared)}, so the pair passes`;
    return {
      line: shared === undefined ? lengthCode.cut : lengthCode.keep,
      text: `Test the new pair (${left},${right}): ${left} accepts ${leftLengths} and ${right} ${rightLengths}; ${verdict}.`,
      question: {
        prompt: `Do ${left} and ${right} accept words of the same length?`,
        choices: ['Yes', 'No'],
        correct: shared === undefined ? 1 : 0,
      },
      changes: [
        leftPanel.focus([states[0]], shared === undefined ? 'bad' : 'good'),
        rightPanel.focus([states[1]], shared === undefined ? 'bad' : 'good'),
        ...this.sides.flatMap((side, index) =>
          shownLasso(new TapePanel(`lasso ${index}`), side, states[index]),
        ),
      ],
    };
  }

  private sharedText(states: [State, State], from: number): string {
    const isShared = (length: number): boolean =>
      this.sides.every(({ lasso }, index) => lasso.has(states[index], length));
    const length = range(MAX_TRIED_LENGTHS)
      .map((step) => from + step * this.modulus)
      .find(isShared);
    return length === undefined ? 'the loops meet' : `both have ${length}`;
  }
}

function defaultLength(left: Nfa, right: Nfa): number {
  const size = left.stateCount + left.target.length + right.stateCount + right.target.length;
  return Math.max(MIN_LASSO, Math.min(MAX_LASSO, Math.floor(LASSO_BUDGET / size)));
}

const MAX_TRIED_LENGTHS = 100;
const MAX_SHOWN_LENGTHS = 24;

/** "lengths 1 and 2+3k". A progression starts as early as the handle allows. */
function lengthsText(lasso: Lasso, state: State): string {
  const { handle, loop } = lasso;
  const single = new Set(range(handle).filter((length) => lasso.has(state, length)));
  const progressions: string[] = [];
  for (let length = handle; length < handle + loop; length++) {
    if (!lasso.has(state, length)) continue;
    let first = length;
    while (single.delete(first - loop)) first -= loop;
    progressions.push(`${first > 0 ? `${first}+` : ''}${loop > 1 ? loop : ''}k`);
  }
  const parts = [...single, ...progressions];
  if (parts.length === 0) return 'no word';
  return `${parts.length === 1 && single.size === 1 ? 'length' : 'lengths'} ${listText(parts)}`;
}

function shownLasso(panel: TapePanel, { nfa, lasso }: Side, state: State): Change[] {
  const whole = lasso.handle + lasso.loop;
  const lengths = range(Math.min(whole, MAX_SHOWN_LENGTHS));
  const tracks = [
    { label: 'length', letters: lengths.map(String) },
    { label: nfa.name(state), letters: lengths.map((length) => (lasso.has(state, length) ? '✓' : '·')) },
  ];
  const shape =
    whole > lengths.length
      ? { clipped: `The first ${lengths.length} of ${whole} lengths.` }
      : { loopStart: lasso.handle };
  return [
    panel.open(`Lasso of ${nfa.name(state)}`, tracks, { place: 'side', ...shape }),
    panel.focus(
      lengths.filter((length) => lasso.has(state, length)).map((length) => [1, length]),
      'good',
    ),
  ];
}
