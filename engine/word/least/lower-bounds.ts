// Proofs that an automaton needs so many states. Each names words that must pass through different states.
import { range } from '../../core/int-list';
import { Random } from '../../core/random';
import type { Run } from '../../core/run';
import type { Nfa, State } from '../nfa';
import { reverse } from '../reverse';
import { SubsetAutomaton } from '../subset-automaton';

/** Labels of the DFA's alphabet. */
export type Word = readonly number[];

/** The word `prefix` + `suffix` is accepted, and its run passes, between the two, a state that no other pin's run does. */
export interface Pin {
  prefix: Word;
  suffix: Word;
}

const MAX_ROWS = 400;
const MAX_COLUMNS = 400;
const MAX_CELLS = 20_000;
const TRIES = 12;

/** A prefix, as the state that it reaches; or a suffix, as the states that accept it. */
interface Line {
  word: Word;
  states: Set<State>;
}

/** The first sets that the subset construction meets, each with a shortest word that reaches it. */
function explore(nfa: Nfa, limit: number, run: Run): Line[] {
  const subsets = new SubsetAutomaton(nfa, run);
  subsets.sets.of(nfa.initial);
  const words: Word[] = subsets.sets.size > 0 ? [[]] : [];
  for (let subset = 0; subset < words.length && words.length < limit; subset++) {
    subsets.expand(subset);
    for (let move = subsets.firstMove(subset); move < subsets.endMove(subset); move++) {
      words[subsets.moveTarget.data[move]] ??= [...words[subset], subsets.moveLabel.data[move]];
    }
  }
  return words
    .slice(0, limit)
    .map((word, subset) => ({ word, states: new Set(subsets.sets.members(subset)) }));
}

/**
 * Pairs (x,y) with xy accepted, such that for any two of them xy′ or x′y is rejected (Birget, "Intersection and Union
 * of Regular Languages and State Complexity"). Found greedily, so a larger set may exist. Labels must be disjoint.
 */
export function foolingSet(dfa: Nfa, run: Run): Pin[] {
  const rows = explore(dfa, MAX_ROWS, run);
  const columns = explore(
    run.quietly(() => reverse(dfa, run)),
    MAX_COLUMNS,
    run,
  );
  const accepts = rows.map(({ states: [state] }) =>
    Uint8Array.from(columns, ({ states }) => Number(states.has(state))),
  );
  const rowWeight = accepts.map((row) => row.reduce((sum, cell) => sum + cell, 0));
  const columnWeight = columns.map((_, column) => accepts.reduce((sum, row) => sum + row[column], 0));
  // A cell whose row and column have few other accepted words rules out few other cells.
  const cells = range(rows.length)
    .flatMap((row) =>
      range(columns.length).flatMap((column) =>
        accepts[row][column] ? [{ row, column, weight: rowWeight[row] * columnWeight[column] }] : [],
      ),
    )
    .sort((one, other) => one.weight - other.weight || one.column - other.column)
    .slice(0, MAX_CELLS);

  const random = new Random(1);
  let best: typeof cells = [];
  for (let attempt = 0; attempt < TRIES && best.length < Math.min(rows.length, columns.length); attempt++) {
    const shaken = cells.map((cell) => ({
      ...cell,
      weight: cell.weight * (1 + attempt * random.fraction()),
    }));
    const chosen: typeof cells = [];
    for (const cell of shaken.sort((one, other) => one.weight - other.weight)) {
      run.tick();
      if (chosen.every(({ row, column }) => !accepts[row][cell.column] || !accepts[cell.row][column]))
        chosen.push(cell);
    }
    if (chosen.length > best.length) best = chosen;
  }
  return best
    .sort((one, other) => one.row - other.row)
    .map(({ row, column }) => ({ prefix: rows[row].word, suffix: columns[column].word.toReversed() }));
}

/** For a DFA: words that reach different states of the minimal DFA, each with a way to go on to acceptance. */
export function distinguishablePrefixes(minimal: Nfa, distances: Int32Array, run: Run): Pin[] {
  return explore(minimal, MAX_ROWS, run).map(({ word: prefix, states: [start] }) => {
    const suffix: number[] = [];
    for (let state = start; distances[state] > 0; ) {
      let edge = minimal.edgeStart[state];
      while (distances[minimal.target[edge]] >= distances[state]) edge++;
      suffix.push(minimal.label[edge]);
      state = minimal.target[edge];
    }
    return { prefix, suffix };
  });
}
