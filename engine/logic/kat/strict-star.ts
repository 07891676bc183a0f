import { TRUE } from '../../algebra/bdd/diagrams';
import { type Expression, type Expressions, ZERO } from './expressions';

/**
 * Rewrites each star so that its body does not hold all of 1 (Pous, "Symbolic Algorithms for Language Equivalence and
 * Kleene Algebra with Tests", §4.3). `onRewrite` hears of each star that changes.
 */
export function strictStarForm(
  expressions: Expressions,
  onRewrite?: (before: Expression, after: Expression) => void,
): (expression: Expression) => Expression {
  /** What must stay of a star's body. */
  function core(expression: Expression): Expression {
    switch (expressions.typeOf(expression)) {
      case 'test':
        return ZERO;
      case 'action':
        return expression;
      case 'star':
        return expressions.operand(expression);
      case 'sum':
        return expressions.sum(expressions.summands(expression).map(core));
      case 'product':
        // Only a factor that holds all of 1 can always be skipped: ((a+p)(b+q))* is not (p+q)*.
        return expressions.output(expression) === TRUE
          ? expressions.sum(expressions.factors(expression).map(core))
          : expression;
    }
  }

  return expressions.rewriter({
    onStar(body) {
      const strict = core(body);
      if (strict !== body) onRewrite?.(expressions.star(body), expressions.star(strict));
      return expressions.star(strict);
    },
  });
}
