import { leaf } from '../../algebra/bdd/diagrams';
import { listText, setText } from '../../core/prose';
import { type GraphPanel, TablePanel, TreePanel } from '../../core/trace/changes';
import { type Change, pseudocode, type Step } from '../../core/trace/step';
import type { Tone } from '../../core/trace/views';
import {
  focusRules,
  isReadable,
  quotedRule,
  quotedTerm,
  showFoundTree,
  stateSetText,
  tupleText,
} from '../picture';
import { EMPTY_SET } from '../set-table';
import { briefTermText, type Term } from '../term';
import type { Frame } from './frames';
import type { Failures, Goal, Refutation, Settlement } from './goals';
import { diagramGraph, openAutomata, openDiagram, panelsOf } from './panels';
import type { Problem } from './problem';

export const downwardCode = pseudocode('Top-down inclusion', {
  simulation: 'if asked: compute the downward simulation',
  start: 'prove (p, finals of B) for each final p',
  simulated: 'goal (p,S): holds if a member of S simulates p',
  knownToFail: '  fails if S rejects a known tree of p',
  knownToHold: '  holds if a smaller goal is stacked or proved',
  open: '  push it; for each rule f(p1…pn) → p:',
  rule: '    W ← the tuples of B’s f-rules into S',
  choose: '    for every choice c: W → 1…n, some i must',
  subgoal: '      prove (pi, { w[i] | c(w) = i })',
  fail: '    else fail, and discard what assumed this goal',
  hold: '  holds, for good once its assumptions do',
  end: 'answer',
});

const MAX_LISTED = 12;

const proof = new TreePanel('proof');
const choiceTable = new TablePanel('choice');
const stackTable = new TablePanel('stack');
const provedTable = new TablePanel('proved');
const failedTable = new TablePanel('failed');

export class DownwardSteps {
  private readonly leftGraph: GraphPanel;
  private readonly rightGraph: GraphPanel;
  private answeredCount = 0;
  private readonly failedRows = new Map<number, Map<Refutation, number>>();

  constructor(
    private readonly problem: Problem,
    private readonly stack: readonly Frame[],
    private readonly failures: Failures,
    private readonly remembers: boolean,
  ) {
    [this.leftGraph, this.rightGraph] = panelsOf(problem);
  }

  started(hasDiagrams: boolean): Step {
    const { left, right, titles, rightFinals } = this.problem;
    const label = `${titles[0]} ⊆ ${titles[1]}`;
    return {
      line: downwardCode.start,
      text: `A goal (p,S) claims that each tree of p is accepted by some state of S. Every final state of ${titles[0]} must meet it with S = ${this.setText(rightFinals)}.`,
      changes: [
        ...openAutomata(this.problem),
        hasDiagrams && isReadable(right) && openDiagram(),
        proof.open('Proof tree', { place: 'stage', nodes: [{ id: 'root', label }] }),
        this.choices(undefined),
        stackTable.open('Stack', ['Goal']),
        provedTable.open('Successes', ['Goal', 'Holds']),
        failedTable.open('Failures', ['State', 'Tree', 'Accepted only by']),
        this.leftGraph.focus(left.finalStates()),
        this.rightGraph.focus(right.finalStates()),
      ],
    };
  }

  simulated(state: number, set: number, simulators: number): Step {
    const { left, right, sets } = this.problem;
    const simulator = right.name(sets.members(sets.intersection(set, simulators))[0]);
    return {
      line: downwardCode.simulated,
      text: `${this.asking(state, set)} holds: ${simulator} simulates ${left.name(state)}.`,
      changes: this.answered(state, set, 'by simulation', 'good'),
    };
  }

  knownToFail(state: number, set: number, refutation: Refutation): Step {
    const { left } = this.problem;
    return {
      line: downwardCode.knownToFail,
      text: `${this.asking(state, set)} fails at once: ${left.name(state)} has the tree ${quotedTerm(refutation.tree)}, which no state of that set accepts.`,
      question: {
        prompt: `Does ${this.goalText({ state, set })} hold?`,
        choices: ['It holds', 'It fails'],
        correct: 1,
      },
      changes: [
        ...this.answered(state, set, `fails on ${briefTermText(refutation.tree, 24)}`, 'bad'),
        ...this.listFailures(state, refutation),
      ],
    };
  }

  knownToHold(state: number, set: number, known: Goal): Step {
    const isOpen = known.status === 'open';
    const standing = isOpen ? 'is on the stack' : known.status === 'proved' ? 'is proved' : 'has held so far';
    const isSame = known.state === state && known.set === set;
    const reason = isSame ? `it ${standing}` : `it follows from ${this.goalText(known)}, which ${standing}`;
    const isProved = known.status === 'proved';
    return {
      line: downwardCode.knownToHold,
      text: `${this.asking(state, set)} ${isProved ? 'holds' : 'is assumed'}: ${reason}.`,
      question: isProved
        ? {
            prompt: `Does ${this.goalText({ state, set })} hold?`,
            choices: ['It holds', 'It fails'],
            correct: 0,
          }
        : undefined,
      changes: [
        ...this.answered(state, set, isProved ? 'proved before' : 'assumed', isProved ? 'good' : 'pending'),
        isOpen
          ? stackTable.focus([known.id], 'good')
          : this.remembers && provedTable.focus([known.id], 'good'),
      ],
    };
  }

