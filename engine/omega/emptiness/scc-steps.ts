import { setText, wordText } from '../../core/prose';
import type { Run } from '../../core/run';
import { GraphPanel, show, TablePanel } from '../../core/trace/changes';
import { type Change, type CodeLine, pseudocode, type Step } from '../../core/trace/step';
import { type Buchi, type Edge, type LazyBuchi } from '../buchi';
import { type LassoRun, lassoText, wordOf } from '../lasso';
import { allMarks, withoutMarks } from '../marks';
import { Growth, lassoTape, markRun, marksPhrase, marksText } from '../picture';
import { type Cut, type Root, type SearchWatcher } from './scc';

export const sccCode = pseudocode('Emptiness by SCCs', {
  start: 'search depth first; for each edge p → q:',
  enter: '  q is new: push it as a root of its own',
  dead: '  q is dead: ignore the edge',
  merge: "  q is live: pop the roots younger than q's SCC",
  full: '    join their marks and the edge’s; all? stop',
  leave: 'when p has no edge left, back up;',
  close: '  if p is a root, its SCC is dead',
  end: 'give a lasso through the SCC, or "empty"',
});

export type SearchLines = Record<Exclude<keyof typeof sccCode, 'start'>, CodeLine>;

export const searchGraph = new GraphPanel('search');
const rootStack = new TablePanel('roots');
const searchPath = new TablePanel('path');

/** The steps of the SCC search, on a graph that is on screen already. */
export class SccSteps implements SearchWatcher {
  protected source = -1;
  protected edge: Edge | undefined;

  constructor(
    protected readonly automaton: LazyBuchi,
    protected readonly lines: SearchLines,
    protected readonly run: Run,
  ) {}

  openTables(): Change[] {
    return [
      rootStack.open('Root stack', ['Root', 'Entered with', 'Marks inside']),
      searchPath.open('Search path', ['State', 'Reached on']),
    ];
  }

  following(source: number, edge: Edge): void {
    this.source = source;
    this.edge = edge;
  }

  entered(state: number, root: Root): void {
    const name = this.automaton.name(state);
    const letter = this.edge ? this.automaton.alphabet.describe(this.edge.label) : '';
    this.tell({
      line: this.lines.enter,
      text: this.edge
        ? `${this.move()}, which is new and becomes the root of an SCC of its own.`
        : `The search starts in ${this.introduce(state)}, the root of an SCC of its own.`,
      changes: [
        searchGraph.update(state, { tone: 'pending', group: root.position }),
        searchGraph.focus([state], 'new'),
        rootStack.put(root.position, [name, marksText(root.entry), '∅'], { group: root.position }),
        rootStack.focus([root.position], 'new'),
        searchPath.put(state, [name, letter]),
        ...this.aboutState(state),
      ],
    });
  }

  cut(_state: number, _cut: Cut): void {}

  metDead(state: number): void {
    this.tell({
      line: this.lines.dead,
      text: `${this.move()}, which is dead: no accepting cycle lies beyond it.`,
      changes: [searchGraph.focus([state], 'bad')],
    });
  }

  merged(root: Root, popped: readonly Root[], live: Int32Array): void {
    const { name, markCount } = this.automaton;
    const missing = withoutMarks(allMarks(markCount), root.inside);
    const members = setText(live.subarray(root.position), name);
    const joined = popped.length > 0 ? `so ${members} is one SCC` : `inside the SCC ${members}`;
    const standing = missing === 0 ? 'No mark is missing in it.' : `It still lacks ${marksPhrase(missing)}.`;
    this.tell({
      line: missing === 0 ? this.lines.full : this.lines.merge,
      text: `${this.move()} and closes a cycle, ${joined}. ${standing}`,
      question: {
        prompt: `${this.move()}. Does the SCC that this cycle lies in have every mark now?`,
        choices: ['Yes', 'No'],
        correct: missing === 0 ? 0 : 1,
      },
      changes: [
        searchGraph.group(live.subarray(popped[0]?.position ?? live.length), root.position),
        rootStack.remove(popped.map(({ position }) => position)),
        rootStack.update(root.position, {
          cells: [name(live[root.position]), marksText(root.entry), marksText(root.inside)],
        }),
        rootStack.focus([root.position], missing === 0 ? 'good' : 'active'),
      ],
    });
  }

