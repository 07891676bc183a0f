import type { Run } from '../../core/run';
import { FIRST_VARIANT } from './product';
import type { Zone } from './zone';

interface Entry {
  zone: Zone;
  isCovered?: boolean;
}

/** The zones that fix the same gaps, by a hash of those gaps' sizes. */
interface Shape<T> {
  gaps: number[];
  byHash: Map<number, T[]>;
}

/**
 * The zones of one product state. Variants grow together, so most zones fix the gap between each and the next. A zone
 * lies only in one whose fixed gaps it shares, and hashing finds those without a scan of all.
 */
export class ZoneIndex<T extends Entry> {
  private readonly shapes = new Map<string, Shape<T>>();

  constructor(private readonly run: Run) {}

  covers(zone: Zone): boolean {
    for (const { gaps, byHash } of this.shapes.values()) {
      const alike = byHash.get(hashOf(zone, gaps)) ?? [];
      this.run.tick(1 + (alike.length >> 3));
      if (alike.some((other) => other.zone.includes(zone))) return true;
    }
    return false;
  }

  /** Marks the entries that the new one covers, among those with the same gaps. To miss others costs only time. */
  add(entry: T): void {
    const { zone } = entry;
    const gaps: number[] = [];
    for (let variable = FIRST_VARIANT + 1; variable < zone.size; variable++)
      if (zone.lead(variable, variable - 1) === -zone.lead(variable - 1, variable)) gaps.push(variable);
    const shape = this.shapes.get(gaps.join()) ?? { gaps, byHash: new Map<number, T[]>() };
    this.shapes.set(gaps.join(), shape);
    const hash = hashOf(zone, gaps);
    const alike = shape.byHash.get(hash) ?? [];
    for (const other of alike) other.isCovered = zone.includes(other.zone);
    shape.byHash.set(hash, [...alike.filter((other) => !other.isCovered), entry]);
  }
}

function hashOf(zone: Zone, gaps: readonly number[]): number {
  let hash = 0;
  for (const variable of gaps) hash = (Math.imul(hash, 1_000_003) + zone.lead(variable, variable - 1)) | 0;
  return hash;
}
