// AutoHyper's explicit systems, with propositions (`AP:`) or typed variables (`Variables:`).

import { IntList } from '../../core/int-list';
import { readQuoted } from '../../core/names';
import type { Run } from '../../core/run';
import { Scanner, type Span } from '../../core/scanner';
import type { Value } from '../../verification/hyperltl/expression';
import type { System, Variable } from '../../verification/hyperltl/system';
import { readInteger } from '../smv/expression';

type VariableType = 'Bool' | 'Int';

interface Mention {
  id: number;
  span: Span;
}

interface StateEntry extends Mention {
  /** By the index of the variable. A proposition that is absent is false. */
  values: Map<number, Value>;
  successors: Mention[];
}

export function readSys(text: string, run: Run): System {
  const scanner = new Scanner(text, /\s*(?:#.*\s*)*/y);
  const types = new Map<string, VariableType>();
  const starts: Mention[] = [];
  let isTyped = false;
  while (!scanner.sees('--BODY--')) {
    const header =
      scanner.match(/(AP|aps|Variables|Init):/iy) ??
      scanner.expected('`AP:`, `Variables:`, `Init:` or `--BODY--`');
    const kind = header[0].toUpperCase();
    isTyped ||= kind === 'V';
    if (kind === 'I') for (const mention of readMentions(scanner)) starts.push(mention);
    else readVariables(scanner, kind === 'V', types);
  }
  if (starts.length === 0) scanner.fail('The system has no initial state. Name one after `Init:`.');
  scanner.expect('--BODY--');

  const names = [...types.keys()];
  const entries: StateEntry[] = [];
  const indexOf = new Map<number, number>();
  while (scanner.eat('State:')) {
    const { id, span } = readMention(scanner) ?? scanner.expected('the number of a state');
    if (indexOf.has(id)) scanner.fail(`State ${id} is defined twice.`, span.start, span.end);
    const values = isTyped ? readAssignments(scanner, names, types) : readPropositions(scanner, names.length);
    const successors = readMentions(scanner);
    if (successors.length === 0)
      scanner.fail(`State ${id} has no successor, but traces are infinite.`, span.start, span.end);
    indexOf.set(id, entries.length);
    run.grow('states', entries.push({ id, span, values, successors }));
  }
  if (!scanner.eat('--END--')) scanner.expected('a successor, `State:` or `--END--`');
  if (!scanner.atEnd) scanner.expected('the end of the file');

  const resolve = (mentions: readonly Mention[]): Set<number> =>
    new Set(
      mentions.map(
        ({ id, span }) =>
          indexOf.get(id) ?? scanner.fail(`State ${id} is not defined.`, span.start, span.end),
      ),
    );
  const initial = [...resolve(starts)];
  const [edgeStart, target] = [new IntList(), new IntList()];
  edgeStart.push(0);
  for (const { successors } of entries) {
    for (const successor of resolve(successors)) target.push(successor);
    edgeStart.push(target.length);
  }
  return {
    stateCount: entries.length,
    initial,
    edgeStart: edgeStart.toArray(),
    target: target.toArray(),
    variables: names.map(
      (name, index): Variable => ({ name, valueAt: (state) => entries[state].values.get(index) ?? false }),
    ),
    name: (state) => `${entries[state].id}`,
    span: (state) => entries[state].span,
  };
}

function readMention(scanner: Scanner): Mention | undefined {
  const start = scanner.offset;
  const id = readInteger(scanner);
  return id === undefined ? undefined : { id, span: scanner.spanFrom(start) };
}

function readMentions(scanner: Scanner): Mention[] {
  const mentions: Mention[] = [];
  for (let mention = readMention(scanner); mention; mention = readMention(scanner)) mentions.push(mention);
  return mentions;
}

function readVariables(scanner: Scanner, isTyped: boolean, types: Map<string, VariableType>): void {
  while (isTyped ? scanner.eat('(') : scanner.sees('"')) {
    const start = scanner.offset;
    const name = readQuoted(scanner) ?? scanner.expected('a name in double quotes');
    if (types.has(name)) scanner.fail(`\`${name}\` is declared twice.`, start, scanner.tokenEnd);
    const type = isTyped ? (scanner.match(/(Int|Bool)\b/y) ?? scanner.expected('`Int` or `Bool`')) : 'Bool';
    if (isTyped) scanner.expect(')');
    types.set(name, type === 'Int' ? 'Int' : 'Bool');
  }
}

function readPropositions(scanner: Scanner, count: number): Map<number, Value> {
  scanner.expect('{', 'before the true propositions');
  const indices = readMentions(scanner);
  scanner.expect('}', 'or the index of a proposition');
  const stray = indices.find(({ id }) => id < 0 || id >= count);
  if (stray)
    scanner.fail(
      `There is no proposition ${stray.id}: \`AP:\` names ${count}, counted from 0.`,
      stray.span.start,
      stray.span.end,
    );
  return new Map(indices.map(({ id }) => [id, true]));
}

function readAssignments(
  scanner: Scanner,
  names: readonly string[],
  types: ReadonlyMap<string, VariableType>,
): Map<number, Value> {
  const values = new Map<number, Value>();
  scanner.expect('{', 'before the values');
  while (scanner.eat('(')) {
    const start = scanner.offset;
    const name = readQuoted(scanner) ?? scanner.expected('a name in double quotes');
    const type = types.get(name) ?? scanner.fail(`\`${name}\` is not declared.`, start, scanner.tokenEnd);
    if (values.has(names.indexOf(name)))
      scanner.fail(`\`${name}\` has two values in this state.`, start, scanner.tokenEnd);
    const value =
      type === 'Int'
        ? (readInteger(scanner) ?? scanner.expected('a number'))
        : (scanner.match(/(true|false)\b/iy) ?? scanner.expected('`true` or `false`')).toLowerCase() ===
          'true';
    values.set(names.indexOf(name), value);
    scanner.expect(')');
  }
  const missing = names.find((_, index) => !values.has(index));
  if (missing !== undefined && scanner.sees('}')) scanner.fail(`This state gives \`${missing}\` no value.`);
  scanner.expect('}', 'or a value such as `("x" 3)`');
  return values;
}
