/** A queue of numbers by small integer priorities, lowest first, and first in first out among equals. */
export class PairQueue {
  private readonly buckets: ({ items: number[]; next: number } | undefined)[] = [];
  private lowest = 0;

  add(item: number, priority: number): void {
    while (this.buckets.length <= priority) this.buckets.push(undefined);
    this.buckets[priority] ??= { items: [], next: 0 };
    this.buckets[priority].items.push(item);
    this.lowest = Math.min(this.lowest, priority);
  }

  take(): number | undefined {
    for (; this.lowest < this.buckets.length; this.lowest++) {
      const bucket = this.buckets[this.lowest];
      if (bucket && bucket.next < bucket.items.length) return bucket.items[bucket.next++];
    }
    return undefined;
  }
}
