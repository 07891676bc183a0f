// The formula DAG unfolded into the tree that is evaluated and shown. A shape is unfolded only where it first occurs.
import { range } from '../../core/int-list';
import { shorten } from '../../core/prose';
import { type Recursion, unwind } from '../../core/recursion';
import type { Span } from '../../core/scanner';
import type { TreeNode } from '../../core/trace/views';
import type { TrackNames } from '../automata/dfa';
import { type Formula, formulaOf, not, ORIGIN } from './formula';

export interface PlanNode {
  id: number;
  parent?: PlanNode;
  formula: Formula;
  /** Of the formula's tracks. */
  names: TrackNames;
  /** `or` is a negated conjunction that reads better so; `reuse` takes the automaton of `original`. */
  action: 'constant' | 'atom' | 'negate' | 'and' | 'or' | 'iff' | 'restrict' | 'prefix' | 'project' | 'reuse';
  /** Their formulas' tracks are places among this node's tracks, or for a projection among its own. */
  operands: PlanNode[];
  original?: PlanNode;
  /** How many nodes take this one's automaton, itself included. */
  useCount: number;
}

export interface Plan {
  roots: PlanNode[];
  /** Parents come first. */
  nodes: PlanNode[];
}

function readsAsOr({ shape, negated }: Formula): boolean {
  return negated && shape.op === 'and' && shape.operands.some((operand) => operand.negated);
}

function actionOf(formula: Formula): PlanNode['action'] {
  const { op } = formula.shape;
  if (op === 'true' || op === 'atom') return op === 'true' ? 'constant' : 'atom';
  if (formula.negated) return readsAsOr(formula) ? 'or' : 'negate';
  return op === 'exists' ? 'project' : op;
}

/** The operands as they are shown, each with the names of its tracks. */
function partsOf(formula: Formula, names: TrackNames): [Formula, TrackNames][] {
  const { shape, boundName, span } = formula;
  const action = actionOf(formula);
  if (action === 'negate')
    return [[formulaOf(shape, range(names.length), false, span, undefined, boundName), names]];
  if (shape.op === 'exists')
    return [[shape.operands[0], names.toSpliced(shape.binder.track, 0, boundName ?? shape.binder.name)]];
  return shape.operands.map((operand) => [
    action === 'or' ? not(operand) : operand,
    operand.tracks.map((track) => names[track]),
  ]);
}

export function planOf(formulas: readonly Formula[], trackNames: TrackNames): Plan {
  const nodes: PlanNode[] = [];
  const firstUses = new Map<number, PlanNode>();
  function* unfold(formula: Formula, names: TrackNames, parent?: PlanNode): Recursion<PlanNode> {
    const original = firstUses.get(formula.shape.id);
    const action = original ? 'reuse' : actionOf(formula);
    const node: PlanNode = {
      id: nodes.length,
      parent,
      formula,
      names,
      action,
      operands: [],
      original,
      useCount: 1,
    };
    nodes.push(node);
    if (original) {
      original.useCount++;
      return node;
    }
    for (const [operand, operandNames] of partsOf(formula, names))
      node.operands.push(yield unfold(operand, operandNames, node));
    if (action !== 'negate') firstUses.set(formula.shape.id, node);
    return node;
  }
  const roots = formulas.map((formula) =>
    unwind(
      unfold(
        formula,
        formula.tracks.map((track) => trackNames[track]),
      ),
    ),
  );
  return { roots, nodes };
}

function captionOf({ caption, negated }: Formula): string | undefined {
  if (!caption || caption.negated === negated) return caption?.text;
  return /^\w+\([^()]*\)$/.test(caption.text) ? `~${caption.text}` : `~(${caption.text})`;
}

function atomText({ shape, negated }: Formula, names: TrackNames): string {
  if (shape.op !== 'atom') return negated ? 'false' : 'true';
  const { relation, operands } = shape.atom;
  const texts = operands.map(({ track, offset }) =>
    track === ORIGIN ? `${offset}` : `${names[track]}${offset > 0 ? `+${offset}` : ''}`,
  );
  const text = relation.text(texts);
  if (!negated) return text;
  return (
    relation.negatedText?.(texts) ??
    (/^\S+$|\)$/.test(text) && !text.startsWith('(') ? `~${text}` : `~(${text})`)
  );
}

function operatorText(formula: Formula): string {
  const { shape, boundName } = formula;
  const action = actionOf(formula);
  if (action === 'project' && shape.op === 'exists')
    return `ex${shape.binder.order} ${boundName ?? shape.binder.name}:`;
  const signs: Record<string, string> = { negate: '~', and: '&', or: '|', iff: '<=>' };
  return signs[action] ?? action;
}

const MAX_TEXT_OPERANDS = 4;

const TEXT_DEPTH = 3;

/** The captions inside a shape are those of its first use, so they are wrong for a reuse. */
function textOf(
  formula: Formula,
  names: TrackNames,
  isReuse: boolean,
  depth: number,
  isOperand: boolean,
): string {
  const action = actionOf(formula);
  if (action === 'constant' || action === 'atom') return atomText(formula, names);
  const caption = isReuse && depth < TEXT_DEPTH ? undefined : captionOf(formula);
  if (caption) return isOperand && /^[^(]* |\) /.test(caption) ? `(${caption})` : caption;
  if (depth === 0) return '…';
  const operator = operatorText(formula);
  const parts = partsOf(formula, names);
  const needsBrackets = !['project', 'restrict', 'prefix'].includes(action);
  const texts = parts
    .slice(0, MAX_TEXT_OPERANDS)
    .map(([operand, operandNames]) =>
      textOf(operand, operandNames, isReuse, action === 'negate' ? depth : depth - 1, needsBrackets),
    );
  if (action === 'negate') return `~${texts[0]}`;
  if (action === 'restrict' || action === 'prefix') return `${operator}(${texts[0]})`;
  const text =
    action === 'project'
      ? `${operator} ${texts[0]}`
      : [...texts, ...(parts.length > texts.length ? ['…'] : [])].join(` ${operator} `);
  return isOperand ? `(${text})` : text;
}

export function nodeText({ formula, names, action }: PlanNode): string {
  return shorten(textOf(formula, names, action === 'reuse', TEXT_DEPTH, false), 70);
}

/** Some operands of a conjunction or disjunction, joined as they are there. */
export function operandsText({ formula }: PlanNode, operands: readonly PlanNode[]): string {
  const texts = operands
    .slice(0, MAX_TEXT_OPERANDS + 1)
    .map(({ formula: own, names, action }) =>
      textOf(own, names, action === 'reuse', TEXT_DEPTH, operands.length > 1),
    );
  return shorten(texts.join(` ${operatorText(formula)} `), 70);
}

/** A node that a rewrite made has no text of its own, and points at that of its operands or its parent. */
export function treeNodes({ nodes }: Plan): TreeNode[] {
  const spans: Span[][] = [];
  return nodes.map((node) => {
    const { id, parent, formula, operands } = node;
    const own = formula.span ? [formula.span] : operands.flatMap((operand) => operand.formula.span ?? []);
    spans[id] = own.length === 0 && parent ? spans[parent.id] : own;
    const label =
      operands.length === 0 ? shorten(nodeText(node), 40) : (captionOf(formula) ?? operatorText(formula));
    return { id, parent: parent?.id, label, spans: spans[id] };
  });
}
