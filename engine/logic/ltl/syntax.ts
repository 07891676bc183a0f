// The syntax tree of linear temporal logic, shared by LTL, LTLf and the bodies of HyperLTL.
import { inAnyScript, inQuotes } from '../../core/names';
import type { Span } from '../../core/scanner';
import type { TreeNode } from '../../core/trace/views';

/** `last` and `weak-next` occur only over finite traces, where `next` is the strong one. */
export type Constant = 'true' | 'false' | 'last';
export type UnaryOperator = 'not' | 'next' | 'weak-next' | 'eventually' | 'always';
export type BinaryOperator = 'implies' | 'iff' | 'until' | 'weak-until' | 'release' | 'strong-release';
/** A chain is one node with two or more operands, so that a long conjunction does not make a deep tree. */
export type ChainOperator = 'and' | 'or' | 'xor';
export type Operator = Constant | UnaryOperator | BinaryOperator | ChainOperator;

export type Formula =
  | { op: 'atom'; name: string; operands: Formula[]; span: Span }
  | { op: Operator; operands: Formula[]; span: Span };

export const SYMBOLS: Record<Operator, string> = {
  true: 'true',
  false: 'false',
  last: 'last',
  not: '!',
  next: 'X',
  'weak-next': 'WX',
  eventually: 'F',
  always: 'G',
  implies: '->',
  iff: '<->',
  until: 'U',
  'weak-until': 'W',
  release: 'R',
  'strong-release': 'M',
  and: '&',
  or: '|',
  xor: 'xor',
};

/** Every node, parents before children and left before right. */
export function subformulasOf(formula: Formula): Formula[] {
  const nodes: Formula[] = [];
  const waiting = [formula];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    nodes.push(node);
    for (const operand of node.operands.toReversed()) waiting.push(operand);
  }
  return nodes;
}

/** The names of the atoms, in the order of their first occurrence. */
export function atomsOf(formula: Formula): string[] {
  return [...new Set(subformulasOf(formula).flatMap((node) => (node.op === 'atom' ? [node.name] : [])))];
}

const BARE_NAME = inAnyScript(/^[A-Za-z_]\w*$/);

/** A name in quotes, unless the parsers would read it back as it is. */
export function atomText(name: string): string {
  const isPlain = BARE_NAME.test(name) && !/^([FGX]\D|([FGXUWMRVN]|WX|xor)$)/.test(name);
  return isPlain && !/^(true|false|last)$/i.test(name) ? name : inQuotes(name);
}

/** The formula in the syntax that the parser reads, with brackets around every inner binary operator. */
export function formulaText(formula: Formula, atom: (name: string) => string = atomText): string {
  if (formula.op === 'atom') return atom(formula.name);
  const symbol = SYMBOLS[formula.op];
  const operands = formula.operands.map((operand) =>
    operand.operands.length > 1 ? `(${formulaText(operand, atom)})` : formulaText(operand, atom),
  );
  if (operands.length === 0) return symbol;
  if (operands.length > 1) return operands.join(` ${symbol} `);
  return formula.op === 'not' || operands[0].startsWith('(')
    ? symbol + operands[0]
    : `${symbol} ${operands[0]}`;
}

/** The nodes of a tree view. A node's id is its index in `subformulasOf`. */
export function formulaTreeNodes(formula: Formula): TreeNode[] {
  const parentOf = new Map<Formula, number>();
  return subformulasOf(formula).map((node, id) => {
    for (const operand of node.operands) parentOf.set(operand, id);
    const label = node.op === 'atom' ? node.name : SYMBOLS[node.op];
    return { id, parent: parentOf.get(node), label, spans: [node.span] };
  });
}
