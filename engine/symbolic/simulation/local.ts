import { type Guard, NO_LETTER } from '../../algebra/algebra';
import { range } from '../../core/int-list';
import { listText } from '../../core/prose';
import type { Run } from '../../core/run';
import { TablePanel } from '../../core/trace/changes';
import { pseudocode, type Step } from '../../core/trace/step';
import type { Preorder } from '../../simulation/preorder';
import { relabel } from '../../word/alphabets';
import { GuardedBuilder, normalizedMoves } from '../../word/moves';
import type { Nfa, State } from '../../word/nfa';
import { nfaGraph } from '../../word/picture';
import { refineWithCounters } from './iny';
import { automaton } from './relation-steps';

export const localCode = pseudocode('Simulation on local minterms', {
  minterms: "cut each state's own guards into minterms ψ",
  seed: 'Sim ← the pairs that no single letter refutes',
  take: 'while a row i waits:',
  count: '  first time: N(t,ψ) ← |post(t,ψ) ∩ Sim(i)|',
  countDown: '  later: N(t,ψ)-- if t —ψ→ j and i has lost j',
  zero: '  if N(t,ψ) = 0: for each s —φ→ i:',
  strike: '    if φ ∧ ψ is satisfiable: strike (s,t)',
  end: 'return Sim',
});

/** LocalMin (Holík et al., "Simulation Algorithms for Symbolic Automata", Alg. 3). Exponential in the out-degree only. */
export function simulateLocal(nfa: Nfa, run: Run): Preorder {
  const { algebra } = nfa.alphabet;
  const moves = normalizedMoves(nfa, run);
  const local = new GuardedBuilder(nfa);
  const whole = new GuardedBuilder(nfa);
  run.trace?.step(started(nfa));

  for (let state = 0; state < nfa.stateCount; state++) {
    local.states.addState();
    whole.states.addState();
    const first = moves.edgeStart[state];
    const guards = Array.from(moves.guard.subarray(first, moves.edgeStart[state + 1]));
    const { cells, cellsOf } = algebra.minterms(guards, run);
    for (const [index, guard] of guards.entries()) {
      whole.addMove(state, guard, moves.target[first + index]);
      for (const cell of cellsOf[index]) local.addMove(state, cells[cell], moves.target[first + index]);
    }
    run.grow('transitions over local minterms', local.states.edgeCount, 20 * run.maxStates);
    if (guards.length > 0) run.trace?.step(cut(nfa, state, guards, cells));
  }

  // The satisfiability test depends on the two guards alone, so it is made once for each pair of them.
  const answers = local.build(nfa.name);
  const normalized = whole.build();
  const minterms = answers.alphabet.guards;
  const labels = range(minterms.length);
  const meeting = normalized.alphabet.guards.map((guard) => {
    run.tick(labels.length);
    return labels.filter((label) => algebra.and(guard, minterms[label]) !== NO_LETTER);
  });
  const challenges = relabel(normalized, answers.alphabet, meeting, run);
  run.trace?.step(finishedCutting(answers));
  return refineWithCounters({ nfa, answers, challenges }, localCode, run);
}

const table = new TablePanel('minterms');

function started(nfa: Nfa): Step {
  return {
    line: localCode.minterms,
    text: 'A counter must mean the same for all letters of its label, so the guards that leave one state may not overlap.',
    changes: [
      automaton.open('Automaton', nfaGraph(nfa)),
      table.open('Local minterms', ['State', 'Minterms']),
    ],
  };
}

function cut(nfa: Nfa, state: State, guards: readonly Guard[], cells: readonly Guard[]): Step {
  const listed = listText(cells, (cell) => `\`${nfa.alphabet.algebra.describe(cell)}\``);
  const isUncut = cells.every((cell) => guards.includes(cell)) && cells.length === new Set(guards).size;
  return {
    line: localCode.minterms,
    depth: isUncut ? 1 : 0,
    text: isUncut
      ? `${nfa.name(state)} reads ${listed}, which needs no cut.`
      : `The guards of ${nfa.name(state)} overlap, and are cut into ${listed}.`,
    changes: [
      table.put(state, [nfa.name(state), listed.replaceAll('`', '')]),
      table.focus([state]),
      automaton.focus([state]),
    ],
  };
}

function finishedCutting(answers: Nfa): Step {
  return {
    line: localCode.minterms,
    text: `Each state now has disjoint labels, on ${answers.target.length} edges in all. Labels of different states may still overlap.`,
    changes: [table.close()],
  };
}
