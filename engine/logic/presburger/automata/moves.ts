import { unaryApply } from '../../../algebra/bdd/apply';
import { type Diagram, Diagrams, leaf } from '../../../algebra/bdd/diagrams';
import { IntList } from '../../../core/int-list';
import type { Run } from '../../../core/run';
import type { Dfa } from '../../automata/dfa';
import { ACCEPT, negate, truthOf } from '../../automata/truth';
import type { Domain } from '../formula';
import { type Move, mayEnd, targetOf } from './residuals';

/** From diagrams whose leaves are moves to a DFA: its states are the moves, so each knows whether its word may end. */
export function dfaOfMoves(source: Diagrams, sourceRoots: ArrayLike<Diagram>, start: Move, run: Run): Dfa {
  const store = new Diagrams(run, source.size);
  const moves = new IntList();
  const copy = unaryApply(source, store, (move) => {
    moves.push(move);
    run.grow('states', moves.length);
    return moves.length - 1;
  });
  copy(leaf(start));
  const roots = new IntList();
  for (let state = 0; state < moves.length; state++)
    roots.push(copy(sourceRoots[targetOf(moves.data[state])]));
  return {
    store,
    roots: roots.view(),
    values: Uint8Array.from(moves.view(), (move) => truthOf(mayEnd(move))),
  };
}

/** Over the integers the empty word is no number, so it stays rejected. */
export function complement(dfa: Dfa, domain: Domain, run: Run): Dfa {
  if (domain === 'naturals') return negate(dfa);
  const store = new Diagrams(run, dfa.store.size);
  const flip = unaryApply(dfa.store, store, (state) => 2 * state + Number(dfa.values[state] !== ACCEPT));
  return dfaOfMoves(store, dfa.roots.map(flip), 0, run);
}

/** All states must be reachable, as they are after every construction. */
export function isEmpty({ values }: Dfa): boolean {
  return !values.includes(ACCEPT);
}
