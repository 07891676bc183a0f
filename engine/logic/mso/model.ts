// Words as values of variables, and back.

import { ANY_LETTER, type Guard } from '../../algebra/algebra';
import { nameText } from '../../algebra/formulas';
import { addTo } from '../../core/collections';
import { inputError, limitError } from '../../core/errors';
import { range } from '../../core/int-list';
import { inAnyScript } from '../../core/names';
import { formatCount, listText } from '../../core/prose';
import type { Track } from '../../core/trace/changes';
import type { Letter } from './backend';
import type { Binder } from './formula';
import type { Problem } from './problem';

export interface Model {
  /** Positions, without the letter of the Booleans. */
  length: number;
  /** One row of `0 1 X` for each free variable. The first cell is that of the Booleans. */
  rows: { variable: Binder; cells: string[] }[];
  /** With an `alphabet`, one guard a position. */
  symbols?: Guard[];
}

export function modelOf(word: readonly Letter[], { free, hasBooleanLetter, letters, code }: Problem): Model {
  const columns = (hasBooleanLetter ? word : [{ bits: [] }, ...word]).map(({ bits }) => new Map(bits));
  const cellOf = (bit: boolean | undefined): string => (bit === undefined ? 'X' : bit ? '1' : '0');
  const symbols = word.slice(hasBooleanLetter ? 1 : 0).map(({ symbol = ANY_LETTER }, position) => {
    const bits = code?.trackNames.map((_, track) => columns[position + 1].get(track) === true);
    return code && bits ? code.decode(bits) : symbol;
  });
  return {
    length: columns.length - 1,
    rows: free.map((variable) => ({
      variable,
      cells: columns.map((column) => cellOf(column.get(variable.track))),
    })),
    symbols: letters && symbols,
  };
}

function membersOf(cells: readonly string[]): number[] {
  return range(cells.length - 1).filter((position) => cells[position + 1] === '1');
}

/** An `X` is read as 0. */
export function valuesOf({ rows }: Model): [name: string, value: string][] {
  return rows.map(({ variable, cells }) => {
    const members = membersOf(cells);
    return [
      variable.name,
      [String(cells[0] === '1'), String(members[0]), `{${members.join()}}`][variable.order],
    ];
  });
}

/** `x=2 X={0,2}`, with `length=` where the values do not tell it and `word=` for an alphabet; a trace is `{a,b} {}`. */
export function witnessOf(model: Model, { logic, letters }: Problem): string {
  const { rows, length, symbols } = model;
  if (logic === 'ltlf') {
    const namesAt = (position: number): string[] =>
      rows.filter(({ cells }) => cells[position + 1] === '1').map(({ variable }) => nameText(variable.name));
    return range(length)
      .map((position) => `{${namesAt(position).join()}}`)
      .join(' ');
  }
  const parts = valuesOf(model).map(([name, value]) => `${name}=${value}`);
  if (letters && symbols)
    return parts.length === 0
      ? letters.writeWord(symbols)
      : `${parts.join(' ')} word=${letters.writeWord(symbols)}`;
  const reachesEnd = rows.some(
    ({ variable, cells }) =>
      variable.order > 0 && membersOf(cells).at(variable.order === 1 ? 0 : -1) === length - 1,
  );
  return (length === 0 || reachesEnd ? parts : [...parts, `length=${length}`]).join(' ');
}

/** The tracks and then the values, as MONA prints them. */
export function modelText(model: Model, { letters }: Problem): string {
  const tracks = model.rows.map(
    ({ variable, cells }) => `${variable.name.padEnd(15)} ${cells[0]} ${cells.slice(1).join('')}`,
  );
  const values = valuesOf(model).map(([name, value]) => `${name} = ${value}`);
  if (letters && model.symbols) values.push(`word = ${letters.writeWord(model.symbols)}`);
  return [tracks, values]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

/** For a tape. The column of the Booleans is left out where no free variable is one. */
export function modelTracks({ rows, symbols, length }: Model, { letters }: Problem): Track[] {
  const first = rows.some(({ variable }) => variable.order === 0) ? 0 : 1;
  const tracks: Track[] = rows.map(({ variable, cells }) => ({
    label: variable.name,
    letters: cells.slice(first),
  }));
  if (letters && symbols)
    tracks.unshift({
      label: 'letter',
      letters: ['', ...symbols.map((symbol) => letters.writeWord([symbol]))].slice(first),
    });
  return [{ label: 'position', letters: ['Bool', ...range(length).map(String)].slice(first) }, ...tracks];
}

const MAX_WORD_LENGTH = 100_000;
/** By order. */
const VALUE_FORMS = [
  { pattern: /^(true|false)$/, example: 'true' },
  { pattern: /^\d+$/, example: '2' },
  { pattern: /^\{\s*(\d+\s*(,\s*\d+\s*)*)?\}$/, example: '{0,2}' },
];

function splitAtWord(text: string): [assignments: string, word: string] {
  const start = text.search(/(?<!\S)word=/);
  return start < 0 ? [text, ''] : [text.slice(0, start), text.slice(start + 'word='.length)];
}

/** Reads what `witnessOf` writes for a MONA program. */
export function readModel(text: string, { free, letters }: Problem): Model {
  const [assignments, word] = !letters ? [text, ''] : free.length === 0 ? ['', text] : splitAtWord(text);
  const given = readAssignments(assignments);
  const symbols = letters?.algebra.readWord(word).map((guard) => letters.adopt(guard));
  const members = free.map((variable) => {
    const value = given.get(variable.name)?.shift();
    const { pattern, example } = VALUE_FORMS[variable.order];
    if (value === undefined || !pattern.test(value))
      throw inputError(
        `The word needs a value for \`${variable.name}\`, as in \`${variable.name}=${example}\`.`,
      );
    return variable.order === 0 ? (value === 'true' ? [-1] : []) : (value.match(/\d+/g) ?? []).map(Number);
  });
  const needed = members.flat().reduce((length, position) => Math.max(length, position + 1), 0);
  const length = symbols?.length ?? Number(given.get('length')?.shift() ?? needed);
  const spare = [...given].filter(([, values]) => values.length > 0).map(([name]) => `\`${name}\``);
  if (spare.length > 0) throw inputError(`The word has a value too many, for ${listText(spare)}.`);
  if (length > MAX_WORD_LENGTH)
    throw limitError(`A word may have ${formatCount(MAX_WORD_LENGTH)} positions at most.`);
  if (!(length >= needed)) throw inputError(`The values need a word of at least ${needed} positions.`);
  const rows = free.map((variable, index) => {
    const ones = new Set(members[index]);
    return { variable, cells: range(length + 1).map((column) => (ones.has(column - 1) ? '1' : '0')) };
  });
  return { length, rows, symbols };
}

const ASSIGNMENT = inAnyScript(/([\w'@$]+)\s*=\s*(\{[^{}]*\}|\w+)/g);

function readAssignments(text: string): Map<string, string[]> {
  const given = new Map<string, string[]>();
  const rest = text.replace(ASSIGNMENT, (_, name: string, value: string) => {
    addTo(given, name, value);
    return '';
  });
  if (/[^\s,]/.test(rest))
    throw inputError('A word gives values to the free variables, as in `b=true x=2 X={0,2}`.');
  return given;
}
