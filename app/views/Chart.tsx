import type { ReactNode } from 'react';
import type { ChartPoint, ChartView } from '../../engine/core/trace/views';
import { markAttributes } from './marks';
import { scaleFor, tickText } from './scale';

const FRAME = { width: 380, height: 220, left: 50, right: 16, top: 10, bottom: 38 };
/** A shape for each series, since colour is never the only signal. */
const MARKERS = ['●', '■', '▲', '◆', '✚', '▼'];
const MAX_MARKED_LINE_POINTS = 40;

interface ChartProps {
  view: ChartView;
  /** All the points that the chart will have. Axes made for these hold still while it fills. */
  final?: readonly ChartPoint[];
}

function Bars({ view, final = view.points }: ChartProps): ReactNode {
  const scale = scaleFor(
    final.map((point) => point.y),
    view.logY ?? false,
    true,
  );
  const longest = Math.max(...final.map((point) => scale.share(point.y)), 1e-9);
  const series = [...new Set(final.map((point) => point.series))];
  return (
    <div className="bars" data-style={view.style}>
      {view.points.map((point, index) => (
        <div key={index} className="bar-row">
          <span>
            {[point.label ?? tickText(point.x), series.length > 1 && point.series]
              .filter(Boolean)
              .join(' · ')}
          </span>
          <span className="bar-track">
            <span
              className="bar"
              data-series={series.indexOf(point.series) % 6}
              style={{ width: `${Math.max(1, (100 * scale.share(point.y)) / longest)}%` }}
            />
          </span>
          <span>{tickText(point.y)}</span>
        </div>
      ))}
      <p className="hint">{`${view.yLabel}${view.logY ? ' (logarithmic)' : ''}`}</p>
    </div>
  );
}

export function Chart({ view, final = view.points }: ChartProps): ReactNode {
  if (view.style === 'bar' || view.style === 'funnel') return <Bars view={view} final={final} />;
  const { width, height, left, right, top, bottom } = FRAME;
  const [points, all] = [view.points, final].map((some) =>
    some.filter(({ x, y }) => Number.isFinite(x) && Number.isFinite(y)),
  );
  const xScale = scaleFor(
    all.map((point) => point.x),
    view.logX ?? false,
    false,
  );
  const yScale = scaleFor(
    all.map((point) => point.y),
    view.logY ?? false,
    view.style === 'line',
  );
  const x = (value: number): number => left + xScale.share(value) * (width - left - right);
  const y = (value: number): number => height - bottom - yScale.share(value) * (height - top - bottom);
  const series = [...new Set(all.map((point) => point.series))].map((name): [string, ChartPoint[]] => [
    name,
    points.filter((point) => point.series === name),
  ]);
  return (
    <div className="chart">
      <svg
        viewBox={`0 0 ${width} ${height}`}
        role="img"
        aria-label={`${view.title}: ${view.yLabel} against ${view.xLabel}`}
      >
        {yScale.ticks.map((tick) => (
          <g key={tick}>
            <line className="grid" x1={left} x2={width - right} y1={y(tick)} y2={y(tick)} />
            <text x={left - 6} y={y(tick) + 4} textAnchor="end">
              {tickText(tick)}
            </text>
          </g>
        ))}
        {xScale.ticks.map((tick) => (
          <text key={tick} x={x(tick)} y={height - bottom + 15} textAnchor="middle">
            {tickText(tick)}
          </text>
        ))}
        <text x={(left + width - right) / 2} y={height - 5} textAnchor="middle">
          {view.xLabel}
        </text>
        <text transform={`translate(11 ${(top + height - bottom) / 2}) rotate(-90)`} textAnchor="middle">
          {view.yLabel}
        </text>
        {series.map(([name, members], index) => (
          <g key={name} data-series={index % 6}>
            {view.style === 'line' && (
              <polyline points={members.map((point) => `${x(point.x)},${y(point.y)}`).join(' ')} />
            )}
            {(view.style === 'scatter' || members.length <= MAX_MARKED_LINE_POINTS) &&
              members.map((point, at) => (
                <text key={at} className="marker" x={x(point.x)} y={y(point.y) + 3.2} textAnchor="middle">
                  <title>{point.label ?? `${point.x}, ${point.y}`}</title>
                  {MARKERS[index % 6]}
                </text>
              ))}
          </g>
        ))}
        {points.map(
          (point, at) =>
            (point.focus ?? point.tone) && (
              <circle
                key={at}
                className="ring"
                {...markAttributes(point)}
                cx={x(point.x)}
                cy={y(point.y)}
                r={6.5}
              />
            ),
        )}
      </svg>
      {series.length > 1 && (
        <p className="legend">
          {series.map(([name], index) => (
            <span key={name}>
              <span data-series={index % 6}>{MARKERS[index % 6]}</span> {name}
            </span>
          ))}
        </p>
      )}
    </div>
  );
}
