import type { Label } from '../alphabet';

/** A word that A can read, ending in `state`, with what it does to B. */
export interface Trail<Effect> {
  readonly state: number;
  readonly effect: Effect;
  /** The last letter and the word before it. */
  readonly label: Label;
  readonly parent: Trail<Effect> | undefined;
  /** Set once a better word is known. */
  isSuperseded: boolean;
}

export function labelsOf<Effect>(trail: Trail<Effect>): Label[] {
  const labels: Label[] = [];
  for (let at = trail; at.parent; at = at.parent) labels.push(at.label);
  return labels.reverse();
}

/** For each state of A, the words whose effects no other word's beats, and a queue of those not yet extended. */
export class Antichains<Effect> {
  private readonly best = new Map<number, Trail<Effect>[]>();
  private readonly queue: Trail<Effect>[] = [];
  private taken = 0;

  constructor(private readonly isAsGood: (effect: Effect, other: Effect) => boolean) {}

  /** How many words were ever kept. */
  get size(): number {
    return this.queue.length;
  }

  at(state: number): readonly Trail<Effect>[] {
    return this.best.get(state) ?? [];
  }

  /** Keeps the word and returns nothing, or returns a kept word that is as good. */
  offer(trail: Trail<Effect>): Trail<Effect> | undefined {
    const rivals = this.best.get(trail.state) ?? [];
    const better = rivals.findLast((rival) => this.isAsGood(rival.effect, trail.effect));
    if (better) return better;
    for (const rival of rivals) rival.isSuperseded = this.isAsGood(trail.effect, rival.effect);
    const kept = rivals.filter((rival) => !rival.isSuperseded);
    kept.push(trail);
    this.best.set(trail.state, kept);
    this.queue.push(trail);
    return undefined;
  }

  next(): Trail<Effect> | undefined {
    while (this.taken < this.queue.length) {
      const trail = this.queue[this.taken++];
      if (!trail.isSuperseded) return trail;
    }
    return undefined;
  }
}
