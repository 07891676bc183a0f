// The figures that the inclusion searches share.
import { GraphPanel } from '../../core/trace/changes';
import type { Graph } from '../../core/trace/graph-source';
import type { Change } from '../../core/trace/step';
import type { TreeAutomaton } from '../automaton';
import { treeAutomatonGraph } from '../picture';
import { isTurnedRound, type Problem } from './problem';

const first = new GraphPanel('left');
const second = new GraphPanel('right');
export const diagramGraph = new GraphPanel('diagram');

/** The panels of the included automaton and the including one. */
export function panelsOf(problem: Problem): [left: GraphPanel, right: GraphPanel] {
  return isTurnedRound(problem) ? [second, first] : [first, second];
}

export function openAutomata(
  problem: Problem,
  isShown: (automaton: TreeAutomaton) => boolean = () => true,
): Change[] {
  const panels = panelsOf(problem);
  return [first, second].flatMap((panel) => {
    const side = panels.indexOf(panel);
    const automaton = side === 0 ? problem.left : problem.right;
    return isShown(automaton) ? [panel.open(problem.titles[side], treeAutomatonGraph(automaton))] : [];
  });
}

/** Without a diagram it is the empty one, which keeps the place until the first union. */
export function openDiagram(
  title = 'No diagrams are united yet',
  diagram: Graph = { nodes: [{ id: 0, label: '∅', shape: 'box' }], edges: [] },
): Change {
  return diagramGraph.open(title, { ...diagram, room: { width: 240, height: 400 } });
}
