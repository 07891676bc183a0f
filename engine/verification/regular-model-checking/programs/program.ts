import type { Span } from '../../../core/scanner';

/** In place of a variable or a cell. */
export const NULL = -1;
export const UNDEFINED = -2;

/** Variables are the bits of one integer, and one of those is a helper's. */
export const MAX_VARIABLES = 29;
export const MAX_SELECTORS = 12;

/** Variables, selectors and values are numbers. `cell` is the variable that is followed, and `target` a statement. */
export type Action =
  | { kind: 'copy'; to: number; from: number }
  | { kind: 'load'; to: number; cell: number; selector: number }
  | { kind: 'new'; to: number }
  | { kind: 'free'; cell: number }
  | { kind: 'store'; cell: number; selector: number; from: number }
  | { kind: 'attach'; cell: number; selector: number }
  | { kind: 'write'; cell: number; value: number }
  | { kind: 'compare'; left: number; right: number; ifEqual: boolean; target: number }
  | { kind: 'test'; cell: number; value: number; ifEqual: boolean; target: number }
  | { kind: 'choose'; target: number }
  | { kind: 'goto'; target: number }
  | { kind: 'error' };

export interface Statement {
  readonly action: Action;
  readonly line: number;
  readonly text: string;
  readonly span: Span;
}

export interface Program {
  readonly type: 'program';
  readonly selectors: readonly string[];
  readonly variables: readonly string[];
  /** Empty where cells hold no data. */
  readonly values: readonly string[];
  /** Running past the last one is a normal stop. */
  readonly statements: readonly Statement[];
}

/** Where control may go from a statement, the jump first. */
export function targetsOf({ statements }: Program, index: number): number[] {
  const { action } = statements[index];
  if (action.kind === 'error') return [];
  if (action.kind === 'goto') return [action.target];
  return 'target' in action ? [action.target, index + 1] : [index + 1];
}

export function placeText({ statements }: Program, index: number): string {
  return index < statements.length ? `line ${statements[index].line}` : 'the end';
}
