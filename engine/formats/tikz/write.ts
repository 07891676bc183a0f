import type { Graph } from '../../core/trace/graph-source';
import { edgeKey, mergeParallelEdges } from '../../core/trace/items';
import type { GraphEdge, GraphNode, Point } from '../../core/trace/views';
import { positionsOf } from '../layout';
import { labelInLatex, proseInLatex } from './text';

const NEIGHBOUR_CM = 2.5;
/** TeX's largest length is 575 cm, and a diagonal must stay below it too. */
const LARGEST_SIDE_CM = 380;
const STATE_CLEARANCE_CM = 0.7;
/** Geometry that compares all pairs is left out for pictures that no page could hold. */
const MOST_COMPARED_NODES = 300;

function distance(from: Point, to: Point): number {
  return Math.hypot(to.x - from.x, to.y - from.y);
}

/** Maps pixels to centimetres, with y upwards and the typical neighbour 2.5 cm away. */
function scaleFor(positions: readonly Point[], others: readonly Point[]): (point: Point) => Point {
  const sample = positions.slice(0, MOST_COMPARED_NODES);
  const gaps = sample
    .map((point) => Math.min(...sample.map((other) => distance(point, other) || Infinity)))
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const all = [...positions, ...others];
  const left = all.reduce((least, { x }) => Math.min(least, x), Infinity);
  const top = all.reduce((least, { y }) => Math.min(least, y), Infinity);
  const side = all.reduce((most, { x, y }) => Math.max(most, x - left, y - top), 0);
  const factor = Math.min(NEIGHBOUR_CM / (gaps.at(gaps.length >> 2) ?? 100), LARGEST_SIDE_CM / side);
  return ({ x, y }) => ({ x: (x - left) * factor, y: (top - y) * factor });
}

function coordinate({ x, y }: Point): string {
  return `(${Number(x.toFixed(2))},${Number(y.toFixed(2))})`;
}

function nodeStyle({ shape, initial, accepting, caption }: GraphNode): string {
  const outline =
    shape === 'junction' ? 'circle, fill, inner sep=1.5pt' : shape === 'box' ? 'state, rectangle' : 'state';
  const below = caption && `label={[font=\\footnotesize]below:{${proseInLatex(caption)}}}`;
  return [outline, initial && 'initial', accepting && 'accepting', below].filter(Boolean).join(', ');
}

function passesThrough(from: Point, to: Point, point: Point): boolean {
  const length = distance(from, to);
  const along = ((point.x - from.x) * (to.x - from.x) + (point.y - from.y) * (to.y - from.y)) / length;
  const aside = ((point.x - from.x) * (to.y - from.y) - (point.y - from.y) * (to.x - from.x)) / length;
  return (
    point !== from && point !== to && along > 0 && along < length && Math.abs(aside) < STATE_CLEARANCE_CM
  );
}

/** One picture for `\input`. It uses the nodes' positions, in pixels with y downwards, or else lays them out in layers. */
export function writeTikz(graph: Graph): string {
  const { nodes, notes = [] } = graph;
  const pixels = positionsOf(graph);
  const scale = scaleFor(pixels, notes);
  const places = pixels.map(scale);
  const indexOf = new Map(nodes.map((node, index) => [node.id, index]));
  const edges = mergeParallelEdges(graph.edges);
  const linked = new Set(edges.map(({ from, to }) => edgeKey(from, to)));

  const steepNeighbours = nodes.map(() => ({ above: 0, below: 0 }));
  for (const { from, to } of edges) {
    const [upper, lower] = [indexOf.get(from) ?? 0, indexOf.get(to) ?? 0].sort(
      (a, b) => places[b].y - places[a].y,
    );
    if (places[upper].y - places[lower].y <= Math.abs(places[upper].x - places[lower].x)) continue;
    steepNeighbours[upper].below++;
    steepNeighbours[lower].above++;
  }
  const loopSide = (index: number): string => {
    const { above, below } = steepNeighbours[index];
    if (above === 0) return 'loop above';
    return below === 0 && !nodes[index].caption ? 'loop below' : 'loop right';
  };

  const edgeLine = ({ from, to, label, dashed }: GraphEdge): string => {
    const [source, target] = [indexOf.get(from) ?? 0, indexOf.get(to) ?? 0];
    const isBlocked =
      nodes.length <= MOST_COMPARED_NODES &&
      places.some((place) => passesThrough(places[source], places[target], place));
    const bend = isBlocked ? 'bend left=40' : linked.has(edgeKey(to, from)) && 'bend left';
    const style = [source === target ? loopSide(source) : bend, dashed && 'dashed']
      .filter(Boolean)
      .join(', ');
    const text = label && ` node {${labelInLatex(label)}}`;
    return `(s${source}) edge${style && `[${style}]`}${text} (${source === target ? '' : `s${target}`})`;
  };
  const nodeLine = (node: GraphNode, index: number): string => {
    const text = node.shape === 'junction' ? '' : labelInLatex(node.label);
    return `  \\node[${nodeStyle(node)}] (s${index}) at ${coordinate(places[index])} {${text}};`;
  };
  return [
    '% Needs \\usepackage{tikz} and \\usetikzlibrary{automata, arrows.meta}',
    '\\begin{tikzpicture}[->, >=Stealth, auto, initial text=]',
    ...nodes.map(nodeLine),
    ...notes.map(
      (note) =>
        `  \\node[anchor=north west, font=\\footnotesize] at ${coordinate(scale(note))} {${proseInLatex(note.text)}};`,
    ),
    ...(edges.length > 0 ? [`  \\path ${edges.map(edgeLine).join('\n        ')};`] : []),
    '\\end{tikzpicture}\n',
  ].join('\n');
}
