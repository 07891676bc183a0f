import { sortedSet } from '../../core/collections';
import { inAnyScript, readQuoted } from '../../core/names';
import type { Scanner, Span } from '../../core/scanner';

/** A header of our own: the automaton reads these named symbols, and the propositions spell a symbol's index. */
export const SYMBOLS_HEADER = 'nerode-symbols:';

export const NUMBER = /\d+/y;
export const ALIAS = inAnyScript(/@[\w-]+/y);
const HEADER_NAME = /[A-Za-z_][\w.-]*:/y;
const HEADER_END = /[A-Za-z_][\w.-]*:|--(BODY|END|ABORT)--|$/y;
const ANY_TOKEN = inAnyScript(/[\w@][\w.-]*|\S/y);

export interface Header {
  propositions: string[];
  symbols?: string[];
  starts: { key: string; span: Span }[];
  /** Where each alias's expression begins. It may come before the propositions are known. */
  aliases: Map<string, number>;
  declaredMarks: number;
  /** The marks that the condition requires. `f` is a mark that no edge can have. */
  requiredMarks: number[];
}

/** State numbers are only names, and may be of any size. */
export function readStateKey(scanner: Scanner): { key: string; span: Span } {
  const start = scanner.offset;
  const digits = scanner.match(NUMBER) ?? scanner.expected('the number of a state');
  const span = scanner.spanFrom(start);
  if (scanner.sees('&')) unsupported(scanner, 'Alternating automata (`&` between states) are not supported.');
  return { key: digits.startsWith('0') ? digits.replace(/^0+\B/, '') : digits, span };
}

export function readHeader(scanner: Scanner): Header {
  scanner.expect('HOA:', 'at the start of the file');
  if (!scanner.match(/v1(\.\d+)?\b/y)) unsupported(scanner, 'Only version `v1` of HOA is supported.');
  const header: Header = {
    propositions: [],
    starts: [],
    aliases: new Map(),
    declaredMarks: 0,
    requiredMarks: [],
  };
  const seen = new Set<string>();
  while (!scanner.sees('--BODY--')) {
    const start = scanner.offset;
    const name = scanner.match(HEADER_NAME) ?? scanner.expected('a header or `--BODY--`');
    const end = start + name.length;
    if (seen.has(name) && ['AP:', 'Acceptance:', 'States:'].includes(name))
      scanner.fail(`\`${name}\` is given twice.`, start, end);
    seen.add(name);
    if (name === 'Start:') header.starts.push(readStateKey(scanner));
    else if (name === 'States:') readCount(scanner);
    else if (name === 'AP:') header.propositions = readNames(scanner, readCount(scanner));
    else if (name === SYMBOLS_HEADER) header.symbols = readNames(scanner, readCount(scanner));
    else if (name === 'Alias:') noteAlias(scanner, header);
    else if (name === 'Acceptance:') {
      header.declaredMarks = readCount(scanner);
      header.requiredMarks = sortedSet(readCondition(scanner, header.declaredMarks));
    } else if (name === 'State:') scanner.fail('`--BODY--` is missing before the first state.', start, end);
    else if (/^[A-Z]/.test(name))
      scanner.fail(`The header \`${name}\` is not supported.`, start, end, 'unsupported');
    else skipValues(scanner);
  }
  if (!seen.has('Acceptance:')) scanner.fail('The header has no `Acceptance:` line.');
  scanner.expect('--BODY--');
  return header;
}

export function isAtHeaderEnd(scanner: Scanner): boolean {
  return scanner.sees(HEADER_END);
}

export function readMark(scanner: Scanner, declaredMarks: number): number {
  const start = scanner.offset;
  const mark = Number(scanner.match(NUMBER) ?? scanner.expected('the number of an acceptance set'));
  if (mark >= declaredMarks)
    scanner.fail(
      `There is no acceptance set ${mark}: \`Acceptance:\` declares ${declaredMarks}.`,
      start,
      scanner.tokenEnd,
    );
  return mark;
}

function unsupported(scanner: Scanner, message: string): never {
  return scanner.fail(message, scanner.offset, scanner.offset + 1, 'unsupported');
}

function readCount(scanner: Scanner): number {
  return Number(scanner.match(NUMBER) ?? scanner.expected('a number'));
}

function readNames(scanner: Scanner, count: number): string[] {
  const names = new Set<string>();
  while (names.size < count) {
    const start = scanner.offset;
    const name =
      readQuoted(scanner) ?? scanner.expected(`name ${names.size + 1} of ${count} in double quotes`);
    if (names.has(name)) scanner.fail(`\`${name}\` is listed twice.`, start, scanner.tokenEnd);
    names.add(name);
  }
  if (scanner.sees('"')) scanner.fail(`There are more names than the ${count} announced.`);
  return [...names];
}

function noteAlias(scanner: Scanner, { aliases }: Header): void {
  const start = scanner.offset;
  const name = scanner.match(ALIAS) ?? scanner.expected('an alias such as `@a`');
  if (aliases.has(name)) scanner.fail(`The alias \`${name}\` is defined twice.`, start, scanner.tokenEnd);
  aliases.set(name, scanner.offset);
  skipValues(scanner);
}

function skipValues(scanner: Scanner): void {
  while (!isAtHeaderEnd(scanner)) if (readQuoted(scanner) === undefined) scanner.match(ANY_TOKEN);
}

function readCondition(scanner: Scanner, declaredMarks: number): number[] {
  const refuse = (): never =>
    unsupported(
      scanner,
      'Only generalised Büchi acceptance is supported: `t`, `f`, and `Inf(i)` joined by `&`.',
    );
  const marks: number[][] = [];
  do {
    if (scanner.sees(/Fin\b/y)) refuse();
    if (scanner.eat('(')) {
      marks.push(scanner.nested(() => readCondition(scanner, declaredMarks)));
      scanner.expect(')');
    } else if (scanner.eat('Inf')) {
      scanner.expect('(');
      if (scanner.sees('!')) refuse();
      marks.push([readMark(scanner, declaredMarks)]);
      scanner.expect(')');
    } else if (scanner.match(/f\b/y)) marks.push([declaredMarks]);
    else if (!scanner.match(/t\b/y)) scanner.expected('an acceptance condition such as `Inf(0)`');
  } while (scanner.eat('&'));
  if (scanner.sees('|')) refuse();
  return marks.flat();
}