  opened(goal: Goal): Step {
    return {
      line: downwardCode.open,
      text: `${this.asking(goal.state, goal.set)} is new, and goes on the stack.`,
      changes: [
        proof.addNode({ id: goal.id, parent: this.parentNode(), label: this.goalText(goal), detail: 'open' }),
        proof.focus([goal.id], 'new'),
        stackTable.put(goal.id, [this.goalText(goal)]),
        stackTable.focus([goal.id], 'new'),
        ...this.focusGoal(goal.state, goal.set),
      ],
    };
  }

  tookRule(frame: Frame, cover: number | undefined): Step {
    const { left, right, sets } = this.problem;
    const { goal, children } = frame;
    const { symbol, rightTuples } = frame.obligations[frame.obligation];
    const rule = left.tuple.indexOf(left.tuples.find(children), left.findCluster(goal.state, symbol));
    const rightRules = [...sets.members(goal.set).subarray(0, MAX_LISTED)].flatMap((member) => {
      const first = right.findCluster(member, symbol);
      return first < 0
        ? []
        : Array.from({ length: right.clusterEnd(first) - first }, (_, offset) => first + offset);
    });
    const tupleName = (tuple: number): string => tupleText(right.tuples.get(tuple), right.name);
    const set = this.setText(goal.set);
    let finding = `the rules into ${set} offer W = ${setText(rightTuples, tupleName)}`;
    if (cover !== undefined) finding = `the tuple ${tupleName(cover)} into ${set} simulates all children`;
    if (children.length === 0)
      finding = `${cover === undefined ? 'no' : 'a'} state of ${set} has the same leaf`;
    return {
      line: downwardCode.rule,
      text: `For ${quotedRule(left, rule)}, ${finding}.`,
      changes: [
        proof.focus([goal.id]),
        ...focusRules(this.leftGraph, left, [rule]),
        ...focusRules(this.rightGraph, right, rightRules),
        this.choices(frame),
        ...this.diagram(frame),
      ],
    };
  }

  branched(frame: Frame): Step {
    const { tuple, trees } = frame.choices[frame.choices.length - 1];
    const gaps = trees.map(({ tree }, position) => `${quotedTerm(tree, 30)} at position ${position + 1}`);
    const plan =
      tuple.length === 1
        ? 'accepts that tree, so it is assigned next'
        : 'accepts these trees, so it is tried at each position in turn';
    return {
      line: downwardCode.choose,
      text: `The tuples assigned so far miss ${listText(gaps)}. The tuple ${tupleText(tuple, this.problem.right.name)} ${plan}.`,
      changes: [proof.focus([frame.goal.id]), this.rightGraph.focus(tuple), this.choices(frame)],
    };
  }

  failed({ goal, children }: Frame, refutation: Refutation, { promoted, discarded }: Settlement): Step {
    const reason =
      children.length === 0 ? 'no state of its set has the leaf' : 'no tuple of W accepts the children of';
    const ids = discarded.map(({ id }) => id);
    const loss =
      discarded.length > 0
        ? ` That discards ${listText(discarded, (other) => this.goalText(other))}, which assumed it.`
        : '';
    return {
      line: downwardCode.fail,
      text: `${this.goalText(goal)} fails: ${reason} ${quotedTerm(refutation.tree)}.${loss}`,
      changes: [
        proof.update(goal.id, { tone: 'bad', detail: `fails on ${briefTermText(refutation.tree, 24)}` }),
        proof.focus([goal.id], 'bad'),
        stackTable.remove([goal.id]),
        ...ids.map((id) => proof.update(id, { tone: 'faded', detail: 'discarded' })),
        provedTable.remove(ids),
        ...this.listFailures(goal.state, refutation),
        ...this.listProved(promoted),
      ],
    };
  }

