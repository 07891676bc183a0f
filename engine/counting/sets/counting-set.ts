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
  /** The ends of the set, unless it is empty. They are all that most characters ask for, so they are kept at hand. */
  highest = 0;
  lowest = 0;
  /** A run is the entry of its highest value, and then that of its lowest. The length is a power of two. */
  private ring = new Int32Array(8);
  private head = 0;
  /** The slot of the last run. */
  private tail = 0;

  /** Empties the set, for a counter with these bounds. */
  reset(min: number, max: number): void {
    // A regex's bounds may be stored as doubles, beside Infinity. One double here would slow every set down.
    this.min = min | 0;
    this.max = max | 0;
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
    const raised = this.highest + shift;
    if (raised < this.min || this.runs === 0) return false;
    return raised <= this.max || this.canExitBelowMax();
  }

  /** Whether some value, once raised by `shift`, is below `max`. */
  canIncrement(shift: number): boolean {
    return this.runs > 0 && this.lowest + shift < this.max;
  }

  increment(): void {
    if (this.runs === 0) return;
    this.offset = (this.offset + 1) | 0;
    this.lowest++;
    if (++this.highest > this.min) this.prune();
  }

  /** So many increments in a row find every value, even with 1 pending, below `min`: both tests keep their answers. */
  get turnsBelowMin(): number {
    return this.runs === 0 ? 0 : this.min - 1 - this.highest;
  }

  /** Increments up to `turnsBelowMin` times at once, and inserts the value, if there is one, after each time. */
  count(turns: number, inserted: number | undefined): void {
    this.offset = (this.offset + turns) | 0;
    this.highest += turns;
    this.lowest += turns;
    if (inserted !== undefined) this.append(inserted, inserted + turns - 1);
  }

  /** The value must be 0 or 1. */
  insert(value: number): void {
    if (this.runs > 0 && this.lowest === value + 1) this.extendTo(value);
    else this.insertApart(value);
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
    while (kept > 0 && this.high(kept - 1) < other.highest) kept--;
    scratch.reset(this.min, this.max);
    for (let run = kept; run < this.runs; run++) scratch.append(this.low(run), this.high(run));
    this.keepRuns(kept);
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
    if (runs > 0 && high + 1 >= this.lowest) {
      if (low < this.lowest) this.extendTo(low);
      return;
    }
    if (2 * runs === this.ring.length) this.grow();
    if (runs === 0) this.highest = high;
    this.tail = this.slot(runs);
    this.ring[this.tail] = this.offset - high;
    this.runs = runs + 1;
    this.extendTo(low);
  }

  get size(): number {
    let size = 0;
    for (let run = 0; run < this.runs; run++) size += this.high(run) - this.low(run) + 1;
    return size;
  }

  /** For a pending increment, which would take the highest value past the bound. */
  private canExitBelowMax(): boolean {
    return this.low(0) < this.highest || (this.runs > 1 && this.high(1) + 1 >= this.min);
  }

  private extendTo(low: number): void {
    this.lowest = low;
    this.ring[this.tail + 1] = this.offset - low;
  }

  private insertApart(value: number): void {
    if (value === 1 && this.runs > 0 && this.lowest === 0 && this.high(this.runs - 1) === 0) {
      this.keepRuns(this.runs - 1);
      this.append(0, 1);
    } else {
      this.append(value, value);
    }
  }

  private keepRuns(runs: number): void {
    this.runs = runs;
    this.tail = this.slot(runs - 1);
    this.lowest = this.low(runs - 1);
  }

  private prune(): void {
    while (this.runs > 1 && this.high(1) >= this.min) this.dropHighest();
    if (this.highest <= this.min) return;
    const smallest = Math.max(this.low(0), this.min);
    if (smallest > this.max) return this.dropHighest();
    this.highest = smallest;
    this.ring[this.head] = this.offset - smallest;
  }

  private dropHighest(): void {
    this.head = this.slot(1);
    this.runs--;
    this.highest = this.high(0);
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
