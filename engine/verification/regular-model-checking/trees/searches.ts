import type { Run } from '../../../core/run';
import { treeImage, treePreimage } from '../../../transducer/tree-image';
import type { TreeAutomaton } from '../../../tree/automaton';
import type { Term } from '../../../tree/term';
import { refuted } from '../counterexample';
import type { TreeModel } from '../model';
import { rewritingSearch, type Subject } from '../rewriting';
import type { Settings } from '../settings';
import { SmallSearch } from '../small-search';
import type { Move, Search } from '../system';
import { isTreeInvariant } from './invariant';
import { presentTree, relationModel } from './relation';
import { treeSemantics } from './semantics';
import { treeSets } from './sets';

type TreeSystem = Omit<Subject<TreeAutomaton, Term>, 'refuted'>;

export function treeSearches(model: TreeModel, run: Run): (settings: Settings) => Search {
  const system = treeSystem(model, run);
  const semantics = treeSemantics(model, system.initial, run);
  let relation: TreeSystem | undefined;
  return (settings) => {
    const isRelation = settings.target === 'relation';
    const searched = isRelation ? (relation ??= treeSystem(relationModel(model, run), run)) : system;
    if (settings.algorithm === 'small-configurations') return new SmallSearch(semantics, run);
    const present = (move: Move<Term>): Move<Term> =>
      isRelation ? { ...move, configuration: presentTree(move.configuration) } : move;
    return rewritingSearch<TreeAutomaton, Term>(
      { ...searched, refuted: (moves) => refuted(semantics, moves.map(present), run) },
      settings,
      run,
    );
  };
}

function treeSystem(model: TreeModel, run: Run): TreeSystem {
  const sets = treeSets(model.alphabet, run);
  const [initial, bad] = [model.initial, model.bad].map((parts) =>
    parts.map(({ content }) => sets.minimal(content)).reduce((all, part) => sets.union(all, part)),
  );
  return {
    sets,
    initial,
    bad,
    rules: model.rules.map(({ name, content }) => ({
      name,
      image: (set) => sets.minimal(treeImage(content, set, run)),
      preimage: (set) => sets.minimal(treePreimage(content, set, run)),
    })),
    isInvariant: (set) => isTreeInvariant(model, set, run),
  };
}
