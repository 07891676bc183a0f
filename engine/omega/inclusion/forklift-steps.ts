import { shorten, wordText } from '../../core/prose';
import type { Run } from '../../core/run';
import { show, TablePanel } from '../../core/trace/changes';
import { type Change, pseudocode } from '../../core/trace/step';
import type { Buchi } from '../buchi';
import { NO_STATES, type StateSet } from '../complement/state-sets';
import type { Successors } from '../complement/successors';
import { type Lasso, lassoText } from '../lasso';
import { lassoTape } from '../picture';
import type { Trail } from './antichains';
import type { Context, Contexts } from './contexts';
import { leftGraph, openBoth, rightGraph } from './on-the-fly-steps';

export const forkliftCode = pseudocode('Inclusion by antichains', {
  minimal: 'for each state of A, keep the minimal sets',
  prefix: '  of B-states that its prefixes reach; ∅? stop',
  maximal: 'likewise keep the maximal sets',
  anchor: 'for each accepting a and maximal set T at a:',
  loop: '  keep the loops on a that do least from T',
  test: '  test each after each minimal prefix inside T',
  end: 'give the lasso that B rejects, or "included"',
});

const SPELLED_LETTERS = 12;

export class ForkliftSteps {
  private extreme: 'minimal' | 'maximal' = 'minimal';
  private table = new TablePanel('minimal');
  /** The rows of the current table, by the state of A. */
  private rows = new Map<number, { id: number; trail: Trail<unknown> }[]>();
  private rowCount = 0;

  constructor(
    private readonly left: Buchi,
    private readonly successors: Successors,
    private readonly run: Run,
  ) {}

  startedPrefixes(extreme: 'minimal' | 'maximal'): void {
    this.extreme = extreme;
    const isFirst = extreme === 'minimal';
    this.run.trace?.step({
      line: forkliftCode[extreme],
      text: isFirst
        ? 'The fewer states a prefix leaves B in, the likelier B rejects. So for each state of A, only the prefixes with minimal sets are kept.'
        : 'A loop must be judged from all states that B can be in when it starts, so the maximal sets are collected too.',
      changes: [
        ...(isFirst ? openBoth(this.left, this.successors.buchi) : []),
        leftGraph.focus(this.left.initial),
        rightGraph.focus(this.successors.buchi.initial),
        this.openTable(extreme, isFirst ? 'Minimal prefixes' : 'Maximal prefixes', 'B is in'),
      ],
    });
  }

  offeredPrefix(trail: Trail<StateSet>, better: Trail<StateSet> | undefined): void {
    const { successors, extreme } = this;
    const set = successors.text(trail.effect);
    let fate = 'It is kept.';
    if (better)
      fate = `It is dropped, as ${wordText(this.spell(better))} gets there with ${successors.text(better.effect)}.`;
    else if (trail.effect === NO_STATES && extreme === 'minimal')
      fate = 'B has no run on it, while A can still accept.';
    const arrival = `After ${wordText(this.spell(trail))}, A can be in ${this.left.name(trail.state)}, and B is in ${set}.`;
    this.run.trace?.step({
      line: extreme === 'minimal' ? forkliftCode.prefix : forkliftCode.maximal,
      text: `${arrival} ${fate}`,
      depth: better ? 1 : 0,
      question: {
        prompt: `${arrival} Is this prefix kept as ${extreme}?`,
        choices: ['Yes', 'No'],
        correct: better ? 1 : 0,
      },
      changes: [...this.showTrail(trail, trail.effect), ...(better ? [] : this.addRow(trail, set))],
    });
  }

  startedLoops(anchor: number, sources: StateSet): void {
    const name = this.left.name(anchor);
    this.run.trace?.step({
      line: forkliftCode.anchor,
      text: `Now the accepting loops of A on ${name} are collected, each with what it does to B from ${this.successors.text(sources)}: where B can end, and where with a mark on the way.`,
      changes: [
        new TablePanel('maximal').close(),
        this.openTable('loops', `Words from ${name}`, 'Effect on B'),
        leftGraph.focus([anchor]),
        rightGraph.focus(this.successors.sets.members(sources)),
      ],
    });
  }

