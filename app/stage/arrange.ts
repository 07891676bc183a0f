import type { Size } from '../figure/shapes';

/** What a panel needs around its figure: the heading and the margins. */
const CHROME: Size = { width: 50, height: 75 };
/** A narrower panel would cut its heading off. */
const LEAST_WIDTH = 160;
/** A figure larger than this must be zoomed into anyway, so it takes no more room from its neighbours. */
const LARGEST_FIGURE: Size = { width: 1100, height: 650 };
const LARGEST_ZOOM = 1.2;
const SMALLEST_ZOOM = 0.2;

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);
const rowHeight = (row: readonly Size[]): number => Math.max(...row.map((size) => size.height));

function capped({ width, height }: Size): Size {
  const excess = Math.max(1, width / LARGEST_FIGURE.width, height / LARGEST_FIGURE.height);
  return { width: width / excess, height: height / excess };
}

function zoomOf(rows: readonly Size[][], room: Size): number {
  return Math.min(
    LARGEST_ZOOM,
    (room.height - rows.length * CHROME.height) / sum(rows.map(rowHeight)),
    ...rows.map((row) => (room.width - row.length * CHROME.width) / sum(row.map((size) => size.width))),
  );
}

/** One row, one column, and every way to break the row in two. Of equals, the earlier is taken. */
function candidates(sizes: readonly Size[]): Size[][][] {
  const broken = sizes.slice(1).map((_, index) => [sizes.slice(0, index + 1), sizes.slice(index + 1)]);
  return [[[...sizes]], sizes.map((size) => [size]), ...broken];
}

/** Sets figures in the rows that let them be drawn largest. Gives each its panel, in fractions of the room. */
export function arrange(sizes: readonly Size[], room: Size): Size[] {
  if (sizes.length === 0) return [];
  const rows = candidates(sizes.map(capped)).reduce((best, other) =>
    zoomOf(other, room) > zoomOf(best, room) ? other : best,
  );
  const zoom = Math.max(zoomOf(rows, room), SMALLEST_ZOOM);
  const heights = rows.map((row) => rowHeight(row) * zoom + CHROME.height);
  return rows.flatMap((row, index) => {
    const widths = row.map((size) => Math.max(LEAST_WIDTH, size.width * zoom + CHROME.width));
    return widths.map((width) => ({ width: width / sum(widths), height: heights[index] / sum(heights) }));
  });
}
