import type { View } from '../core/trace/views';
import type { Nfa } from '../word/nfa';

const MAX_DRAWN_GUARDS = 8;

/** The guards of a small automaton over bit vectors as one shared BDD, with the text of each under its root. */
export function guardDiagrams({ alphabet: { algebra, guards } }: Nfa): View[] {
  if (!algebra.diagram || guards.length === 0 || guards.length > MAX_DRAWN_GUARDS) return [];
  const roots = guards.map((guard) => ({ guard, label: algebra.describe(guard) }));
  return [algebra.diagram('The guards as BDDs', roots)];
}
