import { listText, shorten } from '../../core/prose';
import type { TreeNode } from '../../core/trace/views';
import { type Atom, atomOf, childrenOf, FALSE, type Formula, TRUE } from './formula';
import { abs, mod } from './integers';
import { scaleTerms, type Terms, type Variable } from './linear';

export function numberText(value: bigint): string {
  return shorten(String(value).replace('-', '−'), 24);
}

export function termsText(terms: Terms): string {
  const summands = terms.map(([{ name }, coefficient], index) => {
    const sign = coefficient < 0n ? (index === 0 ? '−' : ' − ') : index === 0 ? '' : ' + ';
    return `${sign}${abs(coefficient) === 1n ? '' : numberText(abs(coefficient))}${name}`;
  });
  return summands.join('');
}

/** As the constructions see it, with another right-hand side if one is given. */
export function atomText(
  atom: Atom,
  constant = atom.constant,
  modulus = atom.modulus,
  isNegated = false,
): string {
  const relation = isNegated ? { '≤': '>', '=': '≠', '≡': '≢' }[atom.relation] : atom.relation;
  const suffix = atom.relation === '≡' ? ` mod ${numberText(modulus)}` : '';
  return `${termsText(atom.terms)} ${relation} ${numberText(constant)}${suffix}`;
}

function literalText(atom: Atom, isNegated: boolean): string {
  const [[first]] = atom.terms;
  if (first.isBoolean) return `${(mod(atom.constant, 2n) === 1n) === isNegated ? '¬' : ''}${first.name}`;
  if (atom.relation === '≤' && isNegated) return `¬(${literalText(atom, false)})`;
  if (atom.relation === '≤' && atom.terms.every(([, coefficient]) => coefficient < 0n))
    return `${termsText(scaleTerms(atom.terms, -1n))} ≥ ${numberText(-atom.constant)}`;
  return atomText(atom, atom.constant, atom.modulus, isNegated);
}

function labelOf(formula: Formula): string {
  if (formula === TRUE || formula === FALSE) return String(formula === TRUE);
  if (formula.kind === 'atom') return literalText(formula, false);
  if (formula.kind === 'exists') return `∃${formula.variables.map(({ name }) => name).join(' ')}`;
  return { not: '¬', and: '∧', or: '∨' }[formula.kind];
}

/** Stops at `length`, since a DAG can have an exponential text. */
export function formulaText(root: Formula, length = 70): string {
  let text = '';
  function write(formula: Formula, isOperand: boolean): void {
    if (text.length > length) return;
    const atom = atomOf(formula);
    const children = childrenOf(formula);
    if (atom) text += literalText(atom, formula !== atom);
    else if (children.length === 0) text += labelOf(formula);
    else if (formula.kind === 'not') {
      text += '¬';
      write(formula.operand, true);
    } else {
      text += `${isOperand ? '(' : ''}${formula.kind === 'exists' ? `${labelOf(formula)}. ` : ''}`;
      for (const [index, child] of children.slice(0, length).entries()) {
        if (index > 0) text += ` ${labelOf(formula)} `;
        write(child, formula.kind !== 'exists');
      }
      if (isOperand) text += ')';
    }
  }
  write(root, false);
  return shorten(text, length);
}

export function quoted(formula: Formula): string {
  return `\`${formulaText(formula)}\``;
}

export function namesOf(variables: readonly Variable[]): string[] {
  return variables.map(({ name }) => name);
}

export function namesText(variables: readonly Variable[]): string {
  return listText(variables, ({ name }) => `\`${name}\``);
}

/** A node's id is its formula's. A shared subformula is unfolded once, and is a leaf wherever it comes again. */
export function formulaTree(root: Formula, limit = Infinity): TreeNode[] {
  const nodes: TreeNode[] = [];
  const seen = new Set<Formula>();
  const stack: [Formula, number | undefined][] = [[root, undefined]];
  for (let entry = stack.pop(); entry && nodes.length < limit; entry = stack.pop()) {
    const [formula, parent] = entry;
    const spans = formula.span && [formula.span];
    if (seen.has(formula)) {
      nodes.push({
        id: `again ${nodes.length}`,
        parent,
        label: formulaText(formula, 30),
        detail: 'as above',
        spans,
      });
      continue;
    }
    seen.add(formula);
    nodes.push({ id: formula.id, parent, label: shorten(labelOf(formula), 50), spans });
    for (const child of childrenOf(formula).toReversed()) stack.push([child, formula.id]);
  }
  return nodes;
}
