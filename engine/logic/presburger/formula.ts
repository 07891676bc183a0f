import type { Span } from '../../core/scanner';
import { mod } from './integers';
import { byId, type Linear, type Terms, termsKey, UNPLACED, type Variable } from './linear';

export type Domain = 'integers' | 'naturals';

export type Relation = '≤' | '=' | '≡';

interface Node {
  readonly id: number;
  /** Ascending. */
  readonly free: readonly Variable[];
  /** Nodes, with shared ones counted each time. */
  readonly size: number;
  readonly height: number;
  /** The first place in the text that gave this node. */
  span?: Span;
}

/** terms ≤ constant, terms = constant, or terms ≡ constant (mod modulus). It has at least one term. */
export interface Atom extends Node {
  readonly kind: 'atom';
  readonly relation: Relation;
  readonly terms: Terms;
  readonly constant: bigint;
  /** 0 unless this is a congruence. */
  readonly modulus: bigint;
}

export interface Negation extends Node {
  readonly kind: 'not';
  readonly operand: Formula;
}

export interface Junction extends Node {
  readonly kind: 'and' | 'or';
  readonly parts: readonly Formula[];
}

export interface Existential extends Node {
  readonly kind: 'exists';
  readonly variables: readonly Variable[];
  readonly body: Formula;
}

export type Formula = Atom | Negation | Junction | Existential;

export const TRUE: Formula = Object.freeze({ kind: 'and', id: 0, free: [], size: 1, height: 0, parts: [] });
export const FALSE: Formula = Object.freeze({ kind: 'or', id: 1, free: [], size: 1, height: 0, parts: [] });

/** What a file asks. Over the naturals, `formula` itself says that each number is at least 0. */
export interface Problem {
  readonly formulas: Formulas;
  readonly formula: Formula;
  /** In the order of declaration, used or not. */
  readonly declared: readonly Variable[];
  readonly domain: Domain;
}

/** Larger subformulas are not compared up to renaming. */
export const MAX_RENAMED_SIZE = 100;

/** Makes formulas as a hash-consed DAG: equal ones are one object, also when their bound variables differ in name. */
export class Formulas {
  private readonly nodes = new Map<string, Formula>();
  private variableCount = 0;

  get size(): number {
    return this.nodes.size;
  }

  /** Gives the variable the next track, unless it has one. */
  place(variable: Variable): Variable {
    if (variable.id === UNPLACED) variable.id = this.variableCount++;
    return variable;
  }

  fresh(name: string, isBoolean = false): Variable {
    return this.place({ id: UNPLACED, name, isBoolean });
  }

  atom(relation: Relation, terms: Terms, constant: bigint, modulus = 0n): Formula {
    if (terms.length === 0) {
      const rest = relation === '≡' ? mod(constant, modulus) : constant;
      return (relation === '≤' ? rest >= 0n : rest === 0n) ? TRUE : FALSE;
    }
    return this.intern(`${termsKey(terms)}${relation}${constant},${modulus}`, (id) => {
      const free = terms.map(([variable]) => variable);
      return { kind: 'atom', id, free, size: 1, height: 0, relation, terms, constant, modulus };
    });
  }

  /** `sum` ≤ 0, = 0 or ≡ 0. */
  versusZero(relation: Relation, sum: Linear, modulus = 0n): Formula {
    return this.atom(relation, sum.terms, -sum.constant, modulus);
  }

  not(operand: Formula): Formula {
    if (operand === TRUE || operand === FALSE) return operand === TRUE ? FALSE : TRUE;
    if (operand.kind === 'not') return operand.operand;
    const { free, size, height } = operand;
    return this.intern(`!${operand.id}`, (id) => ({
      kind: 'not',
      id,
      free,
      size: size + 1,
      height: height + 1,
      operand,
    }));
  }

  and(parts: readonly Formula[]): Formula {
    return this.junction('and', parts);
  }

  or(parts: readonly Formula[]): Formula {
    return this.junction('or', parts);
  }

  iff(left: Formula, right: Formula): Formula {
    return this.ite(left, right, this.not(right));
  }

