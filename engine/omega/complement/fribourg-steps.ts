import type { Run } from '../../core/run';
import { TablePanel } from '../../core/trace/changes';
import { pseudocode, type Step } from '../../core/trace/step';
import type { Label } from '../alphabet';
import type { Edge } from '../buchi';
import { buchiGraph, Growth } from '../picture';
import { complementGraph, inputGraph, lazyComplement } from './construction';
import { SplitTree, splitTree } from './split-tree';
import { NO_STATES } from './state-sets';
import { DISCONTINUED, ON_HOLD, type SetMove, type Tuples, type TupleWatcher, UNCOLOURED } from './tuples';

export const fribourgCode = pseudocode('Fribourg construction', {
  start: 'start in the upper tuple ^(I)',
  tuple: 'for each tuple and letter, sets right to left:',
  strike: '  take the successors, less those placed already',
  split: '  split: others left, accepting right; colour them',
  upper: '  from an upper tuple: add the uncoloured result',
  lower: '  add the coloured result',
  merge: '    merge: join ( )( ), [ ][ ] and [ ]( )',
  drop: '    unless it is empty, or pruned',
  accept: 'accept in the lower tuples that have no [ ]',
});

const rules = new TablePanel('rules');

const RULES = [
  ['{ }', '{ } ( )', '{ } [ ]'],
  ['( ) on hold', '( ) ( )', '[ ] [ ]'],
  ['[ ] discontinued', '[ ] [ ]', ''],
];

export class FribourgSteps implements TupleWatcher {
  private readonly growth: Growth;
  private readonly levels: SplitTree;

  constructor(
    private readonly tuples: Tuples,
    remark: string,
    private readonly run: Run,
  ) {
    this.growth = new Growth(complementGraph, lazyComplement(tuples));
    this.levels = new SplitTree(tuples);
    run.trace?.step({
      line: fribourgCode.start,
      text: `The complement starts in ${tuples.name(0)}. Upper tuples, written with ^, only follow the runs; a jump to a lower tuple bets that every run that accepts again will die.${remark}`,
      changes: [
        inputGraph.open('Input', buchiGraph(tuples.successors.buchi)),
        this.growth.open('Complement'),
        rules.open('Colours of the two children', ['Parent', 'Tuple has a [ ]', 'It has none'], {
          rows: RULES.map((cells, id) => ({ id, cells, group: id })),
        }),
        this.levels.open(0, 'Split tree'),
      ],
    });
  }

  moved(tuple: number, cell: Label, move: SetMove): void {
    if (this.run.trace) this.levels.noteMove(move);
    this.run.trace?.step(this.movedStep(tuple, cell, move));
  }

  linked(tuple: number, edge: Edge, entries: Int32Array): void {
    if (this.run.trace) this.levels.noteEdge(tuple, edge);
    this.run.trace?.step(this.linkedStep(tuple, edge, entries));
  }

  dropped(tuple: number, cell: Label, entries: Int32Array): void {
    this.run.trace?.step({
      line: fribourgCode.drop,
      text:
        entries.length === 0
          ? `${this.on(cell)}, no run of ${this.tuples.name(tuple)} goes on. It gets no edge: the upper part covers such words.`
          : `${this.tuples.entriesText(entries)} is pruned: its rightmost set is discontinued, and in a complete automaton that set never dies.`,
      changes: [complementGraph.focus([tuple], 'bad')],
    });
  }

  private on(cell: Label): string {
    return `On \`${this.tuples.successors.buchi.alphabet.describe(cell)}\``;
  }

