import type { Guard } from '../../algebra/algebra';
import { bitsOf } from '../../core/bits';
import { listText, plural, wordText } from '../../core/prose';
import type { Run } from '../../core/run';
import { TablePanel, TreePanel } from '../../core/trace/changes';
import { type Change, pseudocode, type Question } from '../../core/trace/step';
import type { Row, TreeNode } from '../../core/trace/views';
import type { Afa, State } from '../afa';
import { type Case, caseText, statesText } from '../cases';
import { showBoard } from '../emptiness/stage-board';
import { formulaText } from '../formula-text';
import type { Letters } from '../letter-sets';
import { automatonPanel, lettersText, showAutomaton } from '../picture';
import type { BackwardTransitions, Predecessor } from './backward-transitions';
import type { Blocking, Forbidden, Ties } from './generalization';
import type { Candidate } from './iic';
import type { Stages } from './stages';

export const iicCode = pseudocode('IIC', {
  initialize: 'Initialize: step 0 has the models of I',
  candidate: 'Candidate: push a final κ that step N allows',
  expand: 'for (κ, i) on top, compute pre(κ):',
  decide: '  Decide: push one that step i−1 allows',
  model: '  Model: if it satisfies I, not empty',
  conflict: '  Conflict: none; block κ in Bᵢ and pop',
  forbid: '    Gen: list the forbidden cases',
  hit: '    Gen: β ← Q ∖ a hitting set of them',
  induction: 'Induction: move blockers from Bᵢ to Bᵢ₊₁',
  unfold: 'Unfold: no candidate is left; N ← N + 1',
  valid: 'Valid: if some Bₖ = ∅ with k < N, empty',
});

type Rule = 'Conflict' | 'Induction';

const MAX_ROWS = 10;
const MAX_TREE_NODES = 63;

const stackTable = new TablePanel('stack');
const forbiddenTable = new TablePanel('forbidden');
const tree = new TreePanel('predecessors');

/** What is shown on the automaton: each case in a style of its own, and by a caption under its states. */
interface Cast {
  candidate?: Case;
  predecessor?: Case;
  blocker?: Case;
}

export class IicSteps {
  private captioned: State[] = [];
  private forbidden: Forbidden = [];
  private shownLeaves = new Set<number>();

  constructor(
    private readonly afa: Afa,
    private readonly stages: Stages,
    private readonly stack: readonly Candidate[],
    private readonly transitions: BackwardTransitions,
    private readonly run: Run,
  ) {}

  initialize(): void {
    this.run.trace?.step({
      line: iicCode.initialize,
      text: `Initialize: step 0 allows the cases that satisfy I = \`${formulaText(this.afa, this.afa.initial)}\`, and none is final. Step i allows all but the subsets of the blockers in Bi and later stages: i letters cannot reach those.`,
      changes: [showAutomaton(this.afa, this.run), ...this.state(0)],
    });
  }

  unfold(): void {
    if (!this.run.trace) return;
    const { last, blockers } = this.stages;
    const inherited =
      blockers[last].length > 0
        ? `starts with ${plural(blockers[last].length, 'blocker')} from future induction`
        : 'has no blocker yet';
    this.run.trace.step({
      line: iicCode.unfold,
      text: `Unfold: no final case can be reached within ${plural(last - 1, 'letter')}. Now N = ${last}, and B${last} ${inherited}.`,
      changes: [...this.state(last), ...this.cast({}), tree.close()],
    });
  }

  candidate(): void {
    if (!this.run.trace) return;
    const [{ set, stage }] = this.stack;
    this.run.trace.step({
      line: iicCode.candidate,
      text: `Candidate: the final case κ = ${this.text(set)} lies inside no blocker of step ${stage}, so it might be reached by ${plural(stage, 'letter')}.`,
      changes: [...this.state(stage), ...this.cast({ candidate: set })],
    });
  }

