// The node store of the one BDD and MTBDD kernel. Beside it:
//   boolean.ts  `Bdds`, a store with and, or, not, ite, quantifiers and restriction
//   apply.ts    memoised Apply with callbacks at the leaves, within a store or across stores
//   inspect.ts  leaves, paths, picking and counting
//   text.ts     a BDD as a formula, a path as `1X0`
//   picture.ts  diagrams as a graph for the views
import { limitError } from '../../core/errors';
import { formatCount } from '../../core/prose';
import type { Run } from '../../core/run';

/**
 * A reduced, ordered decision diagram, named by its root. A leaf is negative and means the same in every store.
 * Inner nodes count from 0, children before parents. In one store, equal functions are equal numbers.
 */
export type Diagram = number;

/** The leaf that carries `value`, an integer from 0 to 2^30. */
export function leaf(value: number): Diagram {
  return ~value;
}

export function isLeaf(diagram: Diagram): boolean {
  return diagram < 0;
}

export function leafValue(diagram: Diagram): number {
  return ~diagram;
}

/** A BDD is a diagram whose leaves carry 0 and 1. */
export const FALSE: Diagram = leaf(0);
export const TRUE: Diagram = leaf(1);

/** The variable of a leaf. Variables are integers from 0, and smaller ones are nearer the root. */
export const NO_VARIABLE = 0x3fffffff;

/** With its unique table, a full store takes 320 MiB. */
export const MAX_NODES = 2 ** 24;

/** A store of nodes. It never frees one: make a store for a job (it starts at a few hundred bytes) and drop it whole. */
export class Diagrams {
  /** Node n is (variable, low, high) at 3n. Hot loops may read this, but must not keep it across a new node. */
  nodes: Int32Array;
  size = 0;
  /** The unique table: node + 1, by open addressing. It holds the first `indexed` nodes. */
  private slots = new Int32Array(0);
  private indexed = 0;

  /** `run` is ticked by all work on this store. A store that outlives its run must reset or clear it. */
  constructor(
    public run?: Run,
    capacity = 4,
    readonly maxNodes = MAX_NODES,
  ) {
    this.nodes = new Int32Array(3 * Math.max(1, Math.min(capacity, maxNodes)));
  }

  variable(diagram: Diagram): number {
    return diagram < 0 ? NO_VARIABLE : this.nodes[3 * diagram];
  }

  /** The branch of an inner node for bit 0. */
  low(diagram: Diagram): Diagram {
    return this.nodes[3 * diagram + 1];
  }

  /** The branch of an inner node for bit 1. */
  high(diagram: Diagram): Diagram {
    return this.nodes[3 * diagram + 2];
  }

  /** `diagram` with `variable` set to `bit`, where no variable of the diagram is smaller than `variable`. */
  branch(diagram: Diagram, variable: number, bit: number): Diagram {
    return diagram >= 0 && this.nodes[3 * diagram] === variable ? this.nodes[3 * diagram + 1 + bit] : diagram;
  }

  /** "If `variable` then `high` else `low`". The variable must be smaller than all in the branches. */
  node(variable: number, low: Diagram, high: Diagram): Diagram {
    if (low === high) return low;
    if (this.indexed < this.size || this.size * 2 >= this.slots.length) this.index();
    const { nodes, slots } = this;
    const mask = slots.length - 1;
    let slot = hashOfThree(variable, low, high) & mask;
    for (let entry = slots[slot]; entry !== 0; entry = slots[slot]) {
      const at = 3 * entry - 3;
      if (nodes[at + 1] === low && nodes[at + 2] === high && nodes[at] === variable) return entry - 1;
      slot = (slot + 1) & mask;
    }
    const created = this.append(variable, low, high);
    slots[slot] = ++this.indexed;
    return created;
  }

  /** As `node` with no lookup, for a node that is new by construction. A duplicate would break equality by number. */
  append(variable: number, low: Diagram, high: Diagram): Diagram {
    const at = 3 * this.size;
    if (at === this.nodes.length) this.enlarge();
    const { nodes } = this;
    nodes[at] = variable;
    nodes[at + 1] = low;
    nodes[at + 2] = high;
    if ((this.size & 63) === 63) this.run?.tick(8);
    return this.size++;
  }

  /** The value at the leaf that the bits lead to. */
  evaluate(diagram: Diagram, bitOf: (variable: number) => boolean | number): number {
    let node = diagram;
    while (node >= 0) node = bitOf(this.variable(node)) ? this.high(node) : this.low(node);
    return leafValue(node);
  }

  /** Forgets every node and keeps the memory, for work in rounds. */
  clear(): void {
    this.size = 0;
    this.indexed = 0;
    this.slots.fill(0);
  }

  private enlarge(): void {
    if (this.size >= this.maxNodes)
      throw limitError(`A decision diagram grew past the limit of ${formatCount(this.maxNodes)} nodes.`);
    const larger = new Int32Array(3 * Math.min(this.maxNodes, Math.max(16, this.size * 2)));
    larger.set(this.nodes);
    this.nodes = larger;
  }

  private index(): void {
    if (this.size * 2 >= this.slots.length) {
      const room = Math.max(this.size + 1, this.nodes.length / 3);
      this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * room)));
      this.indexed = 0;
    }
    const { nodes, slots } = this;
    const mask = slots.length - 1;
    for (let node = this.indexed; node < this.size; node++) {
      let slot = hashOfThree(nodes[3 * node], nodes[3 * node + 1], nodes[3 * node + 2]) & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = node + 1;
    }
    this.indexed = this.size;
  }
}

export function hashOfThree(first: number, second: number, third: number): number {
  const hash = Math.imul((Math.imul(second, 0x85ebca6b) + Math.imul(first, 0x27d4eb2f)) ^ third, 0x9e3779b1);
  return hash ^ (hash >>> 15);
}
