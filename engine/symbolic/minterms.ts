import { type Guard, NO_LETTER } from '../algebra/algebra';
import { MintermTree } from '../algebra/minterm-tree';
import { plural } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel, type IdPair, show, TreePanel } from '../core/trace/changes';
import { pseudocode, type Step } from '../core/trace/step';
import { labelText, type Nfa } from '../word/nfa';
import { nfaGraph } from '../word/picture';

export const mintermsCode = pseudocode('Minterm tree', {
  start: 'tree ← one leaf with all letters',
  guard: 'for each guard ψ:',
  walk: '  for each leaf φ:',
  test: '    if φ ∧ ψ and φ ∧ ¬ψ are both satisfiable:',
  split: '      give φ these two as children',
  end: 'return the leaves',
});

/** The cells into which the guards cut the alphabet, the one outside them all included. */
export function mintermsOf(nfa: Nfa, run: Run): Guard[] {
  const { algebra, guards, letters } = nfa.alphabet;
  if (letters === NO_LETTER) return [];
  const tree = new MintermTree(algebra, letters);
  run.trace?.step(started(nfa));
  // A derived automaton may share its alphabet with another, and leave some of the guards unused.
  const labels = [...new Set(nfa.label)].filter((label) => label >= 0).sort((left, right) => left - right);
  for (const label of labels) {
    const before = tree.leafCount;
    run.trace?.step(taken(nfa, label));
    tree.refine(guards[label], run, (leaf) => run.trace?.step(split(nfa, tree, leaf)));
    run.trace?.step(refined(nfa, label, before, tree.leavesUnder(0)));
  }
  const leaves = tree.leavesUnder(0);
  run.trace?.step(ended(labels.length, leaves));
  return leaves.map((leaf) => tree.guardOf(leaf));
}

const automaton = new GraphPanel('automaton');
const guardPanel = new GraphPanel('guard');
const panel = new TreePanel('tree');
const MAX_GUARDS_OF_DRAWN_TREE = 3;
const MAX_LIT_TRANSITIONS = 2_000;

function started(nfa: Nfa): Step {
  const { algebra, guards, letters } = nfa.alphabet;
  const nodes = [{ id: 0, label: algebra.describe(letters) }];
  return {
    line: mintermsCode.start,
    text: 'At first all letters lie in one leaf. Two letters will part only if some guard holds one and not the other.',
    changes: [
      automaton.open('Automaton', nfaGraph(nfa)),
      panel.open('Minterm tree', { nodes, drawn: guards.length <= MAX_GUARDS_OF_DRAWN_TREE }),
    ],
  };
}

function taken(nfa: Nfa, label: number): Step {
  const { algebra, guards } = nfa.alphabet;
  const edges: IdPair[] = [];
  for (let state = 0; state < nfa.stateCount && nfa.label.length <= MAX_LIT_TRANSITIONS; state++) {
    for (let edge = nfa.edgeStart[state]; edge < nfa.edgeStart[state + 1]; edge++)
      if (nfa.label[edge] === label) edges.push([state, nfa.target[edge]]);
  }
  const diagram = algebra.diagram?.('The guard as a BDD', [{ guard: guards[label] }]);
  return {
    line: mintermsCode.guard,
    text: `The next guard is \`${labelText(nfa.alphabet, label)}\`.`,
    changes: [automaton.focusEdges(edges), diagram && show(guardPanel.view, { ...diagram, place: 'side' })],
  };
}

function split(nfa: Nfa, tree: MintermTree, leaf: number): Step {
  const children = [tree.inside(leaf), tree.inside(leaf) + 1];
  const text = (node: number): string => nfa.alphabet.algebra.describe(tree.guardOf(node));
  return {
    line: mintermsCode.split,
    depth: 1,
    text: `It cuts \`${text(leaf)}\` into \`${text(children[0])}\`, inside the guard, and \`${text(children[1])}\`, outside it.`,
    changes: [
      ...children.map((id) => panel.addNode({ id, parent: leaf, label: text(id) })),
      panel.focus([leaf]),
      panel.focus(children, 'new'),
    ],
  };
}

function refined(nfa: Nfa, label: number, before: number, leaves: number[]): Step {
  const after = leaves.length;
  const guard = `\`${labelText(nfa.alphabet, label)}\``;
  return {
    line: mintermsCode.test,
    text:
      before === after
        ? `Each leaf lies wholly inside or outside ${guard}, so none splits.`
        : `No other leaf has letters both inside and outside ${guard}. There are now ${after} leaves.`,
    changes: [panel.focus(leaves)],
  };
}

function ended(guardCount: number, leaves: number[]): Step {
  return {
    line: mintermsCode.end,
    text: `The leaves are the minterms: ${plural(guardCount, 'guard')} make ${leaves.length} of them.`,
    changes: [panel.focus(leaves, 'good'), guardPanel.close()],
  };
}
