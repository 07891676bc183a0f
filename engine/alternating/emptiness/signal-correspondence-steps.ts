import { addTo } from '../../core/collections';
import { listText, plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { GraphPanel, TablePanel, TapePanel } from '../../core/trace/changes';
import { type Change, pseudocode } from '../../core/trace/step';
import { FALSE, type Literal, nodeOf } from '../aig/aig';
import type { Circuit } from '../aig/circuit';
import type { Equivalences } from '../aig/equivalences';
import { BAD_ID, circuitGraph, signalName } from '../aig/picture';
import { automatonPanel } from '../picture';

export const correspondenceCode = pseudocode('Signal correspondence', {
  start: 'group the signals that agree on random runs',
  depth: 'for k = 1, 2, 4, …:',
  unroll: '  unroll k ticks; if bad can hold: not empty',
  base: '  split the classes that differ in those ticks',
  assume: '  from anywhere, assume the classes for k ticks',
  speculate: '  let each gate read the leaders of the classes',
  split: '  split those that differ at the next; repeat',
  end: '  if bad is still in the class of 0: empty',
});

const graph = new GraphPanel('circuit');
const table = new TablePanel('classes');
const ticks = new TapePanel('unrolling');

export class CorrespondenceSteps {
  private grouped: number[] = [];

  constructor(
    private readonly circuit: Circuit,
    private readonly run: Run,
  ) {}

  start(classes: Equivalences, tickCount: number): void {
    this.run.trace?.step({
      line: correspondenceCode.start,
      text: `The automaton becomes a circuit that reads words backwards, in which \`bad\` means acceptance. On random runs of ${tickCount} ticks, ${plural(classes.pairs().length, 'signal')} always agreed with an earlier one.`,
      changes: [
        automatonPanel.close(),
        graph.open('Circuit', circuitGraph(this.circuit)),
        ...this.show(classes),
      ],
    });
  }

  unroll(classes: Equivalences, tick: number, isReached: boolean): void {
    this.run.trace?.step({
      line: correspondenceCode.unroll,
      text: isReached
        ? `Unrolled from the start, the circuit can reach \`bad\` at tick ${tick}. Its inputs, last to first, are an accepted word.`
        : `Unrolled from the start, the circuit cannot reach \`bad\` at tick ${tick}: no word of length ${tick} is accepted.`,
      changes: [
        this.showTicks('Unrolling from the start', tick, 'bad = 0', isReached ? 'bad = 1' : 'bad = 0'),
        ticks.head(tick, 2, isReached ? 'good' : 'active'),
        graph.focus([BAD_ID], isReached ? 'good' : 'active'),
        ...this.show(classes),
      ],
    });
  }

  beginInduction(classes: Equivalences, depth: number): void {
    this.run.trace?.step({
      line: correspondenceCode.assume,
      text: `From the start, the classes hold for ${plural(depth, 'tick')}. If they hold that long from any values of the latches, must they hold at the next tick too?`,
      changes: [
        this.showTicks('Unrolling from anywhere', depth, 'assumed', '?'),
        ticks.head(depth, 2),
        ...this.show(classes),
      ],
    });
  }

  speculate(classes: Equivalences, open: number[], depth: number): void {
    const count = classes.pairs().length;
    const rest =
      open.length === 0
        ? 'hashing alone settles them all'
        : `hashing settles ${count - open.length}, and the solver is asked about ${listText(open, (node) => signalName(this.circuit, 2 * node))}`;
    this.run.trace?.step({
      line: correspondenceCode.speculate,
      text: `In the unrolling, each signal gives way to the leader of its class. Of the ${plural(count, 'equality', 'equalities')} at tick ${depth}, ${rest}.`,
      depth: 1,
      changes: [graph.focus(open, 'pending')],
    });
  }

  split(classes: Equivalences, moved: number[], tick: number, isInduction: boolean): void {
    const run = isInduction ? 'a run that keeps the classes until' : 'a run from the start to';
    this.run.trace?.step({
      line: isInduction ? correspondenceCode.split : correspondenceCode.base,
      text: `The solver finds ${run} tick ${tick}, where ${listText(moved, (node) => signalName(this.circuit, 2 * node))} ${moved.length === 1 ? 'leaves its' : 'leave their'} class.`,
      depth: 1,
      changes: [...this.show(classes), graph.focus(moved, 'bad')],
    });
  }

  endInduction(classes: Equivalences, depth: number, isProved: boolean): void {
    this.run.trace?.step({
      line: isProved ? correspondenceCode.end : correspondenceCode.depth,
      text: isProved
        ? `No run breaks the ${plural(classes.pairs().length, 'equality', 'equalities')} that are left, so they hold for ever. They make \`bad\` 0: the language is empty.`
        : `\`bad\` has left the class of 0, so induction over ${plural(depth, 'tick')} proves nothing. The depth doubles.`,
      changes: [
        ticks.set(1, depth, isProved ? 'hold' : 'broken', isProved ? 'good' : 'bad'),
        graph.focus([BAD_ID], isProved ? 'good' : 'bad'),
      ],
    });
  }

  private showTicks(title: string, last: number, earlier: string, atLast: string): Change {
    const letters = [...Array<string>(last).fill(earlier), atLast];
    return ticks.open(title, [
      { label: 'tick', letters: letters.map((_, tick) => String(tick)) },
      { letters },
    ]);
  }

  private show(classes: Equivalences): Change[] {
    const { circuit } = this;
    const followers = new Map<number, Literal[]>();
    for (const [follower, leader] of classes.pairs())
      addTo(followers, nodeOf(leader), follower ^ (leader & 1));
    const rows = [...followers].map(([leader, members], group) => ({
      id: leader,
      group,
      cells: [signalName(circuit, 2 * leader), listText(members, (member) => signalName(circuit, member))],
    }));
    const groups = [...followers].map(([leader, members]) =>
      [2 * leader, ...members].filter((literal) => literal !== FALSE).map(nodeOf),
    );
    const changes = [
      table.open('Classes', ['Signal', 'Seems equal to'], { rows }),
      graph.group(this.grouped, undefined),
      ...groups.map((nodes, group) => graph.group(nodes, group)),
    ];
    this.grouped = groups.flat();
    return changes;
  }
}
