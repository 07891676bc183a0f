import { type Diagram, isLeaf, leaf, leafValue } from '../../algebra/bdd/diagrams';
import { diagramGraph, type Root } from '../../algebra/bdd/picture';
import { range } from '../../core/int-list';
import { formatCount, listText, plural } from '../../core/prose';
import { GraphPanel, TablePanel } from '../../core/trace/changes';
import type { Graph } from '../../core/trace/graph-source';
import { type Change, type CodeLine, pseudocode, type Step } from '../../core/trace/step';
import type { Tone } from '../../core/trace/views';
import type { PairMode } from './pair-search';
import type { Letter, Presentation, SymbolicDfa } from './symbolic-dfa';

const LOOP = {
  start: 'queue the two start states',
  take: 'while the queue has a pair (x,y):',
  fail: '  if their outputs differ: counterexample',
};
const END = { end: 'the two starts accept the same words' };

const explicitCode = pseudocode('Pair search, letter by letter', {
  ...LOOP,
  zip: '  for each letter a:',
  leaves: '    queue (δ(x,a), δ(y,a))',
  known: '    (a pair seen before is skipped)',
  ...END,
});

const memoCode = pseudocode('Pair search, with a memo', {
  ...LOOP,
  zip: '  zip (δ(x), δ(y)), where zip (m,n) is:',
  known: '    stop if m = n, or (m,n) was zipped before',
  leaves: '    two leaves: queue their states',
  nodes: '    else: zip the 0-branches and the 1-branches',
  ...END,
});

export const forestCode = pseudocode('Pair search, with a forest', {
  ...LOOP,
  zip: '  zip (δ(x), δ(y)), where zip (m,n) is:',
  known: '    m, n ← find(m), find(n); stop if m = n',
  leaves: '    two leaves: link them; queue their states',
  nodes: '    else: link them; zip both branches',
  ...END,
});

type Lines = Record<keyof typeof memoCode, CodeLine>;

const CODES: Record<PairMode, Lines> = {
  explicit: { ...explicitCode, nodes: explicitCode.zip },
  memo: memoCode,
  forest: forestCode,
};

/** One meeting of two nodes. `root` is their representative, where they were linked. */
export interface ZipEvent {
  type: 'known' | 'nodes' | 'queued' | 'repeated';
  left: Diagram;
  right: Diagram;
  letter: Letter;
  root?: Diagram;
  pair?: number;
  /** Earlier links that were followed on the way to these nodes. */
  jumps?: Jump[];
}

type Jump = [from: Diagram, to: Diagram];

const table = new TablePanel('queue');
const diagrams = new GraphPanel('diagrams');
const room = { width: 380, height: 360 };
/** Past this many, only the meetings that queue a new pair get a step. */
const MAX_DETAILED_EVENTS = 64;

/** The steps of one zip are built after it, since the picture must hold every node that it jumped to. */
export class PairSteps {
  private readonly code: Lines;
  private states = [0, 0];
  private roots: Diagram[] = [];
  private action = 0;
  private events: ZipEvent[] = [];
  private jumps: Jump[] = [];
  private drawn = new Set<unknown>();

  constructor(
    private readonly dfa: SymbolicDfa,
    private readonly mode: PairMode,
    private readonly presentation: Presentation,
  ) {
    this.code = CODES[mode];
  }

  /** `root` is the representative of the two states, where they were linked. */
  started(left: number, right: number, root: Diagram | undefined): Step {
    const { presentation } = this;
    const reason = presentation.claim ? `${presentation.claim.reason} ` : '';
    return {
      line: this.code.start,
      text: `${reason}The two sides start in ${this.pairText(left, right)}. They are equivalent if no word leads these to different outputs.`,
      changes: [
        ...presentation.opened(),
        table.open('Queue', ['#', 'Pair', 'Status']),
        ...this.row(0, left, right, 'queued', 'pending'),
        ...(this.dfa.variables.length > 0 ? this.startLeaves(leaf(left), leaf(right), root) : []),
      ],
    };
  }

