import { type Guard, NO_LETTER } from '../../algebra/algebra';
import { IntList } from '../../core/int-list';

/** How a search came to each of its nodes 0, 1, 2…, so that it can spell the word that leads there. */
export class Trail {
  private readonly parents = new IntList();
  private readonly guards = new IntList();
  private readonly lengths = new IntList();

  /** A root has the parent -1. A root and an ε-move have no guard. */
  add(parent: number, guard: Guard | undefined): void {
    this.parents.push(parent);
    this.guards.push(guard ?? NO_LETTER);
    this.lengths.push((parent < 0 ? 0 : this.length(parent)) + (guard === undefined ? 0 : 1));
  }

  parent(node: number): number {
    return this.parents.data[node];
  }

  guard(node: number): Guard | undefined {
    return this.guards.data[node] === NO_LETTER ? undefined : this.guards.data[node];
  }

  length(node: number): number {
    return this.lengths.data[node];
  }

  word(node: number): Guard[] {
    const word: Guard[] = [];
    for (let at = node; at >= 0; at = this.parent(at)) {
      if (this.guards.data[at] !== NO_LETTER) word.push(this.guards.data[at]);
    }
    return word.reverse();
  }
}
