import { formatCount } from '../../core/prose';
import { MatrixPanel } from '../../core/trace/changes';
import type { Change } from '../../core/trace/step';
import type { Cell, Tone } from '../../core/trace/views';

const MAX_COLUMNS = 8;
const MAX_ROWS = 8;

const board = new MatrixPanel('stages');

export interface Board<T> {
  title: string;
  /** By stage; stage 0 is not shown. */
  stages: readonly (readonly T[])[];
  /** The stage that must be in sight. */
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
  const cells = shown.flatMap((items, column) =>
    items.slice(-MAX_ROWS).map(
      (item, row): Cell => ({
        row,
        column,
        text: settings.text(item),
        tone: settings.tone(item, first + column),
      }),
    ),
  );
  const height = Math.min(MAX_ROWS, Math.max(1, ...shown.map((items) => items.length)));
  const isClipped = shown.length < stages.length - 1 || shown.some((items) => items.length > MAX_ROWS);
  return board.open(
    title,
    Array<string>(height).fill(''),
    shown.map((_, column) => settings.heading(first + column)),
    {
      cells,
      place: 'stage',
      clipped: isClipped
        ? `${shown.length} of ${formatCount(stages.length - 1)} columns, each with at most its newest ${MAX_ROWS} entries`
        : undefined,
    },
  );
}
