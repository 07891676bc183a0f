import { NO_LETTER } from '../../algebra/algebra';
import { hasBit, setBit, wordsFor } from '../../core/bits';
import { limitError } from '../../core/errors';
import { IntList, range } from '../../core/int-list';
import { formatCount, plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { type Coordinates, MatrixPanel } from '../../core/trace/changes';
import { pseudocode, type Step } from '../../core/trace/step';
import { type Moves, normalizedMoves, outgoingLetters } from '../moves';
import { acceptingStates, type Nfa, type State } from '../nfa';
import { incomingEdges } from '../useful';
import { refineInRounds, roundsCode } from './moore-rounds';
import { automaton, finish, oneSidedLetters, prepared, statesText, subjectOf } from './subject';

export const mooreCode = pseudocode('Moore, with a table of pairs', {
  prepare: 'determinize and trim',
  accepting: 'strike (p,q) if only one of them accepts',
  letters: 'strike (p,q) if only one can read some letter',
  loop: 'for each struck pair (p,q):',
  edges: "  for all edges p' —φ→ p and q' —ψ→ q:",
  strike: "    if φ ∧ ψ is satisfiable: strike (p',q')",
  merge: 'merge the pairs that were never struck',
});

export type MooreForm = 'auto' | 'table' | 'rounds';

const MAX_AUTO_TABLE_STATES = 500;
const MAX_TABLE_STATES = 10_000;

/** Moore's algorithm, in either of its textbook forms. `auto` fills a table while that is small. */
export function minimizeMoore(nfa: Nfa, run: Run, form: MooreForm = 'auto'): Nfa {
  const subject = subjectOf(nfa, run);
  const { dfa } = subject;
  const usesTable = form === 'auto' ? dfa.stateCount <= MAX_AUTO_TABLE_STATES : form === 'table';
  const code = usesTable ? mooreCode : roundsCode;
  run.trace?.step(prepared(subject, code.prepare));
  return finish(subject, usesTable ? fillTable(dfa, run) : refineInRounds(dfa, run), code.merge, run);
}

/** The pairs known to differ. The list of them doubles as the queue. */
class StruckPairs {
  readonly queue = new IntList();
  private readonly bits: Int32Array;

  constructor(private readonly stateCount: number) {
    this.bits = new Int32Array(wordsFor(stateCount * stateCount));
  }

  has(left: State, right: State): boolean {
    return hasBit(this.bits, left * this.stateCount + right);
  }

  add(left: State, right: State): void {
    setBit(this.bits, left * this.stateCount + right);
    setBit(this.bits, right * this.stateCount + left);
    this.queue.push(left * this.stateCount + right);
  }

  at(index: number): [State, State] {
    const pair = this.queue.data[index];
    return [Math.floor(pair / this.stateCount), pair % this.stateCount];
  }
}

/**
 * For each state, the least state equivalent to it (D'Antoni and Veanes, "Minimization of Symbolic Automata", §3).
 * O(m²) conjunctions.
 */
function fillTable(dfa: Nfa, run: Run): Int32Array {
  const { stateCount, accepting, alphabet } = dfa;
  if (stateCount > MAX_TABLE_STATES) {
    const limit = formatCount(MAX_TABLE_STATES);
    throw limitError(`The DFA has ${plural(stateCount, 'state')}; a table of pairs is limited to ${limit}.`);
  }
  const moves = normalizedMoves(dfa, run);
  const letters = outgoingLetters(moves, alphabet.algebra, run);
  const { start, edge, source } = incomingEdges(moves);
  const struck = new StruckPairs(stateCount);
  const strikeWhereDifferent = (feature: ArrayLike<number>): void => {
    for (let right = 0; right < stateCount; right++) {
      run.tick(1 + (right >> 5));
      for (let left = 0; left < right; left++)
        if (feature[left] !== feature[right] && !struck.has(left, right)) struck.add(left, right);
    }
  };

  strikeWhereDifferent(accepting);
  run.trace?.step(struckByAcceptance(dfa, struck));
  const byAcceptance = struck.queue.length;
  strikeWhereDifferent(letters);
  if (struck.queue.length > byAcceptance)
    run.trace?.step(struckByLetters(dfa, struck, byAcceptance, letters));

  for (let index = 0; index < struck.queue.length; index++) {
    run.grow('struck pairs', struck.queue.length, Infinity);
    const [left, right] = struck.at(index);
    const before = struck.queue.length;
    for (let leftAt = start[left]; leftAt < start[left + 1]; leftAt++) {
      run.tick();
      for (let rightAt = start[right]; rightAt < start[right + 1]; rightAt++) {
        const leftMove = edge[leftAt];
        const rightMove = edge[rightAt];
        if (struck.has(source[leftMove], source[rightMove])) continue;
        if (alphabet.algebra.and(moves.guard[leftMove], moves.guard[rightMove]) === NO_LETTER) continue;
        struck.add(source[leftMove], source[rightMove]);
        run.trace?.step(struckByMoves(dfa, moves, source, leftMove, rightMove));
      }
    }
    if (struck.queue.length === before) run.trace?.step(fruitless(dfa, left, right));
  }

  return new Int32Array(stateCount).map((_, state) => {
    let least = 0;
    while (struck.has(state, least)) least++;
    return least;
  });
}

const table = new MatrixPanel('pairs');

function cellOf(left: State, right: State): Coordinates {
  return [Math.max(left, right), Math.min(left, right)];
}

function pairText(dfa: Nfa, left: State, right: State): string {
  return `(${dfa.name(Math.min(left, right))}, ${dfa.name(Math.max(left, right))})`;
}

const MAX_LISTED_CELLS = 150_000;

function cellsFrom(struck: StruckPairs, from: number): Coordinates[] {
  return range(Math.min(struck.queue.length - from, MAX_LISTED_CELLS)).map((index) =>
    cellOf(...struck.at(from + index)),
  );
}

function struckByAcceptance(dfa: Nfa, struck: StruckPairs): Step {
  const names = range(dfa.stateCount).map(dfa.name);
  const cells = cellsFrom(struck, 0).map(([row, column]) => ({ row, column, text: '×' }));
  const clipped = cells.length < struck.queue.length ? 'Only the first struck pairs are shown.' : undefined;
  return {
    line: mooreCode.accepting,
    text: `The empty word tells the accepting states, ${statesText(dfa, acceptingStates(dfa))}, from all others, which strikes ${plural(struck.queue.length, 'pair')}.`,
    changes: [
      table.open('Pairs known to differ', names, names, { triangular: true, cells, clipped }),
      automaton.focus(acceptingStates(dfa), 'good'),
    ],
  };
}

function struckByLetters(dfa: Nfa, struck: StruckPairs, from: number, letters: Int32Array): Step {
  const pair = struck.at(from);
  const example = oneSidedLetters(dfa, letters, ...pair);
  const cells = cellsFrom(struck, from);
  return {
    line: mooreCode.letters,
    text: `${example}. Differences of this kind strike ${plural(struck.queue.length - from, 'more pair')}.`,
    changes: [
      ...cells.map((cell) => table.set(...cell, '×')),
      table.focus(cells, 'new'),
      automaton.focus(pair),
    ],
  };
}

function struckByMoves(
  dfa: Nfa,
  { guard, target }: Moves,
  source: Int32Array,
  leftMove: number,
  rightMove: number,
): Step {
  const { algebra } = dfa.alphabet;
  const both = [leftMove, rightMove];
  const sources = both.map((move) => source[move]);
  const known = pairText(dfa, target[leftMove], target[rightMove]);
  const common = algebra.describe(algebra.and(guard[leftMove], guard[rightMove]));
  const [first, second] = both.map((move) => `${dfa.name(source[move])} goes to ${dfa.name(target[move])}`);
  const cell = cellOf(sources[0], sources[1]);
  return {
    line: mooreCode.strike,
    text: `On \`${common}\`, ${first} and ${second}. As ${known} is struck, so is ${pairText(dfa, sources[0], sources[1])}.`,
    question: {
      prompt: `${known} is struck. Which pair, not yet struck, does \`${common}\` lead into it?`,
      view: automaton.view,
      nodes: sources,
    },
    changes: [
      table.set(...cell, '×'),
      table.focus([cellOf(target[leftMove], target[rightMove])]),
      table.focus([cell], 'new'),
      automaton.focus(both.map((move) => target[move])),
      automaton.focus(sources, 'new'),
      automaton.focusEdges(both.map((move) => [source[move], target[move]])),
    ],
  };
}

function fruitless(dfa: Nfa, left: State, right: State): Step {
  return {
    line: mooreCode.edges,
    depth: 1,
    text: `No letter leads a pair that is still open into ${pairText(dfa, left, right)}.`,
    changes: [table.focus([cellOf(left, right)]), automaton.focus([left, right])],
  };
}
