import { addTo } from '../core/collections';
import { listText } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel, show, TreePanel } from '../core/trace/changes';
import { pseudocode, type Step } from '../core/trace/step';
import type { TreeAutomaton } from './automaton';
import {
  applied,
  focusRules,
  isReadable,
  quotedRule,
  rulesUsed,
  stateSetText,
  termView,
  treeAutomatonGraph,
} from './picture';
import { Post } from './post';
import { EMPTY_SET, SetTable } from './set-table';
import { subterms, type Term } from './term';

export const acceptsCode = pseudocode('Run a tree', {
  start: 'for each node, from the leaves up:',
  children: '  let f be its symbol, S1…Sn its children’s sets',
  label: '  S ← { q | f(q1…qn) → q, each qi ∈ Si }',
  end: 'accept if the root’s set has a final state',
});

/** Follows all runs at once (section 2 of the VATA paper). A subtree that is shared is visited once. */
export function acceptsTree(automaton: TreeAutomaton, tree: Term, run: Run): boolean {
  const sets = new SetTable();
  const post = new Post(automaton, sets, run);
  const steps = run.trace && new RunSteps(automaton, sets, tree);
  if (steps) run.trace?.step(steps.started());

  const reached = new Map<Term, number>();
  for (const node of subterms(tree)) {
    run.tick();
    const symbol = automaton.alphabet.find(node.name, node.children.length);
    const childSets = node.children.map((child) => reached.get(child) ?? EMPTY_SET);
    const set = symbol < 0 ? EMPTY_SET : post.of(symbol, childSets);
    reached.set(node, set);
    if (steps) run.trace?.step(steps.labelled(node, symbol, childSets, set));
  }
  const atRoot = reached.get(tree) ?? EMPTY_SET;
  if (steps) run.trace?.step(steps.ended(atRoot));
  return sets.members(atRoot).some((state) => automaton.final[state] === 1);
}

const graph = new GraphPanel('automaton');
const drawing = new TreePanel('tree');

class RunSteps {
  private readonly drawnAt = new Map<Term, number[]>();

  constructor(
    private readonly automaton: TreeAutomaton,
    private readonly sets: SetTable,
    private readonly tree: Term,
  ) {}

  started(): Step {
    const { view, shown } = termView('Tree', this.tree);
    shown.forEach((term, id) => addTo(this.drawnAt, term, id));
    return {
      line: acceptsCode.start,
      text: 'Each node will get the set of states that its subtree can reach. The leaves come first.',
      changes: [graph.open('Automaton', treeAutomatonGraph(this.automaton)), show(drawing.view, view)],
    };
  }

  labelled(node: Term, symbol: number, childSets: number[], set: number): Step {
    const { automaton, sets } = this;
    const name = (stateSet: number): string => stateSetText(automaton, sets, stateSet);
    const used = rulesUsed(automaton, sets, symbol, childSets, set);
    const subject = `\`${applied(node.name, childSets.map(name))}\``;
    const reason = symbol < 0 ? 'the automaton has no such symbol' : 'no rule fits';
    const ids = this.drawnAt.get(node) ?? [];
    return {
      line: acceptsCode.label,
      text:
        set === EMPTY_SET
          ? `${subject} gets ∅: ${reason}.`
          : `${subject} gets ${name(set)}, by ${isReadable(automaton) ? '' : 'rules such as '}${listText(used, (rule) => quotedRule(automaton, rule))}.`,
      question: {
        prompt: `Which states does ${subject} reach?`,
        view: graph.view,
        nodes: [...sets.members(set)],
      },
      changes: [
        ...ids.map((id) =>
          drawing.update(id, { detail: name(set), tone: set === EMPTY_SET ? 'bad' : 'done' }),
        ),
        drawing.focus(ids),
        graph.focus(sets.members(set), 'new'),
        ...focusRules(graph, automaton, used),
      ],
    };
  }

  ended(set: number): Step {
    const { automaton, sets } = this;
    const finals = sets.members(set).filter((state) => automaton.final[state] === 1);
    const verdict =
      finals.length > 0
        ? `with the final state ${automaton.name(finals[0])}, so the tree is accepted`
        : 'with no final state, so the tree is rejected';
    return {
      line: acceptsCode.end,
      text: `The root has ${stateSetText(automaton, sets, set)}, ${verdict}.`,
      changes: [
        drawing.focus([0], finals.length > 0 ? 'good' : 'bad'),
        graph.focus(sets.members(set), finals.length > 0 ? 'active' : 'bad'),
        graph.focus(finals, 'good'),
      ],
    };
  }
}
