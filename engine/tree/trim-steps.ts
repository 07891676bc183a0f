import { range } from '../core/int-list';
import { listText, plural } from '../core/prose';
import { GraphPanel, TablePanel } from '../core/trace/changes';
import { type CodeLine, pseudocode, type Step } from '../core/trace/step';
import type { TreeAutomaton } from './automaton';
import {
  focusRules,
  quotedRule,
  quotedTerm,
  ruleNode,
  ruleText,
  showFoundTree,
  treeAutomatonGraph,
} from './picture';
import type { Term } from './term';
import type { Productive, Useful } from './trim';

const MARKING = {
  start: 'count each rule’s unmarked children',
  leaf: 'for each leaf rule a → q: mark q',
  fire: 'when a rule’s count falls to 0: mark its target',
};

export type MarkingLines = Record<keyof typeof MARKING, CodeLine>;

export const trimCode = pseudocode('Trim', {
  ...MARKING,
  unproductive: 'drop unmarked states and the rules that use them',
  finals: 'keep the final states that remain',
  down: 'keep the children of each rule into a kept state',
  unreachable: 'drop all other states',
});

export const emptyCode = pseudocode('Emptiness', {
  ...MARKING,
  tree: 'if a final state is marked: return its tree',
  empty: 'otherwise the language is empty',
});

const graph = new GraphPanel('automaton');
const marks = new TablePanel('marks');

export function started(automaton: TreeAutomaton, lines: MarkingLines): Step {
  return {
    line: lines.start,
    text: `A state is marked once some tree reaches it. None of the ${plural(automaton.stateCount, 'state')} is marked yet, so only leaf rules can fire.`,
    changes: [
      graph.open('Automaton', treeAutomatonGraph(automaton)),
      marks.open('Marked', ['State', 'By the rule']),
      ...focusRules(
        graph,
        automaton,
        range(automaton.ruleCount).filter((rule) => automaton.arity(rule) === 0),
      ),
    ],
  };
}

export function marked(
  automaton: TreeAutomaton,
  lines: MarkingLines,
  rule: number,
  lastChild?: number,
): Step {
  const target = automaton.target[rule];
  const cause =
    lastChild === undefined
      ? `${quotedRule(automaton, rule)} has no children`
      : `${automaton.name(lastChild)} was the last child that ${quotedRule(automaton, rule)} waited for`;
  return {
    line: lastChild === undefined ? lines.leaf : lines.fire,
    text: `${cause}, so ${automaton.name(target)} is marked.`,
    changes: [
      ...focusRules(graph, automaton, [rule]),
      graph.mark([target], 'done'),
      graph.focus([target], 'new'),
      marks.put(target, [automaton.name(target), ruleText(automaton, rule)]),
      marks.focus([target]),
    ],
  };
}

function nodesOf(automaton: TreeAutomaton, states: number[], isDropped: (rule: number) => boolean): number[] {
  return [
    ...states,
    ...range(automaton.ruleCount)
      .filter(isDropped)
      .map((rule) => ruleNode(automaton, rule)),
  ];
}

export function droppedUnproductive(
  automaton: TreeAutomaton,
  { ruleInto, unmarkedChildren }: Productive,
): Step {
  const dropped = range(automaton.stateCount).filter((state) => ruleInto[state] < 0);
  const nodes = nodesOf(automaton, dropped, (rule) => unmarkedChildren[rule] > 0);
  return {
    line: trimCode.unproductive,
    text:
      dropped.length === 0
        ? 'Some tree reaches every state, so nothing is dropped yet.'
        : `No tree reaches ${listText(dropped, automaton.name)}, which takes ${plural(nodes.length - dropped.length, 'rule')} out too.`,
    question: { prompt: 'Which states does no tree reach?', view: graph.view, nodes: dropped },
    changes: [graph.mark(nodes, 'faded'), graph.focus(nodes, 'bad')],
  };
}

export function keptFinals(automaton: TreeAutomaton, finals: number[]): Step {
  return {
    line: trimCode.finals,
    text:
      finals.length === 0
        ? 'No tree reaches a final state, so nothing is worth keeping.'
        : `Now from the top down: an accepting run ends in ${listText(finals, automaton.name)}.`,
    changes: [graph.mark(finals, 'good'), graph.focus(finals, 'good')],
  };
}

export function keptChildren(automaton: TreeAutomaton, rule: number, children: number[]): Step {
  return {
    line: trimCode.down,
    text: `${quotedRule(automaton, rule)} leads to a kept state, which keeps ${listText(children, automaton.name)} too.`,
    changes: [
      ...focusRules(graph, automaton, [rule]),
      graph.mark(children, 'good'),
      graph.focus(children, 'good'),
    ],
  };
}

export function droppedUnreachable(
  automaton: TreeAutomaton,
  { states, isUseful, isUsefulRule }: Useful,
): Step {
  const dropped = states.filter((state) => !isUseful[state]);
  const nodes = nodesOf(automaton, dropped, (rule) => !isUsefulRule(rule));
  const cause =
    dropped.length === 0
      ? 'Every marked state lies below a final one'
      : `No remaining rule leads from ${listText(dropped, automaton.name)} towards a final state`;
  return {
    line: trimCode.unreachable,
    text: `${cause}; that leaves ${plural(states.length - dropped.length, 'state')}.`,
    question: { prompt: 'Which marked states are in no accepting run?', view: graph.view, nodes: dropped },
    changes: [graph.mark(nodes, 'faded'), graph.focus(dropped, 'bad')],
  };
}

export function foundEmpty(automaton: TreeAutomaton): Step {
  return {
    line: emptyCode.empty,
    text: 'No further rule can fire and no final state is marked, so no tree is accepted.',
    changes: [graph.focus(automaton.finalStates(), 'bad')],
  };
}

export function foundTree(automaton: TreeAutomaton, root: number, tree: Term): Step {
  return {
    line: emptyCode.tree,
    text: `The final state ${automaton.name(root)} is marked. The rules that marked it and its children spell ${quotedTerm(tree)}.`,
    changes: [graph.focus([root], 'good'), showFoundTree('Accepted tree', tree)],
  };
}
