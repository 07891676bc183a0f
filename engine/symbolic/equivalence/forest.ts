import type { Diagram, Diagrams } from '../../algebra/bdd/diagrams';
import { IntList } from '../../core/int-list';

/** Leaves are negative, so they take the odd places. */
function placeOf(node: Diagram): number {
  return node >= 0 ? 2 * node : 2 * ~node + 1;
}

function nodeAt(place: number): Diagram {
  return place % 2 === 0 ? place / 2 : ~(place >> 1);
}

/**
 * Disjoint sets of diagram nodes. A link must lead from a node to a leaf, or from an earlier variable to a later one,
 * so that the diagrams stay ordered when each node is read as its representative. Only ties may go by size.
 */
export class Forest {
  /** The parent's place, or minus the size of the set at a root. */
  private readonly links = new IntList();

  constructor(private readonly store: Diagrams) {}

  find(node: Diagram): Diagram {
    let at = placeOf(node);
    while (this.links.length <= at) this.links.push(-1);
    const links = this.links.data;
    while (links[at] >= 0) {
      if (links[links[at]] >= 0) links[at] = links[links[at]];
      at = links[at];
    }
    return nodeAt(at);
  }

  /** Joins two different representatives, and returns the one that stays. */
  link(left: Diagram, right: Diagram): Diagram {
    const links = this.links.data;
    const lead =
      this.store.variable(left) - this.store.variable(right) || links[placeOf(right)] - links[placeOf(left)];
    const root = placeOf(lead > 0 ? left : right);
    const child = placeOf(lead > 0 ? right : left);
    links[root] += links[child];
    links[child] = root;
    return nodeAt(root);
  }
}
