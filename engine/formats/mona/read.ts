import { NerodeError } from '../../core/errors';
import { inAnyScript } from '../../core/names';
import type { Run } from '../../core/run';
import type { Span } from '../../core/scanner';
import { readText, type Source } from '../../core/source';
import { type LetterSort, Letters } from '../../logic/mso/letters';
import type { Order, Program, Variable } from '../../logic/mso/syntax';
import { ExpressionParser } from './expressions';
import { Names } from './names';
import { MonaScanner } from './tokens';

const HEADER = inAnyScript(/(?:ws[12]s|m2l-str|m2l-tree)(?![\w'@$])/y);
const DECLARATION = inAnyScript(
  /(?:var[012]|const|include|pred|macro|defaultwhere[12]|allpos|lastpos|assert|verify|execute)(?![\w'@$])/y,
);
const ORDER = inAnyScript(/var[012](?![\w'@$])/y);
const STRING_VARIABLE = 'var2 $ where ~ex1 p where true: p notin $ & p+1 in $; allpos $;';
const STRING_DEFAULTS = 'defaultwhere1(p) = p in $; defaultwhere2(P) = P sub $;';
const MAX_INCLUDES = 1_000;

type Include = (name: string) => Source | undefined;

/** What all the files of a program share. */
interface Reading {
  program: Program;
  names: Names;
  include: Include;
  run: Run;
  hasPredicates: boolean;
  includeCount: number;
}

export function readMona(text: string, run: Run, include: Include = () => undefined): Program {
  const program: Program = {
    logic: 'ws1s',
    text,
    globals: [],
    formulas: [],
    assertions: [],
    verifications: [],
    defaults: [],
    usesPrefix: false,
    letterGuards: new Set(),
  };
  const reading = { program, names: new Names(), include, run, hasPredicates: false, includeCount: 0 };
  const scanner = new MonaScanner(text);
  readHeader(scanner, reading);
  if (scanner.atEnd) scanner.expected('a declaration or a formula');
  new FileReader(scanner, reading, []).readAll();
  return program;
}

function readHeader(scanner: MonaScanner, reading: Reading): void {
  const { program } = reading;
  const start = scanner.offset;
  const header = scanner.match(HEADER);
  const span = scanner.spanFrom(start);
  if (header === 'ws2s' || header === 'm2l-tree')
    scanner.fail(
      `\`${header}\` is a logic of trees. Only \`ws1s\` and \`m2l-str\` are supported.`,
      start,
      span.end,
      'unsupported',
    );
  if (header) scanner.expect(';');
  if (scanner.peekWord() === 'alphabet') {
    if (header !== 'm2l-str')
      scanner.fail('An `alphabet` line must follow `m2l-str;`.', scanner.offset, scanner.offset + 8);
    scanner.eat('alphabet');
    const sort = scanner.match(/(?:char|int|bits)\b/y) ?? scanner.expected('`char`, `int` or `bits`');
    scanner.expect(';');
    program.letters = new Letters(sort as LetterSort);
  }
  if (header !== 'm2l-str') return;
  program.logic = header;
  const prelude = program.letters ? STRING_VARIABLE : `${STRING_VARIABLE} ${STRING_DEFAULTS}`;
  new FileReader(new MonaScanner(prelude, span), reading, []).readAll();
}

class FileReader {
  private readonly parser: ExpressionParser;

  /** @param includedAs The paths of the files that led here, from the main file's folder. */
  constructor(
    private readonly scanner: MonaScanner,
    private readonly reading: Reading,
    private readonly includedAs: readonly string[],
  ) {
    this.parser = new ExpressionParser(scanner, reading.names, reading.program, reading.run);
  }

  readAll(): void {
    while (!this.scanner.atEnd) {
      this.declaration();
      this.scanner.expect(';', 'or an operator');
    }
  }

  private declaration(): void {
    const { scanner, parser } = this;
    const { program, names } = this.reading;
    const start = scanner.offset;
    const keyword = scanner.match(DECLARATION);
    const span = scanner.spanFrom(start);
    const user = `\`${keyword}\``;
    switch (keyword) {
      case undefined:
        program.formulas.push(parser.formula('A statement'));
        break;
      case 'assert':
        program.assertions.push(parser.formula(user));
        break;
      case 'verify':
        program.verifications.push({ title: scanner.string() ?? 'untitled', formula: parser.formula(user) });
        break;
      case 'execute':
        parser.formula(user);
        break;
      case 'const':
        this.checkNewGlobal();
        names.add({ kind: 'const', name: scanner.name().name, value: this.constantValue() });
        break;
      case 'include':
        this.include(start);
        break;
      case 'pred':
      case 'macro':
        this.predicate(keyword);
        break;
      case 'allpos':
      case 'lastpos':
        this.anchor(keyword === 'allpos' ? 2 : 1, span, user);
        break;
      default: {
        const order = Number(keyword.at(-1)) as Order;
        if (keyword.startsWith('default')) this.defaultRestriction(order, span, user);
        else scanner.list(() => this.global(order));
      }
    }
  }

  private checkNewGlobal(): void {
    const { scanner } = this;
    const name = scanner.peekWord() ?? '';
    if (this.reading.names.get(name))
      scanner.fail(`\`${name}\` is declared twice.`, scanner.offset, scanner.offset + name.length);
  }

  private global(order: Order): void {
    this.checkNewGlobal();
    this.reading.program.globals.push(this.parser.variable(order, []));
  }

  private constantValue(): number {
    this.scanner.expect('=', 'and a number');
    return this.parser.typing.integer(this.parser.read(), '`const`');
  }

  private predicate(kind: 'pred' | 'macro'): void {
    const { scanner, parser, reading } = this;
    this.checkNewGlobal();
    const { name } = scanner.name();
    const restrictionsBefore = parser.restrictionCount;
    const parameters: Variable[] = [];
    if (scanner.eat('(') && !scanner.eat(')')) {
      scanner.list(() => {
        const given = scanner.match(ORDER);
        const order = given ? (Number(given[3]) as Order) : parameters.at(-1)?.order;
        parameters.push(parser.variable(order ?? scanner.expected('`var0`, `var1` or `var2`'), parameters));
      });
      scanner.expect(')', 'or `,`');
    }
    scanner.expect('=', 'and a formula');
    const body = parser.formula(`\`${kind}\``);
    reading.names.remove(parameters);
    reading.names.add({
      kind,
      name,
      parameters,
      body,
      restricts: parser.restrictionCount > restrictionsBefore,
    });
    reading.hasPredicates = true;
  }

  private defaultRestriction(order: Order, keywordSpan: Span, user: string): void {
    const { scanner } = this;
    const { program, names, hasPredicates } = this.reading;
    if (program.letters)
      scanner.failAt(
        keywordSpan,
        `A file with an \`alphabet\` has no ${user}: its variables range over the word.`,
      );
    if (program.defaults[order])
      scanner.failAt(
        keywordSpan,
        `There is a ${user} already${program.logic === 'ws1s' ? '' : ', from `m2l-str`'}.`,
      );
    if (hasPredicates) scanner.failAt(keywordSpan, `${user} must come before every \`pred\` and \`macro\`.`);
    scanner.expect('(');
    const parameter: Variable = { kind: 'variable', order, ...scanner.name() };
    scanner.expect(')');
    scanner.expect('=', 'and a formula');
    names.add(parameter);
    program.defaults[order] = { parameter, body: this.parser.formula(user) };
    names.remove([parameter]);
  }

  private anchor(order: Order, keywordSpan: Span, user: string): void {
    const { scanner } = this;
    const { program, names } = this.reading;
    if (program.anchor)
      scanner.failAt(
        keywordSpan,
        'A file has one `allpos` or `lastpos` at most, and `m2l-str` counts as one.',
      );
    const { name, span } = scanner.name();
    const meaning = names.get(name);
    program.anchor =
      meaning?.kind === 'variable' && meaning.order === order
        ? meaning
        : scanner.failAt(span, `${user} needs a variable declared by \`var${order}\`.`);
  }

  private include(start: number): void {
    const { scanner, reading, includedAs } = this;
    const name = scanner.string() ?? scanner.expected('the name of a file, in quotation marks');
    const span = scanner.spanFrom(start);
    const path = beside(includedAs.at(-1) ?? '', name);
    if (includedAs.includes(path)) scanner.failAt(span, `\`${name}\` includes itself.`);
    if (++reading.includeCount > MAX_INCLUDES)
      scanner.fail(`A program may include ${MAX_INCLUDES} files at most.`, start, span.end, 'limit');
    const source = reading.include(path) ?? scanner.failAt(span, `There is no file \`${path}\` to include.`);
    try {
      const text = readText(source, (sentence) => reading.run.warn(sentence));
      new FileReader(new MonaScanner(text, scanner.shownAs ?? span), reading, [
        ...includedAs,
        path,
      ]).readAll();
    } catch (error) {
      if (error instanceof NerodeError) error.file ??= source.name;
      throw error;
    }
  }
}

/** The path of `name`, as the file at `path` means it. */
function beside(path: string, name: string): string {
  if (name.startsWith('/')) return name;
  const parts: string[] = [];
  for (const part of [...path.split('/').slice(0, -1), ...name.split('/')]) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.') parts.push(part);
  }
  return parts.join('/');
}