  /** `word` leads to the pair, and is given if the outputs differ. */
  compared(pair: number, left: number, right: number, word: Letter[] | undefined): Step {
    const { presentation } = this;
    const agree = word === undefined;
    const [first, second] = [left, right].map(
      (state) => `${presentation.name(state)} ${presentation.outputText(state)}`,
    );
    this.states = [left, right];
    return {
      line: agree ? this.code.take : this.code.fail,
      text: agree
        ? `Take ${this.pairText(left, right)}. The outputs agree: each ${presentation.outputText(left)}.`
        : `${first}, but ${second}. ${this.wayText(word)}, which makes a counterexample.`,
      question: {
        prompt: `Do the outputs of ${this.pairText(left, right)} agree?`,
        choices: ['Yes', 'No'],
        correct: agree ? 0 : 1,
      },
      changes: this.row(pair, left, right, agree ? 'agrees' : 'differs', agree ? 'good' : 'bad'),
    };
  }

  beginZip(left: Diagram, right: Diagram, action: number): void {
    this.roots = [left, right];
    this.action = action;
    this.events = [];
  }

  /** Precedes the event at the nodes that were jumped to. */
  jumped(...jumps: Jump[]): void {
    this.jumps = jumps.filter(([from, to]) => from !== to);
  }

  note(event: ZipEvent): void {
    if (event.type === 'queued' || this.events.length < MAX_DETAILED_EVENTS)
      this.events.push({ ...event, jumps: this.jumps });
    this.jumps = [];
  }

  *zipSteps(): Generator<Step> {
    const { events, roots } = this;
    if (this.mode !== 'explicit' && roots[0] === roots[1]) return;
    if (this.dfa.variables.length > 0) yield this.opened();
    for (const event of events) yield this.met(event);
  }

  ended(compared: number, queued: number): Step {
    const repeats = queued > compared ? ` The queue also got ${plural(queued - compared, 'repeat')}.` : '';
    return {
      line: this.code.end,
      text: `The queue is empty, and the outputs agreed in ${plural(compared, 'pair')}: ${this.presentation.claim?.conclusion ?? 'the two sides are equivalent'}.${repeats}`,
      changes: [table.focus(range(compared), 'good')],
    };
  }

  private draw(roots: Root[]): Graph {
    const { dfa, presentation } = this;
    const graph = diagramGraph(dfa.store, roots, {
      variable: (variable) => dfa.variables[variable],
      leaf: (state) => presentation.name(state),
    });
    this.drawn = new Set(graph.nodes.map((node) => node.id));
    return graph;
  }

  private startLeaves(left: Diagram, right: Diagram, root: Diagram | undefined): (Change | false)[] {
    const graph = this.draw([{ diagram: left }, { diagram: right }]);
    return [
      diagrams.open('Start states', { ...graph, room }),
      root !== undefined && this.link(left + right - root, root),
      this.lit([left, right], 'active'),
    ];
  }

  private link(from: Diagram, to: Diagram): Change | false {
    return this.drawn.has(from) && this.drawn.has(to) && diagrams.addEdge(from, to, 'link', { tone: 'new' });
  }

