import { range } from '../../../core/int-list';
import { listText, plural, shorten } from '../../../core/prose';
import { show, TablePanel } from '../../../core/trace/changes';
import { type Change, pseudocode, type Step } from '../../../core/trace/step';
import type { Row, TableView, View } from '../../../core/trace/views';
import type { TreeAutomaton } from '../../../tree/automaton';
import { symbolName, termView } from '../../../tree/picture';
import type { Encoding } from './encoding';
import { heapView } from './heap-picture';
import { descriptorName } from './letters';
import { placeText } from './program';

export const analysisCode = pseudocode('Pointer programs as tree automata', {
  start: 'the first line gets the empty heap',
  image: 'while a line waits: add its image to the next',
  route: '  x.s = y: add the paths from x to y to its route',
  abstract: '  at a loop head: apply α',
  fault: '  if the statement can fail: go back',
  closed: 'true: every line has an invariant',
  back: 'go back: X ← the preimage of X, line by line',
  refine: '  if only α made X: refine α, and start again',
  replay: 'replay the path on a concrete heap',
});

const listing = new TablePanel('program');
const routeTable = new TablePanel('routes');
const MAX_SAMPLE_NODES = 200;
const MAX_SHOWN_INVARIANTS = 3;

/** The letters of heaps are too long for a drawing of the automaton to be read. */
function rulesView(title: string, set: TreeAutomaton): TableView {
  const rows = range(set.ruleCount).map((id) => ({
    id,
    cells: [
      symbolName(set, id),
      Array.from(set.children(id), set.name).join(', '),
      `${set.name(set.target[id])}${set.final[set.target[id]] ? ', final' : ''}`,
    ],
  }));
  return { kind: 'table', title, columns: ['Node', 'Children', 'State'], rows };
}

export class AnalysisSteps {
  constructor(private readonly encoding: Encoding) {}

  started(refinements: number, precision: string | undefined): Step {
    const opening = refinements > 0 ? 'The analysis starts again from' : 'The analysis starts from';
    const abstraction = precision
      ? ` Loop heads compare states by the variables below them, and by ${precision}.`
      : '';
    return {
      line: analysisCode.start,
      text: `${opening} the empty heap: every variable is unset (?), and so stands at the root of the tree.${abstraction}`,
      changes: [
        show(listing.view, this.programView([this.encoding.emptyHeap])),
        show(routeTable.view, this.routesView()),
        ...this.sample(0, this.encoding.emptyHeap),
        listing.focus([0]),
      ],
    };
  }

  grew(from: number, point: number, set: TreeAutomaton, before: TreeAutomaton | undefined): Step {
    const added = before ? this.encoding.sets.difference(set, before) : set;
    return {
      line: analysisCode.image,
      text: `${this.branch(from, point)} brings ${before ? 'new' : 'the first'} heaps to ${this.place(point)}, such as this one; the set there has ${plural(set.stateCount, 'state')}.`,
      changes: [...this.sized(point, set), this.focus(from), ...this.sample(point, added)],
    };
  }

  unchanged(from: number, point: number): Step {
    return {
      line: analysisCode.image,
      text: `${this.branch(from, point)} brings nothing new to ${this.place(point)}.`,
      changes: [this.focus(from)],
    };
  }

  abstracted(point: number, plain: TreeAutomaton, set: TreeAutomaton): Step {
    const added = this.encoding.sets.difference(set, plain);
    const isWider = added.stateCount > 0;
    return {
      line: analysisCode.abstract,
      text: `At the loop head, ${this.place(point)}, the abstraction ${isWider ? 'adds further heaps, such as this one' : 'adds nothing'}.`,
      changes: [...this.sized(point, set), this.focus(point), ...(isWider ? this.sample(point, added) : [])],
    };
  }

  routed(descriptor: number, followers: readonly number[]): Step {
    const { routes, flow } = this.encoding;
    const { statement } = flow.descriptors[descriptor];
    const redo =
      followers.length > 0
        ? `; it is followed at ${listText(followers, (point) => this.place(point))}, which must run again`
        : '';
    return {
      line: analysisCode.route,
      text: `${this.code(statement)} writes ${descriptorName(descriptor)} and marks its target M${descriptor + 1}; the route is now \`${routes.text(descriptor)}\`${redo}.`,
      changes: [
        routeTable.put(descriptor, this.routeRow(descriptor).cells),
        routeTable.focus([descriptor], 'new'),
        this.focus(statement),
      ],
    };
  }

  failed(point: number, failing: TreeAutomaton): Step {
    return {
      line: analysisCode.fault,
      text: `${this.code(point)} fails on some heaps of its set, such as this one.`,
      changes: [listing.mark([this.rowOf(point)], 'bad'), this.focus(point), ...this.sample(point, failing)],
    };
  }