  expand(set: Case): void {
    if (!this.run.trace) return;
    const { predecessors, leaves } = this.transitions.expand(set);
    const list = listText(
      predecessors,
      (each) => `${this.text(each.set)} on \`${this.letters(each.exact)}\``,
    );
    const merged = leaves.length - predecessors.length;
    this.run.trace.step({
      line: iicCode.expand,
      text: `The largest cases that move into κ = ${this.text(set)}, its predecessors, are ${list}.${merged > 0 ? ` Merging has absorbed ${plural(merged, 'smaller set')}.` : ''}`,
      depth: 1,
      changes: [this.showPredecessors(set), ...this.cast({ candidate: set })],
    });
  }

  decide(open: Predecessor): void {
    if (!this.run.trace) return;
    const later = this.stack[this.stack.length - 2];
    const stage = later.stage - 1;
    const reason = stage === 0 ? 'satisfies I' : `lies inside no blocker of step ${stage}`;
    this.run.trace.step({
      line: iicCode.decide,
      text: `Decide: the predecessor ${this.text(open.set)} on \`${this.letters(open.exact)}\` ${reason}, so it is the next candidate.`,
      question: this.whichRule(later.set, later.stage, 'Decide'),
      changes: [
        ...this.state(stage),
        ...this.cast({ candidate: later.set, predecessor: open.set }),
        this.shownLeaves.has(open.node) && tree.focus([open.node], 'new'),
      ],
    });
  }

  findBlocked(
    rule: Rule,
    set: Case,
    stage: number,
    predecessors: Predecessor[],
    blockings: Blocking[],
  ): void {
    if (!this.run.trace) return;
    const reasons = listText([...predecessors.keys()], (index) => {
      const [earlier, { by }] = [this.text(predecessors[index].set), blockings[index]];
      if (stage === 0) return `${earlier} does not satisfy I`;
      return `${earlier} lies inside ${by === set ? 'the case itself' : `the blocker ${this.text(by)}`}`;
    });
    const subject = rule === 'Conflict' ? 'κ =' : 'the blocker';
    const used = new Set(blockings.map(({ by }) => by));
    this.run.trace.step({
      line: rule === 'Conflict' ? iicCode.conflict : iicCode.induction,
      text: `${rule}: step ${stage} allows no predecessor of ${subject} ${this.text(set)}, since ${reasons}.`,
      question: rule === 'Conflict' ? this.whichRule(set, stage + 1, rule) : undefined,
      changes: [
        this.board(stage, (blocker) => (blocker === set ? 'active' : used.has(blocker) ? 'bad' : undefined)),
        this.showPredecessors(set),
        ...this.cast({
          candidate: set,
          predecessor: predecessors[0]?.set,
          blocker: stage > 0 ? blockings[0]?.by : undefined,
        }),
      ],
    });
  }

  forbid(set: Case, forbidden: Forbidden): void {
    if (!this.run.trace) return;
    this.forbidden = [
      ...new Map(forbidden.slice(0, 10 * MAX_ROWS).map((states) => [states.join(), states])).values(),
    ];
    this.run.trace.step({
      line: iicCode.forbid,
      text: `${this.text(set)} may grow, but must not come to contain ${this.forbidden.length > 1 ? 'any of ' : ''}${listText(this.forbidden, (states) => statesText(this.afa, states))}. That would satisfy I, or give it a predecessor that is not blocked.`,
      depth: 1,
      changes: [tree.close(), this.showForbidden(), ...this.cast({ candidate: set })],
    });
  }

  pickSingletons(picked: ReadonlySet<State>): void {
    if (picked.size === 0) return;
    this.run.trace?.step({
      line: iicCode.hit,
      text: `A forbidden case with one state leaves no choice, so ${listText([...picked], (state) => this.afa.names[state])} must stay out.`,
      depth: 1,
      changes: this.strike(picked),
    });
  }

