import { show, TablePanel, TreePanel } from '../../core/trace/changes';
import { type Change, type CodeLine, pseudocode, type Step } from '../../core/trace/step';
import { type Expression, type Expressions, ZERO } from './expressions';
import { impossibleRuns, type Rule, replacer, ruleOf } from './hypotheses';
import { syntaxTree } from './picture';
import { strictStarForm } from './strict-star';
import type { Hypothesis, KatSyntax } from './syntax';
import { expressionText } from './text';

const prepareCode = pseudocode('Prepare the expressions', {
  normalize: 'turn tests into BDDs; fuse them; sort sums',
  rule: 'make each hypothesis h = 0 or a replacement',
  replace: 'replace actions everywhere',
  widen: 'add U·h·U to each side, where U is any run',
  strict: 'put each star in strict form',
});

export interface Preparation {
  hypotheses: readonly Hypothesis[];
  strictStars: boolean;
}

/** The expressions that are left to compare once the hypotheses are built into them. */
export function prepare(
  expressions: Expressions,
  given: readonly KatSyntax[],
  { hypotheses, strictStars }: Preparation,
): Expression[] {
  const { run } = expressions;
  let sides = given.map((syntax) => expressions.of(syntax));
  const steps = new PreparationSteps(expressions);
  run.trace?.step(steps.normalized(given, sides));

  const rules = hypotheses.map((hypothesis) => ruleOf(expressions, hypothesis));
  for (const [index, rule] of rules.entries()) run.trace?.step(steps.ruled(rule, index));
  const replace = replacer(expressions, rules);
  if (rules.some((rule) => rule.type === 'replace')) {
    sides = sides.map(replace);
    run.trace?.step(
      steps.changed(sides, prepareCode.replace, 'The replacements are made, in the zero terms too.'),
    );
  }
  const impossible = impossibleRuns(
    expressions,
    rules.flatMap((rule) => (rule.type === 'zero' ? [replace(rule.term)] : [])),
  );
  if (impossible !== ZERO) {
    sides = sides.map((side) => expressions.sum([side, impossible]));
    run.trace?.step(steps.widened(sides, impossible));
  }
  if (!strictStars) return sides;

  const strict = sides.map(
    strictStarForm(expressions, (before, after) => run.trace?.step(steps.starRewritten(before, after))),
  );
  if (strict.some((side, index) => side !== sides[index]))
    run.trace?.step(
      steps.changed(strict, prepareCode.strict, 'Now no star has a body that can be skipped on every atom.'),
    );
  return strict;
}

/** Holds whatever is worked out before the automaton is explored. */
export const PREPARATION_VIEW = 'preparation';
const table = new TablePanel(PREPARATION_VIEW);
const trees = [new TreePanel('first tree'), new TreePanel('second tree')];
const LONGEST_TEXT = 120;

class PreparationSteps {
  private starCount = 0;

  constructor(private readonly expressions: Expressions) {}

  normalized(given: readonly KatSyntax[], sides: Expression[]): Step {
    return {
      line: prepareCode.normalize,
      text: `In normal form, ${sides.length === 1 ? 'the input is' : 'the inputs are'} ${sides.map((side) => `\`${this.text(side)}\``).join(' and ')}. A run alternates actions with atoms, which say what tests hold.`,
      changes: [
        ...given.map((syntax, side) =>
          show(trees[side].view, {
            ...syntaxTree(syntax),
            title: given.length === 1 ? 'As written' : `The ${['first', 'second'][side]}, as written`,
          }),
        ),
        table.open('Expressions', ['', 'Expression'], { place: 'stage' }),
        ...this.rows(sides),
        table.focus(sides.keys()),
      ],
    };
  }

  ruled(rule: Rule, index: number): Step {
    const [meaning, sentence] =
      rule.type === 'zero'
        ? [`${this.text(rule.term)} = 0`, `says that \`${this.text(rule.term)}\` never happens`]
        : [
            `${this.text(rule.action)} ↦ ${this.text(rule.replacement)}`,
            `lets \`${this.text(rule.replacement)}\` replace \`${this.text(rule.action)}\``,
          ];
    return {
      line: prepareCode.rule,
      text: `The hypothesis \`${rule.hypothesis.text}\` ${sentence}.`,
      changes: [
        table.put(`rule ${index}`, [rule.hypothesis.text, meaning]),
        table.focus([`rule ${index}`], 'new'),
      ],
    };
  }

  widened(sides: Expression[], impossible: Expression): Step {
    const text = `Runs that break a hypothesis must not count as a difference, so each side gets all of them: \`${this.text(impossible)}\`.`;
    return this.changed(sides, prepareCode.widen, text);
  }

  starRewritten(before: Expression, after: Expression): Step {
    const id = `star ${this.starCount++}`;
    return {
      line: prepareCode.strict,
      text: `A star can skip and repeat its body anyway, so \`${this.text(before)}\` is just \`${this.text(after)}\`.`,
      changes: [
        table.put(id, ['star', `${this.text(before)} ↦ ${this.text(after)}`]),
        table.focus([id], 'new'),
      ],
    };
  }

  changed(sides: Expression[], line: CodeLine, text: string): Step {
    return { line, text, changes: [...this.rows(sides), table.focus(sides.keys(), 'new')] };
  }

  private rows(sides: Expression[]): Change[] {
    const names = sides.length === 1 ? ['input'] : ['first', 'second'];
    return sides.map((side, index) => table.put(index, [names[index], this.text(side)]));
  }

  private text(expression: Expression): string {
    return expressionText(this.expressions, expression, LONGEST_TEXT);
  }
}

/** Leaves the preparation's views behind. */
export function closePreparation(): Change[] {
  return [table, ...trees].map((panel) => panel.close());
}
