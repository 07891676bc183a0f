import { PairTable } from '../../core/pair-table';
import type { Run } from '../../core/run';
import { pseudocode } from '../../core/trace/step';
import type { Nfa } from '../../word/nfa';
import type { Atoms } from '../atoms';
import type { Regex } from '../syntax';
import { EMPTY_WORD, type Term, type Terms } from '../terms';
import { derivativeAutomaton, frontsOf, type Move } from './derivatives';

export const antimirovCode = pseudocode("Antimirov's partial derivatives", {
  start: 'the regex is the initial state; queue it',
  take: 'while the queue has a regex r:',
  split: '  write r as a sum of terms a·s, and perhaps ε',
  add: '  for each a·s: if s is new, queue it',
  edge: '    add the edge r —a→ s',
  end: 'a regex accepts if it matches ε',
});

/** Antimirov, "Partial Derivatives of Regular Expressions and Finite Automaton Constructions". */
export function antimirov(tree: Regex, atoms: Atoms, run: Run): Nfa {
  const movesOver =
    (terms: Terms) =>
    (term: Term): Move[] =>
      linearForm(terms, term, run);
  return derivativeAutomaton(
    tree,
    atoms,
    { code: antimirovCode, result: 'NFA', noun: 'One partial derivative', movesOver },
    run,
  );
}

/** The pairs (a, s) whose terms a·s sum to the regex, but for the empty word. */
function linearForm(terms: Terms, term: Term, run: Run): Move[] {
  const moves: Move[] = [];
  const seen = new PairTable();
  const expand = (part: Term, following: Term): void => {
    const known = seen.size;
    if (seen.intern(part, following) < known) return;
    run.tick();
    const shape = terms.shape(part);
    if (shape.type === 'letter') moves.push([shape.guard, following]);
    for (const [front, rest] of frontsOf(terms, part)) expand(front, terms.concat(rest, following));
  };
  expand(term, EMPTY_WORD);
  return moves;
}
