import type { Run } from '../../core/run';
import { Builder } from '../../logic/presburger/builder';
import type { Domain, Formula, Problem } from '../../logic/presburger/formula';
import { type Expression, readExpression, scannerFor } from './expressions';
import { TermReader } from './terms';

const SKIPPED = /^(?:set-(?:logic|option|info)|get-.+|echo)$/;
const UNSUPPORTED =
  /^(?:(?:declare|define)-(?:sort|datatypes?|codatatypes?|funs?-rec)|minimize|maximize|assert-soft)$/;

/** The conjunction of what an SMT-LIB 2 script asserts before its first `check-sat`. */
export function readSmtLib(text: string, domain: Domain, run: Run): Problem {
  const scanner = scannerFor(text);
  const builder = new Builder(domain, run);
  const script = new Script(new TermReader(scanner, builder, run));
  let goesOn = true;
  while (goesOn && !scanner.atEnd) goesOn = script.execute(readExpression(scanner, run));
  const declared = [...script.terms.globals.values()].flatMap((meaning) =>
    'variable' in meaning ? [meaning.variable] : [],
  );
  return builder.problem(builder.formulas.and(script.assertions), declared);
}

class Script {
  readonly assertions: Formula[] = [];
  /** One entry a `push`, which may open many levels. */
  private readonly pushes: { levels: number; assertionCount: number; globalCount: number }[] = [];

  constructor(readonly terms: TermReader) {}

  /** False once the question is asked. */
  execute(command: Expression): boolean {
    const terms: TermReader = this.terms;
    const [head] = terms.items(command, '(command …)');
    if (head?.kind !== 'symbol') terms.fail('Expected a command, such as `(assert …)`.', command);
    switch (head.text) {
      case 'assert':
        this.assertions.push(terms.formula(terms.items(command, '(assert formula)', 2)[1]));
        return true;
      case 'check-sat-assuming':
        for (const item of terms.items(
          terms.items(command, '(check-sat-assuming (formula …))', 2)[1],
          '(formula …)',
        ))
          this.assertions.push(terms.formula(item));
        return false;
      case 'check-sat':
      case 'exit':
        return false;
      case 'declare-const':
      case 'declare-fun':
        this.declare(command, head.text);
        return true;
      case 'define-const':
      case 'define-fun':
        this.define(command, head.text);
        return true;
      case 'push':
        this.pushes.push({
          levels: this.levels(command),
          assertionCount: this.assertions.length,
          globalCount: terms.globals.size,
        });
        return true;
      case 'pop':
        this.pop(command);
        return true;
      case 'reset':
      case 'reset-assertions':
        this.pushes.length = 0;
        this.truncate(0, head.text === 'reset' ? 0 : terms.globals.size);
        return true;
    }
    if (UNSUPPORTED.test(head.text))
      terms.fail(`The command \`${head.text}\` is not supported.`, head, 'unsupported');
    return SKIPPED.test(head.text) || terms.fail(`\`${head.text}\` is not a command of SMT-LIB.`, head);
  }

  private declare(command: Expression, word: string): void {
    const { terms } = this;
    const isFunction = word === 'declare-fun';
    const items = terms.items(command, `(${word} name ${isFunction ? '() ' : ''}sort)`, isFunction ? 4 : 3);
    if (isFunction && terms.items(items[2], '()').length > 0)
      terms.fail(
        'A declared function with arguments is not supported: only constants are.',
        items[1],
        'unsupported',
      );
    terms.declare(items[1], { variable: terms.variable(items[1], items[items.length - 1]) });
  }

  private define(command: Expression, word: string): void {
    const { terms } = this;
    const isFunction = word === 'define-fun';
    const items = terms.items(
      command,
      `(${word} name ${isFunction ? '((name sort) …) ' : ''}sort term)`,
      isFunction ? 5 : 4,
    );
    const parameters = isFunction ? terms.variables(items[2]) : [];
    const [sort, body] = items.slice(-2);
    const isBoolean = terms.isBooleanSort(sort);
    terms.declare(
      items[1],
      parameters.length > 0
        ? { macro: { parameters, isBoolean, body } }
        : { value: terms.read(body, isBoolean) },
    );
  }

  private levels(command: Expression): number {
    const [, count, extra] = this.terms.items(command, '(push numeral)');
    if (count === undefined) return 1;
    return count.kind === 'numeral' && !extra
      ? Number(count.text)
      : this.terms.fail('Expected one number of levels.', count);
  }

  private pop(command: Expression): void {
    for (let levels = this.levels(command); levels > 0; ) {
      const push = this.pushes.at(-1) ?? this.terms.fail('This pops more levels than were pushed.', command);
      const taken = Math.min(levels, push.levels);
      levels -= taken;
      push.levels -= taken;
      if (push.levels === 0) this.pushes.pop();
      this.truncate(push.assertionCount, push.globalCount);
    }
  }

  private truncate(assertionCount: number, globalCount: number): void {
    this.assertions.length = assertionCount;
    for (const [name, { order }] of this.terms.globals)
      if (order >= globalCount) this.terms.globals.delete(name);
  }
}