  wentBack(point: number, culprit: TreeAutomaton): Step {
    return {
      line: analysisCode.back,
      text: `Before ${this.code(point)}, heaps such as this one lead to the failure.`,
      changes: [this.focus(point), ...this.sample(point, culprit)],
    };
  }

  spurious(point: number, culprit: TreeAutomaton): Step {
    return {
      line: analysisCode.refine,
      text: `At ${this.place(point)} only the abstraction added these heaps, so the path is spurious.`,
      changes: [this.focus(point), ...this.sample(point, culprit)],
    };
  }

  replayed(path: readonly number[], fails: boolean): Step {
    const lines = shorten(path.map((index) => this.encoding.program.statements[index].line).join(' '), 100);
    return {
      line: analysisCode.replay,
      text: `The path \`${lines}\` leads back to the empty heap, ${fails ? 'and fails on a concrete heap too' : 'but does not fail on a concrete heap: a route is too wide'}.`,
      question: {
        prompt: 'Does the path fail on a concrete heap too?',
        choices: ['Yes', 'No'],
        correct: fails ? 0 : 1,
      },
    };
  }

  closed(): Step {
    return {
      line: analysisCode.closed,
      text: 'No line waits, and a separate check confirms that each statement is safe on its set and stays within the next.',
      changes: [listing.focus(this.encoding.program.statements.keys(), 'good')],
    };
  }

  invariantViews(setAt: readonly (TreeAutomaton | undefined)[]): View[] {
    const { flow } = this.encoding;
    const tables = setAt.flatMap((set, point): View[] =>
      set && flow.points[point].isLoopHead ? [rulesView(`Invariant at ${this.place(point)}`, set)] : [],
    );
    return [...tables.slice(0, MAX_SHOWN_INVARIANTS), this.routesView(), this.programView(setAt)];
  }

  private programView(setAt: readonly (TreeAutomaton | undefined)[]): TableView {
    const { statements } = this.encoding.program;
    const rows = range(statements.length + 1).map((id) => ({ id, cells: this.programCells(id, setAt[id]) }));
    return { kind: 'table', title: 'Program', columns: ['Line', 'Statement', 'States'], rows };
  }

  private programCells(index: number, set: TreeAutomaton | undefined): string[] {
    const statement = this.encoding.program.statements.at(index);
    return [String(statement?.line ?? ''), statement?.text ?? 'the end', String(set?.stateCount ?? '')];
  }

  private routesView(): TableView {
    const rows = range(this.encoding.flow.descriptors.length).map((descriptor) => this.routeRow(descriptor));
    return {
      kind: 'table',
      title: 'Routes (↑1: up from a first child)',
      columns: ['Name', 'Line', 'Route'],
      rows,
    };
  }

  private routeRow(id: number): Row {
    const { program, flow, routes } = this.encoding;
    return {
      id,
      cells: [
        descriptorName(id),
        String(program.statements[flow.descriptors[id].statement].line),
        routes.text(id),
      ],
    };
  }

  private sample(point: number, set: TreeAutomaton): Change[] {
    const { encoding } = this;
    const tree = encoding.sets.member(set);
    if (tree.size > MAX_SAMPLE_NODES) return [];
    const heap = heapView(encoding.program, encoding.heapOf(tree), `A heap at ${this.place(point)}`);
    // Each step has another sample, and the panels should hold still.
    return [
      show('heap', { ...heap, direction: 'down', room: { width: 340, height: 520 } }),
      show('tree', { ...termView('Its tree', tree).view, room: { width: 480, height: 640 } }),
    ];
  }

  private rowOf(point: number): number {
    return this.encoding.flow.points[point].statement;
  }

  private sized(point: number, set: TreeAutomaton): Change[] {
    return this.rowOf(point) === point
      ? [listing.update(point, { cells: this.programCells(point, set) })]
      : [];
  }

  private focus(point: number): Change {
    return listing.focus([this.rowOf(point)]);
  }

  private code(point: number): string {
    return `\`${this.encoding.program.statements[this.rowOf(point)].text}\``;
  }

  /** A statement on links has a case for null, for no value and for each descriptor. */
  private branch(from: number, point: number): string {
    const cases = this.encoding.flow.points[from].edges.filter(({ to }) => to === point);
    return `${cases.length > 1 ? 'One case of ' : ''}${this.code(from)}`;
  }

  private place(point: number): string {
    const row = this.rowOf(point);
    return `${row === point ? '' : 'a later stage of '}${placeText(this.encoding.program, row)}`;
  }
}
