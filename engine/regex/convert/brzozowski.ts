import { type Guard, NO_LETTER } from '../../algebra/algebra';
import type { Run } from '../../core/run';
import { pseudocode } from '../../core/trace/step';
import type { Nfa } from '../../word/nfa';
import type { Atoms } from '../atoms';
import type { Regex } from '../syntax';
import { EMPTY_WORD, NOTHING, type Term, type Terms } from '../terms';
import { derivativeAutomaton, frontsOf, type Move } from './derivatives';

export const brzozowskiCode = pseudocode("Brzozowski's derivatives", {
  start: 'the regex is the initial state; queue it',
  take: 'while the queue has a regex r:',
  derive: '  for each letter a: s ← { w | aw matches r }',
  add: '    if s is new, up to the laws of |: queue it',
  edge: '    add the edge r —a→ s, unless s = ∅',
  end: 'a regex accepts if it matches ε',
});

/**
 * Brzozowski, "Derivatives of Regular Expressions". One derivative serves each class of letters that the regex cannot
 * tell apart at its front (Owens, Reppy and Turon, "Regular-expression Derivatives Re-examined").
 */
export function brzozowski(tree: Regex, atoms: Atoms, run: Run): Nfa {
  const movesOver =
    (terms: Terms) =>
    (term: Term): Move[] =>
      derivatives(terms, term, atoms, run);
  return derivativeAutomaton(
    tree,
    atoms,
    { code: brzozowskiCode, result: 'DFA', noun: 'The derivative', movesOver },
    run,
  );
}

function derivatives(terms: Terms, term: Term, atoms: Atoms, run: Run): Move[] {
  const { algebra } = atoms;
  const moves: Move[] = [];
  const lettersTo = new Map<Term, Guard>();
  for (const cell of algebra.minterms(firstGuards(terms, term), run).cells) {
    const rest = derivative(terms, term, (guard) => algebra.and(guard, cell) !== NO_LETTER, run);
    // A test must stay a label of its own.
    if (atoms.isTest(cell)) moves.push([cell, rest]);
    else lettersTo.set(rest, algebra.or(lettersTo.get(rest) ?? NO_LETTER, cell));
  }
  return [...Array.from(lettersTo, ([rest, guard]): Move => [guard, rest]), ...moves];
}

function firstGuards(terms: Terms, term: Term): Guard[] {
  const guards: Guard[] = [];
  const parts = new Set([term]);
  for (const part of parts) {
    const shape = terms.shape(part);
    if (shape.type === 'letter') guards.push(shape.guard);
    for (const [front] of frontsOf(terms, part)) parts.add(front);
  }
  return guards;
}

/** It multiplies (r|s)t out into rt|st, so that the laws of union recognise more derivatives as equal. */
function derivative(terms: Terms, term: Term, hasLetter: (guard: Guard) => boolean, run: Run): Term {
  const known = new Map<Term, Term>();
  const derive = (part: Term): Term => {
    const shape = terms.shape(part);
    if (shape.type === 'letter') return hasLetter(shape.guard) ? EMPTY_WORD : NOTHING;
    let result = known.get(part);
    if (result === undefined) {
      const summands = frontsOf(terms, part).flatMap(([front, following]) =>
        terms.summands(derive(front)).map((rest) => terms.concat(rest, following)),
      );
      run.tick(1 + summands.length);
      result = terms.union(summands);
      known.set(part, result);
    }
    return result;
  };
  return derive(term);
}
