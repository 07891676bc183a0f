import type { Span } from '../../core/scanner';
import { type Formula, formulaText } from '../../logic/ltl/syntax';
import type { Expression } from './expression';

export type Quantifier = 'forall' | 'exists';

export interface HyperFormula {
  prefix: readonly { quantifier: Quantifier; trace: string; span: Span }[];
  body: Formula;
  /** What each atom of the body says. Its name is the text that people see. */
  atoms: ReadonlyMap<string, Expression>;
  /** Names can be checked only against a system, so errors still need the text. */
  text: string;
  file: string;
}

/** Neighbouring quantifiers of one kind, as indices into the prefix. */
export interface QuantifierBlock {
  quantifier: Quantifier;
  traces: number[];
}

export function blocksOf({ prefix }: HyperFormula): QuantifierBlock[] {
  const blocks: QuantifierBlock[] = [];
  for (const [index, { quantifier }] of prefix.entries()) {
    if (blocks.at(-1)?.quantifier !== quantifier) blocks.push({ quantifier, traces: [] });
    blocks[blocks.length - 1].traces.push(index);
  }
  return blocks;
}

/** "∀A ∀B". */
export function blockText({ prefix }: HyperFormula, { quantifier, traces }: QuantifierBlock): string {
  return traces.map((index) => (quantifier === 'forall' ? '∀' : '∃') + prefix[index].trace).join(' ');
}

export function bodyText({ body }: HyperFormula): string {
  return formulaText(body, (name) => (name.includes(' ') ? `(${name})` : name));
}
