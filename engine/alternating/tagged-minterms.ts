import { type BooleanSets, type Guard, NO_LETTER } from '../algebra/algebra';
import { MintermTree } from '../algebra/minterm-tree';
import type { Run } from '../core/run';

export interface TaggedMinterm {
  /** Its leaf in the tree. */
  node: number;
  letters: Guard;
  /** The indices of the guards that hold on it. */
  guards: number[];
}

export interface TaggedMinterms {
  tree: MintermTree;
  /** From left to right. They cover all letters. */
  minterms: TaggedMinterm[];
}

/**
 * Splits all letters by one guard after another (Vargovčík, section 2.1), or gives undefined once there are more than
 * `limit` minterms. `onGuard` hears which leaves each guard has split.
 */
export function taggedMinterms(
  sets: BooleanSets & { all: Guard },
  guards: readonly Guard[],
  limit: number,
  run: Run,
  onGuard?: (guard: number, parents: number[], tree: MintermTree) => void,
): TaggedMinterms | undefined {
  const tree = new MintermTree(sets, sets.all);
  const covers: number[][] = [];
  for (const [index, guard] of guards.entries()) {
    const parents: number[] = [];
    covers.push(tree.refine(guard, run, (leaf) => parents.push(leaf)));
    if (tree.leafCount > limit) return undefined;
    onGuard?.(index, parents, tree);
  }
  const guardsAt = Array.from({ length: 2 * tree.leafCount }, (): number[] => []);
  for (const [index, nodes] of covers.entries())
    for (const node of nodes) for (const leaf of tree.leavesUnder(node)) guardsAt[leaf].push(index);
  const leaves = sets.all === NO_LETTER ? [] : tree.leavesUnder(0);
  return {
    tree,
    minterms: leaves.map((node) => ({ node, letters: tree.guardOf(node), guards: guardsAt[node] })),
  };
}
