import { type Diagram, isLeaf } from '../../algebra/bdd/diagrams';
import { nodesUnder } from '../../algebra/bdd/inspect';
import { diagramGraph } from '../../algebra/bdd/picture';
import { groupOf } from '../../core/grouping';
import { plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { GraphPanel, type IdPair, show, TablePanel, TreePanel } from '../../core/trace/changes';
import { pseudocode, type Step } from '../../core/trace/step';
import type { GraphView, TableView } from '../../core/trace/views';
import { RuleList, TreeAutomaton } from '../automaton';
import { LeftSides } from '../left-sides';
import { focusRules, quotedRule, symbolName, treeAutomatonGraph, tupleText } from '../picture';
import type { SetTable } from '../set-table';
import type { SymbolCoding } from './coding';
import { DiagramRules } from './diagram-rules';

export const encodeCode = pseudocode('Encode the rules', {
  start: 'for each rule f(q1…qn) → q:',
  explicit: '  explicit: under q and f, point to (q1…qn)',
  up: '  bdd-bu: in (q1…qn)’s diagram, add q to f’s leaf',
  down: '  bdd-td: in q’s diagram, add (q1…qn) to f’s leaf',
  end: 'equal tuples and equal nodes are stored once',
});

/** Builds the explicit encoding afresh (section 3.1 of the VATA paper): state → symbol → shared tuples. */
export function encodeExplicitly(automaton: TreeAutomaton, run: Run): TreeAutomaton {
  const rules = new RuleList(run);
  run.trace?.step(startedExplicit(automaton));
  for (let rule = 0; rule < automaton.ruleCount; rule++) {
    const known = rules.tuples.size;
    const tuple = rules.tuples.intern(automaton.children(rule));
    rules.addInterned(automaton.symbol[rule], tuple, automaton.target[rule]);
    run.trace?.step(filed(automaton, rule, tuple, tuple === known));
  }
  run.trace?.step({
    line: encodeCode.end,
    text: `${plural(rules.length, 'rule')} share ${plural(rules.tuples.size, 'tuple')}.`,
  });
  return new TreeAutomaton(automaton.alphabet, automaton, rules.finish());
}

/** Builds a diagram for each tuple or each state (section 3.2). The leaves' sets go into `sets`, if that is given. */
export function encodeAsDiagrams(
  automaton: TreeAutomaton,
  coding: SymbolCoding,
  run: Run,
  sets?: SetTable,
): DiagramRules {
  const encoded = new DiagramRules(coding, automaton.name, run, automaton.tuples, sets);
  const [keys, members] = coding.isTopDown
    ? [automaton.target, automaton.tuple]
    : [automaton.tuple, automaton.target];
  run.trace?.step(startedDiagrams(automaton, encoded));
  for (const rules of coding.isTopDown ? rulesByTargetAndSymbol(automaton) : rulesByLeftSide(automaton)) {
    run.tick(coding.bitCount);
    encoded.insert(
      keys[rules[0]],
      automaton.symbol[rules[0]],
      rules.map((rule) => members[rule]),
    );
    run.trace?.step(inserted(automaton, encoded, keys[rules[0]], [...rules]));
  }
  run.trace?.step(finishedDiagrams(automaton, encoded));
  return encoded;
}

function rulesByTargetAndSymbol(automaton: TreeAutomaton): Int32Array[] {
  const rules = automaton.symbol.map((_, rule) => rule);
  const clusters: Int32Array[] = [];
  for (let rule = 0; rule < automaton.ruleCount; rule = automaton.clusterEnd(rule))
    clusters.push(rules.subarray(rule, automaton.clusterEnd(rule)));
  return clusters;
}

function rulesByLeftSide(automaton: TreeAutomaton): Int32Array[] {
  const sides = new LeftSides(automaton);
  return Array.from(sides.group, (_, side) => groupOf(sides.rules, side));
}

export function innerNodeCount({ store, roots }: DiagramRules): number {
  return nodesUnder(store, roots.values()).filter((node) => !isLeaf(node)).length;
}

export function sharedDiagramsView(encoded: DiagramRules): GraphView {
  const roots = [...encoded.roots].map(([key, diagram]) => ({ diagram, label: encoded.keyText(key) }));
  return { kind: 'graph', title: 'Shared diagrams', ...diagramGraph(encoded.store, roots, encoded.names) };
}

export function codesView(coding: SymbolCoding): TableView {
  const rows = coding.alphabet.symbols.map(({ name, arity }, id) => ({
    id,
    cells: [`${name}:${arity}`, coding.codeText(id)],
  }));
  return {
    kind: 'table',
    title: 'Symbol codes',
    columns: ['Symbol', coding.isTopDown ? 'Code (s1…) and arity (n1…)' : 'Code (s1…)'],
    rows,
  };
}

const graph = new GraphPanel('automaton');
const diagram = new GraphPanel('diagram');
const codes = new TablePanel('codes');
const clusters = new TreePanel('clusters');
const tuples = new TablePanel('tuples');

function startedExplicit(automaton: TreeAutomaton): Step {
  return {
    line: encodeCode.start,
    text: 'Rules are filed by target, then by symbol. Their tuples of children go into one table for all.',
    changes: [
      graph.open('Automaton', treeAutomatonGraph(automaton)),
      clusters.open('State, symbol, tuple', { drawn: true, nodes: [{ id: 'all', label: 'rules' }] }),
      tuples.open('Tuples', ['Number', 'Children']),
    ],
  };
}

function filed(automaton: TreeAutomaton, rule: number, tuple: number, isNew: boolean): Step {
  const target = automaton.target[rule];
  const cluster = `${target} ${automaton.symbol[rule]}`;
  const text = tupleText(automaton.children(rule), automaton.name);
  return {
    line: encodeCode.explicit,
    text: `${quotedRule(automaton, rule)} points to \`${text}\`, which ${isNew ? 'is new and becomes' : 'it shares as'} tuple #${tuple}.`,
    changes: [
      ...focusRules(graph, automaton, [rule]),
      clusters.addNode({ id: target, parent: 'all', label: automaton.name(target) }),
      clusters.addNode({ id: cluster, parent: target, label: symbolName(automaton, rule) }),
      clusters.addNode({ id: `rule ${rule}`, parent: cluster, label: `#${tuple}` }),
      clusters.focus([target, cluster, `rule ${rule}`]),
      tuples.put(tuple, [`#${tuple}`, text]),
      tuples.focus([tuple], isNew ? 'new' : 'active'),
    ],
  };
}

/** The diagram changes at each step, and its panel should not. */
function roomFor({ bitCount }: SymbolCoding): GraphView['room'] {
  return { width: 420, height: 85 * (bitCount + 2) };
}

function startedDiagrams(automaton: TreeAutomaton, encoded: DiagramRules): Step {
  const { coding } = encoded;
  const owner = coding.isTopDown
    ? 'state gets a diagram from them to sets of tuples'
    : 'tuple of children gets a diagram from them to sets of states';
  return {
    line: encodeCode.start,
    text: `A symbol is coded in ${plural(coding.bitCount, 'bit')}, and each ${owner}. At first all lead to ∅.`,
    changes: [
      graph.open('Automaton', treeAutomatonGraph(automaton)),
      diagram.open('The empty diagram', { ...encoded.graph(encoded.root(-1)), room: roomFor(coding) }),
      show(codes.view, codesView(coding)),
    ],
  };
}

function inserted(automaton: TreeAutomaton, encoded: DiagramRules, key: number, rules: number[]): Step {
  const { store, coding } = encoded;
  const symbol = automaton.symbol[rules[0]];
  const path: Diagram[] = [encoded.root(key)];
  for (let node = path[0]; !isLeaf(node); path.push(node))
    node = store.branch(node, store.variable(node), coding.bit(symbol, store.variable(node)));
  const drawn = encoded.graph(path[0], encoded.keyText(key));
  const edges = path.slice(1).map((node, index): IdPair => [path[index], node]);
  const leafText = encoded.leafText(store.evaluate(path[0], (variable) => coding.bit(symbol, variable)));
  return {
    line: coding.isTopDown ? encodeCode.down : encodeCode.up,
    text: `In the diagram of \`${encoded.keyText(key)}\`, the path ${coding.codeText(symbol)} of \`${symbolName(automaton, rules[0])}\` now ends in ${leafText}.`,
    changes: [
      ...focusRules(graph, automaton, rules),
      diagram.open(`Diagram of ${encoded.keyText(key)}`, { ...drawn, room: roomFor(coding) }),
      !drawn.clipped && diagram.focus(path),
      !drawn.clipped && diagram.focusEdges(edges),
      codes.focus([symbol]),
    ],
  };
}

function finishedDiagrams(automaton: TreeAutomaton, encoded: DiagramRules): Step {
  return {
    line: encodeCode.end,
    text: `${plural(automaton.ruleCount, 'rule')} became ${plural(encoded.roots.size, 'diagram')} with ${plural(innerNodeCount(encoded), 'inner node')} in all.`,
    changes: [show(diagram.view, { ...sharedDiagramsView(encoded), room: roomFor(encoded.coding) })],
  };
}
