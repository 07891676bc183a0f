import { gcd } from '../../core/arithmetic';
import { range } from '../../core/int-list';
import type { Cell, TapeView } from '../../core/trace/views';
import { type Lasso, spellLasso } from '../../omega/lasso';
import type { Observation } from './encoding';
import { valueText } from './expression';
import { type System, stateText } from './system';

export interface WitnessTrace {
  /** Its index in the prefix. */
  trace: number;
  name: string;
  system: System;
  /** Its letters are states of the system. */
  path: Lasso;
}

export interface Witness {
  traces: WitnessTrace[];
  observations: readonly Observation[];
}

const MAX_COLUMNS = 200;

/** In the syntax of `accepts`. */
export function traceText({ system, path }: WitnessTrace): string {
  return spellLasso(
    path.letters.map((state) => stateText(system, state)),
    path.loopStart,
  );
}

function stateAt({ letters, loopStart }: Lasso, time: number): number {
  return letters[time < loopStart ? time : loopStart + ((time - loopStart) % (letters.length - loopStart))];
}

interface Row {
  label: string;
  cells: string[];
}

/** The traces on one time line: their states, then a group of rows for each thing that they show, differences marked. */
export function witnessTape({ traces, observations }: Witness): TapeView {
  const loopStart = Math.max(...traces.map(({ path }) => path.loopStart));
  const period = traces
    .map(({ path }) => path.letters.length - path.loopStart)
    .reduce((common, length) => (common / gcd(common, length)) * length);
  const times = range(Math.min(loopStart + period, MAX_COLUMNS));
  const groups = new Map<string, Row[]>();
  const add = (text: string, { name, path }: WitnessTrace, textAt: (state: number) => string): void => {
    const rows = groups.get(text) ?? [];
    const label = `${text} (${name})`;
    if (!rows.some((row) => row.label === label))
      rows.push({ label, cells: times.map((time) => textAt(stateAt(path, time))) });
    groups.set(text, rows);
  };
  for (const trace of traces) {
    for (const { text, values, indexAt } of observations.filter(
      (observation) => observation.trace === trace.trace,
    ))
      add(text, trace, (state) =>
        valueText(typeof values[0] === 'boolean' ? indexAt[state] : values[indexAt[state]]),
      );
    for (const { name, valueAt } of trace.system.variables)
      add(name, trace, (state) =>
        valueText(typeof valueAt(state) === 'boolean' ? +valueAt(state) : valueAt(state)),
      );
  }

  const tracks = traces.map(({ name }) => `state (${name})`);
  const cells: Cell[] = traces.flatMap(({ system, path }, row) =>
    times.map((column) => ({ row, column, text: system.name(stateAt(path, column)) })),
  );
  for (const rows of groups.values()) {
    for (const { label, cells: texts } of rows) {
      const row = tracks.push(label) - 1;
      for (const [column, text] of texts.entries())
        cells.push({
          row,
          column,
          text,
          tone: rows.some((other) => other.cells[column] !== text) ? 'bad' : undefined,
        });
    }
  }
  const isCut = times.length < loopStart + period;
  return {
    kind: 'tape',
    title: traces.length > 1 ? 'Witness traces, with their differences marked' : 'Witness trace',
    tracks,
    cells,
    ...(isCut ? { clipped: `Only the first ${MAX_COLUMNS} steps are shown.` } : { loopStart }),
  };
}
