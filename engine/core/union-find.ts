import { IntList } from './int-list';

/** Disjoint sets over 0, 1, 2…, growing on demand, with union by size and path halving. */
export class UnionFind {
  /** A parent, or minus the size of the set at a root. */
  private readonly links = new IntList();

  find(element: number): number {
    while (this.links.length <= element) this.links.push(-1);
    const links = this.links.data;
    let at = element;
    while (links[at] >= 0) {
      if (links[links[at]] >= 0) links[at] = links[links[at]];
      at = links[at];
    }
    return at;
  }

  /** Returns false if the two were together already. */
  union(left: number, right: number): boolean {
    const leftRoot = this.find(left);
    const rightRoot = this.find(right);
    if (leftRoot === rightRoot) return false;
    const links = this.links.data;
    const larger = links[leftRoot] <= links[rightRoot] ? leftRoot : rightRoot;
    const smaller = leftRoot + rightRoot - larger;
    links[larger] += links[smaller];
    links[smaller] = larger;
    return true;
  }
}
