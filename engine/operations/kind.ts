import type { Run } from '../core/run';
import type { Source } from '../core/source';
import type { GraphSource } from '../core/trace/graph-source';
import type { View } from '../core/trace/views';
import type { Extras } from './extras';

export interface Size {
  states: number;
  transitions: number;
}

export interface KindInfo<T> {
  id: string;
  /** A noun for sentences: "word automaton". */
  title: string;
  /** The extension of the text format that keeps all of a value. Results are shown and saved in it. */
  extension?: string;
  /** A few words on this very value: "DFA with 4 states and 8 transitions". */
  describe(data: T): string;
  /** The `states` and `transitions` of an answer. */
  size?(data: T): Size;
  /** The value's picture. It also gives DOT, TikZ, SVG and PNG. Spans refer to the text that the value was read from. */
  graph?(data: T, run: Run): GraphSource;
  /** The nodes of its graph are no states, so a table of transitions would mean nothing. */
  hasNoTransitions?: boolean;
  /** What else shows the value, such as a formula's tree. */
  views?(data: T, run: Run): View[];
  /** Only the page loads them. */
  extras?(): Promise<Extras<T>>;
  /** The picker lists these operations first, where many families would bury them. */
  leadingOperations?: readonly string[];
}

/** A sort of thing that operations take and give. */
export interface Kind<T = unknown> extends KindInfo<T> {
  of(data: T): Value<T>;
}

export interface Value<T = unknown> {
  kind: Kind<T>;
  data: T;
}

export function defineKind<T>(info: KindInfo<T>): Kind<T> {
  const kind: Kind<T> = { ...info, of: (data) => ({ kind, data }) };
  return kind;
}

/** As an operation's input after the first, it takes any file unread, whatever its name. */
export const fileKind = defineKind<Source>({
  id: 'file',
  title: 'file',
  describe: (source) => `${source.size} bytes`,
});

/** One or more inputs of a kind. An operation has at most one such slot. */
export interface Many<T = unknown> {
  many: Kind<T>;
}

export function many<T>(kind: Kind<T>): Many<T> {
  return { many: kind };
}

export type Slot = Kind | Many;
