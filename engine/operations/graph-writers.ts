import { limitError } from '../core/errors';
import { LIMITS } from '../core/limits';
import { formatCount } from '../core/prose';
import type { Run } from '../core/run';
import { type Graph, graphOf } from '../core/trace/graph-source';
import { writeDot } from '../formats/dot/write';
import { writeTikz } from '../formats/tikz/write';
import type { Writer } from './family';
import type { Kind } from './kind';

/** Every kind that has a picture can be written as DOT and as TikZ. */
export function graphWriters(kind: Kind): Writer[] {
  if (!kind.graph) return [];
  const pictureOf = (data: unknown, run: Run): Graph => {
    const source = kind.graph?.(data, run);
    const graph = source && graphOf(source);
    if (graph && !graph.oversized) return graph;
    throw limitError(`The picture has more nodes than the limit of ${formatCount(LIMITS.tracedGraphNodes)}.`);
  };
  return [
    {
      kind,
      extensions: ['dot', 'gv'],
      title: 'Graphviz',
      write: (data, { run }) => writeDot(pictureOf(data, run)),
    },
    { kind, extensions: ['tex'], title: 'TikZ', write: (data, { run }) => writeTikz(pictureOf(data, run)) },
  ];
}
