// What the four constructions from a regex to an automaton share.
import { listText, plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { GraphPanel, TreePanel } from '../../core/trace/changes';
import { type Change, pseudocode, type Step } from '../../core/trace/step';
import type { Tone } from '../../core/trace/views';
import { labelText, type Nfa } from '../../word/nfa';
import { nfaGraph } from '../../word/picture';
import { Atoms, checkUnrolledSize } from '../atoms';
import { withoutOuterAnchors } from '../outer-anchors';
import { syntaxTree } from '../picture';
import { printRegex } from '../print';
import { resolveTests } from '../resolve-tests';
import type { Regex, RegexDocument } from '../syntax';

/** Builds an automaton in which each assertion of the tree is still a letter. */
export type Construction = (tree: Regex, atoms: Atoms, run: Run) => Nfa;

export const automatonPanel = new GraphPanel('automaton');

const resolveCode = pseudocode('Resolve the tests', {
  pair: 'pair each state with what the tests must know:',
  behind: '  the runs of each lookbehind so far',
  ahead: '  the lookaheads begun and not yet settled',
  end: 'accept where the end of the word settles all',
});

export function construct(regex: RegexDocument, construction: Construction, run: Run): Nfa {
  checkUnrolledSize(regex.tree, run);
  const atoms = new Atoms(regex);
  const tested = construction(withoutOuterAnchors(regex.tree), atoms, run);
  const nfa = run.quietly(() => resolveTests(tested, atoms, run));
  if (nfa !== tested) run.trace?.step(resolved(tested, atoms, nfa));
  return nfa;
}

function resolved(tested: Nfa, atoms: Atoms, nfa: Nfa): Step {
  const used = [...atoms.tests.keys()].filter((label) => tested.label.includes(label));
  const tests = listText(used, (label) => `\`${labelText(tested.alphabet, label)}\``);
  return {
    line: resolveCode.pair,
    text: `Edges with a test (${tests}) read nothing, so each state is paired with what the tests must know of the letters around it; that leaves ${plural(nfa.stateCount, 'state')}.`,
    changes: [new GraphPanel('resolved').open('Without tests', nfaGraph(nfa))],
  };
}

/** The syntax tree beside a construction that walks it. */
export class TreeGuide {
  private readonly panel = new TreePanel('syntax');
  private readonly shown: ReturnType<typeof syntaxTree>;

  constructor(
    private readonly regex: RegexDocument,
    root: Regex,
  ) {
    this.shown = syntaxTree(regex, root);
  }

  open(): Change {
    const { title, nodes, drawn, clipped } = this.shown.view;
    return this.panel.open(title, { nodes, drawn, clipped, pinned: true });
  }

  focus(node: Regex, tone?: Tone): Change {
    const id = this.shown.ids.get(node);
    return this.panel.focus(id === undefined ? [] : [id], tone);
  }

  text(node: Regex, shownLength = 40): string {
    return printRegex(node, { notation: this.regex.notation, source: this.regex, shownLength });
  }
}
