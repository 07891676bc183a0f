// Eliminates hypotheses (Hardin and Kozen, "On the Elimination of Hypotheses in Kleene Algebra with Tests").
import { type Diagram, TRUE } from '../../algebra/bdd/diagrams';
import { unsupportedError } from '../../core/errors';
import { shorten } from '../../core/prose';
import { type Expression, type Expressions, ONE, ZERO } from './expressions';
import type { Hypothesis } from './syntax';

/** What a hypothesis comes to: something that never happens, or an action that can be written another way. */
export type Rule = { hypothesis: Hypothesis } & (
  | { type: 'zero'; term: Expression }
  | { type: 'replace'; action: Expression; replacement: Expression }
);

/** An expression as b·x·c, where x neither starts nor ends with a test. */
interface Peeled {
  before: Diagram;
  middle: Expression;
  after: Diagram;
}

function peeled(expressions: Expressions, expression: Expression): Peeled {
  const factors = expressions.factors(expression);
  const isTest = (factor = ZERO): boolean => factors.length > 0 && expressions.typeOf(factor) === 'test';
  const before = isTest(factors[0]) ? expressions.output(factors.shift() ?? ONE) : TRUE;
  const after = isTest(factors.at(-1)) ? expressions.output(factors.pop() ?? ONE) : TRUE;
  return { before, middle: expressions.productOf(factors), after };
}

/** The runs of `small` that `large` lacks, as one term, if the two differ only in the tests at their ends. */
function excess(expressions: Expressions, small: Expression, large: Expression): Expression | undefined {
  if (small === ZERO || large === ZERO) return small;
  const outer = peeled(expressions, large);
  if (peeled(expressions, small).middle !== outer.middle) return undefined;
  const failing = (test: Diagram): Expression => expressions.test(expressions.bdds.not(test));
  return expressions.sum([
    expressions.product(failing(outer.before), small),
    expressions.product(small, failing(outer.after)),
  ]);
}

/** From `bp = b`, `pb = b` or `p = q`: the action p and what replaces it. */
function replacementIn(
  expressions: Expressions,
  left: Expression,
  right: Expression,
): [Expression, Expression] | undefined {
  const { before, middle: action, after } = peeled(expressions, left);
  if (expressions.typeOf(action) !== 'action') return undefined;
  if (left === action && expressions.typeOf(right) === 'action') return [action, right];
  if (expressions.typeOf(right) !== 'test') return undefined;
  const test = expressions.output(right);
  const otherwise = expressions.test(expressions.bdds.not(test));
  if (before === test && after === TRUE)
    return [action, expressions.sum([right, expressions.product(otherwise, action)])];
  if (before === TRUE && after === test)
    return [action, expressions.sum([right, expressions.product(action, otherwise)])];
  return undefined;
}

export function ruleOf(expressions: Expressions, hypothesis: Hypothesis): Rule {
  const [left, right] = [expressions.of(hypothesis.left), expressions.of(hypothesis.right)];
  const forward = excess(expressions, left, right);
  const backward = hypothesis.isEquation ? excess(expressions, right, left) : ZERO;
  if (forward !== undefined && backward !== undefined)
    return { hypothesis, type: 'zero', term: expressions.sum([forward, backward]) };

  const found =
    hypothesis.isEquation &&
    (replacementIn(expressions, left, right) ?? replacementIn(expressions, right, left));
  if (found) return { hypothesis, type: 'replace', action: found[0], replacement: found[1] };
  throw unsupportedError(
    `The hypothesis \`${shorten(hypothesis.text)}\` cannot be eliminated, and in general such questions are undecidable. ` +
      'The supported forms are `x=0`; `bxc<=dxe` or `bxc=dxe`, with tests b to e; and `bp=b`, `pb=b` or `p=q`, with single actions.',
  );
}

/** Applies all replacements at once. After `p=q`, p also takes the replacement of q. */
export function replacer(
  expressions: Expressions,
  rules: readonly Rule[],
): (expression: Expression) => Expression {
  const replacements = new Map<Expression, Expression>();
  const replaced = new Set<Expression>();
  const finalAlias = (start: Expression): Expression => {
    let action = start;
    for (
      let next = replacements.get(action);
      next !== undefined && expressions.typeOf(next) === 'action';
      next = replacements.get(next)
    )
      action = next;
    return action;
  };
  for (const rule of rules) {
    if (rule.type !== 'replace') continue;
    if (replaced.has(rule.action)) {
      const name = expressions.actions.all[expressions.operand(rule.action)];
      throw unsupportedError(`Two hypotheses replace the action \`${name}\`; only one may.`);
    }
    replaced.add(rule.action);
    // An equation that closes a cycle, as `q=p` does after `p=q`, says nothing new.
    if (finalAlias(rule.replacement) !== rule.action) replacements.set(rule.action, rule.replacement);
  }
  return expressions.rewriter({
    onAction(action) {
      const alias = finalAlias(action);
      return replacements.get(alias) ?? alias;
    },
  });
}

/** U·h·U: the guarded strings in which a zero term happens. All actions must be known by now. */
export function impossibleRuns(expressions: Expressions, zeroTerms: readonly Expression[]): Expression {
  const anything = expressions.star(
    expressions.sum(expressions.actions.all.map((_, index) => expressions.action(index))),
  );
  return expressions.productOf([anything, expressions.sum(zeroTerms), anything]);
}
