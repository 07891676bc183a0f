import type { Run } from '../../core/run';
import { pseudocode } from '../../core/trace/step';
import { UnionFind } from '../../core/union-find';
import type { Nfa } from '../nfa';
import { NO_STATES } from '../subset-store';
import type { Difference } from './inclusion';
import { type Claim, type PairSpace, type Relation, searchPairs } from './pair-search';

export const hopcroftKarpCode = pseudocode('Hopcroft-Karp', {
  start: 'queue (initial set of A, initial set of B)',
  take: 'while the queue has a pair (X,Y):',
  fail: '  if just one of X, Y accepts: counterexample',
  skip: '  if find(X) = find(Y): skip the pair',
  record: '  union(X,Y)',
  queue: '  for each a: queue (post(X,a), post(Y,a))',
  end: 'the two starts accept the same words',
});

/**
 * Hopcroft and Karp, "A Linear Algorithm for Testing Equivalence of Finite Automata", on subsets made as needed.
 * The queue is first in, first out, so a counterexample is a shortest one.
 */
export function hopcroftKarp(left: Nfa, right: Nfa, claim: Claim, run: Run): Difference | undefined {
  return searchPairs([left, right], claim, { code: hopcroftKarpCode, relation: equivalenceClasses }, run);
}

function equivalenceClasses({ pairs }: PairSpace): Relation {
  const classes = new UnionFind();
  return {
    implies: (pair) => !classes.union(pairs.first(pair) - NO_STATES, pairs.second(pair) - NO_STATES),
    reason: () => 'a chain of related pairs has put both sets in one class already',
  };
}
