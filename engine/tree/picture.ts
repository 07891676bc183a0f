// How automata, rules and trees are shown. A rule is a junction with numbered edges from its children.
import { plural, setText, shorten } from '../core/prose';
import { type GraphPanel, type IdPair, show } from '../core/trace/changes';
import { type Graph, type GraphSource, graphOf } from '../core/trace/graph-source';
import type { Change } from '../core/trace/step';
import type { GraphEdge, GraphNode, Id, Tone, TreeNode, TreeView } from '../core/trace/views';
import type { TreeAutomaton } from './automaton';
import type { SetTable } from './set-table';
import { briefTermText, type Term } from './term';

const MAX_DRAWN_TREE_NODES = 400;
const MAX_MARKED_RULES = 24;
const MAX_READABLE_RULES = 300;

/** A state's node has its number, and the rules' nodes follow. */
export function ruleNode(automaton: TreeAutomaton, rule: number): number {
  return automaton.stateCount + rule;
}

export function treeAutomatonSource(automaton: TreeAutomaton): GraphSource {
  const { stateCount, origin } = automaton;
  const { start, items } = automaton.rulesByChild();
  const spansOf = (rule: number): Pick<GraphNode, 'spans'> | undefined =>
    origin && { spans: [origin.ruleSpan(rule)] };
  const edgesInto = (rule: number, state: number): GraphEdge[] =>
    childEdges(ruleNode(automaton, rule), automaton.children(rule))
      .filter((edge) => edge.from === state)
      .map((edge) => ({ ...edge, ...spansOf(rule) }));
  return {
    nodeCount: stateCount + automaton.ruleCount,
    node(id) {
      if (id >= stateCount)
        return { ...junction(id, symbolName(automaton, id - stateCount)), ...spansOf(id - stateCount) };
      const spans = origin && { spans: [origin.stateSpans[id]] };
      return { id, label: automaton.name(id), accepting: automaton.final[id] === 1, ...spans };
    },
    edgesFrom(id) {
      if (id >= stateCount)
        return [{ from: id, to: automaton.target[id - stateCount], label: '', ...spansOf(id - stateCount) }];
      return [...new Set(items.subarray(start[id], start[id + 1]))].flatMap((rule) => edgesInto(rule, id));
    },
  };
}

/** For `GraphPanel.open` in a step. */
export function treeAutomatonGraph(automaton: TreeAutomaton): Graph {
  return graphOf(treeAutomatonSource(automaton));
}

function junction(id: Id, symbol: string): GraphNode {
  return { id, label: symbol, shape: 'junction' };
}

/** An only child needs no number. */
function childEdges(node: Id, children: ArrayLike<number>): GraphEdge[] {
  return Array.from(children, (from, position) => ({
    from,
    to: node,
    label: children.length > 1 ? `${position + 1}` : '',
  }));
}

/** Adds a rule to an automaton under construction, and puts it in focus. Its states must be there. */
export function drawRule(
  panel: GraphPanel,
  index: number,
  symbol: string,
  children: ArrayLike<number>,
  target: number,
): Change[] {
  const node = `rule ${index}`;
  const edges = [...childEdges(node, children), { from: node, to: target, label: '' }];
  return [
    panel.addNode(junction(node, symbol)),
    ...edges.map(({ from, to, label }) => panel.addEdge(from, to, label)),
    panel.focus([node], 'new'),
    panel.focusEdges(
      edges.map(({ from, to }): IdPair => [from, to]),
      'new',
    ),
  ];
}

/** Highlights rules with their edges, in a panel that shows `automaton`. */
export function focusRules(
  panel: GraphPanel,
  automaton: TreeAutomaton,
  rules: readonly number[],
  tone: Tone = 'active',
): Change[] {
  const shown = rules.slice(0, MAX_MARKED_RULES);
  const edges = shown.flatMap((rule): IdPair[] => [
    ...Array.from(automaton.children(rule), (child): IdPair => [child, ruleNode(automaton, rule)]),
    [ruleNode(automaton, rule), automaton.target[rule]],
  ]);
  return [
    panel.focus(
      shown.map((rule) => ruleNode(automaton, rule)),
      tone,
    ),
    panel.focusEdges(edges, tone),
  ];
}

export function symbolName(automaton: TreeAutomaton, rule: number): string {
  return automaton.alphabet.symbols[automaton.symbol[rule]].name;
}

/** "f(x,y)", or "f" with no arguments. */
export function applied(symbol: string, parts: readonly string[]): string {
  return parts.length === 0 ? symbol : `${symbol}(${shorten(parts.join(','), 120)})`;
}

export function tupleText(children: ArrayLike<number>, name: (state: number) => string): string {
  return `(${shorten(Array.from(children, name).join(','), 120)})`;
}

/** "f(q1,q2) → q". */
export function ruleText(automaton: TreeAutomaton, rule: number): string {
  const children = Array.from(automaton.children(rule), automaton.name);
  return `${applied(symbolName(automaton, rule), children)} → ${automaton.name(automaton.target[rule])}`;
}

export function quotedRule(automaton: TreeAutomaton, rule: number): string {
  return `\`${ruleText(automaton, rule)}\``;
}

export function quotedTerm(term: Term, length?: number): string {
  return `\`${briefTermText(term, length)}\``;
}

export function stateSetText(automaton: TreeAutomaton, sets: SetTable, set: number): string {
  return setText(sets.members(set), automaton.name);
}

export function sizeText({ stateCount, ruleCount }: TreeAutomaton): string {
  return `${plural(stateCount, 'state')} and ${plural(ruleCount, 'rule')}`;
}

/** Some of the rules with this symbol that lead from states in `childSets` to one of `targets`. For steps only. */
export function rulesUsed(
  automaton: TreeAutomaton,
  sets: SetTable,
  symbol: number,
  childSets: readonly number[],
  targets: number,
): number[] {
  const limit = isReadable(automaton) ? MAX_MARKED_RULES : 2;
  const used: number[] = [];
  for (const target of sets.members(targets)) {
    const first = automaton.findCluster(target, symbol);
    for (let rule = first, end = first < 0 ? first : automaton.clusterEnd(first); rule < end; rule++) {
      const fits = childSets.every((set, position) => sets.has(set, automaton.child(rule, position)));
      if (fits && used.push(rule) === limit) return used;
    }
  }
  return used;
}

/** Steps highlight less in a picture that nobody can take in, which keeps long traces cheap. */
export function isReadable(automaton: TreeAutomaton): boolean {
  return automaton.ruleCount <= MAX_READABLE_RULES;
}

/** A tree that ends a search. It stands beside the stage, so that the automata there hold still. */
export function showFoundTree(title: string, tree: Term): Change {
  return show('found tree', { ...termView(title, tree).view, place: 'side' });
}

/** The tree, unfolded from the root down as far as can be drawn. `shown[id]` is the subtree at node `id`. */
export function termView(title: string, root: Term): { view: TreeView; shown: Term[] } {
  const shown = [root];
  const nodes: TreeNode[] = [{ id: 0, label: root.name }];
  for (const [parent, term] of shown.entries()) {
    if (shown.length + term.children.length > MAX_DRAWN_TREE_NODES) break;
    for (const child of term.children) nodes.push({ id: shown.push(child) - 1, parent, label: child.name });
  }
  const clipped = shown.length < root.size && {
    clipped: `Only the ${shown.length} nodes nearest the root are drawn.`,
  };
  return { view: { kind: 'tree', title, drawn: true, nodes, ...clipped }, shown };
}
