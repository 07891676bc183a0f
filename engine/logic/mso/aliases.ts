// Generated programs pass each argument through a quantifier of its own: `ex1 t: t = x & f(t)`. Reading t as another
// name of x spares building all those quantifiers, only to substitute them away.
import type { Statement, Variable } from './syntax';

/** Such equations stand right behind their quantifier, and a longer search would be quadratic in deep nests. */
const MAX_SEARCHED_STATEMENTS = 48;

/** For variables of `ex variables: body`, a variable from outside that a conjunct of the body equates them with. */
export function equatedOutside(variables: readonly Variable[], body: Statement): Map<Variable, Variable> {
  const equated = new Map<Variable, Variable>();
  if (variables.length > MAX_SEARCHED_STATEMENTS) return equated;
  const inside = new Set(variables);
  const conjuncts = [body];
  for (const statement of conjuncts) {
    if (statement.op === 'ex') {
      if (statement.variables.length > MAX_SEARCHED_STATEMENTS) continue;
      if (conjuncts.length < MAX_SEARCHED_STATEMENTS) conjuncts.push(statement.body);
      for (const variable of statement.variables) inside.add(variable);
    } else if (statement.op === '&') {
      conjuncts.push(...statement.operands.slice(0, MAX_SEARCHED_STATEMENTS - conjuncts.length));
    } else if ((statement.op === 'compare' || statement.op === 'sets') && statement.relation === '=') {
      const { left, right } = statement;
      if (left.op !== 'variable' || right.op !== 'variable') continue;
      const [own, other] = inside.has(left.variable) ? [left, right] : [right, left];
      if (variables.includes(own.variable) && !inside.has(other.variable))
        equated.set(own.variable, other.variable);
    }
  }
  return equated;
}
