import { bitsOf, hasBit, popCount, wordsFor } from '../core/bits';

/** A preorder on nodes 0 … size − 1. Nodes that are below each other form a class and share a row of bits. */
export class Preorder {
  readonly size: number;
  readonly rowWords: number;

  constructor(
    /** Classes are numbered in the order of their least nodes. */
    readonly classOf: Int32Array,
    readonly classCount: number,
    /** For each class, `rowWords` words with a bit for every node above it. */
    readonly rows: Int32Array,
  ) {
    this.size = classOf.length;
    this.rowWords = wordsFor(this.size);
  }

  /** Whether `upper` simulates `lower`. */
  holds(lower: number, upper: number): boolean {
    return hasBit(this.rows, upper, this.rowStart(lower));
  }

  holdsStrictly(lower: number, upper: number): boolean {
    return this.classOf[lower] !== this.classOf[upper] && this.holds(lower, upper);
  }

  /** Where the node's row begins in `rows`. */
  rowStart(node: number): number {
    return this.classOf[node] * this.rowWords;
  }

  /** The nodes that simulate `node`, itself included, in ascending order. */
  above(node: number): number[] {
    return bitsOf(this.rows, this.rowStart(node), this.rowWords);
  }

  /** The members of each class, in ascending order. */
  classes(): number[][] {
    const classes = Array.from({ length: this.classCount }, (): number[] => []);
    for (let node = 0; node < this.size; node++) classes[this.classOf[node]].push(node);
    return classes;
  }

  /** The number of related pairs, (q,q) included. */
  pairCount(): number {
    const rowSizes = new Int32Array(this.classCount);
    for (let row = 0, at = 0; row < this.classCount; row++) {
      for (let word = 0; word < this.rowWords; word++) rowSizes[row] += popCount(this.rows[at++]);
    }
    return this.classOf.reduce((pairs, row) => pairs + rowSizes[row], 0);
  }
}