  offeredLoop(trail: Trail<Context>, better: Trail<Context> | undefined, contexts: Contexts): void {
    const effect = contexts.text(trail.effect);
    const fate = better ? `It is dropped, as ${wordText(this.spell(better))} does no more.` : 'It is kept.';
    this.run.trace?.step({
      line: forkliftCode.loop,
      text: `${wordText(this.spell(trail))} takes A to ${this.left.name(trail.state)}, and in B it takes ${effect}. ${fate}`,
      depth: better ? 1 : 0,
      changes: [
        ...this.showTrail(trail, contexts.reached(trail.effect)),
        ...(better ? [] : this.addRow(trail, effect)),
      ],
    });
  }

  tested(loop: Trail<Context>, rejecting: StateSet, prefix: Trail<StateSet> | undefined): void {
    const { successors } = this;
    const outcome = prefix
      ? `After ${wordText(this.spell(prefix))}, B is only in ${successors.text(prefix.effect)}: a counterexample.`
      : 'No minimal prefix keeps B within that set.';
    const finding =
      !prefix && successors.sets.members(rejecting).length === 0
        ? 'No state is known from which B rejects it, so it gives no counterexample.'
        : `B surely rejects it from ${successors.text(rejecting)}. ${outcome}`;
    this.run.trace?.step({
      line: forkliftCode.test,
      text: `A can repeat the loop ${wordText(this.spell(loop))} for ever. ${finding}`,
      changes: [leftGraph.focus([loop.state]), rightGraph.focus(successors.sets.members(rejecting), 'bad')],
    });
  }

  ended(counterexample: Lasso | undefined, triedLoops: boolean): void {
    const { alphabet } = this.left;
    const reason = triedLoops
      ? 'No kept prefix and loop fail'
      : 'B never runs out of states, and all its infinite runs accept';
    this.run.trace?.step({
      line: forkliftCode.end,
      text: counterexample
        ? `A accepts ${wordText(lassoText(alphabet, counterexample))}, and B rejects it.`
        : `${reason}, so B accepts every word of A.`,
      changes: [counterexample && show('lasso', lassoTape('Counterexample', alphabet, counterexample))],
    });
  }

  private spell(trail: Trail<unknown>): string {
    const { alphabet } = this.left;
    const letters: string[] = [];
    let at = trail;
    for (; at.parent && letters.length < SPELLED_LETTERS; at = at.parent)
      letters.push(alphabet.letterText(alphabet.pick(at.label)));
    return [...(at.parent ? ['…'] : []), ...letters.reverse()].join(' ');
  }

  private openTable(view: string, title: string, effect: string): Change {
    this.table = new TablePanel(view);
    this.rows = new Map();
    return this.table.open(title, ['Word', 'A is in', effect]);
  }

  private addRow(trail: Trail<unknown>, effect: string): Change[] {
    const { table } = this;
    const rivals = this.rows.get(trail.state) ?? [];
    const beaten = rivals.filter((row) => row.trail.isSuperseded).map((row) => row.id);
    const id = this.rowCount++;
    this.rows.set(trail.state, [...rivals.filter((row) => !row.trail.isSuperseded), { id, trail }]);
    const cells = [shorten(this.spell(trail), 24) || 'ε', this.left.name(trail.state), effect];
    return [table.mark(beaten, 'faded'), table.put(id, cells), table.focus([id], 'new')];
  }

  private showTrail({ state, parent }: Trail<unknown>, reached: StateSet): Change[] {
    return [
      leftGraph.focus([state]),
      leftGraph.focusEdges(parent ? [[parent.state, state]] : []),
      rightGraph.focus(this.successors.sets.members(reached)),
    ];
  }
}
