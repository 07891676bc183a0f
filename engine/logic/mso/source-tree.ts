import { shorten } from '../../core/prose';
import type { TreeNode } from '../../core/trace/views';
import { type Program, type Statement, shownSpan } from './syntax';

const MAX_NODES = 5_000;

function labelOf(statement: Statement, text: string): string {
  const { span } = statement;
  if ('variables' in statement) {
    const { op, variables } = statement;
    return shorten(`${op}${variables[0].order} ${variables.map(({ name }) => name).join(', ')}`, 40);
  }
  if ('operands' in statement) return statement.op;
  return span.shownAs ? '(included)' : shorten(text.slice(span.start, span.end).replace(/\s+/g, ' '), 40);
}

/** The assertions, formulas and verifications as they were written. */
export function sourceTree({ assertions, formulas, verifications, text }: Program): {
  nodes: TreeNode[];
  clipped?: string;
} {
  const waiting: { statement: Statement; parent?: number; detail?: string }[] = [
    ...assertions.map((statement) => ({ statement, detail: 'assert' })),
    ...formulas.map((statement) => ({ statement })),
    ...verifications.map(({ formula }) => ({ statement: formula, detail: 'verify' })),
  ].reverse();
  const nodes: TreeNode[] = [];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (nodes.length === MAX_NODES)
      return { nodes, clipped: `Only the first ${MAX_NODES} subformulas are shown.` };
    const { statement, parent, detail } = next;
    const id = nodes.length;
    nodes.push({ id, parent, detail, label: labelOf(statement, text), spans: [shownSpan(statement.span)] });
    const operands =
      'operands' in statement ? statement.operands : 'body' in statement ? [statement.body] : [];
    for (const operand of operands.toReversed()) waiting.push({ statement: operand, parent: id });
  }
  return { nodes };
}
