import type { Run } from '../../../core/run';
import { explorePairs } from '../../../transducer/tree-image';
import { identityOn, type TreeTransducer } from '../../../transducer/tree-transducer';
import { acceptedTree } from '../../../tree/accepted-tree';
import type { RankedAlphabet } from '../../../tree/alphabet';
import { allTrees, RuleList, statesOf, TreeAutomaton } from '../../../tree/automaton';
import { difference } from '../../../tree/difference';
import { included } from '../../../tree/inclusion/included';
import { intersect } from '../../../tree/intersect';
import { minimize } from '../../../tree/minimize';
import { treeAutomatonGraph } from '../../../tree/picture';
import { quotient } from '../../../tree/quotient';
import { subterms, type Term, termText } from '../../../tree/term';
import { union } from '../../../tree/union';
import { defaultName } from '../../../word/nfa';
import type { Sets } from '../system';
import { treeRounds } from './rounds';

export type TreeSets = Sets<TreeAutomaton, Term>;

function unsorted(set: TreeAutomaton): Int32Array {
  return new Int32Array(set.stateCount);
}

export function treeSets(alphabet: RankedAlphabet, run: Run, sorts = unsorted): TreeSets {
  const minimal = (build: () => TreeAutomaton): TreeAutomaton => {
    const result = run.quietly(() => minimize(build(), run));
    return new TreeAutomaton(alphabet, { final: result.final, name: defaultName }, result);
  };
  const identities = new WeakMap<TreeAutomaton, TreeTransducer>();
  return {
    measure: 'height',
    minimal: (set) => minimal(() => set),
    everything: () => minimal(() => allTrees(alphabet, run)),
    union(left, right) {
      if (left.stateCount === 0) return right;
      return right.stateCount === 0 ? left : minimal(() => union(left, right, run));
    },
    intersection: (left, right) => minimal(() => intersect(left, right, run)),
    difference: (left, right) => minimal(() => difference(left, right, run)),
    meets: (left, right) => run.quietly(() => intersect(left, right, run)).stateCount > 0,
    equal: (left, right) =>
      left.stateCount === right.stateCount &&
      left.ruleCount === right.ruleCount &&
      isSubset(left, right, run) &&
      isSubset(right, left, run),
    collapse: (set, classOf, classCount) => quotient(set, classOf, classCount, run),
    sorts,
    forEachLabel(set, predicate, _isBackward, visit) {
      const identity = identities.get(predicate) ?? identityOn(predicate);
      identities.set(predicate, identity);
      const pairs = explorePairs(identity, set, run);
      for (let pair = 0; pair < pairs.size; pair++) visit(pairs.first(pair), pairs.second(pair));
    },
    rounds: (set, bound) => treeRounds(set, sorts(set), bound, run),
    member(set) {
      const tree = run.quietly(() => acceptedTree(set, run));
      if (!tree) throw new Error('The empty set has no member.');
      return tree;
    },
    singleton(tree) {
      const rules = new RuleList(run);
      const stateOf = new Map(subterms(tree).map((node, state) => [node, state]));
      for (const [{ name, children }, state] of stateOf) {
        const below = children.map((child) => stateOf.get(child) ?? state);
        rules.add(alphabet.find(name, below.length), below, state);
      }
      const states = statesOf(stateOf.size, (state) => state === stateOf.size - 1, defaultName);
      return minimal(() => new TreeAutomaton(alphabet, states, rules.finish()));
    },
    text: termText,
    graph: treeAutomatonGraph,
  };
}

/** By antichains, so neither side need be deterministic. */
function isSubset(left: TreeAutomaton, right: TreeAutomaton, run: Run): boolean {
  return run.quietly(() => included(left, right, run, { direction: 'upward' })).counterexample === undefined;
}
