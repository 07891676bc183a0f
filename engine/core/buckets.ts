import { IntList } from './int-list';

/** Groups integers by small keys, again and again, in time proportional to what was added rather than to the keys. */
export class Buckets {
  /** The keys in use, in the order first seen. */
  readonly keys = new IntList();
  /** For each key, its latest entry plus one. */
  private readonly heads = new IntList();
  /** Pairs of a value and the bucket's entry before it. */
  private readonly entries = new IntList();

  add(key: number, value: number): void {
    const { heads, entries } = this;
    while (heads.length <= key) heads.push(0);
    if (heads.data[key] === 0) this.keys.push(key);
    entries.push(value);
    entries.push(heads.data[key] - 1);
    heads.data[key] = entries.length - 1;
  }

  /** Walk a bucket with `for (let at = first(key); at >= 0; at = next(at)) value(at)`, latest first. */
  first(key: number): number {
    return key < this.heads.length ? this.heads.data[key] - 1 : -1;
  }

  next(entry: number): number {
    return this.entries.data[entry + 1];
  }

  value(entry: number): number {
    return this.entries.data[entry];
  }

  valuesOf(key: number): number[] {
    const values: number[] = [];
    for (let at = this.first(key); at >= 0; at = this.next(at)) values.push(this.value(at));
    return values.reverse();
  }

  clear(): void {
    while (this.keys.length > 0) this.heads.data[this.keys.pop()] = 0;
    this.entries.length = 0;
  }
}
