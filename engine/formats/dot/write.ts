import type { Graph } from '../../core/trace/graph-source';
import { mergeParallelEdges } from '../../core/trace/items';
import type { GraphNode, Point } from '../../core/trace/views';

/** Graphviz reads backslashes and HTML entities even in a quoted label. */
function quoted(text: string): string {
  const safe = text.toWellFormed().replace(/[\\"]/g, '\\$&').replaceAll('&', '&amp;').replaceAll('\n', '\\n');
  return `"${safe.replace(/\p{Cc}/gu, '\ufffd')}"`;
}

function shapeOf({ shape, accepting }: GraphNode): string | undefined {
  if (shape === 'junction') return 'shape=point';
  if (shape === 'box') return `shape=box${accepting ? ', peripheries=2' : ''}`;
  return accepting ? 'shape=doublecircle' : undefined;
}

/** Graphviz's own scheme of twelve light colours. */
function fillOf({ group }: GraphNode): string | undefined {
  return group === undefined ? undefined : `style=filled, fillcolor="/set312/${(group % 12) + 1}"`;
}

function pinnedAt({ x, y }: Point): string {
  return `pos="${Math.round(x)},${-Math.round(y) || 0}!"`;
}

function statement(subject: string, attributes: (string | false | undefined)[]): string {
  const listed = attributes.filter(Boolean);
  return `  ${subject}${listed.length > 0 ? ` [${listed.join(', ')}]` : ''};`;
}

/** `dot` lays the graph out afresh. Where every node has a position, `neato -n` keeps them. */
export function writeDot({ nodes, edges, notes = [], direction }: Graph): string {
  const nameOf = new Map(nodes.map((node, index) => [node.id, `s${index}`]));
  const nodeLines = nodes.flatMap((node, index) => {
    const { label, caption, position, initial } = node;
    const attributes = [`label=${quoted(label)}`, shapeOf(node), caption && `xlabel=${quoted(caption)}`];
    const line = statement(`s${index}`, [...attributes, fillOf(node), position && pinnedAt(position)]);
    if (!initial) return [line];
    const arrowStart = position && pinnedAt({ x: position.x - 60, y: position.y });
    return [
      line,
      statement(`start${index}`, ['shape=point', 'style=invis', arrowStart]),
      statement(`start${index} -> s${index}`, []),
    ];
  });
  const edgeLines = mergeParallelEdges(edges).map(({ from, to, label, dashed }) =>
    statement(`${nameOf.get(from)} -> ${nameOf.get(to)}`, [
      label && `label=${quoted(label)}`,
      dashed && 'style=dashed',
    ]),
  );
  const noteLines = notes.map((note, index) =>
    statement(`note${index}`, ['shape=note', `label=${quoted(note.text)}`, pinnedAt(note)]),
  );
  const header = [
    'digraph automaton {',
    `  rankdir=${direction === 'down' ? 'TB' : 'LR'};`,
    '  node [shape=circle];',
  ];
  return [...header, ...nodeLines, ...edgeLines, ...noteLines, '}\n'].join('\n');
}
