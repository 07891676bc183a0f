/**
 * A set of counter values in which adding 1 to all, inserting 0 or 1, and both tests take constant time
 * (Veanes et al., Section 2). A value is `offset − entry`, and the entries queue in a ring, the largest value first.
 *
 * Two things differ from the paper. Consecutive values share one slot, which makes the copies that `(a|aa){k}` needs
 * cheap. And of the values from `min` up only the smallest is kept, since it can do all that the others can.
 */
export class CountingSet {
  min = 0;
  max = 0;
  /** It may wrap around, since only differences matter. */
  offset = 0;
  /** The number of runs of consecutive values. */
  runs = 0;
  /** A run is the entry of its highest value, and then that of its lowest. The length is a power of two. */
  private ring = new Int32Array(8);
  private head = 0;

  /** Empties the set, for a counter with these bounds. */
  reset(min: number, max: number): void {
    this.min = min;
    this.max = max;
    this.offset = 0;
    this.runs = 0;
  }

  high(run: number): number {
    return (this.offset - this.ring[this.slot(run)]) | 0;
  }

  low(run: number): number {
    return (this.offset - this.ring[this.slot(run) + 1]) | 0;
  }

  /** Whether some value, once raised by `shift` (0 or 1) within the bound, is at least `min`. */
  canExit(shift: number): boolean {
    if (this.runs === 0) return false;
    const highest = this.high(0);
    if (highest + shift <= this.max) return highest + shift >= this.min;
    if (this.low(0) < highest) return true;
    return this.runs > 1 && this.high(1) + shift >= this.min;
  }

  /** Whether some value, once raised by `shift`, is below `max`. */
  canIncrement(shift: number): boolean {
    return this.runs > 0 && this.low(this.runs - 1) + shift < this.max;
  }

  increment(): void {
    this.offset = (this.offset + 1) | 0;
    if (this.runs > 0 && this.high(0) > this.min) this.prune();
  }

  /** The value must be 0 or 1. */
  insert(value: number): void {
    if (value === 1 && this.runs > 0 && this.high(this.runs - 1) === 0) {
      this.runs--;
      this.append(0, 1);
    } else {
      this.append(value, value);
    }
    if (value >= this.min) this.prune();
  }

  copyFrom(other: CountingSet): void {
    this.reset(other.min, other.max);
    for (let run = 0; run < other.runs; run++) this.append(other.low(run), other.high(run));
  }

  /** Adds the other's values. It touches only what lies below the other's maximum, so that should be the smaller one. */
  absorb(other: CountingSet, scratch: CountingSet): void {
    if (other.runs === 0) return;
    let kept = this.runs;
    while (kept > 0 && this.high(kept - 1) < other.high(0)) kept--;
    scratch.reset(this.min, this.max);
    for (let run = kept; run < this.runs; run++) scratch.append(this.low(run), this.high(run));
    this.runs = kept;
    for (let own = 0, added = 0; own < scratch.runs || added < other.runs; ) {
      const isOwnNext = added === other.runs || (own < scratch.runs && scratch.high(own) > other.high(added));
      if (isOwnNext) this.append(scratch.low(own), scratch.high(own++));
      else this.append(other.low(added), other.high(added++));
    }
    this.prune();
  }

  /** Adds a run that reaches no higher than the last one. */
  append(low: number, high: number): void {
    const { runs } = this;
    if (runs > 0 && high + 1 >= this.low(runs - 1)) {
      if (low < this.low(runs - 1)) this.ring[this.slot(runs - 1) + 1] = this.offset - low;
      return;
    }
    if (2 * runs === this.ring.length) this.grow();
    const slot = this.slot(runs);
    this.ring[slot] = this.offset - high;
    this.ring[slot + 1] = this.offset - low;
    this.runs = runs + 1;
  }

  get size(): number {
    let size = 0;
    for (let run = 0; run < this.runs; run++) size += this.high(run) - this.low(run) + 1;
    return size;
  }

  private prune(): void {
    while (this.runs > 1 && this.high(1) >= this.min) this.dropHighest();
    if (this.high(0) <= this.min) return;
    const smallest = Math.max(this.low(0), this.min);
    if (smallest > this.max) this.dropHighest();
    else this.ring[this.head] = this.offset - smallest;
  }

  private dropHighest(): void {
    this.head = this.slot(1);
    this.runs--;
  }

  private slot(run: number): number {
    return (this.head + 2 * run) & (this.ring.length - 1);
  }

  private grow(): void {
    const larger = new Int32Array(2 * this.ring.length);
    larger.set(this.ring.subarray(this.head));
    larger.set(this.ring.subarray(0, this.head), this.ring.length - this.head);
    this.ring = larger;
    this.head = 0;
  }
}
