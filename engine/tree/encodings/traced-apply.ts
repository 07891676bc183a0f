import { type ApplyHooks, binaryApply } from '../../algebra/bdd/apply';
import { type Diagram, isLeaf, leafValue } from '../../algebra/bdd/diagrams';
import type { Run } from '../../core/run';
import { GraphPanel, show, TablePanel } from '../../core/trace/changes';
import type { Change, CodeLine, Step } from '../../core/trace/step';
import type { TreeAutomaton } from '../automaton';
import { treeAutomatonGraph } from '../picture';
import type { DiagramRules } from './diagram-rules';
import { codesView } from './encode';

export const APPLY_LINES = {
  cached: 'Apply(u,v): if (u,v) is cached, return that',
  leaves: '  two leaves: combine their sets',
  inner: '  else: node(Apply(u0,v0), Apply(u1,v1))',
};

export interface Combination {
  left: DiagramRules;
  right: DiagramRules;
  result: DiagramRules;
  /** ∪ or ×. */
  sign: string;
  lines: Record<keyof typeof APPLY_LINES | 'key', CodeLine>;
  onLeaves: (left: number, right: number) => number;
  shortcut?: ApplyHooks['shortcut'];
}

const panels = {
  left: new GraphPanel('left'),
  right: new GraphPanel('right'),
  result: new GraphPanel('result'),
};
const cache = new TablePanel('cache');
/** The diagrams change with each key, and their panels should not. */
const room = { width: 220, height: 400 };

/** The kernel's Apply between two automata's diagrams, with a step for each pair of nodes. One cache serves all keys. */
export class KeyCombiner {
  private readonly apply: (left: Diagram, right: Diagram) => Diagram;
  private readonly drawn = {
    left: new Set<Diagram>(),
    right: new Set<Diagram>(),
    result: new Set<Diagram>(),
  };
  private hasStarted = false;

  constructor(
    private readonly combination: Combination,
    private readonly run: Run,
  ) {
    const { left, right, result, onLeaves, shortcut } = combination;
    const onPair: ApplyHooks['onPair'] = run.trace && ((...pair) => run.trace?.step(this.solved(...pair)));
    this.apply = binaryApply(left.store, right.store, result.store, onLeaves, { shortcut, onPair });
  }

  /** Gives `key` of the result the combination of two keys' diagrams. A key of -1 has the empty diagram. */
  combine(key: number, leftKey: number, rightKey: number): void {
    const { left, right, result } = this.combination;
    this.run.trace?.step(this.opened(key, leftKey, rightKey));
    result.roots.set(key, this.apply(left.root(leftKey), right.root(rightKey)));
  }

  private opened(key: number, leftKey: number, rightKey: number): Step {
    const { left, right, result, sign, lines } = this.combination;
    const operand = (side: 'left' | 'right', owner: string, ownKey: number): Change[] => {
      const rules = this.combination[side];
      const graph = rules.graph(rules.root(ownKey));
      this.drawn[side] = new Set(graph.nodes.map((node) => Number(node.id)));
      const nodes = graph.nodes.map((node) =>
        isLeaf(Number(node.id)) ? node : { ...node, caption: `#${node.id}` },
      );
      const title = ownKey < 0 ? `${owner}: no rules` : `${owner}: ${rules.keyText(ownKey)}`;
      const root = [rules.root(ownKey)].filter((node) => this.drawn[side].has(node));
      return [panels[side].open(title, { ...graph, nodes, room }), panels[side].focus(root)];
    };
    const name = (rules: DiagramRules, owner: string, ownKey: number): string =>
      ownKey < 0 ? 'the empty diagram' : `${owner}’s diagram of \`${rules.keyText(ownKey)}\``;
    const tables = this.hasStarted
      ? []
      : [cache.open('Apply’s cache', ['In A', 'In B', 'Result']), show('codes', codesView(result.coding))];
    this.hasStarted = true;
    this.drawn.result.clear();
    return {
      line: lines.key,
      text: `The result’s diagram of \`${result.keyText(key)}\` will be ${name(left, 'A', leftKey)} ${sign} ${name(right, 'B', rightKey)}.`,
      changes: [
        ...operand('left', 'A', leftKey),
        ...operand('right', 'B', rightKey),
        panels.result.open(`Result: ${result.keyText(key)}`, { direction: 'down', room }),
        ...tables,
      ],
    };
  }

  private solved(leftNode: Diagram, rightNode: Diagram, node: Diagram, fromCache: boolean): Step {
    const { left, right, result, sign, lines } = this.combination;
    const cells = [nodeText(left, leftNode), nodeText(right, rightNode), nodeText(result, node)];
    const row = `${leftNode} ${rightNode}`;
    const kind = fromCache ? 'cached' : isLeaf(leftNode) && isLeaf(rightNode) ? 'leaves' : 'inner';
    const texts = {
      cached: `The pair of A’s ${cells[0]} and B’s ${cells[1]} was solved before: the cache gives ${cells[2]}.`,
      leaves: `At the leaves, ${cells[0]} ${sign} ${cells[1]} = ${cells[2]}.`,
      inner: `Both branches of A’s ${cells[0]} and B’s ${cells[1]} are solved, and together they make ${cells[2]}.`,
    };
    return {
      line: lines[kind],
      text: texts[kind],
      depth: 1,
      changes: [
        this.drawn.left.has(leftNode) && panels.left.focus([leftNode]),
        this.drawn.right.has(rightNode) && panels.right.focus([rightNode]),
        ...this.drawResult(node),
        panels.result.focus([node], 'new'),
        cache.put(row, cells),
        cache.focus([row], fromCache ? 'good' : 'new'),
      ],
    };
  }

  private drawResult(root: Diagram): Change[] {
    const { nodes, edges } = this.combination.result.graph(root);
    const added = nodes.filter((node) => !this.drawn.result.has(Number(node.id)));
    const addedEdges = edges.filter((edge) => !this.drawn.result.has(Number(edge.from)));
    for (const node of added) this.drawn.result.add(Number(node.id));
    return [
      ...added.map((node) =>
        panels.result.addNode(isLeaf(Number(node.id)) ? node : { ...node, caption: `#${node.id}` }),
      ),
      ...addedEdges.map(({ from, to, label, dashed }) => panels.result.addEdge(from, to, label, { dashed })),
    ];
  }
}

/** The automaton that was read off the diagrams takes their place. */
export function showDecoded(title: string, automaton: TreeAutomaton): Change[] {
  return [
    panels.left.close(),
    panels.right.close(),
    panels.result.open(title, treeAutomatonGraph(automaton)),
  ];
}

function nodeText(rules: DiagramRules, node: Diagram): string {
  return isLeaf(node) ? rules.leafText(leafValue(node)) : `#${node}`;
}
