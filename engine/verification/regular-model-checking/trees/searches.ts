import type { Run } from '../../../core/run';
import { treeImage, treePreimage } from '../../../transducer/tree-image';
import type { TreeAutomaton } from '../../../tree/automaton';
import { intersect } from '../../../tree/intersect';
import type { Term } from '../../../tree/term';
import { refuted } from '../counterexample';
import type { TreeModel } from '../model';
import { rewritingSearch, type Subject } from '../rewriting';
import type { Settings } from '../settings';
import { SmallSearch } from '../small-search';
import type { Search } from '../system';
import { treeSemantics } from './semantics';
import { isSubset, treeSets } from './sets';

export function treeSearches(model: TreeModel, run: Run): (settings: Settings) => Search {
  const sets = treeSets(model.alphabet, run);
  const [initial, bad] = [model.initial, model.bad].map((parts) =>
    parts.map(({ content }) => sets.minimal(content)).reduce((all, part) => sets.union(all, part)),
  );
  const semantics = treeSemantics(model, initial, run);
  const subject: Subject<TreeAutomaton, Term> = {
    sets,
    initial,
    bad,
    rules: model.rules.map(({ name, content }) => ({
      name,
      image: (set) => sets.minimal(treeImage(content, set, run)),
      preimage: (set) => sets.minimal(treePreimage(content, set, run)),
    })),
    isInvariant: (set) => isTreeInvariant(model, set, run),
    refuted: (moves) => refuted(semantics, moves, run),
  };
  return (settings) =>
    settings.algorithm === 'small-configurations'
      ? new SmallSearch(semantics, run)
      : rewritingSearch(subject, settings, run);
}

/** Works on the automata as they were written, by antichains: nothing is determinized or minimized, as it is in the loop. */
export function isTreeInvariant(
  { initial, bad, rules }: TreeModel,
  invariant: TreeAutomaton,
  run: Run,
): boolean {
  return (
    initial.every(({ content }) => isSubset(content, invariant, run)) &&
    bad.every(({ content }) => intersect(content, invariant, run).stateCount === 0) &&
    rules.every(({ content }) => isSubset(treeImage(content, invariant, run), invariant, run))
  );
}
