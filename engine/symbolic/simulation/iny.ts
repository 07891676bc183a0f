import { NO_LETTER } from '../../algebra/algebra';
import { IntList } from '../../core/int-list';
import { formatCount, plural, setText } from '../../core/prose';
import type { Run } from '../../core/run';
import { type CodeLine, pseudocode, type Step } from '../../core/trace/step';
import type { Row } from '../../core/trace/views';
import type { Preorder } from '../../simulation/preorder';
import { overMinterms } from '../../word/alphabets';
import { labelText, type Nfa, type State } from '../../word/nfa';
import { nfaGraph } from '../../word/picture';
import { Candidates } from './candidates';
import { Counters, Entrances, ltsOf } from './counters';
import { MAX_LISTED_LETTERS, overListedLetters } from './listed-letters';
import { automaton, rowTable, rowTaken, seeded, settled, struck } from './relation-steps';

export const inyCode = pseudocode('Simulation with counters', {
  letters: 'if guards overlap: one edge for each single letter',
  seed: 'Sim ← the pairs that no single letter refutes',
  take: 'while a row i waits:',
  count: '  first time: N(t,a) ← |post(t,a) ∩ Sim(i)|',
  countDown: '  later: N(t,a)-- if t —a→ j and i has lost j',
  strike: '  if N(t,a) = 0: strike (s,t) for each s —a→ i',
  end: 'return Sim',
});

/** Ilie, Navarro and Yu's algorithm (Holík et al., "Simulation Algorithms for Symbolic Automata", Alg. 1). O(nm). */
export function simulateIny(nfa: Nfa, run: Run): Preorder {
  const plain = nfa.alphabet.isDisjoint ? nfa : spelledOut(nfa, run);
  return refineWithCounters({ nfa: plain, answers: plain, challenges: plain }, inyCode, run);
}

/** The algorithm knows no guards, so it pays for every letter. */
function spelledOut(nfa: Nfa, run: Run): Nfa {
  const byLetter = overListedLetters(nfa, run);
  if (!byLetter)
    run.warn(
      `The guards overlap and hold more than ${formatCount(MAX_LISTED_LETTERS)} letters, too many for \`iny\` to list. Their minterms stood in for them, as in \`global\`.`,
    );
  const plain = byLetter ?? overMinterms([nfa], run)[0];
  run.trace?.step(listed(nfa, plain, byLetter ? 'letter' : 'minterm'));
  return plain;
}

/** One automaton in up to three forms. The last two share their labels. */
export interface CountedAutomaton {
  nfa: Nfa;
  /** The edges that are counted. The labels that leave one state are disjoint. */
  answers: Nfa;
  /** Has s —a→ i wherever an edge from s to i shares a letter with the label a. */
  challenges: Nfa;
}

type Lines = Record<'seed' | 'count' | 'countDown' | 'strike' | 'end', CodeLine>;

/**
 * The paper starts each counter full and counts down for every pair that was struck at the start. Most pairs are, so
 * here a row is counted only when its turn first comes, from the candidates that it has left.
 */
export function refineWithCounters(
  { nfa, answers, challenges }: CountedAutomaton,
  code: Lines,
  run: Run,
): Preorder {
  const candidates = new Candidates(nfa, run);
  const entrances = new Entrances(ltsOf(challenges));
  const counters = new Counters(ltsOf(answers), entrances);
  const { exhausted } = counters;
  const isCounted = new Uint8Array(nfa.stateCount);
  const above = new IntList();
  run.trace?.step(seeded(candidates, code.seed));

  while (candidates.hasWork) {
    const row = candidates.take();
    counters.select(row);
    const work = isCounted[row]
      ? counters.countDown(candidates.lost)
      : counters.count(candidates.above(row, above));
    run.tick(2 + (work >> 6));
    run.trace?.step(
      counted(
        candidates,
        counters,
        answers,
        row,
        isCounted[row] ? code.countDown : code.count,
        isCounted[row] === 1,
      ),
    );
    isCounted[row] = 1;

    for (let group = entrances.groupStart[row]; group < entrances.groupStart[row + 1]; group++) {
      const label = entrances.label[group];
      const first = exhausted.first(label);
      for (let at = entrances.sourceStart[group]; first >= 0 && at < entrances.sourceStart[group + 1]; at++) {
        const lower = entrances.source[at];
        run.tick();
        for (let entry = first; entry >= 0; entry = exhausted.next(entry)) {
          const upper = exhausted.value(entry);
          if (!candidates.has(lower, upper)) continue;
          candidates.strike(lower, upper);
          run.trace?.step(
            struck(
              candidates,
              { lower, upper, target: row, letters: sharedLetters(nfa, lower, row, answers, label) },
              code.strike,
            ),
          );
        }
      }
    }
  }
  const preorder = candidates.preorder();
  run.trace?.step(settled(nfa, preorder, code.end));
  return preorder;
}

/** The letters of `label` on which `source` goes to `target`. */
function sharedLetters(nfa: Nfa, source: State, target: State, answers: Nfa, label: number): string {
  const { algebra, guards } = nfa.alphabet;
  let letters = NO_LETTER;
  for (let edge = nfa.edgeStart[source]; edge < nfa.edgeStart[source + 1]; edge++)
    if (nfa.target[edge] === target) letters = algebra.or(letters, guards[nfa.label[edge]]);
  return algebra.describe(algebra.and(letters, answers.alphabet.guards[label]));
}

const MAX_SHOWN_COUNTERS = 16;

function listed(nfa: Nfa, plain: Nfa, unit: string): Step {
  return {
    line: inyCode.letters,
    text: `A counter belongs to one letter, and these guards overlap. They hold ${plural(plain.alphabet.guards.length, unit)}, so ${plural(nfa.target.length, 'edge')} become ${formatCount(plain.target.length)}.`,
    changes: [automaton.open('Automaton', nfaGraph(nfa))],
  };
}

function counted(
  candidates: Candidates,
  counters: Counters,
  answers: Nfa,
  row: State,
  line: CodeLine,
  isAgain: boolean,
): Step {
  const { name } = answers;
  const entries = counters.entries(MAX_SHOWN_COUNTERS + 1);
  const rows = entries.slice(0, MAX_SHOWN_COUNTERS).map(
    ({ state, label, count }, id): Row => ({
      id,
      cells: [name(state), labelText(answers.alphabet, label), `${count}`],
      tone: count === 0 ? 'bad' : undefined,
    }),
  );
  const zeros = Array.from(counters.exhausted.keys.view()).reduce(
    (sum, label) => sum + counters.exhausted.valuesOf(label).length,
    0,
  );
  const outcome = zeros === 0 ? 'none is 0' : `${plural(zeros, 'is', 'are')} 0`;
  const action = isAgain
    ? `It has lost ${setText(candidates.lost.view(), name)}, so each edge that ends there lowers a counter; ${outcome}.`
    : `For each letter that enters ${name(row)}, a counter notes how many edges of a state end in them; ${outcome}.`;
  const { text, changes } = rowTaken(candidates, row);
  const clipped = entries.length > rows.length ? 'Only the first counters are shown.' : undefined;
  return {
    line,
    text: `${text}. ${rows.length > 0 ? action : `No edge enters ${name(row)}, so nothing depends on it.`}`,
    changes: [
      ...changes,
      rows.length === 0
        ? rowTable.close()
        : rowTable.open(`Counters of row ${name(row)}`, ['State t', 'Letter a', 'N(t,a)'], { rows, clipped }),
    ],
  };
}
