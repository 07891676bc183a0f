// The typed syntax tree of MONA's language. Names are resolved and constants folded.
import type { Guard } from '../../algebra/algebra';
import type { Span } from '../../core/scanner';
import type { Letters } from './letters';

export interface SourceSpan extends Span {
  /** For text that is not in the main file: the `include` or header that brought it in. */
  shownAs?: Span;
}

/** 0 for a Boolean, 1 for a position, 2 for a set of positions. */
export type Order = 0 | 1 | 2;

export interface Variable {
  kind: 'variable';
  name: string;
  order: Order;
  where?: Statement;
  span: SourceSpan;
}

export interface Predicate {
  kind: 'pred' | 'macro';
  name: string;
  parameters: Variable[];
  body: Statement;
  /** It uses `where`, `restrict` or `prefix`, or calls a predicate that does. */
  restricts: boolean;
}

export type Position = { sort: 'position'; span: SourceSpan } & (
  | { op: 'number'; value: number }
  | { op: 'variable'; variable: Variable }
  | { op: 'shift'; operand: Position; by: number }
  | { op: 'modulo'; operand: Position; by: number; modulus: Position }
  | { op: 'min' | 'max'; set: SetTerm }
);

export type SetTerm = { sort: 'set'; span: SourceSpan } & (
  | { op: 'variable'; variable: Variable }
  | { op: 'list'; items: { from: Position; to?: Position }[] }
  | { op: 'union' | 'inter' | '\\'; left: SetTerm; right: SetTerm }
  | { op: 'shift'; operand: SetTerm; by: number }
);

export type Comparison = '=' | '~=' | '<' | '<=' | '>' | '>=';

export type Relational = { sort: 'formula'; span: SourceSpan } & (
  | { op: 'compare'; relation: Comparison; left: Position; right: Position }
  | { op: 'member'; relation: 'in' | 'notin'; left: Position; right: SetTerm }
  | { op: 'sets'; relation: '=' | '~=' | 'sub'; left: SetTerm; right: SetTerm }
  | { op: 'letter'; guard: Guard; text: string; operand: Position | SetTerm }
);

/** A formula as it was written. A quantifier `restricts` in the sense in which a predicate does. */
export type Statement =
  | Relational
  | ({ sort: 'formula'; span: SourceSpan } & (
      | { op: 'constant'; value: boolean }
      | { op: 'variable'; variable: Variable }
      | { op: '~' | 'restrict' | 'prefix' | '&' | '|' | '=>' | '<=>'; operands: Statement[] }
      | { op: 'ex' | 'all'; variables: Variable[]; body: Statement; restricts: boolean }
      | { op: 'let'; variables: Variable[]; values: Expression[]; body: Statement }
      | { op: 'call'; predicate: Predicate; args: Expression[] }
    ));

export type Expression = Statement | Position | SetTerm;

export interface Default {
  parameter: Variable;
  body: Statement;
}

export interface Program {
  logic: 'ws1s' | 'm2l-str';
  text: string;
  globals: Variable[];
  formulas: Statement[];
  assertions: Statement[];
  verifications: { title: string; formula: Statement }[];
  /** By order. */
  defaults: (Default | undefined)[];
  /** The variable of `allpos` (a set) or `lastpos` (a position). */
  anchor?: Variable;
  usesPrefix: boolean;
  letters?: Letters;
  /** The guards of all `[α]`. */
  letterGuards: Set<Guard>;
}

export function shownSpan(span: SourceSpan): Span {
  return span.shownAs ?? span;
}