  ite(condition: Formula, then: Formula, otherwise: Formula): Formula {
    return this.or([this.and([condition, then]), this.and([this.not(condition), otherwise])]);
  }

  /** Flattens, drops repeats, and sees φ beside ¬φ. */
  junction(kind: 'and' | 'or', operands: readonly Formula[]): Formula {
    const [neutral, absorbing] = kind === 'and' ? [TRUE, FALSE] : [FALSE, TRUE];
    const distinct = new Set(operands.flatMap((operand) => partsOf(kind, operand)));
    const parts = [...distinct];
    if (parts.some((part) => part === absorbing || (part.kind === 'not' && distinct.has(part.operand))))
      return absorbing;
    if (parts.length < 2) return parts[0] ?? neutral;
    const ids = Int32Array.from(parts, (part) => part.id).sort();
    return this.intern(`${kind}${ids.join()}`, (id) => {
      const size = parts.reduce((sum, part) => sum + part.size, 1);
      const height = 1 + parts.reduce((most, part) => Math.max(most, part.height), 0);
      return { kind, id, free: freeIn(parts), size, height, parts };
    });
  }

  exists(candidates: readonly Variable[], body: Formula): Formula {
    const variables = candidates.filter((variable) => body.free.includes(variable));
    if (variables.length === 0) return body;
    const free = body.free.filter((variable) => !variables.includes(variable));
    const node: Formula = {
      kind: 'exists',
      id: 0,
      free,
      size: body.size + 1,
      height: body.height + 1,
      variables,
      body,
    };
    const key =
      node.size <= MAX_RENAMED_SIZE
        ? shapeOf(node, new Map(free.map((variable) => [variable, `v${variable.id}`])))
        : `∃${variables.map((variable) => variable.id).join()}:${body.id}`;
    return this.intern(key, (id) => ({ ...node, id }));
  }

  private intern(key: string, make: (id: number) => Formula): Formula {
    let node = this.nodes.get(key);
    if (node === undefined) {
      node = make(this.nodes.size + 2);
      this.nodes.set(key, node);
    }
    return node;
  }
}

export function partsOf(kind: 'and' | 'or', formula: Formula): readonly Formula[] {
  return formula.kind === kind ? formula.parts : [formula];
}

export function childrenOf(formula: Formula): readonly Formula[] {
  if (formula.kind === 'atom') return [];
  if (formula.kind === 'not') return [formula.operand];
  return formula.kind === 'exists' ? [formula.body] : formula.parts;
}

export function freeIn(parts: readonly { free: readonly Variable[] }[]): Variable[] {
  return [...new Set(parts.flatMap((part) => part.free))].sort(byId);
}

/** The atom of an atom or of its negation. */
export function atomOf(formula: Formula): Atom | undefined {
  const inner = formula.kind === 'not' ? formula.operand : formula;
  return inner.kind === 'atom' ? inner : undefined;
}

export function isLiteral(formula: Formula): boolean {
  return atomOf(formula) !== undefined;
}

export function isAtom(formula: Formula, relation: Relation): formula is Atom {
  return formula.kind === 'atom' && formula.relation === relation;
}

export function setSpan(formula: Formula, span: Span | undefined): Formula {
  if (formula !== TRUE && formula !== FALSE) formula.span ??= span;
  return formula;
}

/** A text that two formulas share only if they are equal up to the names of bound variables. `names` has the free ones. */
export function shapeOf(formula: Formula, names: ReadonlyMap<Variable, string>, depth = 0): string {
  if (formula.kind === 'atom') {
    const terms = formula.terms.map(([variable, coefficient]) => `${coefficient}${names.get(variable)}`);
    return `${terms.sort().join('+')}${formula.relation}${formula.constant},${formula.modulus}`;
  }
  if (formula.kind === 'exists') {
    const inner = new Map(names);
    for (const [index, variable] of formula.variables.entries()) inner.set(variable, `b${depth}.${index}`);
    return `∃(${shapeOf(formula.body, inner, depth + 1)})`;
  }
  const children = childrenOf(formula).map((child) => shapeOf(child, names, depth));
  return `${formula.kind}(${children.sort().join(' ')})`;
}
