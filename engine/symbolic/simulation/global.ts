import { plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { TablePanel } from '../../core/trace/changes';
import { pseudocode, type Step } from '../../core/trace/step';
import type { Preorder } from '../../simulation/preorder';
import { overMinterms } from '../../word/alphabets';
import type { Nfa } from '../../word/nfa';
import { nfaGraph } from '../../word/picture';
import { inyCode, refineWithCounters } from './iny';
import { automaton } from './relation-steps';

export const globalCode = pseudocode('Simulation on global minterms', {
  minterms: 'M ← the minterms of all guards',
  relabel: 'replace each edge by one for each of its minterms',
  iny: 'return INY, with the minterms as letters',
});

/** GlobINY (Holík et al., "Simulation Algorithms for Symbolic Automata", Alg. 2). */
export function simulateGlobal(nfa: Nfa, run: Run): Preorder {
  const [plain] = overMinterms([nfa], run);
  run.trace?.step(cut(nfa, plain));
  run.trace?.step(relabelled(nfa, plain));
  return refineWithCounters({ nfa: plain, answers: plain, challenges: plain }, inyCode, run);
}

const table = new TablePanel('minterms');
const MAX_ROWS = 32;

function cut(nfa: Nfa, plain: Nfa): Step {
  const { algebra, guards } = plain.alphabet;
  const rows = guards.slice(0, MAX_ROWS).map((guard, id) => ({ id, cells: [algebra.describe(guard)] }));
  const clipped = guards.length > MAX_ROWS ? plural(guards.length - MAX_ROWS, 'more minterm') : undefined;
  const given = plural(nfa.alphabet.guards.length, 'guard');
  return {
    line: globalCode.minterms,
    text:
      nfa === plain
        ? `No two of the ${given} overlap, so they are the minterms.`
        : `The ${given} cut each other into ${plural(guards.length, 'minterm')}.`,
    changes: [
      automaton.open('Automaton', nfaGraph(nfa)),
      table.open('Minterms', ['Letters'], { rows, clipped }),
    ],
  };
}

function relabelled(nfa: Nfa, plain: Nfa): Step {
  return {
    line: globalCode.relabel,
    text: `With one edge for each minterm, ${plural(nfa.target.length, 'edge')} become ${plain.target.length}, and labels can be compared as plain letters.`,
    changes: [table.close()],
  };
}
