import type { Run } from '../../../core/run';
import type { TableView, TreeView } from '../../../core/trace/views';
import { combinations, relatesTrees, treeOutputs } from '../../../transducer/tree-outputs';
import { acceptsTree } from '../../../tree/accepts';
import type { TreeAutomaton } from '../../../tree/automaton';
import { symbolName, termView } from '../../../tree/picture';
import { briefTermText, type Term, termOf, termText } from '../../../tree/term';
import type { TreeModel } from '../model';
import { narration } from '../rewriting';
import type { Move, Semantics } from '../system';

const MAX_TREES = 200_000;

/** `initial` is deterministic, so that it gives each tree once. */
export function treeSemantics(model: TreeModel, initial: TreeAutomaton, run: Run): Semantics<Term> {
  const { rules } = model;
  const isIn = (parts: TreeModel['bad'], tree: Term): boolean =>
    run.quietly(() => parts.some(({ content }) => acceptsTree(content, tree, run)));
  const table = (moves: readonly Move<Term>[]): TableView => ({
    kind: 'table',
    title: 'Run',
    columns: ['Rule', 'Configuration'],
    rows: moves.map(({ rule, configuration }, id) => ({
      id,
      cells: [rule === undefined ? 'start' : rules[rule].name, briefTermText(configuration, 200)],
    })),
  });
  return {
    ...narration(rules, termText, drawn),
    unit: 'node',
    initial: (maxSize) => treesUpTo(initial, maxSize, run),
    successors: (tree, maxSize) =>
      rules.flatMap(({ content }, rule) =>
        treeOutputs(content, tree, maxSize, run).map((configuration) => ({ rule, configuration })),
      ),
    isInitial: (tree) => isIn(model.initial, tree),
    isBad: (tree) => isIn(model.bad, tree),
    allows: (from, { rule, configuration }) =>
      rule !== undefined && relatesTrees(rules[rule].content, from, configuration, run),
    views: (moves) => [
      ...[...new Set([0, moves.length - 1])].map((index) => drawn(moves, index)),
      table(moves),
    ],
  };
}

/** The tree, with the nodes marked that differ from the same place in the tree before. */
function drawn(moves: readonly Move<Term>[], index: number): TreeView {
  const title =
    index === moves.length - 1
      ? 'Bad configuration'
      : index === 0
        ? 'Initial configuration'
        : `After step ${index}`;
  const { view, shown } = termView(title, moves[index].configuration);
  const earlier: (Term | undefined)[] = [moves[Math.max(0, index - 1)].configuration];
  for (const [id, term] of shown.entries())
    for (const position of term.children.keys()) earlier.push(earlier[id]?.children.at(position));
  return {
    ...view,
    nodes: view.nodes.map((node, id) => (earlier[id]?.name === node.label ? node : { ...node, tone: 'new' })),
  };
}

export function treesUpTo(automaton: TreeAutomaton, maxSize: number, run: Run): Term[] {
  const trees = Array.from(automaton.final, (): Term[] => []);
  for (let size = 1, count = 0; size <= maxSize; size++) {
    for (let rule = 0; rule < automaton.ruleCount; rule++) {
      const room = size - automaton.arity(rule);
      const choices = Array.from(automaton.children(rule), (child) =>
        trees[child].filter((tree) => tree.size <= room),
      );
      for (const children of combinations(choices, run)) {
        const tree = termOf(symbolName(automaton, rule), children);
        if (tree.size !== size) continue;
        trees[automaton.target[rule]].push(tree);
        run.grow('trees', ++count, MAX_TREES);
      }
    }
  }
  return automaton.finalStates().flatMap((state) => trees[state]);
}
