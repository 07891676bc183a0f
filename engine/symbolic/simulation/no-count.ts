import { type Guard, NO_LETTER } from '../../algebra/algebra';
import { IntList } from '../../core/int-list';
import { setText } from '../../core/prose';
import type { Run } from '../../core/run';
import { pseudocode, type Step } from '../../core/trace/step';
import type { Preorder } from '../../simulation/preorder';
import { normalizedMoves } from '../../word/moves';
import type { Nfa, State } from '../../word/nfa';
import { incomingEdges } from '../../word/useful';
import { Candidates } from './candidates';
import { automaton, rowTable, rowTaken, seeded, settled, struck, type Unanswered } from './relation-steps';

export const noCountCode = pseudocode('Simulation without counters', {
  seed: 'Sim ← the pairs that no single letter refutes',
  loop: 'while a row i waits:',
  take: '  Rm ← the predecessors of what i has lost',
  gamma: '  for t ∈ Rm: Γ ← the letters from t into Sim(i)',
  edges: '    for each s —φ→ i with (s,t) ∈ Sim:',
  strike: '      if φ ∧ ¬Γ is satisfiable: strike (s,t)',
  end: 'return Sim',
});

const NOT_YET = -1;

/** NoCount (Holík et al., "Simulation Algorithms for Symbolic Automata", Alg. 4). It cuts no guard. */
export function simulateNoCount(nfa: Nfa, run: Run): Preorder {
  const { algebra } = nfa.alphabet;
  const candidates = new Candidates(nfa, run);
  const moves = normalizedMoves(nfa, run);
  const { start, edge, source } = incomingEdges(moves);
  const predecessor = edge.map((move) => source[move]);
  const suspects = new IntList();
  const suspectedInTurn = new Int32Array(nfa.stateCount);
  const lettersIntoRow = (state: State, row: State): Guard => {
    let letters = NO_LETTER;
    for (let move = moves.edgeStart[state]; move < moves.edgeStart[state + 1]; move++)
      if (candidates.has(row, moves.target[move])) letters = algebra.or(letters, moves.guard[move]);
    return letters;
  };
  run.trace?.step(seeded(candidates, noCountCode.seed));

  for (let turn = 1; candidates.hasWork; turn++) {
    const row = candidates.take();
    const { lost } = candidates;
    suspects.length = 0;
    for (let index = 0; index < lost.length; index++) {
      const state = lost.data[index];
      for (let at = start[state]; at < start[state + 1]; at++) {
        if (suspectedInTurn[predecessor[at]] !== turn) suspects.push(predecessor[at]);
        suspectedInTurn[predecessor[at]] = turn;
      }
    }
    run.tick(2 + ((suspects.length * (1 + start[row + 1] - start[row])) >> 5));
    run.trace?.step(taken(candidates, row, suspects.toArray().sort()));

    for (let index = 0; index < suspects.length; index++) {
      const upper = suspects.data[index];
      // Most suspects simulate no predecessor of the row any more, and then Γ is never needed.
      let outsideGamma = NOT_YET;
      for (let at = start[row]; at < start[row + 1]; at++) {
        const lower = predecessor[at];
        if (lower === upper || !candidates.has(lower, upper)) continue;
        if (outsideGamma === NOT_YET) {
          outsideGamma = algebra.not(lettersIntoRow(upper, row));
          run.trace?.step(gathered(nfa, upper, row, algebra.not(outsideGamma)));
        }
        const unmatched = algebra.and(moves.guard[edge[at]], outsideGamma);
        if (unmatched === NO_LETTER) {
          run.trace?.step(covered(nfa, { lower, upper, target: row }, moves.guard[edge[at]]));
          continue;
        }
        candidates.strike(lower, upper);
        run.trace?.step(
          struck(
            candidates,
            { lower, upper, target: row, letters: algebra.describe(unmatched) },
            noCountCode.strike,
          ),
        );
      }
    }
  }
  const preorder = candidates.preorder();
  run.trace?.step(settled(nfa, preorder, noCountCode.end));
  return preorder;
}

function taken(candidates: Candidates, row: State, suspects: Int32Array): Step {
  const { name } = candidates.nfa;
  const { text, changes } = rowTaken(candidates, row);
  const lost = candidates.lost.view();
  const news =
    lost.length === 0
      ? 'It has lost no state.'
      : `It has lost ${setText(lost, name)}, so the states with an edge to those are checked: Rm = ${setText(suspects, name)}.`;
  return {
    line: noCountCode.take,
    text: `${text}. ${news}`,
    changes: [...changes, rowTable.open(`Letters into the candidates of ${name(row)}`, ['State t', 'Γ'])],
  };
}

function covered(nfa: Nfa, { lower, upper, target }: Omit<Unanswered, 'letters'>, guard: Guard): Step {
  const [p, r, i] = [lower, upper, target].map(nfa.name);
  return {
    line: noCountCode.edges,
    depth: 1,
    text: `${p} goes to ${i} on \`${nfa.alphabet.algebra.describe(guard)}\`. The Γ of ${r} holds all those letters, so ${r} stays a candidate of ${p}.`,
    changes: [
      rowTable.focus([upper], 'good'),
      automaton.focus([lower]),
      automaton.focus([upper], 'good'),
      automaton.focusEdges([[lower, target]]),
    ],
  };
}

function gathered(nfa: Nfa, state: State, row: State, gamma: Guard): Step {
  const letters = nfa.alphabet.algebra.describe(gamma);
  return {
    line: noCountCode.gamma,
    depth: 1,
    text:
      gamma === NO_LETTER
        ? `No letter takes ${nfa.name(state)} to a candidate of ${nfa.name(row)}, so its Γ is empty.`
        : `${nfa.name(state)} reaches a candidate of ${nfa.name(row)} on Γ = \`${letters}\`.`,
    changes: [
      rowTable.put(state, [nfa.name(state), letters]),
      rowTable.focus([state]),
      automaton.focus([state]),
    ],
  };
}