  pick(state: State, hits: ReadonlyMap<State, number>, tied: State[], ties: Ties): void {
    if (!this.run.trace) return;
    const { names } = this.afa;
    const counts = listText(
      [...hits].filter(([, count]) => count > 0),
      ([other, count]) => `${names[other]} lies in ${count}`,
    );
    const tieRule =
      ties === 'distance' ? 'no tied state is farther from acceptance' : 'the tie is broken at random';
    this.run.trace.step({
      line: iicCode.hit,
      text: `Of the forbidden cases that are left, ${counts}. ${names[state]} stays out: ${tied.length > 1 ? tieRule : 'it hits the most'}.`,
      depth: 1,
      changes: this.strike(new Set([state])),
    });
  }

  addBlocker(rule: Rule, set: Case, blocker: Case, stage: number): void {
    if (!this.run.trace) return;
    const growth =
      blocker === set
        ? `${this.text(set)} itself`
        : `β = ${this.text(blocker)}, grown from ${this.text(set)},`;
    const place = stage > this.stages.last ? `the future stage B${stage}` : `B${stage}`;
    this.run.trace.step({
      line: rule === 'Conflict' ? iicCode.conflict : iicCode.induction,
      text: `${rule}: ${growth} ${rule === 'Conflict' ? `becomes a blocker of ${place}, and κ is popped` : `moves on to ${place}`}.`,
      changes: [
        this.board(stage, (other) => (other === blocker ? 'new' : undefined)),
        this.showStack(),
        forbiddenTable.close(),
        ...this.cast({ blocker }),
      ],
    });
  }

  valid(empty: number): void {
    this.run.trace?.step({
      line: iicCode.valid,
      text: `Valid: B${empty} has no blocker, so steps ${empty} and ${empty + 1} allow the same cases. No letter leads out of them and none is final: the language is empty.`,
      changes: [
        this.board(empty, (_, stage) => (stage > empty ? 'good' : undefined)),
        ...this.cast({}),
        tree.close(),
      ],
    });
  }

  model(word: Guard[]): void {
    if (!this.run.trace) return;
    const { set, stage } = this.stack[this.stack.length - 1];
    this.run.trace.step({
      line: iicCode.model,
      text: `${stage === 0 ? 'Model (ModelSyn)' : 'Model (ModelSem)'}: ${this.text(set)} satisfies I. From the top down, the stack spells ${wordText(this.afa.alphabet.algebra.writeWord(word))}, which is accepted.`,
      changes: [
        ...this.cast({ candidate: set }),
        tree.close(),
        automatonPanel.focus(bitsOf(set), 'good'),
        stackTable.focus([this.stack.length - 1], 'good'),
      ],
    });
  }

  private whichRule(set: Case, stage: number, rule: 'Decide' | 'Conflict'): Question {
    const choices = ['Decide', 'Conflict'];
    return {
      prompt: `Which rule fires for ${this.text(set)} at step ${stage}?`,
      choices,
      correct: choices.indexOf(rule),
    };
  }

  private text(set: Case): string {
    return caseText(this.afa, set);
  }

  private letters(letters: Letters): string {
    return lettersText(this.afa, this.transitions.sets.toGuard(letters));
  }

  private state(around: number): Change[] {
    return [this.board(around, () => undefined), this.showStack()];
  }

  private board(around: number, tone: (blocker: Case, stage: number) => Row['tone']): Change {
    const { blockers, last } = this.stages;
    return showBoard({
      title: 'Stages and their blockers',
      stages: blockers,
      around,
      heading: (stage) => `B${stage}${stage > last ? ' (future)' : stage === last ? ' (N)' : ''}`,
      text: (blocker) => this.text(blocker),
      tone,
    });
  }

