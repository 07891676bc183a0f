import { listText, plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { type CodeLine, pseudocode, type Step } from '../../core/trace/step';
import { defaultName, EPSILON, type Nfa, NfaBuilder, type State } from '../../word/nfa';
import { type Atoms, NO_LABEL } from '../atoms';
import type { Regex, Repeat } from '../syntax';
import { automatonPanel, TreeGuide } from './construction';

export const thompsonCode = pseudocode("Thompson's construction", {
  start: 'build(r) gives a piece with one entry, one exit:',
  letter: '  a:   entry —a→ exit',
  empty: '  ε:   entry —ε→ exit',
  concat: "  r s: r's exit is s's entry",
  union: '  r|s: ε into both pieces, and ε out of both',
  star: '  r*:  ε in and out, ε back, and ε past r',
  count: '  r{m,n}: n copies; ε out after m or more',
  end: 'start at the entry; accept at the exit',
});

type Edge = readonly [from: State, label: number, to: State];

/**
 * Thompson, "Regular Expression Search Algorithm", in the form of Aho, Sethi and Ullman. No edge of a piece enters its
 * entry or leaves its exit, which is what lets pieces share a state. Linear in the unrolled regex.
 */
export function thompson(tree: Regex, atoms: Atoms, run: Run): Nfa {
  const builder = new NfaBuilder();
  const steps = run.trace && new ThompsonSteps(tree, atoms);
  if (steps) run.trace?.step(steps.started());

  /** Builds from `entry` on, and returns the exit. */
  const build = (node: Regex, entry: State): State => {
    const edges: Edge[] = [];
    const exit = wire(node, entry, edges);
    for (const [from, label, to] of edges) builder.addEdge(from, label, to);
    run.grow('NFA states', builder.stateCount);
    if (steps) run.trace?.step(steps.built(node, entry, exit, edges));
    return exit;
  };

  const wire = (node: Regex, entry: State, edges: Edge[]): State => {
    if (node.type === 'concat') return node.items.reduce((state, item) => build(item, state), entry);
    if (node.type === 'repeat') return wireRepeat(node, entry, edges);
    const branchExits =
      node.type === 'union' ? node.items.map((item) => build(item, branch(entry, edges))) : [];
    const exit = builder.addState();
    for (const branchExit of branchExits) edges.push([branchExit, EPSILON, exit]);
    const label = node.type === 'union' ? NO_LABEL : node.type === 'empty' ? EPSILON : atoms.labelOf(node);
    if (label !== NO_LABEL) edges.push([entry, label, exit]);
    return exit;
  };

  const branch = (from: State, edges: Edge[]): State => {
    const state = builder.addState();
    edges.push([from, EPSILON, state]);
    return state;
  };

  const wireRepeat = ({ body, min, max }: Repeat, entry: State, edges: Edge[]): State => {
    let state = entry;
    for (let count = max === Infinity ? 1 : 0; count < min; count++) state = build(body, state);
    if (min === max && min > 0) return state;
    const mayLeave: State[] = [];
    if (max === Infinity) {
      if (min === 0) mayLeave.push(state);
      const loopEntry = branch(state, edges);
      state = build(body, loopEntry);
      edges.push([state, EPSILON, loopEntry]);
    }
    for (let count = min; max < Infinity && count < max; count++) {
      mayLeave.push(state);
      state = build(body, state);
    }
    const exit = builder.addState();
    for (const from of [...mayLeave, state]) edges.push([from, EPSILON, exit]);
    return exit;
  };

  const entry = builder.addState();
  const exit = build(tree, entry);
  builder.addInitial(entry);
  builder.setAccepting(exit);
  const nfa = builder.build(atoms.alphabet());
  if (steps) run.trace?.step(steps.ended(nfa, exit));
  return nfa;
}

class ThompsonSteps {
  private readonly guide: TreeGuide;

  constructor(
    private readonly tree: Regex,
    private readonly atoms: Atoms,
  ) {
    this.guide = new TreeGuide(atoms.regex, tree);
  }

  started(): Step {
    return {
      line: thompsonCode.start,
      text: `Each node of the tree of \`${this.guide.text(this.tree)}\` becomes a piece with one entry and one exit, from the leaves up.`,
      changes: [
        this.guide.open(),
        automatonPanel.open('NFA'),
        automatonPanel.addNode({ id: 0, label: 'q0', initial: true }),
      ],
    };
  }

  built(node: Regex, entry: State, exit: State, edges: readonly Edge[]): Step {
    const [line, text] = this.explain(node, defaultName(entry), defaultName(exit), edges);
    const silentMoves = edges.filter(([, label]) => label === EPSILON).length;
    const prompt = `How many ε-moves does \`${this.guide.text(node)}\` add around its parts?`;
    const isAsked = (node.type === 'union' || node.type === 'repeat') && silentMoves <= 6;
    return {
      line,
      text,
      question: isAsked
        ? { prompt, choices: ['0', '1', '2', '3', '4', '5', '6'], correct: silentMoves }
        : undefined,
      changes: [
        ...[entry, exit].map((id) =>
          automatonPanel.addNode({ id, label: defaultName(id), initial: id === 0 }),
        ),
        ...edges.map(([from, label, to]) => automatonPanel.addEdge(from, to, this.atoms.labelText(label))),
        automatonPanel.focus([entry, exit]),
        automatonPanel.focusEdges(
          edges.map(([from, , to]) => [from, to]),
          'new',
        ),
        this.guide.focus(node),
      ],
    };
  }

  ended(nfa: Nfa, exit: State): Step {
    return {
      line: thompsonCode.end,
      text: `The whole regex runs from q0 to ${defaultName(exit)}, which accepts: ${plural(nfa.stateCount, 'state')} and ${plural(nfa.target.length, 'edge')}.`,
      changes: [automatonPanel.update(exit, { accepting: true }), automatonPanel.focus([exit], 'good')],
    };
  }

  private explain(node: Regex, entry: string, exit: string, edges: readonly Edge[]): [CodeLine, string] {
    const shown = `\`${this.guide.text(node)}\``;
    switch (node.type) {
      case 'empty':
        return [thompsonCode.empty, `The empty word is an ε-move from ${entry} to ${exit}.`];
      case 'concat':
        return [
          thompsonCode.concat,
          `${shown} runs from ${entry} to ${exit}: each part ends in the state where the next begins.`,
        ];
      case 'union': {
        const entries = listText(edges.slice(0, node.items.length), ([, , to]) => defaultName(to));
        return [
          thompsonCode.union,
          `For ${shown}, ε-moves fork from ${entry} to ${entries}, and join again in ${exit}.`,
        ];
      }
      case 'repeat': {
        if (node.max === Infinity) {
          const back = edges[1]
            .filter((_, index) => index !== 1)
            .map(defaultName)
            .join(' back to ');
          const skip = node.min === 0 ? `, and one from ${entry} to ${exit} skips it` : '; none skips it';
          return [thompsonCode.star, `For ${shown}, an ε-move from ${back} repeats the body${skip}.`];
        }
        const exits =
          edges.length > 0 ? `, with ε-moves out from ${listText(edges, ([from]) => defaultName(from))}` : '';
        return [
          thompsonCode.count,
          `${shown} is ${plural(node.max, 'copy', 'copies')} of its body between ${entry} and ${exit}${exits}.`,
        ];
      }
      default: {
        if (edges.length === 0)
          return [thompsonCode.letter, `${shown} matches nothing, so no edge joins ${entry} to ${exit}.`];
        const edge = node.type === 'set' ? 'one edge' : 'for now one edge, with a test,';
        return [thompsonCode.letter, `${shown} is ${edge} from ${entry} to ${exit}.`];
      }
    }
  }
}
