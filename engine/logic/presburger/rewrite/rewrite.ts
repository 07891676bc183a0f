import { addTo } from '../../../core/collections';
import type { Run } from '../../../core/run';
import { UnionFind } from '../../../core/union-find';
import { childrenOf, type Formula, type Formulas, isLiteral, partsOf, setSpan } from '../formula';
import type { Variable } from '../linear';
import { liftQuantifiers } from '../substitute';
import { isTall, visitTallParts } from '../tall';
import { Eliminator } from './eliminate';
import { Facts } from './intervals';
import { opposite, reduced } from './normal-form';
import { RewriteSteps, type Rule } from './steps';

/** A shared node can be met under exponentially many sets of facts. After so many visits, facts stay where they are stated. */
const MAX_VISITS_WITH_FACTS = 20_000;
const MAX_ROUNDS = 6;
const MAX_DISTRIBUTED_CASES = 4;

/** Simplifies formulas before any automaton is built (Hečko's thesis, 4.1). The result is in negation normal form. */
export class Rewriter {
  readonly eliminator: Eliminator;
  private readonly memo = new Map<string, Formula>();
  private visits = 0;
  private steps: RewriteSteps | undefined;

  /** `isDeep` adds the rules of the `derivative` algorithm. */
  constructor(
    private readonly formulas: Formulas,
    private readonly isDeep: boolean,
    private readonly run: Run,
  ) {
    this.eliminator = new Eliminator(formulas, isDeep, run);
  }

  rewrite(formula: Formula): Formula {
    this.visits = 0;
    this.steps = this.run.trace && new RewriteSteps(formula);
    return this.simplify(formula, []);
  }

  /** The result says the same as `formula` wherever the literals of `context` hold. */
  private simplify(formula: Formula, context: readonly Formula[]): Formula {
    this.run.tick(8 + context.length);
    const facts =
      this.visits++ < MAX_VISITS_WITH_FACTS && !isTall(formula)
        ? context.filter((fact) => fact.free.every((variable) => formula.free.includes(variable)))
        : [];
    const factsKey = facts.map((fact) => fact.id).join();
    let result = this.memo.get(`${formula.id}:${factsKey}`);
    if (!result) {
      visitTallParts(
        formula,
        (part) => this.memo.has(`${part.id}:`),
        (part) => this.simplify(part, []),
        (part) => this.partsToSimplify(part),
      );
      result = setSpan(this.simplifyNode(formula, facts), formula.span);
      this.memo.set(`${formula.id}:${factsKey}`, result);
      if (isTall(result) && !this.memo.has(`${result.id}:`)) this.memo.set(`${result.id}:`, result);
    }
    return result;
  }

  private partsToSimplify(formula: Formula): readonly Formula[] {
    const isPushed = formula.kind === 'not' && formula.operand.kind !== 'exists';
    return childrenOf(isPushed ? opposite(this.formulas, formula.operand) : formula);
  }

  private simplifyNode(formula: Formula, facts: readonly Formula[]): Formula {
    const { formulas } = this;
    switch (formula.kind) {
      case 'atom':
        return this.underFacts(this.report('reduce', formula, reduced(formulas, formula)), facts);
      case 'and':
        return this.conjunction(formula, facts);
      case 'or':
        return formulas.or(formula.parts.map((part) => this.simplify(part, facts)));
      case 'exists':
        return this.quantify(formula.variables, formula.body, facts);
      case 'not': {
        const isJunction = formula.operand.kind === 'and' || formula.operand.kind === 'or';
        const operand = isJunction
          ? formula.operand
          : this.simplify(formula.operand, formula.operand.kind === 'atom' ? [] : facts);
        const pushed = this.report('negate', formulas.not(operand), opposite(formulas, operand));
        return pushed.kind === 'not' && pushed.operand === operand
          ? this.underFacts(pushed, facts)
          : this.simplify(pushed, facts);
      }
    }
  }

  private underFacts(formula: Formula, facts: readonly Formula[] | Facts): Formula {
    if (!isLiteral(formula)) return formula;
    const known = facts instanceof Facts ? facts : new Facts(this.formulas, facts);
    const result = known.simplify(formula, this.isDeep);
    return this.report(
      result.kind === 'or' && result.parts.length > 0 ? 'linearise' : 'intervals',
      formula,
      result,
    );
  }