  private opened(): Step {
    const { dfa, presentation } = this;
    const names = this.states.map((state) => presentation.name(state));
    const roots = [
      ...this.roots.map((diagram, side) => ({ diagram, label: `δ(${names[side]})` })),
      ...this.events.flatMap(({ left, right }) => [{ diagram: left }, { diagram: right }]),
    ];
    const graph = this.draw(roots);
    const leaves = graph.nodes
      .map((node) => Number(node.id))
      .filter(isLeaf)
      .map(leafValue);
    const action =
      dfa.actionCount > 1 ? ` for \`${presentation.letterText({ literals: [], action: this.action })}\`` : '';
    const plan =
      this.mode === 'explicit'
        ? `All ${formatCount(2 ** dfa.variables.length)} ways to set the bits are tried, one by one.`
        : 'To zip them is to walk down both together.';
    return {
      line: this.code.zip,
      text: `These diagrams show where ${names[0]} and ${names[1]} go next${action}. ${plan}`,
      changes: [
        ...(presentation.introduced?.(leaves) ?? []),
        diagrams.open(`Next states${action.replaceAll('`', '')}`, { ...graph, room }),
        this.lit(this.roots, 'active'),
      ],
    };
  }

  private met({ type, left, right, letter, root, pair = 0, jumps = [] }: ZipEvent): Step {
    const links = [
      ...jumps.map((jump) => this.link(...jump)),
      root !== undefined && this.link(left + right - root, root),
    ];
    const ways = listText(jumps, ([from, to]) => `from ${this.nodeText(from)} to ${this.nodeText(to)}`);
    const isAtRoots = letter.literals.length === 0 && !(isLeaf(left) && isLeaf(right));
    const place = isAtRoots ? 'At the roots' : `On \`${this.presentation.letterText(letter)}\``;
    const [first, second] = [this.nodeText(left), this.nodeText(right)];
    const both = first === second && !isLeaf(left) ? `${first} on each side` : `${first} and ${second}`;
    const step = (line: CodeLine, text: string, tone: Tone, changes: Change[] = []): Step => ({
      line,
      text: jumps.length > 0 ? `${text} Earlier links led ${ways}.` : text,
      depth: 1,
      changes: [...changes, ...links, this.lit([left, right], tone)],
    });

    if (type === 'queued') {
      const rows = this.row(pair, leafValue(left), leafValue(right), 'queued', 'pending');
      return step(this.code.leaves, `${place} they reach ${both}, a new pair for the queue.`, 'new', rows);
    }
    if (type === 'repeated')
      return step(
        this.code.known,
        `${place} they reach ${both} once more.`,
        'good',
        this.shown(leafValue(left), leafValue(right)),
      );
    if (type === 'nodes') {
      const linked = root === undefined ? ' for the first time,' : ', links them,';
      return step(
        this.code.nodes,
        `${place} the walk meets ${both}${linked} and goes down both branches.`,
        'active',
      );
    }
    const reason = this.mode === 'forest' ? 'which links already join' : 'which have met before';
    const text =
      left === right
        ? `${place} both reach ${this.nodeText(left)}`
        : `${place} the walk meets ${both}, ${reason}`;
    const states = isLeaf(left) && isLeaf(right) ? this.shown(leafValue(left), leafValue(right)) : [];
    return step(this.code.known, `${text}, so nothing is left to check there.`, 'good', states);
  }

  private lit(nodes: Diagram[], tone: Tone): Change | false {
    return (
      this.drawn.size > 0 &&
      diagrams.focus(
        nodes.filter((node) => this.drawn.has(node)),
        tone,
      )
    );
  }

  private wayText(word: Letter[]): string {
    const letters = listText(word, (letter) => `\`${this.presentation.letterText(letter)}\``);
    return word.length > 0 ? `The way here reads ${letters}` : 'No letter was read yet';
  }

  private nodeText(node: Diagram): string {
    const { dfa, presentation } = this;
    return isLeaf(node)
      ? presentation.name(leafValue(node))
      : `a node of \`${dfa.variables[dfa.store.variable(node)]}\``;
  }

  private pairText(left: number, right: number): string {
    return `(${this.presentation.name(left)}, ${this.presentation.name(right)})`;
  }

  private shown(left: number, right: number): Change[] {
    return [
      ...(this.presentation.introduced?.([left, right]) ?? []),
      ...this.presentation.shown(left, right),
    ];
  }

  private row(pair: number, left: number, right: number, status: string, tone: Tone): Change[] {
    return [
      ...this.shown(left, right),
      table.put(pair, [`${pair + 1}`, this.pairText(left, right), status], { tone }),
      table.focus([pair], tone === 'bad' ? tone : 'active'),
    ];
  }
}
