import { IntList } from '../core/int-list';

/** A labelled transition system. Edge e is `source[e] –label[e]→ target[e]`; edges may repeat and come in any order. */
export interface Lts {
  readonly nodeCount: number;
  readonly labelCount: number;
  readonly source: ArrayLike<number>;
  readonly label: ArrayLike<number>;
  readonly target: ArrayLike<number>;
}

export class LtsBuilder {
  private readonly source = new IntList();
  private readonly label = new IntList();
  private readonly target = new IntList();
  private labelCount = 0;

  addEdge(source: number, label: number, target: number): void {
    this.source.push(source);
    this.label.push(label);
    this.target.push(target);
    if (label >= this.labelCount) this.labelCount = label + 1;
  }

  build(nodeCount: number): Lts {
    const { labelCount, source, label, target } = this;
    return { nodeCount, labelCount, source: source.view(), label: label.view(), target: target.view() };
  }
}

/** A partition of the nodes with a partial order on its blocks. The simulation stays inside it. */
export interface InitialOrder {
  /** Blocks are numbered from 0. Memory is least when related blocks have numbers close together. */
  blockOf: ArrayLike<number>;
  /** The other blocks whose nodes may simulate those of `block`; none by default. Must be transitive and antisymmetric. */
  above?: (block: number) => Iterable<number>;
}

/** The order in which only an accepting node may simulate an accepting one. */
export function orderByAcceptance(nodeCount: number, isAccepting: (node: number) => boolean): InitialOrder {
  return {
    blockOf: Int32Array.from({ length: nodeCount }, (_, node) => (isAccepting(node) ? 1 : 0)),
    above: (block) => (block === 0 ? [1] : []),
  };
}