  private movedStep(tuple: number, cell: Label, { index, struckOut, left, right }: SetMove): Step {
    const { tuples } = this;
    const { successors } = tuples;
    const { alphabet } = successors.buchi;
    const entries = tuples.table.get(tuple);
    const parent = entries[index];
    const letter = alphabet.pick(cell);
    const reached = successors.after(parent >> 2, letter);
    const children = [left, right].filter((child) => child >> 2 !== NO_STATES);
    const struck =
      struckOut === NO_STATES ? '' : `; ${successors.text(struckOut)} is placed already and struck out`;
    const fate = children.length === 0 ? 'It has no child.' : this.childrenText(parent, left, right);
    const [parentText, cellText] = [tuples.entryText(parent), alphabet.describe(cell)];
    return {
      line: children.length === 0 ? fribourgCode.strike : fribourgCode.split,
      text: `${this.on(cell)}, ${parentText} reaches ${successors.text(reached)}${struck}. ${fate}`,
      depth: 1,
      question: {
        prompt: `In ${tuples.name(tuple)}, which states become children of ${parentText} on \`${cellText}\`?`,
        view: inputGraph.view,
        nodes: children.flatMap((child) => [...successors.sets.members(child >> 2)]),
      },
      changes: [
        index === entries.length - 1 && this.levels.open(tuple, `Split tree on ${cellText}`),
        ...children.map((child) =>
          splitTree.addNode({
            id: `${index}:${child}`,
            parent: index,
            label: tuples.entryText(child),
            group: child & 3,
          }),
        ),
        splitTree.focus([index], children.length === 0 ? 'bad' : 'active'),
        children.length > 0 && rules.focus([(parent & 3) % UNCOLOURED]),
        complementGraph.focus([tuple]),
        inputGraph.focusEdges(successors.edgesTaken(parent >> 2, letter)),
        inputGraph.focus(successors.sets.members(reached), 'new'),
        inputGraph.focus(successors.sets.members(struckOut), 'bad'),
      ],
    };
  }

  private childrenText(parent: number, left: number, right: number): string {
    const [leftText, rightText] = [left, right].map((child) => this.tuples.entryText(child));
    const [hasLeft, hasRight] = [left, right].map((child) => child >> 2 !== NO_STATES);
    const children =
      hasLeft && hasRight
        ? `Its children are ${leftText} and the accepting ${rightText}`
        : `Its child is ${hasLeft ? leftText : `the accepting ${rightText}`}`;
    const waits = (right & 3) === ON_HOLD;
    if ((parent & 3) === DISCONTINUED) return `${children}: what is discontinued stays so.`;
    if ((parent & 3) === ON_HOLD)
      return `${children}: ${waits ? 'the hold lasts while the tuple has a [ ]' : 'no [ ] is left, so the hold ends'}.`;
    if (!hasRight) return `${children}.`;
    if ((parent & 3) === UNCOLOURED) return `${children}, which a jump to the lower part discontinues.`;
    return `${children}, ${waits ? 'on hold as the tuple has a [ ]' : 'discontinued as the tuple has no [ ]'}.`;
  }

  private linkedStep(tuple: number, edge: Edge, entries: Int32Array): Step {
    const { tuples } = this;
    const isUpper = entries.length === 0 || (entries[0] & 3) === UNCOLOURED;
    const isMerged = tuples.table.get(edge.target).length < entries.length;
    const verb = !isUpper && (tuples.table.get(tuple)[0] & 3) === UNCOLOURED ? 'may also jump' : 'goes';
    const merging = isMerged ? `, merged from ${tuples.entriesText(entries)}` : '';
    let remark = '';
    if (entries.length === 0) remark = ' No run of the input is left, so this tuple accepts everything.';
    else if (!this.growth.has(edge.target) && tuples.isAccepting(edge.target))
      remark = ' It has no [ ], so it accepts.';
    return {
      line: isUpper ? fribourgCode.upper : isMerged ? fribourgCode.merge : fribourgCode.lower,
      text: `${this.on(edge.label)}, ${tuples.name(tuple)} ${verb} to ${tuples.name(edge.target)}${merging}.${remark}`,
      changes: this.growth.addEdge(tuple, edge),
    };
  }
}