  private showStack(): Change {
    const { stack } = this;
    const rows = stack
      .slice(-MAX_ROWS)
      .reverse()
      .map(
        ({ set, stage, letters }, depth): Row => ({
          id: stack.length - 1 - depth,
          cells: [this.text(set), String(stage), letters === undefined ? 'final' : this.letters(letters)],
          tone: depth === 0 ? 'active' : undefined,
        }),
      );
    const clipped = stack.length > MAX_ROWS ? `the top ${MAX_ROWS} of ${stack.length}` : undefined;
    return stackTable.open('Stack of candidates', ['Case', 'Step', 'Moves on'], { rows, clipped });
  }

  private showForbidden(): Change {
    const rows = this.forbidden
      .slice(0, MAX_ROWS)
      .map((states, id) => ({ id, cells: [statesText(this.afa, states), ''] }));
    const clipped = this.forbidden.length > MAX_ROWS ? `the first ${MAX_ROWS}` : undefined;
    return forbiddenTable.open('Forbidden cases', ['Case', 'Hit by'], { rows, clipped });
  }

  private strike(picked: ReadonlySet<State>): Change[] {
    const rows = this.forbidden.slice(0, MAX_ROWS).flatMap((states, id) => {
      const hit = states.find((state) => picked.has(state));
      return hit === undefined
        ? []
        : [forbiddenTable.put(id, [statesText(this.afa, states), this.afa.names[hit]], { tone: 'done' })];
    });
    return [...rows, automatonPanel.focus(picked, 'bad')];
  }

  /** The minterm tree, with a predecessor at each leaf. */
  private showPredecessors(set: Case): Change {
    const { predecessors, leaves, tree: minterms } = this.transitions.expand(set);
    const kept = new Set(predecessors.map(({ node }) => node));
    const leafAt = new Map(leaves.map((leaf) => [leaf.node, leaf]));
    const nodeAt = (id: number, letters: Letters, parent?: number): TreeNode => {
      const leaf = leafAt.get(id);
      const detail = leaf && `${this.text(leaf.set)}${kept.has(id) ? '' : ', merged'}`;
      return {
        id,
        parent,
        label: this.letters(letters),
        detail,
        tone: leaf && !kept.has(id) ? 'faded' : undefined,
      };
    };
    const nodes = [nodeAt(0, this.transitions.sets.all)];
    if (!minterms)
      nodes.push(...leaves.slice(0, MAX_TREE_NODES).map((leaf) => nodeAt(leaf.node, leaf.exact, 0)));
    for (let at = 0; minterms && at < nodes.length && nodes.length < MAX_TREE_NODES; at++) {
      const parent = Number(nodes[at].id);
      const inside = minterms.inside(parent);
      if (inside !== 0)
        nodes.push(...[inside, inside + 1].map((id) => nodeAt(id, minterms.guardOf(id), parent)));
    }
    this.shownLeaves = new Set(nodes.map(({ id }) => Number(id)));
    const clipped = leaves.every(({ node }) => this.shownLeaves.has(node))
      ? undefined
      : `the first ${nodes.length} nodes`;
    return tree.open(`Predecessors of ${this.text(set)}`, { nodes, clipped });
  }

  private cast({ candidate, predecessor, blocker }: Cast): Change[] {
    const [inCandidate, inPredecessor, inBlocker] = [candidate, predecessor, blocker].map((set) =>
      set ? bitsOf(set) : [],
    );
    const captions = new Map<State, string>(this.captioned.map((state) => [state, '']));
    for (const [states, caption] of [
      [inCandidate, 'κ'],
      [inPredecessor, 'pre'],
      [inBlocker, 'β'],
    ] as const)
      for (const state of states) captions.set(state, `${captions.get(state) ?? ''} ${caption}`.trim());
    this.captioned = [...new Set([...inCandidate, ...inPredecessor, ...inBlocker])];
    return [
      ...[...captions].map(([state, caption]) =>
        automatonPanel.update(state, { caption: caption || undefined }),
      ),
      automatonPanel.focus(inBlocker, 'bad'),
      automatonPanel.focus(inPredecessor, 'new'),
      automatonPanel.focus(inCandidate, 'active'),
    ];
  }
}
