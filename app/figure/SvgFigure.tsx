import type { ReactNode } from 'react';
import type { GraphEdge, GraphNode, GraphView, Marks, Point } from '../../engine/core/trace/views';
import { captionPoint, type Layout, startPoint } from './geometry';
import { distance, midpoint } from './points';
import { type Box, cornerRadius, edgeKey, FIGURE_FONT, FONT_SIZE, nodeKey } from './shapes';
import { wrapLabel } from './wrap';

const MARGIN = 10;
const INK = '#111';
const FADED_OPACITY = 0.55;
const TONES: Record<string, { stroke: string; fill: string; dash?: string }> = {
  active: { stroke: '#c77700', fill: '#ffe9b8' },
  new: { stroke: '#1f6feb', fill: '#d9e9ff', dash: '7 3' },
  good: { stroke: '#177245', fill: '#d3f2df' },
  bad: { stroke: '#c62828', fill: '#ffdcdc', dash: '2 3' },
};
const GROUP_FILLS = ['#cfe3ff', '#ffe0b8', '#d0f0d6', '#f5d3ee', '#fff3ad', '#d9d4ff', '#c5f0f0', '#ffd0cc'];

const toneOf = ({ focus, tone }: Marks): (typeof TONES)[string] | undefined => TONES[focus ?? tone ?? ''];
const pair = ({ x, y }: Point): string => `${x.toFixed(1)},${y.toFixed(1)}`;

/** Where the line from the centre of a rounded box towards a point leaves it. */
function boundaryPoint(box: Box, radius: number, towards: Point): Point {
  const length = distance(box, towards) || 1;
  const at = (reach: number): Point => ({
    x: box.x + ((towards.x - box.x) * reach) / length,
    y: box.y + ((towards.y - box.y) * reach) / length,
  });
  let [inside, outside] = [0, box.width + box.height];
  while (outside - inside > 0.1) {
    const { x, y } = at((inside + outside) / 2);
    const beyond = [
      Math.abs(x - box.x) - box.width / 2 + radius,
      Math.abs(y - box.y) - box.height / 2 + radius,
    ];
    if (Math.hypot(...beyond.map((part) => Math.max(0, part))) <= radius) inside = (inside + outside) / 2;
    else outside = (inside + outside) / 2;
  }
  return at(outside);
}

function Label({ at, text, size = FONT_SIZE }: { at: Point; text: string; size?: number }): ReactNode {
  // XML cannot hold control characters, even escaped.
  const lines = text
    .split('\n')
    .map((line) => line.toWellFormed().replace(/[\p{Cc}\uFFFE\uFFFF]/gu, '\uFFFD'));
  return lines.map((line, index) => (
    <text
      key={index}
      x={at.x.toFixed(1)}
      y={(at.y + (index - (lines.length - 1) / 2) * 18 + size * 0.3).toFixed(1)}
      fontSize={size}
    >
      {line}
    </text>
  ));
}

function Arrow({
  points,
  marks,
  hasHead = true,
}: {
  points: Point[];
  marks: Marks & { dashed?: boolean };
  hasHead?: boolean;
}): ReactNode {
  const [first, ...rest] = points;
  const [before, tip] = points.slice(-2);
  const curves = rest.slice(0, -1).map((control, index) => {
    const next = rest[index + 1];
    return `Q${pair(control)} ${pair(next === tip ? tip : midpoint(control, next))}`;
  });
  const angle = (Math.atan2(tip.y - before.y, tip.x - before.x) * 180) / Math.PI;
  const tone = toneOf(marks);
  const colour = tone?.stroke ?? INK;
  return (
    <>
      <path
        d={`M${pair(first)} ${curves.join(' ') || `L${pair(tip)}`}`}
        fill="none"
        stroke={colour}
        strokeWidth={tone ? 2.5 : 1.3}
        strokeDasharray={marks.dashed ? '6 4' : undefined}
      />
      {hasHead && (
        <path
          d="M1,0 L-10,-4.5 L-7,0 L-10,4.5 Z"
          fill={colour}
          transform={`translate(${pair(tip)}) rotate(${angle.toFixed(1)})`}
        />
      )}
    </>
  );
}