  /** Literals simplify each other, and then the other conjuncts. */
  private conjunction(formula: Formula, facts: readonly Formula[]): Formula {
    const { formulas } = this;
    let current = formula;
    for (let round = 0, previous: Formula | undefined; current !== previous && round < MAX_ROUNDS; round++) {
      previous = current;
      const normal = partsOf('and', current).map((part) =>
        isLiteral(part) ? this.simplify(part, []) : part,
      );
      const parts = this.sweep(this.sweep(normal, facts).reverse(), facts).reverse();
      const context = [...facts, ...parts.filter(isLiteral)];
      current = formulas.and(parts.map((part) => (isLiteral(part) ? part : this.simplify(part, context))));
      if (current.kind !== 'and') return isLiteral(current) ? current : this.simplify(current, facts);
    }
    return current;
  }

  /** Each literal sees only those before it, so that two never justify each other's removal. Short ones go first. */
  private sweep(parts: readonly Formula[], facts: readonly Formula[]): Formula[] {
    const known = new Facts(this.formulas, facts);
    const results = [...parts];
    const order = [...parts.keys()].sort((one, other) => parts[one].free.length - parts[other].free.length);
    for (const index of order) {
      this.run.tick(8);
      results[index] = this.underFacts(parts[index], known);
      if (isLiteral(results[index])) known.add(results[index]);
    }
    return results;
  }

  private quantify(
    candidates: readonly Variable[],
    unsimplified: Formula,
    facts: readonly Formula[],
  ): Formula {
    const { formulas, run } = this;
    let variables = candidates;
    let body = unsimplified;
    for (;;) {
      body = this.simplify(body, facts);
      const { free } = body;
      variables = variables.filter((variable) => free.includes(variable));
      if (variables.length === 0) return body;
      const bound = new Set(variables);
      const taken = new Set([...free, ...facts.flatMap((fact) => fact.free)]);
      const isTied = (part: Formula): boolean => part.free.some((variable) => bound.has(variable));
      const lifted = liftQuantifiers(formulas, partsOf('and', body), taken, isTied, run);
      if (lifted.variables.length > 0) {
        variables = [...variables, ...lifted.variables];
        body = lifted.body;
        continue;
      }
      const elimination = this.eliminator.eliminate(variables, body);
      if (!elimination) break;
      if (run.trace)
        this.report(
          elimination.rule,
          formulas.exists(variables, body),
          formulas.exists(variables, elimination.result),
        );
      body = elimination.result;
    }
    const whole = formulas.exists(variables, body);
    const narrowed = this.narrowScope(variables, body);
    return narrowed ? this.simplify(this.report('scope', whole, narrowed), facts) : whole;
  }

  private narrowScope(variables: readonly Variable[], body: Formula): Formula | undefined {
    const { formulas } = this;
    if (body.kind === 'or') return formulas.or(body.parts.map((part) => formulas.exists(variables, part)));
    const parts = partsOf('and', body);
    const groups = connectedGroups(parts, variables);
    if (groups.length > 1)
      return formulas.and(groups.map((group) => formulas.exists(variables, formulas.and(group))));

    // Derivatives and their rules need conjunctions of atoms.
    const choice = parts.find((part) => part.kind === 'or');
    if (!this.isDeep || !choice || caseCount(body) > MAX_DISTRIBUTED_CASES) return undefined;
    const others = parts.filter((part) => part !== choice);
    return formulas.or(
      partsOf('or', choice).map((part) => formulas.exists(variables, formulas.and([...others, part]))),
    );
  }

  private report(rule: Rule, from: Formula, to: Formula): Formula {
    if (this.steps && from !== to) this.run.trace?.step(this.steps.rewrote(rule, from, to));
    return to;
  }
}

const MAX_COUNTED_SIZE = 200;

/** The size of the disjunctive normal form. */
function caseCount(formula: Formula): number {
  if (formula.size > MAX_COUNTED_SIZE) return Infinity;
  if (formula.kind === 'or') return formula.parts.reduce((sum, part) => sum + caseCount(part), 0);
  return formula.kind === 'and' ? formula.parts.reduce((product, part) => product * caseCount(part), 1) : 1;
}

/** Groups the parts that are tied together by sharing some of the variables. */
export function connectedGroups(parts: readonly Formula[], variables: readonly Variable[]): Formula[][] {
  const ties = new UnionFind();
  const indexOf = new Map(variables.map((variable, index) => [variable, parts.length + index]));
  for (const [index, part] of parts.entries())
    for (const variable of part.free) ties.union(index, indexOf.get(variable) ?? index);
  const groups = new Map<number, Formula[]>();
  for (const [index, part] of parts.entries()) addTo(groups, ties.find(index), part);
  return [...groups.values()];
}
