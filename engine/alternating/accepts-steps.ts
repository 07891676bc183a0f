import { type Guard, NO_LETTER } from '../algebra/algebra';
import { bitsOf, hasBit } from '../core/bits';
import { sortedSet } from '../core/collections';
import { plural } from '../core/prose';
import type { Run } from '../core/run';
import { TapePanel, TreePanel } from '../core/trace/changes';
import { type Change, pseudocode, type Step } from '../core/trace/step';
import type { TreeNode } from '../core/trace/views';
import type { Afa, State } from './afa';
import { isNegated, type Literal } from './aig/aig';
import { BackwardStep } from './backward-step';
import { type Case, caseText, statesText } from './cases';
import { formulaText } from './formula-text';
import { automatonPanel, showAutomaton } from './picture';

export const acceptsCode = pseudocode('Run a word backwards', {
  start: 'V ← a maximal model of F',
  letter: 'for each letter a, from the last to the first:',
  back: '  V ← { q | δ(q) holds under a and V }',
  end: 'accept if V satisfies I',
  tree: 'the columns V then spell out the run tree',
});

/** With more states than this, a column is one cell instead of a cell for each state. */
const MAX_TRACKS = 6;
const MAX_TREE_NODES = 60;

const tape = new TapePanel('word');
const tree = new TreePanel('run');

function openTree(title: string): Change {
  return tree.open(title, { drawn: true, nodes: [{ id: 0, label: 'I' }] });
}

interface Branch {
  id: number;
  state: State;
}

export class AcceptsSteps {
  /** By position: the states that accept the word from there on. */
  private readonly columns: Case[] = [];
  private readonly hasTracks: boolean;

  constructor(
    private readonly afa: Afa,
    private readonly word: readonly Guard[],
    private readonly run: Run,
  ) {
    this.hasTracks = afa.names.length <= MAX_TRACKS;
  }

  meetForeignLetter(position: number): void {
    this.run.trace?.step({
      line: acceptsCode.letter,
      text: `Letter ${position + 1} is not in the automaton's alphabet, so the word is rejected.`,
      changes: [...this.opening(), tape.head(position, 1, 'bad')],
    });
  }

  findNoModel(): void {
    this.run.trace?.step({
      line: acceptsCode.start,
      text: 'F is false, so no run can end and every word is rejected.',
      changes: this.opening(),
    });
  }

  start(model: Case, modelCount: number): void {
    const which = modelCount > 1 ? `, one of the ${modelCount} maximal models of F` : ', the final states';
    this.run.trace?.step({
      line: acceptsCode.start,
      text: `At the end of the word, the states that accept are V = ${caseText(this.afa, model)}${which}. The word is read backwards from there.`,
      changes: [...this.opening(), ...this.column(this.word.length, model)],
    });
  }

  readBack(position: number, accepting: Case): void {
    if (!this.run.trace) return;
    const letter = this.letterText(position);
    const after = caseText(this.afa, this.columns[position + 1]);
    this.run.trace.step({
      line: acceptsCode.back,
      text: `Letter ${position + 1} is \`${letter}\`, and V = ${after} accepts what follows. That makes the formulas of ${caseText(this.afa, accepting)} true, so these states accept from here on.`,
      question: {
        prompt: `Whose formulas hold under \`${letter}\` and V = ${after}?`,
        view: automatonPanel.view,
        nodes: bitsOf(accepting),
      },
      changes: this.column(position, accepting),
    });
  }

  finish(isAccepted: boolean, isDecided: boolean): void {
    if (!this.run.trace) return;
    const { afa, columns } = this;
    const verdict = isAccepted
      ? 'the word is accepted'
      : isDecided
        ? 'the word is rejected'
        : 'the next model is tried';
    this.run.trace.step({
      line: acceptsCode.end,
      text: `${caseText(afa, columns[0])} ${isAccepted ? 'satisfies' : 'does not satisfy'} the initial formula I = \`${formulaText(afa, afa.initial)}\`, so ${verdict}.`,
      changes: [automatonPanel.focus(bitsOf(columns[0]), isAccepted ? 'good' : 'bad')],
    });
    if (isDecided) this.growTree(isAccepted);
  }