  left(state: number, closed: Root | undefined, live: Int32Array): void {
    const { name } = this.automaton;
    const members = live.subarray(closed?.position ?? live.length);
    this.tell({
      line: closed ? this.lines.close : this.lines.leave,
      text: closed
        ? `The root ${name(state)} has no edge left, so its SCC ${setText(members, name)} is complete. It has no accepting cycle and is dead.`
        : `${name(state)} has no edge left. The search backs up, but the SCC stays open.`,
      depth: closed ? 0 : 1,
      changes: [
        searchPath.remove([state]),
        searchGraph.mark([state], undefined),
        searchGraph.mark(members, 'done'),
        ...Array.from(members, (member) => searchGraph.update(member, { group: undefined, caption: 'dead' })),
        closed && rootStack.remove([closed.position]),
        searchGraph.focus([state]),
      ],
    });
  }

  /** The name of a state where the search arrives in it. */
  protected introduce(state: number): string {
    return this.automaton.name(state);
  }

  /** Changes that show more of a state than its node does. */
  protected aboutState(_state: number): Change[] {
    return [];
  }

  protected showEdge(source: number, { target }: Edge): Change[] {
    return [searchGraph.focusEdges([[source, target]])];
  }

  /** "On `a`, p goes to q". */
  protected move(): string {
    const { alphabet, name } = this.automaton;
    if (!this.edge) return '';
    const marks = this.edge.marks === 0 ? '' : ` with ${marksPhrase(this.edge.marks)}`;
    return `On \`${alphabet.describe(this.edge.label)}\`${marks}, ${name(this.source)} goes to ${this.introduce(this.edge.target)}`;
  }

  /** Emits a step, with the edge that it is about. */
  protected tell(step: Step): void {
    const edgeChanges = this.edge ? this.showEdge(this.source, this.edge) : [];
    this.edge = undefined;
    this.run.trace?.step({ ...step, changes: [...edgeChanges, ...(step.changes ?? [])] });
  }
}

/** The same steps for a lazy automaton, whose picture grows with the search. */
export class GrowingSccSteps extends SccSteps {
  protected readonly growth: Growth;

  /** Names of tuples need brackets in a sentence, but not in a node. */
  constructor(
    automaton: LazyBuchi,
    lines: SearchLines,
    run: Run,
    name = (state: number): string => `(${automaton.name(state)})`,
  ) {
    super({ ...automaton, name }, lines, run);
    this.growth = new Growth(searchGraph, automaton);
  }

  openViews(title: string): Change[] {
    return [this.growth.open(title), ...this.openTables()];
  }

  /** The shortest lasso may use edges that the search had not followed yet. */
  drawRun({ states, labels, loopStart }: LassoRun): Change[] {
    return states.flatMap((state, index) =>
      this.growth.ensureEdge(state, states[index + 1] ?? states[loopStart], labels[index]),
    );
  }

  protected override showEdge(source: number, edge: Edge): Change[] {
    return this.growth.addEdge(source, edge);
  }
}

export function lassoFound(
  line: CodeLine,
  panel: GraphPanel,
  { alphabet }: Pick<Buchi, 'alphabet'>,
  found: LassoRun,
): Step {
  const word = wordOf(alphabet, found);
  return {
    line,
    text: `A path to the cycle, and the cycle for ever, spell the accepted word ${wordText(lassoText(alphabet, word))}.`,
    changes: [...markRun(panel, found), show('lasso', lassoTape('Lasso', alphabet, word))],
  };
}
