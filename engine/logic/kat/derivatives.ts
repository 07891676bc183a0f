// Pous, "Symbolic Algorithms for Language Equivalence and Kleene Algebra with Tests", §4.1 and §4.2.
import { binaryApply } from '../../algebra/bdd/apply';
import { type Diagram, FALSE, leaf, TRUE } from '../../algebra/bdd/diagrams';
import { PairMemo, UNKNOWN } from '../../algebra/bdd/pair-memo';
import { type Configuration, Configurations, type KatAutomaton, STUCK, StateSets } from './automaton';
import { type Expression, type Expressions, ONE, ZERO } from './expressions';
import { expressionText } from './text';

/** A leaf is one expression, and alternatives are summed. */
class Sums extends Configurations {
  of(states: readonly Expression[]): Configuration {
    return states.length === 1 ? states[0] : this.expressions.sum(states);
  }

  members(expression: Configuration): Expression[] {
    return expression === ZERO ? [] : [expression];
  }

  unite(left: Configuration, right: Configuration): Configuration {
    return this.expressions.sum([left, right]);
  }
}

/** A deterministic automaton, whose states are what remains of the expression. */
export function brzozowski(expressions: Expressions, roots: readonly Expression[]): KatAutomaton {
  return derivativeAutomaton(expressions, roots, new Sums(expressions));
}

/** A small nondeterministic automaton: it keeps apart the alternatives that Brzozowski would sum. */
export function antimirov(expressions: Expressions, roots: readonly Expression[]): KatAutomaton {
  return derivativeAutomaton(expressions, roots, new StateSets(expressions));
}

/** The two kinds of derivative obey the same equations, and differ in what lies at the leaves. */
function derivativeAutomaton(
  expressions: Expressions,
  roots: readonly Expression[],
  configurations: Configurations,
): KatAutomaton {
  const { bdds } = expressions;
  const unite = configurations.uniteDiagrams;
  const configurationOf = (states: Expression[]): Configuration =>
    configurations.of(states.filter((state) => state !== ZERO));
  const appendAtLeaves = binaryApply(bdds, bdds, bdds, (configuration, suffix) =>
    configurationOf(
      Array.from(configurations.members(configuration), (state) => expressions.product(state, suffix)),
    ),
  );
  const followedBy = (diagram: Diagram, suffix: Expression): Diagram =>
    diagram === STUCK || suffix === ONE ? diagram : appendAtLeaves(diagram, leaf(suffix));
  const memo = new PairMemo();

  function derivative(expression: Expression, action: number): Diagram {
    switch (expressions.typeOf(expression)) {
      case 'test':
        return STUCK;
      case 'action':
        return expressions.operand(expression) === action ? leaf(configurations.of([ONE])) : STUCK;
      default: {
        const known = memo.get(expression, action);
        return known === UNKNOWN
          ? memo.add(expression, action, derivativeOfCompound(expression, action))
          : known;
      }
    }
  }

  function derivativeOfCompound(expression: Expression, action: number): Diagram {
    const type = expressions.typeOf(expression);
    if (type === 'star') return followedBy(derivative(expressions.operand(expression), action), expression);
    if (type === 'sum')
      return expressions
        .summands(expression)
        .reduce((all, term) => unite(all, derivative(term, action)), STUCK);
    // δ(x·y) = δ(x)·y + ε(x)·δ(y), as a loop, since a product may have any number of factors.
    let result = STUCK;
    for (
      let rest = expression, skipped = TRUE;
      rest !== ONE && skipped !== FALSE;
      rest = expressions.tail(rest)
    ) {
      expressions.run.tick();
      const factor = expressions.head(rest);
      result = unite(
        result,
        bdds.ite(skipped, followedBy(derivative(factor, action), expressions.tail(rest)), STUCK),
      );
      skipped = bdds.and(skipped, expressions.output(factor));
    }
    return result;
  }

  return {
    expressions,
    configurations,
    starts: roots.map((root) => configurationOf([root])),
    output: (state) => expressions.output(state),
    derivative,
    text: (state) => expressionText(expressions, state),
  };
}