  held(goal: Goal, { promoted }: Settlement): Step {
    const isProvisional = goal.oldestAssumed < goal.id;
    const others = promoted.filter((other) => other !== goal);
    const gain =
      others.length > 0
        ? ` With it, so does what assumed it: ${listText(others, (other) => this.goalText(other))}.`
        : '';
    return {
      line: downwardCode.hold,
      text: `Every rule is covered, so ${this.goalText(goal)} holds${isProvisional ? ', but only if the goals assumed on the way do' : ''}.${gain}`,
      question: {
        prompt: `Every rule of ${this.goalText(goal)} is covered. Is it proved for good?`,
        choices: ['Yes', 'Only provisionally'],
        correct: isProvisional ? 1 : 0,
      },
      changes: [
        proof.update(
          goal.id,
          isProvisional ? { tone: 'pending', detail: 'provisional' } : { tone: 'good', detail: 'proved' },
        ),
        proof.focus([goal.id], 'good'),
        stackTable.remove([goal.id]),
        this.remembers &&
          provedTable.put(goal.id, [this.goalText(goal), 'provisionally'], { tone: 'pending' }),
        ...this.listProved(promoted),
        this.remembers && provedTable.focus([goal.id], 'good'),
      ],
    };
  }

  ended(counterexample: Term | undefined): Step {
    const [leftTitle, rightTitle] = this.problem.titles;
    return {
      line: downwardCode.end,
      text: counterexample
        ? `${leftTitle} accepts ${quotedTerm(counterexample)} and ${rightTitle} does not.`
        : `The goal of every final state holds, so ${rightTitle} accepts every tree of ${leftTitle}.`,
      changes: [
        proof.mark(['root'], counterexample ? 'bad' : 'good'),
        proof.focus(['root'], counterexample ? 'bad' : 'good'),
        ...[choiceTable, stackTable, ...(counterexample ? [provedTable, failedTable] : [])].map((table) =>
          table.close(),
        ),
        counterexample && showFoundTree('Counterexample', counterexample),
      ],
    };
  }

  private setText(set: number): string {
    return stateSetText(this.problem.right, this.problem.sets, set);
  }

  private goalText({ state, set }: Pick<Goal, 'state' | 'set'>): string {
    return `(${this.problem.left.name(state)},${this.setText(set)})`;
  }

  private parentNode(): number | string {
    return this.stack.at(-1)?.goal.id ?? 'root';
  }

  /** The start of a sentence about a goal that is being asked. */
  private asking(state: number, set: number): string {
    const choice = this.stack.at(-1)?.choices.at(-1);
    if (!choice) return `The goal ${this.goalText({ state, set })}`;
    return `With ${tupleText(choice.tuple, this.problem.right.name)} at position ${choice.position + 1}, the goal ${this.goalText({ state, set })}`;
  }

  private focusGoal(state: number, set: number): Change[] {
    return [
      this.leftGraph.focus([state]),
      this.rightGraph.focus(this.problem.sets.members(set)),
      this.choices(this.stack.at(-1)),
    ];
  }

  private answered(state: number, set: number, detail: string, tone: Tone): Change[] {
    const id = `known ${this.answeredCount++}`;
    return [
      proof.addNode({ id, parent: this.parentNode(), label: this.goalText({ state, set }), detail, tone }),
      proof.focus([id], tone),
      ...this.focusGoal(state, set),
    ];
  }

  private choices(frame: Frame | undefined): Change {
    const rows = (frame?.choices ?? []).slice(-MAX_LISTED).map(({ tuple, position, grown }, id) => ({
      id,
      cells: [
        tupleText(tuple, this.problem.right.name),
        ...(grown === EMPTY_SET ? ['?', ''] : [`${position + 1}`, this.setText(grown)]),
      ],
    }));
    return choiceTable.open('Choice function', ['Tuple', 'Position', 'Its set'], { rows });
  }

  private diagram({ goal, obligations, obligation }: Frame): Change[] {
    const { diagram } = obligations[obligation];
    if (!diagram || !isReadable(this.problem.right)) return [];
    const drawn = diagram.rules.graph(diagram.root);
    const opening = openDiagram(`The diagrams of ${this.setText(goal.set)}, united`, drawn);
    return drawn.clipped ? [opening] : [opening, diagramGraph.focus([leaf(diagram.value)])];
  }

  private listProved(goals: readonly Goal[]): Change[] {
    return goals.flatMap((goal) => [
      proof.update(goal.id, { tone: 'good', detail: 'proved' }),
      provedTable.put(goal.id, [this.goalText(goal), 'for good'], { tone: 'good' }),
    ]);
  }

  /** Shows the refutation, and takes away the state's rows that have left the antichain. */
  private listFailures(state: number, refutation: Refutation): Change[] {
    const rows = this.failedRows.get(state) ?? new Map<Refutation, number>();
    this.failedRows.set(state, rows);
    const stale = [...rows].filter(([other]) => !this.failures.of(state).includes(other));
    for (const [other] of stale) rows.delete(other);
    const id = rows.get(refutation) ?? this.answeredCount++;
    rows.set(refutation, id);
    const cells = [
      this.problem.left.name(state),
      briefTermText(refutation.tree, 24),
      this.setText(refutation.accepting),
    ];
    return [
      failedTable.remove(stale.map(([, row]) => row)),
      failedTable.put(id, cells),
      failedTable.focus([id], 'bad'),
    ];
  }
}