function Edge({ edge, layout }: { edge: GraphEdge; layout: Layout }): ReactNode {
  const route = layout.routes.get(edgeKey(edge));
  const [source, target] = [edge.from, edge.to].map((id) => {
    const node = layout.graph.nodes.find((candidate) => nodeKey(candidate) === nodeKey({ id }));
    const box = layout.boxes.get(nodeKey({ id }));
    return node && box && { node, box, radius: cornerRadius(node, box) };
  });
  if (!route || !source || !target) return null;
  const start = boundaryPoint(source.box, source.radius, route.controls[0] ?? target.box);
  const end = boundaryPoint(target.box, target.radius, route.controls.at(-1) ?? source.box);
  return (
    <g opacity={edge.tone === 'faded' ? FADED_OPACITY : undefined}>
      <Arrow
        points={[start, ...route.controls, end]}
        marks={edge}
        hasHead={target.node.shape !== 'junction'}
      />
      {edge.label && <Label at={route.label} text={wrapLabel(edge.label)} />}
    </g>
  );
}

function Node({ node, layout }: { node: GraphNode; layout: Layout }): ReactNode {
  const box = layout.boxes.get(nodeKey(node));
  if (!box) return null;
  const radius = cornerRadius(node, box);
  const tone = toneOf(node);
  const isDot = node.shape === 'junction' && node.label === '';
  const fill = isDot
    ? INK
    : node.group === undefined
      ? (tone?.fill ?? '#fff')
      : GROUP_FILLS[Math.abs(node.group) % GROUP_FILLS.length];
  const outline = (inset: number): object => ({
    x: (box.x - box.width / 2 + inset).toFixed(1),
    y: (box.y - box.height / 2 + inset).toFixed(1),
    width: (box.width - 2 * inset).toFixed(1),
    height: (box.height - 2 * inset).toFixed(1),
    rx: Math.max(0, radius - inset),
  });
  const start = startPoint(box, layout.graph.direction);
  const caption = [node.caption, node.group !== undefined && `#${node.group}`].filter(Boolean).join(' ');
  return (
    <g opacity={node.tone === 'faded' ? FADED_OPACITY : undefined}>
      {node.initial && <Arrow points={[start, boundaryPoint(box, radius, start)]} marks={{}} />}
      <rect
        {...outline(0)}
        fill={fill}
        stroke={tone?.stroke ?? INK}
        strokeWidth={tone ? 3 : 1.3}
        strokeDasharray={tone?.dash}
      />
      {node.accepting && <rect {...outline(4)} fill="none" stroke={INK} strokeWidth={1.3} />}
      <Label at={box} text={wrapLabel(node.label)} />
      {caption && (
        <Label
          at={layout.captions.get(nodeKey(node)) ?? captionPoint(box, caption, layout.graph.direction)}
          text={caption}
          size={13}
        />
      )}
    </g>
  );
}

/** The picture on screen as plain SVG, for export and print. */
export function SvgFigure({ graph, layout }: { graph: GraphView; layout: Layout }): ReactNode {
  const { x, y, width, height } = layout.bounds;
  const frame = [x - MARGIN, y - MARGIN, width + 2 * MARGIN, height + 2 * MARGIN].map(Math.round);
  return (
    <svg
      xmlns="http://www.w3.org/2000/svg"
      viewBox={frame.join(' ')}
      width={frame[2]}
      height={frame[3]}
      fontFamily={FIGURE_FONT}
      fontStyle="italic"
      textAnchor="middle"
      fill={INK}
    >
      {graph.edges.map((edge) => (
        <Edge key={edgeKey(edge)} edge={edge} layout={layout} />
      ))}
      {graph.nodes.map((node) => (
        <Node key={node.id} node={node} layout={layout} />
      ))}
      {layout.graph.notes?.map((note, index) => (
        <Label key={index} at={note} text={wrapLabel(note.text)} size={13} />
      ))}
    </svg>
  );
}
