// The part of NuSMV's language that HyperLTL benchmarks use: one module of variables, assignments and definitions.

import { range } from '../../core/int-list';
import { inAnyScript } from '../../core/names';
import { formatCount } from '../../core/prose';
import type { Run } from '../../core/run';
import { Scanner, type Span } from '../../core/scanner';
import type { Expression, Value } from '../../verification/hyperltl/expression';
import { type Declaration, type Domain, exploreModel } from '../../verification/hyperltl/smv-model';
import type { System } from '../../verification/hyperltl/system';
import { readExpression, readInteger, readName, TRUTH_VALUE } from './expression';

const SECTION = inAnyScript(/(VAR|ASSIGN|DEFINE)(?![\w$#.[\]]|-(?!-))/y);
const OTHER_SECTION = inAnyScript(
  /(MODULE|INIT|TRANS|INVAR|FAIRNESS|JUSTICE|COMPASSION|IVAR|FROZENVAR|CONSTANTS|SPEC|CTLSPEC|LTLSPEC|INVARSPEC|PSLSPEC|COMPUTE)(?![\w$#.[\]]|-(?!-)|\s*:)/y,
);
const MAX_VARIABLES = 10_000;
const MAX_RANGE = 2 ** 31 - 1;

export function readSmv(text: string, file: string, run: Run): System {
  const reader = new ModuleReader(new Scanner(text, /\s*(?:--.*\s*)*/y), run);
  reader.read();
  const { declarations, definitions, constants } = reader;
  return exploreModel({ text, file, declarations: [...declarations.values()], definitions, constants }, run);
}

function listDomain(values: readonly Value[]): Domain {
  const indices = new Map(values.map((value, index) => [value, index]));
  const respelled = (value: Value): Value =>
    typeof value === 'boolean' ? +value : value === 1 || (value !== 0 && value);
  return {
    size: values.length,
    valueAt: (index) => values[index],
    indexOf: (value) => indices.get(value) ?? indices.get(respelled(value)) ?? -1,
  };
}

function rangeDomain(low: number, high: number): Domain {
  return {
    size: high - low + 1,
    valueAt: (index) => low + index,
    indexOf: (value) => (+value >= low && +value <= high ? +value - low : -1),
  };
}

class ModuleReader {
  readonly declarations = new Map<string, Declaration>();
  readonly definitions = new Map<string, Expression>();
  readonly constants = new Set<string>();
  /** They may come before the variables that they assign. */
  private readonly assignments: {
    which: 'init' | 'next';
    name: string;
    span: Span;
    expression: Expression;
  }[] = [];

  constructor(
    private readonly scanner: Scanner,
    private readonly run: Run,
  ) {}

  read(): void {
    const { scanner } = this;
    scanner.expect('MODULE', 'at the start of the model');
    if (!scanner.match(/main\b/y)) this.unsupported('Only one module, `main`, is supported.');
    let section: string | undefined;
    while (!scanner.atEnd) {
      this.run.tick();
      const start = scanner.offset;
      const other = scanner.match(OTHER_SECTION);
      if (other)
        this.unsupported(
          `\`${other}\` is not supported here: a model is one module of \`VAR\`, \`ASSIGN\` and \`DEFINE\`.`,
          start,
        );
      const heading = scanner.match(SECTION);
      if (heading) section = heading;
      else if (section === 'VAR') this.readDeclaration();
      else if (section === 'ASSIGN') this.readAssignment();
      else if (section === 'DEFINE') this.readDefinition();
      else scanner.expected('`VAR`, `ASSIGN` or `DEFINE`');
    }
    for (const { which, name, span, expression } of this.assignments) {
      const declaration =
        this.declarations.get(name) ??
        scanner.fail(`\`${name}\` is not a declared variable.`, span.start, span.end);
      if (declaration[which]) scanner.fail(`\`${which}(${name})\` is assigned twice.`, span.start, span.end);
      declaration[which] = expression;
    }
  }

  private unsupported(message: string, start = this.scanner.offset): never {
    return this.scanner.fail(message, start, Math.max(start + 1, this.scanner.tokenEnd), 'unsupported');
  }

  private name(): { name: string; span: Span } {
    const { scanner } = this;
    const start = scanner.offset;
    return { name: readName(scanner) ?? scanner.expected('a name'), span: scanner.spanFrom(start) };
  }

  private claim(name: string, { start, end }: Span): void {
    if (this.declarations.has(name) || this.definitions.has(name))
      this.scanner.fail(`\`${name}\` is declared twice.`, start, end);
  }

  private readDeclaration(): void {
    const { scanner } = this;
    const { name, span } = this.name();
    scanner.expect(':', 'before the type');
    let names = [name];
    while (scanner.match(/array\b/y)) {
      const [low, high] = this.readRange();
      if (this.declarations.size + names.length * (high - low + 1) > MAX_VARIABLES)
        scanner.fail(
          `The model has more variables than the limit of ${formatCount(MAX_VARIABLES)}.`,
          span.start,
          span.end,
          'limit',
        );
      names = names.flatMap((outer) => range(high - low + 1).map((offset) => `${outer}[${low + offset}]`));
      scanner.expect('of');
    }
    const domain = this.readType();
    scanner.expect(';');
    for (const element of names) {
      this.claim(element, span);
      this.declarations.set(element, { name: element, domain });
    }
  }

  private readType(): Domain {
    const { scanner } = this;
    if (scanner.match(/boolean\b/y)) return listDomain([false, true]);
    if (scanner.sees(/[\p{L}_]/uy))
      this.unsupported('Only the types `boolean`, ranges, enumerations and arrays of them are supported.');
    if (!scanner.eat('{')) return rangeDomain(...this.readRange());
    const values = new Set<Value>();
    do {
      const truth = scanner.match(TRUTH_VALUE);
      const value = truth ? truth === 'TRUE' : (readInteger(scanner) ?? this.name().name);
      if (typeof value === 'string') this.constants.add(value);
      values.add(value);
    } while (scanner.eat(','));
    scanner.expect('}');
    return listDomain([...values]);
  }

  private readRange(): [number, number] {
    const { scanner } = this;
    const start = scanner.offset;
    const low = readInteger(scanner) ?? scanner.expected('a type such as `boolean` or `0..9`');
    scanner.expect('..');
    const high = readInteger(scanner) ?? scanner.expected('a number');
    if (high < low) scanner.fail('This range is empty.', start, scanner.tokenEnd);
    if (high - low >= MAX_RANGE)
      scanner.fail(
        `A range is limited to ${formatCount(MAX_RANGE)} values.`,
        start,
        scanner.tokenEnd,
        'limit',
      );
    return [low, high];
  }

  private readAssignment(): void {
    const { scanner } = this;
    if (scanner.sees(/[^\s(:;]+\s*:=/y))
      this.unsupported('Only `init(x)` and `next(x)` can be assigned. Put other equations under `DEFINE`.');
    const which =
      (scanner.match(/init|next/y) ?? scanner.expected('`init(…)` or `next(…)`')) === 'init'
        ? 'init'
        : 'next';
    scanner.expect('(');
    const target = this.name();
    scanner.expect(')');
    this.assignments.push({ which, ...target, expression: this.readRightSide() });
  }

  private readDefinition(): void {
    const { name, span } = this.name();
    this.claim(name, span);
    this.definitions.set(name, this.readRightSide());
  }

  private readRightSide(): Expression {
    this.scanner.expect(':=');
    const expression = readExpression(this.scanner);
    this.scanner.expect(';', 'or an operator');
    return expression;
  }
}
