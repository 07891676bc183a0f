import type { Run } from '../../core/run';
import type { Graph } from '../../core/trace/graph-source';
import { mergeParallelEdges } from '../../core/trace/items';
import type { GraphEdge, GraphNode } from '../../core/trace/views';
import { treeTransducerGraph } from '../../transducer/tree-transducer';
import { pairGraph } from '../../transducer/word-picture';
import { treeAutomatonGraph } from '../../tree/picture';
import { minimize } from '../../word/minimize/minimize';
import type { Nfa } from '../../word/nfa';
import type { Model, Part, Parts } from './model';
import { type Program, targetsOf } from './programs/program';

/** Every set and every transducer behind a box with its name, or a program's control flow. */
export function modelGraph(model: Model, run: Run): Graph {
  if (model.type === 'program') return flowGraph(model);
  if (model.type === 'trees')
    return partsGraph(model, treeAutomatonGraph, (rule) => treeTransducerGraph(rule, run));
  const drawn = (nfa: Nfa, prefix: string): Graph =>
    pairGraph(
      model.alphabet,
      run.quietly(() => minimize(nfa, run)),
      prefix,
    );
  return partsGraph(
    model,
    (set) => drawn(set, 'q'),
    (rule) => drawn(rule, 't'),
  );
}

function partsGraph<S, R>(
  { initial, rules, bad }: Parts<S, R>,
  drawSet: (set: S) => Graph,
  drawRule: (rule: R) => Graph,
): Graph {
  const parts = [
    ...initial.map((part) => ({ ...part, content: drawSet(part.content) })),
    ...rules.map((part) => ({ ...part, name: `rule ${part.name}`, content: drawRule(part.content) })),
    ...bad.map((part) => ({ ...part, content: drawSet(part.content) })),
  ].map(named);
  return { nodes: parts.flatMap(({ nodes }) => nodes), edges: parts.flatMap(({ edges }) => edges) };
}

/** The box points at the start of a word automaton, and is pointed at by the final states of a tree automaton. */
function named({ name, content, span }: Part<Graph>, index: number): Graph {
  const box: GraphNode = { id: `${index}`, label: name, shape: 'box', spans: [span] };
  const nodes = content.nodes.map((node) => ({ ...node, id: `${index} ${node.id}`, spans: [span] }));
  const edges = content.edges.map((edge) => ({
    ...edge,
    from: `${index} ${edge.from}`,
    to: `${index} ${edge.to}`,
  }));
  const starts = nodes.filter((node) => node.initial).map(({ id }) => ({ from: box.id, to: id }));
  const roots = nodes.filter((node) => node.accepting).map(({ id }) => ({ from: id, to: box.id }));
  const ties = (starts.length > 0 ? starts : roots).map(
    (ends): GraphEdge => ({ ...ends, label: '', dashed: true }),
  );
  return { nodes: [box, ...nodes.map((node) => ({ ...node, initial: false }))], edges: [...ties, ...edges] };
}

function flowGraph(program: Program): Graph {
  const { statements } = program;
  const nodes = statements.map(
    ({ text, span, line }, id): GraphNode => ({ id, label: `${line}: ${text}`, shape: 'box', spans: [span] }),
  );
  const edges = statements.flatMap((_, from) => {
    const targets = targetsOf(program, from);
    return mergeParallelEdges(
      targets.map((to, branch) => ({ from, to, label: targets.length > 1 ? ['yes', 'no'][branch] : '' })),
    );
  });
  return {
    nodes: [...nodes, { id: statements.length, label: 'end', accepting: true }],
    edges,
    direction: 'down',
  };
}
