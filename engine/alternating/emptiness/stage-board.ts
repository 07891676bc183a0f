import { formatCount } from '../../core/prose';
import { TapePanel } from '../../core/trace/changes';
import type { Change } from '../../core/trace/step';
import type { Cell, Tone } from '../../core/trace/views';

const MAX_COLUMNS = 7;
/** Spare rows keep the automaton below from jumping as the first entries come. */
const MIN_ROWS = 2;
const MAX_ROWS = 5;

const board = new TapePanel('stages');

export interface Board<T> {
  title: string;
  /** By stage; stage 0 is not shown. */
  stages: readonly (readonly T[])[];
  /** The stage at work, which must be in sight. */
  around: number;
  heading(stage: number): string;
  text(item: T): string;
  tone(item: T, stage: number): Tone | undefined;
}

/** The stages of IIC, or the frames of IC3, side by side: one column each, with what is known to be unreachable there. */
export function showBoard<T>(settings: Board<T>): Change {
  const { title, stages, around } = settings;
  const first = Math.max(1, Math.min(around - 2, stages.length - MAX_COLUMNS));
  const shown = stages.slice(first, first + MAX_COLUMNS);
  const cells = shown.flatMap((items, column): Cell[] => [
    {
      row: 0,
      column,
      text: settings.heading(first + column),
      tone: first + column === around ? 'active' : 'done',
    },
    ...items.slice(-MAX_ROWS).map((item, index) => ({
      row: index + 1,
      column,
      text: settings.text(item),
      tone: settings.tone(item, first + column),
    })),
  ]);
  const height = Math.min(MAX_ROWS, Math.max(MIN_ROWS, ...shown.map((items) => items.length)));
  const isClipped = shown.length < stages.length - 1 || shown.some((items) => items.length > MAX_ROWS);
  const clipped = `${shown.length} of ${formatCount(stages.length - 1)} columns, each with at most its newest ${MAX_ROWS} entries`;
  const tracks = Array.from({ length: height + 1 }, () => ({ letters: [] }));
  return board.open(title, tracks, { cells, clipped: isClipped ? clipped : undefined });
}
