import { IntList } from '../../core/int-list';

export type Order = 'bfs' | 'dfs' | 'size';

/** The cases that wait to be expanded: a queue, a stack, or one queue for each rank, the highest first. */
export class Frontier {
  private readonly queues: { ids: IntList; head: number }[] = [];
  private highest = -1;

  constructor(private readonly order: Order) {}

  push(id: number, rank: number): void {
    const index = this.order === 'size' ? rank : 0;
    while (this.queues.length <= index) this.queues.push({ ids: new IntList(1), head: 0 });
    this.queues[index].ids.push(id);
    this.highest = Math.max(this.highest, index);
  }

  /** The next id, or -1. */
  pop(): number {
    for (; this.highest >= 0; this.highest--) {
      const queue = this.queues[this.highest];
      if (queue.head < queue.ids.length)
        return this.order === 'dfs' ? queue.ids.pop() : queue.ids.data[queue.head++];
    }
    return -1;
  }
}
