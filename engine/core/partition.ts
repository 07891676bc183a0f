/**
 * A partition of 0…size-1 that can only be refined, in time proportional to the elements marked
 * (Valmari and Lehtinen, "Efficient Minimization of DFAs with Partial Transition Functions").
 * Block b is `elements[first[b], end[b])`, with its marked elements in front. No block is empty.
 */
export class Partition {
  readonly elements: Int32Array;
  readonly blockOf: Int32Array;
  readonly first: Int32Array;
  readonly end: Int32Array;
  /** For each block made by `split`, the block that it was cut from. */
  readonly parent: Int32Array;
  blockCount = 0;
  private readonly position: Int32Array;
  private readonly markedCount: Int32Array;
  private readonly touched: Int32Array;
  private touchedCount = 0;

  /** Starts with one block for each value in `classOf`, in ascending order. Values are small and not negative. */
  constructor(classOf: ArrayLike<number>) {
    const size = classOf.length;
    this.elements = new Int32Array(size);
    this.blockOf = new Int32Array(size);
    this.first = new Int32Array(size);
    this.end = new Int32Array(size);
    this.parent = new Int32Array(size);
    this.position = new Int32Array(size);
    this.markedCount = new Int32Array(size);
    this.touched = new Int32Array(size);

    let classCount = 0;
    for (let element = 0; element < size; element++) classCount = Math.max(classCount, classOf[element] + 1);
    const classSize = new Int32Array(classCount);
    for (let element = 0; element < size; element++) classSize[classOf[element]]++;
    const blockOfClass = new Int32Array(classCount);
    for (let value = 0, start = 0; value < classCount; start += classSize[value++]) {
      if (classSize[value] === 0) continue;
      this.first[this.blockCount] = this.end[this.blockCount] = start;
      blockOfClass[value] = this.blockCount++;
    }
    for (let element = 0; element < size; element++) {
      const block = blockOfClass[classOf[element]];
      this.blockOf[element] = block;
      this.position[element] = this.end[block];
      this.elements[this.end[block]++] = element;
    }
  }

  sizeOf(block: number): number {
    return this.end[block] - this.first[block];
  }

  /** The block's elements in no fixed order, sharing memory with the partition: `mark` moves them. */
  members(block: number): Int32Array {
    return this.elements.subarray(this.first[block], this.end[block]);
  }

  /** Marking an element twice does no harm. */
  mark(element: number): void {
    const { elements, position, markedCount } = this;
    const block = this.blockOf[element];
    const from = position[element];
    const to = this.first[block] + markedCount[block];
    if (from < to) return;
    elements[from] = elements[to];
    position[elements[from]] = from;
    elements[to] = element;
    position[element] = to;
    if (markedCount[block]++ === 0) this.touched[this.touchedCount++] = block;
  }

  /**
   * Splits each block into its marked and unmarked elements, and clears the marks. The smaller half gets the next
   * free number, so Hopcroft's rule is simply to queue every new block. Returns the number of the first new block.
   */
  split(): number {
    const { elements, blockOf, first, end, markedCount } = this;
    const firstNew = this.blockCount;
    for (let index = 0; index < this.touchedCount; index++) {
      const block = this.touched[index];
      const middle = first[block] + markedCount[block];
      markedCount[block] = 0;
      if (middle === end[block]) continue;
      const half = this.blockCount++;
      this.parent[half] = block;
      if (middle - first[block] <= end[block] - middle) {
        first[half] = first[block];
        end[half] = first[block] = middle;
      } else {
        end[half] = end[block];
        first[half] = end[block] = middle;
      }
      for (let at = first[half]; at < end[half]; at++) blockOf[elements[at]] = half;
    }
    this.touchedCount = 0;
    return firstNew;
  }
}
