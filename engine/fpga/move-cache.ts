/** The numbers of sets have this many bits, and none is 0. */
export const SET_BITS = 16;
export const SET_MASK = 2 ** SET_BITS - 1;

const FEWEST_ENTRIES = 2 ** 12;
const MOST_ENTRIES = 2 ** 22;
const GROWTH = 4;

/**
 * The moves of a lazy DFA. Most sets are only ever left on a few of the classes, so a full table would be almost empty,
 * and slow to allocate and to read. Here the columns overlap: the move of a set is at its number plus the offset of the
 * class, and the entry names the set, and then the target. A move that loses its place to another is worked out again.
 */
export class MoveCache {
  entries = new Int32Array(FEWEST_ENTRIES);
  /** By symbol. */
  readonly offsetOf: Int32Array;
  private spacing = 0;
  private stored = 0;

  constructor(
    private readonly classOf: Uint16Array,
    private readonly classCount: number,
  ) {
    this.offsetOf = new Int32Array(classOf.length);
    this.spread();
  }

  /** The target, or 0 if it is not known. */
  get(set: number, symbol: number): number {
    const entry = this.entries[(set + this.offsetOf[symbol]) & (this.entries.length - 1)];
    return entry >>> SET_BITS === set ? entry & SET_MASK : 0;
  }

  put(set: number, symbol: number, target: number): void {
    // Moves that were stored twice count twice, so a cache with many collisions grows too.
    if (this.entries.length < MOST_ENTRIES && ++this.stored * GROWTH > this.entries.length) this.grow();
    this.entries[(set + this.offsetOf[symbol]) & (this.entries.length - 1)] = (set << SET_BITS) | target;
  }

  clear(): void {
    this.entries.fill(0);
    this.stored = 0;
  }

  private spread(): void {
    this.spacing = Math.floor(this.entries.length / this.classCount);
    for (const [symbol, symbolClass] of this.classOf.entries())
      this.offsetOf[symbol] = symbolClass * this.spacing;
  }

  private grow(): void {
    const { entries: old, spacing: oldSpacing } = this;
    const entries = new Int32Array(GROWTH * old.length);
    this.entries = entries;
    this.spread();
    for (let at = 0; at < old.length; at++) {
      if (old[at] === 0) continue;
      const set = old[at] >>> SET_BITS;
      const symbolClass = ((at - set) & (old.length - 1)) / oldSpacing;
      entries[(set + symbolClass * this.spacing) & (entries.length - 1)] = old[at];
    }
  }
}
