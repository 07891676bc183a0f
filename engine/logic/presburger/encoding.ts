// Numbers as words: one track a variable, lowest bit first. Over the integers the last column is the sign.
import { range } from '../../core/int-list';
import { Scanner } from '../../core/scanner';
import { tapeOf } from '../../core/trace/changes';
import type { TapeView } from '../../core/trace/views';
import type { Word } from '../automata/shortest-word';
import type { Domain } from './formula';
import { bitLength, mod } from './integers';
import type { Model, Variable } from './linear';
import { namesText, numberText } from './text';

export function decode(word: Word, variables: readonly Variable[], domain: Domain): Model {
  const values = variables.map(() => 0n);
  for (const [column, letter] of word.entries()) {
    const isSign = domain === 'integers' && column === word.length - 1;
    for (const [track, bit] of letter) if (bit) values[track] += (isSign ? -1n : 1n) << BigInt(column);
  }
  return new Map(
    variables.map((variable, track) => [
      variable,
      variable.isBoolean ? mod(values[track], 2n) : values[track],
    ]),
  );
}

/** The length of the shortest word for these values. */
export function wordLength(model: Model, variables: readonly Variable[], domain: Domain): number {
  const lengths = variables.map((variable) => {
    const value = model.get(variable) ?? 0n;
    return bitLength(value < 0n ? -value - 1n : value);
  });
  return lengths.reduce((most, length) => Math.max(most, length), 0) + Number(domain === 'integers');
}

export function bitAt(model: Model, variable: Variable, column: number): number {
  return Number(((model.get(variable) ?? 0n) >> BigInt(column)) & 1n);
}

const MAX_SHOWN_COLUMNS = 200;
const MAX_SHOWN_TRACKS = 40;

/** The numbers beside their bits, under a row of weights. */
export function encodingTape(
  model: Model,
  variables: readonly Variable[],
  domain: Domain,
  length = wordLength(model, variables, domain),
): TapeView {
  const columns = range(Math.min(length, MAX_SHOWN_COLUMNS));
  const signColumn = domain === 'integers' ? length - 1 : -1;
  const weights = columns.map(
    (column) => `${column === signColumn ? '−' : ''}${column < 10 ? 2 ** column : `2^${column}`}`,
  );
  const tracks = variables.slice(0, MAX_SHOWN_TRACKS).map((variable) => ({
    label: `${variable.name} = ${variable.isBoolean ? valueText(model, variable) : numberText(model.get(variable) ?? 0n)}`,
    letters: columns.map((column) => String(bitAt(model, variable, column))),
  }));
  const tape = tapeOf(`Bits, lowest first${signColumn < 0 ? '' : '; the last is the sign'}`, [
    { label: 'weight', letters: weights },
    ...tracks,
  ]);
  for (const cell of tape.cells) if (cell.column === signColumn) cell.tone = 'pending';
  if (columns.length < length || tracks.length < variables.length)
    tape.clipped = 'Only the first tracks and columns are shown.';
  return tape;
}

function valueText(model: Model, variable: Variable): string {
  const value = model.get(variable) ?? 0n;
  return String(variable.isBoolean ? value % 2n !== 0n : value);
}

/** "x=-3 b=true". A name that would not read back stands between bars. */
export function modelText(model: Model, variables: readonly Variable[]): string {
  const nameText = (name: string): string => (/^[^\s=,]+$/.test(name) ? name : `|${name}|`);
  return variables.map((variable) => `${nameText(variable.name)}=${valueText(model, variable)}`).join(' ');
}

export function readModel(text: string, variables: readonly Variable[], domain: Domain): Model {
  const scanner: Scanner = new Scanner(text, /[\s,]+/y);
  const byName = new Map(variables.map((variable) => [variable.name, variable]));
  const model: Model = new Map();
  while (!scanner.atEnd) {
    const start = scanner.offset;
    const name =
      scanner.match(/\|[^|]*\|/y)?.slice(1, -1) ??
      scanner.match(/[^\s=,|]+/y) ??
      scanner.expected('a variable');
    const variable = byName.get(name);
    if (!variable)
      scanner.fail(`\`${name}\` is not a free variable of the formula.`, start, scanner.tokenEnd);
    if (model.has(variable)) scanner.fail(`\`${name}\` has two values.`, start, scanner.tokenEnd);
    scanner.expect('=', `and a value for \`${name}\``);
    model.set(variable, readValue(scanner, variable, domain));
  }
  const missing = variables.filter((variable) => !model.has(variable));
  if (missing.length > 0)
    scanner.fail(
      `Give a value to ${namesText(missing)}, as in \`${modelText(model, missing.slice(0, 2))}\`.`,
    );
  return model;
}

function readValue(scanner: Scanner, { isBoolean }: Variable, domain: Domain): bigint {
  if (isBoolean)
    return BigInt((scanner.match(/(?:true|false)\b/y) ?? scanner.expected('`true` or `false`')) === 'true');
  const start = scanner.offset;
  const value = BigInt(
    (scanner.match(/[-−+]?\d+(?![^\s,])/y) ?? scanner.expected('a whole number')).replace('−', '-'),
  );
  if (value < 0n && domain === 'naturals')
    scanner.fail('Over the naturals, no value is negative.', start, scanner.tokenEnd);
  return value;
}
