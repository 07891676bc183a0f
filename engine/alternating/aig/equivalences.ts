import { PairTable } from '../../core/pair-table';
import { type Literal, nodeOf } from './aig';

/** Classes of nodes that no pattern has told apart, up to negation. The smallest node leads its class. */
export class Equivalences {
  private constructor(
    /** Ascending. A node alone in its class is dropped. */
    private nodes: readonly number[],
    private readonly leaders: Int32Array,
    /** Each node's value under the very first pattern, which fixes the sign that it is compared with. */
    private readonly phases: Int32Array,
  ) {}

  /** `nodes` are ascending, and `values` holds 32 patterns for each node. The constant takes part too. */
  static of(nodes: readonly number[], values: Int32Array): Equivalences {
    const phases = values.map((patterns) => patterns & 1);
    const leaders = values.map((_, node) => node);
    for (const node of nodes) leaders[node] = 0;
    const classes = new Equivalences(nodes[0] === 0 ? nodes : [0, ...nodes], leaders, phases);
    classes.refine(values);
    return classes;
  }

  copy(): Equivalences {
    return new Equivalences(this.nodes, this.leaders.slice(), this.phases);
  }

  /** The literal of its class's leader that this one seems to equal. */
  leaderOf(literal: Literal): Literal {
    const leader = this.leaders[nodeOf(literal)];
    return (2 * leader) ^ (literal & 1) ^ this.phases[nodeOf(literal)] ^ this.phases[leader];
  }

  /** Each follower with its leader. */
  pairs(): [Literal, Literal][] {
    const followers = this.nodes.filter((node) => this.leaders[node] !== node);
    return followers.map((node) => [2 * node, this.leaderOf(2 * node)]);
  }

  /** Splits the classes by further patterns. Returns the nodes that left their leader. */
  refine(values: Int32Array): number[] {
    const { leaders, phases } = this;
    const classes = new PairTable();
    const newLeaders: number[] = [];
    const hasFollower = new Set<number>();
    const moved: number[] = [];
    for (const node of this.nodes) {
      const id = classes.intern(leaders[node], values[node] ^ -phases[node]);
      if (id === newLeaders.length) newLeaders.push(node);
      else hasFollower.add(newLeaders[id]);
      if (leaders[node] !== newLeaders[id]) moved.push(node);
      leaders[node] = newLeaders[id];
    }
    if (moved.length > 0) this.nodes = this.nodes.filter((node) => hasFollower.has(leaders[node]));
    return moved;
  }
}
