import { range } from '../../core/int-list';
import type { Run } from '../../core/run';
import type { ChartPoint, ChartView } from '../../core/trace/views';
import { acceptsValues } from './accepts';
import type { Solutions } from './constructions';
import type { Problem } from './formula';
import type { Model } from './linear';
import { namesOf } from './text';

const PLOT_RADIUS = 10;

/** A chart's coordinates are doubles. */
const MAX_PLOTTED = 2 ** 50;

export function isPlottable({ declared }: Problem): boolean {
  return declared.length === 2 && declared.every((variable) => !variable.isBoolean);
}

/** The solutions near the origin, or around `marked` if that lies further out. The problem must be plottable. */
export function solutionPlot(
  solutions: Solutions,
  { declared, domain }: Problem,
  run: Run,
  marked?: { model: Model; series: string },
): ChartView {
  const values = declared.map((variable) => Number(marked?.model.get(variable) ?? 0n));
  const isMarked = marked !== undefined && values.every((value) => Math.abs(value) < MAX_PLOTTED);
  const [xs, ys] = values.map((value) => {
    const centre = isMarked && Math.abs(value) > PLOT_RADIUS ? value : 0;
    const first = domain === 'naturals' ? Math.max(0, centre - PLOT_RADIUS) : centre - PLOT_RADIUS;
    return range(2 * PLOT_RADIUS + 1).map((offset) => first + offset);
  });
  const isSolution = (...point: number[]): boolean =>
    run.quietly(() =>
      acceptsValues(
        solutions,
        new Map(declared.map((variable, axis) => [variable, BigInt(point[axis])])),
        domain,
        run,
      ),
    );
  const points = xs.flatMap((x) =>
    ys.filter((y) => isSolution(x, y)).map((y): ChartPoint => ({ series: 'solutions', x, y })),
  );
  if (isMarked) points.push({ series: marked.series, x: values[0], y: values[1], focus: 'active' });
  const [xLabel, yLabel] = namesOf(declared);
  const title = `Solutions with ${xLabel} in ${xs[0]}…${xs.at(-1)} and ${yLabel} in ${ys[0]}…${ys.at(-1)}`;
  return { kind: 'chart', style: 'scatter', title, xLabel, yLabel, points, place: 'stage' };
}
