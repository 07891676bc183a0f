// Graphviz keeps no room for the loops that we draw, and hand-placed states keep room for nothing.
// So loops choose their side, and labels step aside, by what they would cover.
import type { Point } from '../../engine/core/trace/views';
import { distance, midpoint, mix } from './points';
import type { Box } from './shapes';

const SPOT_DISTANCE = 5;
/** Text on text cannot be read at all, whereas a label's halo only interrupts a line. */
const COST_PER_COVERED_AREA = 0.1;
const COST_PER_COVERED_SPOT = 3;
const COST_PER_PIXEL_MOVED = 0.4;
const COST_OF_CROSSING = 2;
/** A label this near to another edge could be taken for that edge's. */
const MISLEADING_DISTANCE = 6;
const FURTHEST_REACH = 80;
/** The sizes of text are generous estimates, so boxes that barely touch do not count. */
const SLACK = 2;

const STEPS_ASIDE = [0, -6, 6, -12, 12, -20, 20];
const MOVES: Point[] = STEPS_ASIDE.flatMap((x) => STEPS_ASIDE.slice(0, 5).map((y) => ({ x, y })));

/** Evenly spaced spots on the chain of quadratic curves from the first point to the last. */
export function spotsAlong(points: readonly Point[]): Point[] {
  const [first, last] = [points[0], points[points.length - 1]];
  const controls = points.length > 2 ? points.slice(1, -1) : [midpoint(first, last)];
  return controls.flatMap((control, index) => {
    const from = index === 0 ? first : midpoint(controls[index - 1], control);
    const to = index === controls.length - 1 ? last : midpoint(control, controls[index + 1]);
    const length = distance(from, control) + distance(control, to);
    // An imported drawing may put its states absurdly far apart.
    const count = Math.min(200, Math.ceil(length / SPOT_DISTANCE));
    return Array.from({ length: count }, (_, spot) =>
      mix(mix(from, control, spot / count), mix(control, to, spot / count), spot / count),
    );
  });
}

function sharedArea(a: Box, b: Box): number {
  const shared = (axis: 'x' | 'y', side: 'width' | 'height'): number =>
    Math.min(a[side], b[side], (a[side] + b[side]) / 2 - Math.abs(a[axis] - b[axis]) - SLACK);
  return Math.max(0, shared('x', 'width')) * Math.max(0, shared('y', 'height'));
}

function covers(box: Box, { x, y }: Point, margin = -SLACK): boolean {
  return Math.abs(x - box.x) < box.width / 2 + margin && Math.abs(y - box.y) < box.height / 2 + margin;
}

/** What is drawn already: states and texts as boxes, and edges as spots. */
export interface Surroundings {
  boxes: readonly Box[];
  spots: readonly Point[];
}

/** Zero if the box covers nothing. */
export function crowding(box: Box, { boxes, spots }: Surroundings): number {
  const area = boxes.reduce((sum, other) => sum + sharedArea(box, other), 0);
  return (
    COST_PER_COVERED_AREA * area + COST_PER_COVERED_SPOT * spots.filter((spot) => covers(box, spot)).length
  );
}

export function padded(box: Box, margin: number): Box {
  return { ...box, width: box.width + 2 * margin, height: box.height + 2 * margin };
}

/** The best place for a label near its own, or else just across `line`, the spots of its edge. */
export function stepAside(label: Box, line: readonly Point[], { boxes, spots }: Surroundings): Point {
  const isNear = (spot: Point): boolean => covers(label, spot, FURTHEST_REACH);
  const strangers = spots.filter(isNear);
  const near = { boxes, spots: [...strangers, ...line.filter(isNear)] };
  const options = MOVES.map(({ x, y }) => ({
    x: label.x + x,
    y: label.y + y,
    cost: COST_PER_PIXEL_MOVED * Math.hypot(x, y),
  }));
  const away = (spot: Point): number => distance(spot, label);
  const foot = line.reduce(
    (nearest, spot) => (away(spot) < away(nearest) ? spot : nearest),
    line.at(0) ?? label,
  );
  options.push({ x: 2 * foot.x - label.x, y: 2 * foot.y - label.y, cost: COST_OF_CROSSING });

  let best = { x: label.x, y: label.y, cost: Infinity };
  for (const { x, y, cost: effort } of options) {
    if (effort >= best.cost) continue;
    const moved = { ...label, x, y };
    const misleading = strangers.filter((spot) => covers(moved, spot, MISLEADING_DISTANCE)).length;
    const cost = effort + crowding(moved, near) + misleading;
    if (cost < best.cost) best = { x, y, cost };
  }
  return { x: best.x, y: best.y };
}

const COST_OF_CHANGING_SIDES = 4;
const COST_OF_SLIDING = 5;

/** A caption stays where it is if it can. Else it changes sides with its state, or slides along it to clear an edge. */
export function placeCaption(caption: Box, state: Box, drawn: Surroundings): Point {
  const sides = [
    { x: caption.x, y: caption.y, cost: 0 },
    { x: 2 * state.x - caption.x, y: 2 * state.y - caption.y, cost: COST_OF_CHANGING_SIDES },
  ];
  const slide = Math.min(caption.width / 2 + MISLEADING_DISTANCE, state.width);
  const shifts = caption.x === state.x ? [0, slide, -slide] : [0];
  const options = shifts.flatMap((shift) =>
    sides.map(({ x, y, cost }) => {
      const place = { x: x + shift, y };
      return {
        place,
        cost:
          cost + (shift === 0 ? 0 : COST_OF_SLIDING) + crowding(padded({ ...caption, ...place }, 3), drawn),
      };
    }),
  );
  return options.reduce((best, option) => (option.cost < best.cost ? option : best)).place;
}
