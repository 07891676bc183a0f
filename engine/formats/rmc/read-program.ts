import { formatCount } from '../../core/prose';
import { placeOf } from '../../core/scanner';
import {
  type Action,
  MAX_SELECTORS,
  MAX_VARIABLES,
  NULL,
  type Program,
  type Statement,
} from '../../verification/regular-model-checking/programs/program';
import type { Name, RmcScanner } from './scanner';

const RESERVED = {
  selectors: ['data'],
  variables: ['null', 'new', 'free', 'goto', 'if', 'error'],
  data: [] as string[],
};
const MOST = { selectors: MAX_SELECTORS, variables: MAX_VARIABLES, data: 1_000 };
const MAX_STATEMENTS = 5_000;

type Declarations = Record<keyof typeof MOST, string[]>;

export function readProgram(scanner: RmcScanner): Program {
  const declared = readDeclarations(scanner);
  const statements = new CodeReader(scanner, declared).statements();
  return {
    type: 'program',
    selectors: declared.selectors,
    variables: declared.variables,
    values: declared.data,
    statements,
  };
}

function readDeclarations(scanner: RmcScanner): Declarations {
  const expectation = '`selectors`, `variables`, `data` or `code`';
  const declared: Partial<Declarations> = {};
  for (;;) {
    const keyword = scanner.firstName(expectation);
    const { text } = keyword;
    if (text === 'code') return { selectors: [], variables: [], data: [], ...declared };
    if (text !== 'selectors' && text !== 'variables' && text !== 'data')
      return scanner.refuse(keyword, `Expected ${expectation}, but found \`${text}\`.`);
    if (declared[text]) scanner.refuse(keyword, `A program has only one \`${text}\` statement.`);
    const names = scanner.distinctNames();
    scanner.endStatement();
    for (const name of names)
      if (RESERVED[text].includes(name.text)) scanner.refuse(name, `\`${name.text}\` is reserved.`);
    if (names.length > MOST[text])
      scanner.fail(
        `\`${text}\` takes at most ${formatCount(MOST[text])} names.`,
        names[MOST[text]].start,
        undefined,
        'limit',
      );
    declared[text] = names.map((name) => name.text);
  }
}

class CodeReader {
  private readonly labels = new Map<string, number>();
  private readonly jumps: { label: Name; action: { target: number } }[] = [];

  constructor(
    private readonly scanner: RmcScanner,
    private readonly declared: Declarations,
  ) {}

  statements(): Statement[] {
    const { scanner, labels } = this;
    const statements: Statement[] = [];
    scanner.isInCode = true;
    while (!scanner.atEnd) {
      const first = scanner.firstName('a statement or a label');
      if (scanner.takes(':')) {
        if (labels.has(first.text)) scanner.refuse(first, `The label \`${first.text}\` is used twice.`);
        labels.set(first.text, statements.length);
        continue;
      }
      if (statements.length === MAX_STATEMENTS)
        scanner.fail(
          `The program has more than the limit of ${formatCount(MAX_STATEMENTS)} statements.`,
          first.start,
          undefined,
          'limit',
        );
      const action = this.action(first);
      scanner.endStatement();
      const span = scanner.spanFrom(first.start);
      statements.push({
        action,
        span,
        line: placeOf(scanner.text, span.start).line,
        text: scanner.text.slice(span.start, span.end).replace(/\s+/g, ' '),
      });
    }
    for (const { label, action } of this.jumps)
      action.target = labels.get(label.text) ?? scanner.refuse(label, `There is no label \`${label.text}\`.`);
    return statements;
  }

  private action(first: Name): Action {
    const { scanner } = this;
    if (first.text === 'error') return { kind: 'error' };
    if (first.text === 'goto') return this.jump({ kind: 'goto', target: 0 });
    if (first.text === 'free') return { kind: 'free', cell: this.variable() };
    if (first.text === 'if') {
      const condition = this.condition();
      if (!scanner.takesKeyword('goto')) scanner.missing('`goto`');
      return this.jump(condition);
    }
    const variable = this.variable(first);
    if (scanner.takes('.')) return this.update(variable);
    scanner.need('=');
    if (scanner.takesKeyword('new')) return { kind: 'new', to: variable };
    const from = this.operand();
    if (from !== NULL && scanner.takes('.'))
      return { kind: 'load', to: variable, cell: from, selector: this.selector() };
    return { kind: 'copy', to: variable, from };
  }

  private update(cell: number): Action {
    const { scanner } = this;
    const selector = scanner.takesKeyword('data') ? undefined : this.selector();
    scanner.need('=');
    if (selector === undefined) return { kind: 'write', cell, value: this.value() };
    return scanner.takesKeyword('new')
      ? { kind: 'attach', cell, selector }
      : { kind: 'store', cell, selector, from: this.operand() };
  }

  private condition(): Extract<Action, { target: number }> {
    const { scanner } = this;
    if (scanner.takes('*')) return { kind: 'choose', target: 0 };
    const left = this.variable();
    const readsData = scanner.takes('.');
    if (readsData && !scanner.takesKeyword('data'))
      scanner.missing('`data` (to compare a link, load it into a variable first)');
    const ifEqual = scanner.takes('==');
    if (!ifEqual && !scanner.takes('!=')) scanner.missing('`==` or `!=`');
    if (readsData) return { kind: 'test', cell: left, value: this.value(), ifEqual, target: 0 };
    return { kind: 'compare', left, right: this.operand(), ifEqual, target: 0 };
  }

  /** The target is filled in once all labels are known. */
  private jump(action: Extract<Action, { target: number }>): Action {
    this.jumps.push({ label: this.scanner.name('a label'), action });
    return action;
  }

  private operand(): number {
    return this.scanner.takesKeyword('null') ? NULL : this.variable();
  }

  private variable(name = this.scanner.name('a variable')): number {
    return this.lookUp('variables', name);
  }

  private selector(): number {
    return this.lookUp('selectors', this.scanner.name('a selector'));
  }

  private value(): number {
    return this.lookUp('data', this.scanner.name('a value'));
  }

  private lookUp(list: keyof Declarations, name: Name): number {
    const index = this.declared[list].indexOf(name.text);
    return index >= 0
      ? index
      : this.scanner.refuse(name, `\`${name.text}\` is not declared under \`${list}\`.`);
  }
}
