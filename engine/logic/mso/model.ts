// Words as values of variables.

import { ANY_LETTER, type Guard } from '../../algebra/algebra';
import { nameText } from '../../algebra/formulas';
import { range } from '../../core/int-list';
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
