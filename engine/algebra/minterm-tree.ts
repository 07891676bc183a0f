import { IntList } from '../core/int-list';
import type { Run } from '../core/run';
import { ANY_LETTER, type BooleanSets, type Guard, type Minterms, NO_LETTER } from './algebra';

export const MAX_MINTERMS = 500_000;

/**
 * A binary tree whose leaves are the minterms of the guards so far (D'Antoni and Veanes, "Minimization of Symbolic
 * Automata", Fig. 2). Node 0 is the root; the children of a node are `inside(node)` and the node after that.
 */
export class MintermTree {
  leafCount = 1;
  private readonly letters = new IntList();
  private readonly firstChild = new IntList();

  constructor(
    private readonly sets: BooleanSets,
    all: Guard = ANY_LETTER,
  ) {
    this.addNode(all);
  }

  guardOf(node: number): Guard {
    return this.letters.data[node];
  }

  /** The child that lies inside the guard which split the node; 0 for a leaf. */
  inside(node: number): number {
    return this.firstChild.data[node];
  }

  /** Splits the leaves that `guard` cuts. Returns the nodes whose union is the guard, from left to right. */
  refine(guard: Guard, run: Run, onSplit?: (leaf: number) => void): number[] {
    const { sets } = this;
    const covered: number[] = [];
    const stack = [0];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      run.tick();
      const letters = this.guardOf(node);
      const common = sets.and(letters, guard);
      if (common === NO_LETTER) continue;
      if (common === letters) covered.push(node);
      else if (this.inside(node) !== 0) stack.push(this.inside(node) + 1, this.inside(node));
      else {
        const child = this.addNode(common);
        this.addNode(sets.and(letters, sets.not(guard)));
        this.firstChild.data[node] = child;
        covered.push(child);
        run.grow('minterms', ++this.leafCount, Math.min(MAX_MINTERMS, run.maxStates));
        onSplit?.(node);
      }
    }
    return covered;
  }

  /** From left to right. */
  leavesUnder(root: number): number[] {
    const leaves: number[] = [];
    const stack = [root];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (this.inside(node) === 0) leaves.push(node);
      else stack.push(this.inside(node) + 1, this.inside(node));
    }
    return leaves;
  }

  private addNode(letters: Guard): number {
    this.letters.push(letters);
    this.firstChild.push(0);
    return this.letters.length - 1;
  }
}

/** `Algebra.minterms` for any algebra. */
export function mintermsByTree(sets: BooleanSets, guards: readonly Guard[], run: Run): Minterms {
  const used = guards.reduce((all, guard) => sets.or(all, guard), NO_LETTER);
  const tree = new MintermTree(sets, used);
  const covers = guards.map((guard) => tree.refine(guard, run));
  const leaves = used === NO_LETTER ? [] : tree.leavesUnder(0);
  const cellOfLeaf = new Int32Array(2 * tree.leafCount);
  for (const [cell, leaf] of leaves.entries()) cellOfLeaf[leaf] = cell;

  let memberships = 0;
  const cellsOf = covers.map((nodes) => {
    const cells: number[] = [];
    for (const node of nodes) for (const leaf of tree.leavesUnder(node)) cells.push(cellOfLeaf[leaf]);
    memberships += cells.length;
    run.grow('minterms inside guards', memberships, 20 * run.maxStates);
    run.tick(cells.length >> 4);
    return cells;
  });
  return { cells: leaves.map((leaf) => tree.guardOf(leaf)), cellsOf };
}
