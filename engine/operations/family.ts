import type { Run } from '../core/run';
import type { Source } from '../core/source';
import type { Kind, Value } from './kind';
import type { Operation } from './operation';
import type { Option, Options } from './options';

/** What the editor needs to know of a text format. */
export interface Syntax {
  /** A short, valid example whose comments explain the syntax. It is the syntax card, and starts a new document. */
  example: string;
  /** Further lines of the card, where the example cannot say it all. */
  card?: [syntax: string, meaning: string][];
  keywords?: string[];
  lineComment?: string;
  blockComment?: [string, string];
  /** Further highlighting, tried first. Patterns are the sources of regular expressions. */
  tokens?: [pattern: string, token: 'keyword' | 'operator' | 'string' | 'number' | 'type' | 'comment'][];
}

export interface Format {
  id: string;
  title: string;
  /** Without dots. Formats may share one, and `recognises` then tells them apart. */
  extensions: string[];
  /** Sees the start of a file. It decides for files with an unknown or shared extension. */
  recognises?(head: string): boolean;
  /** Its extensions, such as .txt, say little: a format that recognises the content goes first. */
  isFallback?: boolean;
  /** Absent for binary formats. */
  syntax?: Syntax;
  /** Only results are in it: its syntax serves highlighting, and no new document is offered. */
  writeOnly?: boolean;
  /** Options that change how the format is read. They work with every operation. */
  options?: readonly Option[];
  /** Its reader heeds `isDraft`, so a file with an error is worth reading again for a picture. */
  hasDrafts?: boolean;
}

export interface ReadContext {
  source: Source;
  options: Options;
  run: Run;
  /** The file, decoded. A reader that streams uses `source` instead. */
  text: () => string;
  /** A file beside this one, or another document of the workspace. */
  include: (name: string) => Source | undefined;
  /** The value is only for a picture beside the error, so a reader may overlook what a drawing can do without. */
  isDraft: boolean;
}

export interface WriteContext {
  options: Options;
  run: Run;
}

export interface Writer<T = unknown> {
  kind: Kind<T>;
  extensions: string[];
  title: string;
  options?: readonly Option[];
  prepare?(): Promise<unknown>;
  write(data: T, context: WriteContext): string | Uint8Array;
}

/** Lets a value of one kind stand where another is expected. Conversions run untraced and do not chain. */
export interface Conversion<From = unknown, To = unknown> {
  from: Kind<From>;
  to: Kind<To>;
  /** The fit with the least total cost is the default. Regex to word automaton costs 1. */
  cost: number;
  convert(data: From, context: WriteContext): To;
}

export interface FamilyContents {
  /** By format id. */
  readers?: Record<string, (context: ReadContext) => Value>;
  writers?: Writer[];
  conversions?: Conversion[];
  operations: Operation[];
}

/** The part of a family that is always loaded, as `engine/operations/NAME/family.ts`. It imports no algorithm. */
export interface Family {
  id: string;
  /** Its place in lists. Among operations that fit equally well, the earlier family's is the default. */
  order: number;
  formats: Format[];
  /** The ids of the kinds that make this family load. */
  takes: string[];
  load(): Promise<FamilyContents>;
}

export function defineWriter<T>(writer: Writer<T>): Writer {
  return writer;
}

export function defineConversion<From, To>(conversion: Conversion<From, To>): Conversion {
  return conversion;
}
