import type { Run } from '../../core/run';
import { type Existential, type Formula, type Formulas, setSpan, TRUE } from './formula';
import { add, constantSum, type Linear, type Model, type Variable, variableSum } from './linear';
import { visitTallParts } from './tall';

export type Substitution = ReadonlyMap<Variable, Linear>;

/** Replaces free variables. One DAG may have a variable both free and bound, so binders are renamed where they would capture. */
export function substitute(formulas: Formulas, root: Formula, substitution: Substitution, run: Run): Formula {
  const memo = new Map<Formula, Formula>();
  const isAffected = ({ free }: Formula): boolean => free.some((variable) => substitution.has(variable));

  function visit(formula: Formula): Formula {
    if (!isAffected(formula)) return formula;
    run.tick(4);
    visitTallParts(formula, (part) => memo.has(part) || !isAffected(part), visit);
    const result = memo.get(formula) ?? setSpan(rebuild(formula), formula.span);
    memo.set(formula, result);
    return result;
  }

  function rebuild(formula: Formula): Formula {
    if (formula.kind === 'not') return formulas.not(visit(formula.operand));
    if (formula.kind === 'exists') return underBinder(formula);
    if (formula.kind !== 'atom') return formulas.junction(formula.kind, formula.parts.map(visit));
    let sum: Linear = {
      terms: formula.terms.filter(([variable]) => !substitution.has(variable)),
      constant: -formula.constant,
    };
    for (const [variable, coefficient] of formula.terms) {
      const value = substitution.get(variable);
      if (value) sum = add(sum, value, coefficient);
    }
    return formulas.versusZero(formula.relation, sum, formula.modulus);
  }

  function underBinder(formula: Existential): Formula {
    const brought = [...substitution.values()].flatMap(({ terms }) => terms.map(([variable]) => variable));
    const taken = new Set([...substitution.keys(), ...brought]);
    const { variables, body } = openBinder(formulas, formula, taken, run);
    return formulas.exists(variables, visit(body));
  }

  return visit(root);
}

/** The variables and the body of a quantifier, with fresh variables for those that are `taken`. */
export function openBinder(
  formulas: Formulas,
  { variables, body }: Existential,
  taken: ReadonlySet<Variable>,
  run: Run,
): { variables: Variable[]; body: Formula } {
  const renaming = new Map<Variable, Linear>();
  const renamed = variables.map((variable) => {
    if (!taken.has(variable)) return variable;
    const fresh = formulas.fresh(`${variable.name}′`, variable.isBoolean);
    renaming.set(variable, variableSum(fresh));
    return fresh;
  });
  return { variables: renamed, body: substitute(formulas, body, renaming, run) };
}

/** Puts in the model's values for all free variables but `spared`. */
export function instantiate(
  formulas: Formulas,
  formula: Formula,
  model: Model,
  run: Run,
  spared?: Variable,
): Formula {
  const values = formula.free
    .filter((variable) => variable !== spared)
    .map((variable) => [variable, constantSum(model.get(variable) ?? 0n)] as const);
  return substitute(formulas, formula, new Map(values), run);
}

/** For a formula with no quantifier. */
export function isTrueIn(formulas: Formulas, formula: Formula, model: Model, run: Run): boolean {
  return instantiate(formulas, formula, model, run) === TRUE;
}

/** Moves the quantifiers of those conjuncts that `isWanted` picks to the front. */
export function liftQuantifiers(
  formulas: Formulas,
  parts: readonly Formula[],
  taken: Set<Variable>,
  isWanted: (part: Existential) => boolean,
  run: Run,
): { variables: Variable[]; body: Formula } {
  const variables: Variable[] = [];
  const opened = parts.map((part) => {
    if (part.kind !== 'exists' || !isWanted(part)) return part;
    const binder = openBinder(formulas, part, taken, run);
    for (const variable of binder.variables) taken.add(variable);
    variables.push(...binder.variables);
    return binder.body;
  });
  return { variables, body: formulas.and(opened) };
}
