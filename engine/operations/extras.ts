// What the page may show of a value besides its picture.
import type { Run } from '../core/run';
import type { GraphSource } from '../core/trace/graph-source';

export interface Badge {
  property: 'deterministic' | 'complete' | 'minimal';
  holds: boolean;
  reason: string;
  /** The states to point at. */
  states: number[];
}

export interface Facts {
  badges: Badge[];
  /** Null where there is no such word; absent where the search took too long. */
  shortestAccepted?: string | null;
  shortestRejected?: string | null;
  testWords?: string[];
}

/** The columns after the state's name, and how to fill them. */
export interface Columns {
  titles: string[];
  cells(state: number): string[];
}

export interface Extras<T> {
  facts?(data: T): Promise<Facts>;
  /** The picture without the states that accept nothing, or with one that takes all missing letters. */
  withSink?(data: T, source: GraphSource, sink: 'shown' | 'hidden'): GraphSource;
  /** For the transition table, which otherwise lists the edges of each state. */
  columns?(data: T, source: GraphSource, run: Run): Columns | undefined;
}