  /** An accepting run, or for a rejected word the dual tree: why every choice fails. */
  private growTree(isAccepted: boolean): void {
    const { afa, word, columns, run } = this;
    const backward = new BackwardStep(afa, run);
    const tone = isAccepted ? 'good' : 'bad';
    let count = 0;
    const sprout = (parent: number, formula: Literal, nodes: TreeNode[]): Branch[] => {
      const branches = reasonsFor(afa, formula, backward).map((state) => ({ id: ++count, state }));
      for (const { id, state } of branches) nodes.push({ id, parent, label: afa.names[state] });
      if (branches.length === 0) nodes.push({ id: ++count, parent, label: String(isAccepted), tone });
      return branches;
    };
    const nodes: TreeNode[] = [];
    backward.load(columns[0], NO_LETTER);
    let level = sprout(0, afa.initial, nodes);
    const retitled = isAccepted ? [] : [openTree('Why every run fails')];
    run.trace?.step(
      this.grown(0, level, isAccepted, [...retitled, ...nodes.map((node) => tree.addNode(node))]),
    );
    for (let position = 0; position < word.length && level.length > 0 && count < MAX_TREE_NODES; position++) {
      const added: TreeNode[] = [];
      backward.load(columns[position + 1], word[position]);
      level = level.flatMap(({ id, state }) => sprout(id, afa.delta[state], added));
      run.trace?.step(
        this.grown(
          position + 1,
          level,
          isAccepted,
          added.map((node) => tree.addNode(node)),
        ),
      );
    }
  }

  private grown(position: number, level: Branch[], isAccepted: boolean, changes: Change[]): Step {
    const states = sortedSet(level.map((branch) => branch.state));
    const when = position === 0 ? 'At the start' : `After \`${this.letterText(position - 1)}\`,`;
    const isAtEnd = position === this.word.length;
    const stand = `${plural(level.length, 'branch stands', 'branches stand')} in ${statesText(this.afa, states)}`;
    const fate = isAccepted
      ? isAtEnd
        ? 'where a run may end'
        : 'from where the rest is accepted'
      : isAtEnd
        ? 'none of which is in the model of F'
        : 'none of which accepts the rest';
    const ids = level.map((branch) => branch.id);
    return {
      line: acceptsCode.tree,
      text:
        states.length > 0 ? `${when} ${stand}, ${fate}.` : `${when} every branch has ended in ${isAccepted}.`,
      changes: [
        ...changes,
        isAtEnd ? tree.mark(ids, isAccepted ? 'good' : 'bad') : tree.focus(ids),
        automatonPanel.focus(states),
        tape.head(position),
      ],
    };
  }

  private letterText(position: number): string {
    const letter = this.word[position];
    return letter === NO_LETTER ? '?' : this.afa.alphabet.algebra.writeWord([letter]);
  }

  private opening(): Change[] {
    const letters = [...this.word.map((_, position) => this.letterText(position)), '⊣'];
    const tracks = (this.hasTracks ? this.afa.names : ['V']).map((label) => ({ label, letters: [] }));
    return [
      showAutomaton(this.afa, this.run),
      openTree('Run tree'),
      tape.open('Who accepts from here on', [{ letters }, ...tracks]),
    ];
  }

  private column(position: number, set: Case): Change[] {
    this.columns[position] = set.slice();
    const cells = this.hasTracks
      ? this.afa.names.map((_, state) =>
          hasBit(set, state)
            ? tape.set(state + 1, position, '✓', 'good')
            : tape.set(state + 1, position, '·'),
        )
      : [tape.set(1, position, caseText(this.afa, set))];
    return [...cells, tape.head(position), automatonPanel.focus(bitsOf(set))];
  }
}

/** States whose values alone settle the formula's, as `backward` has evaluated it. */
function reasonsFor({ aig }: Afa, formula: Literal, backward: BackwardStep): State[] {
  const value = backward.holds(formula);
  const reasons = new Set([formula]);
  for (const literal of reasons) {
    if (!aig.isGate(literal) || !aig.readsState(literal)) continue;
    const operands = [aig.left(literal) ^ (literal & 1), aig.right(literal) ^ (literal & 1)]
      .filter((operand) => backward.holds(operand) === value)
      .sort((left, right) => Number(aig.readsState(left)) - Number(aig.readsState(right)));
    // One true operand settles a disjunction, and one false operand a conjunction. A guard is the best reason.
    for (const operand of isNegated(literal) === value ? operands.slice(0, 1) : operands)
      reasons.add(operand);
  }
  return [...reasons]
    .map((literal) => aig.stateOf(literal))
    .filter((state) => state >= 0)
    .sort((left, right) => left - right);
}
