import type { Preorder } from './preorder';

/** A block falls in two: only the nodes in `able` have a `label`-edge to a node that may still simulate the pivot. */
export interface Split {
  label: number;
  /** The block whose predecessors are being checked. Absent in the first phase, where any `label`-edge will do. */
  pivot?: number[];
  able: number[];
  unable: number[];
  /** Block numbers, for colouring: one half keeps the old number. */
  ableBlock: number;
  unableBlock: number;
}

/** No node of `upper` simulates a node of `lower`: none can answer the edge `source –label→ target`. */
export interface Removal {
  /** A whole block, with `source` in it. */
  lower: number[];
  upper: number[];
  source: number;
  label: number;
  target: number;
  /** True in the first phase: the upper nodes have no such label. Later, their edges end in nodes not above `target`. */
  lacksLabel: boolean;
}

/** Where a caller emits steps. The hooks are called only while `run.trace` is on. Node lists ascend. */
export interface SimulationObserver {
  /** The initial relation on the kept nodes, and the number of any node's block. */
  started?(relation: Preorder, blockOf: (node: number) => number): void;
  split?(split: Split): void;
  removed?(removal: Removal): void;
}
