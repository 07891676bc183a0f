/** A binary heap that gives the least item first. */
export class Heap<T> {
  private readonly items: T[] = [];

  constructor(private readonly compare: (left: T, right: T) => number) {}

  get size(): number {
    return this.items.length;
  }

  push(item: T): void {
    const { items } = this;
    let hole = items.length;
    while (hole > 0 && this.compare(item, items[(hole - 1) >> 1]) < 0) {
      items[hole] = items[(hole - 1) >> 1];
      hole = (hole - 1) >> 1;
    }
    items[hole] = item;
  }

  pop(): T | undefined {
    const { items } = this;
    const least = items.at(0);
    const moved = items.pop();
    if (moved === undefined || items.length === 0) return least;
    let hole = 0;
    for (let child = 1; child < items.length; child = 2 * hole + 1) {
      if (child + 1 < items.length && this.compare(items[child + 1], items[child]) < 0) child++;
      if (this.compare(items[child], moved) >= 0) break;
      items[hole] = items[child];
      hole = child;
    }
    items[hole] = moved;
    return least;
  }
}
