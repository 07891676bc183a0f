import type { Span } from '../../core/scanner';

/** A KAT expression as it was written. */
export type KatSyntax = { span: Span } & (
  | { type: 'constant'; value: boolean }
  | { type: 'test' | 'action'; name: string }
  | { type: 'not' | 'star'; operand: KatSyntax }
  | { type: 'sum' | 'product'; operands: KatSyntax[] }
);

export interface KatDocument {
  text: string;
  syntax: KatSyntax;
}

export interface Hypothesis {
  /** As it was written, for messages. */
  text: string;
  left: KatSyntax;
  right: KatSyntax;
  isEquation: boolean;
}

export function childrenOf(syntax: KatSyntax): KatSyntax[] {
  if ('operand' in syntax) return [syntax.operand];
  return 'operands' in syntax ? syntax.operands : [];
}
