import type { Diagram } from '../../algebra/bdd/diagrams';
import { cover, formulaText } from '../../algebra/bdd/text';
import { shorten } from '../../core/prose';
import { type Expression, type Expressions, ONE } from './expressions';

const NOTATION = { true: '1', false: '0', and: '', or: '+' };
const [SUM_LEVEL, PRODUCT_LEVEL, UNARY_LEVEL] = [0, 1, 2];

export function testText({ bdds, tests }: Expressions, bdd: Diagram): string {
  return formulaText(bdds, bdd, (variable) => tests.all[variable], NOTATION);
}

/** In the syntax of .kat. It gives up past `length` characters, since a shared expression can be huge as a tree. */
export function expressionText(expressions: Expressions, root: Expression, length = 70): string {
  let text = '';
  const bracketed = (needsBrackets: boolean, writeInside: () => void): void => {
    if (needsBrackets) text += '(';
    writeInside();
    if (needsBrackets) text += ')';
  };
  const writeTest = (bdd: Diagram, level: number): void => {
    const cubes = cover(expressions.bdds, bdd, 2);
    const own = cubes.length > 1 ? SUM_LEVEL : cubes[0]?.length > 1 ? PRODUCT_LEVEL : UNARY_LEVEL;
    bracketed(own < level, () => {
      text += testText(expressions, bdd);
    });
  };
  const write = (expression: Expression, level: number): void => {
    if (text.length > length) return;
    switch (expressions.typeOf(expression)) {
      case 'test':
        return writeTest(expressions.output(expression), level);
      case 'action':
        text += expressions.actions.all[expressions.operand(expression)];
        return;
      case 'star':
        write(expressions.operand(expression), UNARY_LEVEL);
        text += '*';
        return;
      case 'product':
        return bracketed(level > PRODUCT_LEVEL, () => {
          for (let rest = expression; rest !== ONE && text.length <= length; rest = expressions.tail(rest))
            write(expressions.head(rest), PRODUCT_LEVEL);
        });
      case 'sum':
        return bracketed(level > SUM_LEVEL, () => {
          for (const [index, summand] of expressions.summands(expression).slice(0, length).entries()) {
            if (index > 0) text += '+';
            write(summand, SUM_LEVEL);
          }
        });
    }
  };
  write(root, SUM_LEVEL);
  return shorten(text, length);
}
