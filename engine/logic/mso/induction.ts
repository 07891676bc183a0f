import { range } from '../../core/int-list';
import { listText, plural, shorten } from '../../core/prose';
import { type Recursion, unwind } from '../../core/recursion';
import type { Run } from '../../core/run';
import { GraphPanel } from '../../core/trace/changes';
import { type CodeLine, pseudocode, type Step } from '../../core/trace/step';
import { defaultName } from '../../word/nfa';
import type { Placed, TrackNames } from '../automata/dfa';
import { buildAndExplain, FormulaSteps } from '../automata/formula-steps';
import { titleWithTracks } from '../automata/picture';
import {
  ACCEPT,
  AND,
  BOTTOM,
  IFF,
  negate,
  OR,
  REJECT,
  raiseValues,
  TRUTH_NAMES,
  type Truth,
  type Valued,
} from '../automata/truth';
import { atomTable } from './atom-table';
import type { Backend } from './backend';
import { type Formula, ranksIn, tracksOf } from './formula';
import { nodeText, operandsText, type Plan, type PlanNode, planOf, treeNodes } from './plan';
import type { Problem } from './problem';

export const inductionCode = pseudocode('From a formula to an automaton', {
  start: 'A(φ), by induction on φ:',
  atom: '  an atom: its own small automaton',
  reuse: '  seen before: rename that automaton’s tracks',
  negate: '  ~φ: swap true and false',
  product: '  φ & ψ, φ | ψ, φ <=> ψ: product; minimize',
  restrict: '  restrict(φ): false becomes ⊥; minimize',
  prefix: '  prefix(φ): true spreads backwards; minimize',
  project: '  ex x: φ: pad; erase x; determinize; minimize',
  answer: 'read the answer off the last automaton',
});

const paddingCode = pseudocode('Padding', {
  letters: 'Z ← the letters that are 0 on all tracks but x',
  raise: 'each state takes the greatest value that Z* reaches',
});

/** The product of some operands of a node. */
interface Factor<Automaton> extends Placed<Automaton> {
  operands: PlanNode[];
}

/** What a step is about: a node, or a `part` of its operands with the names of their tracks. */
type Subject = PlanNode & { part?: PlanNode[] };

const MAX_EXPLAINED_TRACKS = 10;
const CONNECTIVES = { and: AND, or: OR, iff: IFF };
const MAX_SORTED_OPERANDS = 300;

/** Builds the automata of some formulas bottom up (Büchi's procedure), each shared subformula once. */
export class Induction<Automaton extends Valued> {
  readonly plan: Plan;
  private readonly kept = new Map<PlanNode, { automaton: Automaton; usesLeft: number }>();
  private readonly steps = new FormulaSteps();

  constructor(
    formulas: readonly Formula[],
    private readonly problem: Problem,
    private readonly backend: Backend<Automaton>,
    private readonly run: Run,
  ) {
    this.plan = planOf(formulas, problem.trackNames);
    run.trace?.step(this.started());
  }

  /** The automaton of the formula with this index, on the problem's tracks. */
  automatonOf(index: number): Placed<Automaton> {
    const root = this.plan.roots[index];
    return { automaton: unwind(this.evaluate(root)), tracks: root.formula.tracks };
  }

  /** The automata of a conjunction's operands, multiplied only as far as that is cheap. */
  factorsOf(index: number, maxCost: number): Placed<Automaton>[] {
    const root = this.plan.roots[index];
    if (root.action !== 'and' || root.useCount > 1) return [this.automatonOf(index)];
    const factors: Factor<Automaton>[] = [];
    unwind(this.multiply(root, maxCost, factors));
    return factors.map(({ automaton, tracks }) => ({
      automaton,
      tracks: tracks.map((track) => root.formula.tracks[track]),
    }));
  }

  /** An automaton is dropped after its last use. */
  private *evaluate(node: PlanNode): Recursion<Automaton> {
    const entry = this.kept.get(node) ?? { automaton: yield this.build(node), usesLeft: node.useCount };
    if (--entry.usesLeft > 0) this.kept.set(node, entry);
    else this.kept.delete(node);
    return entry.automaton;
  }

  private *build(node: PlanNode): Recursion<Automaton> {
    const { action, original, formula } = node;
    if (original) {
      const automaton = yield this.evaluate(original);
      const isNegated = original.formula.negated !== formula.negated;
      const how = (): string =>
        nodeText(original) === nodeText(node)
          ? 'was built before, and that automaton serves again'
          : `is ${isNegated ? 'the negation of ' : ''}\`${nodeText(original)}\` on other tracks, so that automaton serves again`;
      return this.shown(node, inductionCode.reuse, isNegated ? negate(automaton) : automaton, how);
    }
    if (action === 'constant' || action === 'atom') return this.atom(node);
    if (action === 'and' || action === 'or' || action === 'iff')
      return yield this.multiply(node, Infinity, []);
    const operand = yield this.evaluate(node.operands[0]);
    if (action === 'negate')
      return this.shown(
        node,
        inductionCode.negate,
        negate(operand),
        () => 'swaps the true and the false states of its operand',
      );
    if (action === 'project') return this.project(node, operand);
    if (action === 'restrict') {
      const values = operand.values.map((value) => (value === REJECT ? BOTTOM : value));
      return this.minimized(
        node,
        inductionCode.restrict,
        () => ({ ...operand, values }),
        () => 'turns the false states of its operand into ⊥, for “don’t care”',
      );
    }
    const values = raiseValues(operand.values, (state) => this.backend.successors(operand, state), ACCEPT);
    return this.minimized(
      node,
      inductionCode.prefix,
      () => ({ ...operand, values }),
      () => 'makes true each state that can reach a true one',
    );
  }

  private atom(node: PlanNode): Automaton {
    const { backend, run } = this;
    const { shape, negated } = node.formula;
    const table =
      shape.op === 'atom'
        ? atomTable(shape.atom, node.names.length, this.problem.hasBooleanLetter, run)
        : { trackCount: 0, values: Uint8Array.of(ACCEPT), target: () => 0 };
    const build = (): Automaton => {
      const automaton = backend.atom(negated ? negate(table) : table, node.names);
      return run.quietly(() => backend.minimize(automaton, node.names));
    };
    const isPresent = shape.op === 'atom' && shape.atom.relation.key === 'present';
    const how = isPresent
      ? 'asks whether that position lies within the word'
      : 'is an atom, with an automaton of its own';
    return buildAndExplain(
      run,
      build,
      (automaton) => this.step(node, inductionCode.atom, automaton, how),
      (automaton) => automaton.values.length,
    );
  }

  private project(node: PlanNode, operand: Automaton): Automaton {
    const { backend, run } = this;
    const { shape } = node.formula;
    if (shape.op !== 'exists') throw new Error('Only a quantifier is projected.');
    const { names } = node.operands[0];
    const { track } = shape.binder;
    const build = (): Automaton => {
      const values = shape.pads
        ? raiseValues(operand.values, backend.paddingSuccessors(operand, track, names.length))
        : operand.values;
      const padded = { ...operand, values };
      if (shape.pads) run.trace?.step(this.paddingStep(operand, padded, track, names));
      return backend.project(padded, track, names);
    };
    const how = (): string => `erases the track of \`${names[track]}\` and determinizes`;
    return this.minimized(node, inductionCode.project, build, how, [operand]);
  }

  /** Multiplies the operands until one is left or each product would cost more than `maxCost`. What is left is in `factors`. */
  private *multiply(node: PlanNode, maxCost: number, factors: Factor<Automaton>[]): Recursion<Automaton> {
    const { backend } = this;
    const settling = this.settlingValue(node);
    const settles = ({ values }: Automaton): boolean => values.length === 1 && values[0] === settling;
    const multiplyUpTo = (cost: number): Automaton | undefined => {
      let constant = factors.find(({ automaton }) => settles(automaton))?.automaton;
      while (factors.length > 1 && !constant) {
        const [first, second] = cheapestPair(factors, (automaton) => backend.weight(automaton));
        const [left, right] = [factors[first], factors[second]];
        if (backend.weight(left.automaton) * backend.weight(right.automaton) > cost) break;
        factors[first] = this.product(node, left, right);
        factors.splice(second, 1);
        if (settles(factors[first].automaton)) constant = factors[first].automaton;
      }
      return constant;
    };
    for (const [index, operand] of node.operands.entries()) {
      const automaton = yield this.evaluate(operand);
      factors.push({ automaton, tracks: operand.formula.tracks, operands: [operand] });
      const laterCount = node.operands.length - index - 1;
      // Before a search, cheap products come early: a contradiction among them spares the later operands.
      const isMultiplying = laterCount === 0 || maxCost < Infinity || settles(automaton);
      const constant = isMultiplying ? multiplyUpTo(maxCost) : undefined;
      if (constant && (laterCount > 0 || factors.length > 1))
        return this.settled(node, constant, node.operands.slice(index + 1), factors);
    }
    return factors[0].automaton;
  }

  private product(node: PlanNode, left: Factor<Automaton>, right: Factor<Automaton>): Factor<Automaton> {
    const connective = CONNECTIVES[node.action as keyof typeof CONNECTIVES];
    const tracks = tracksOf([left, right]);
    const names = tracks.map((track) => node.names[track]);
    const rankOf = ranksIn(tracks);
    const [first, second] = [left, right].map((factor) => ({
      automaton: factor.automaton,
      tracks: factor.tracks.map(rankOf),
    }));
    const operands = left.operands.concat(right.operands);
    const how = (): string => {
      const [leftText, rightText] = [left, right].map((factor) =>
        shorten(operandsText(node, factor.operands), 36),
      );
      return `is the product of the automata for \`${leftText}\` and \`${rightText}\``;
    };
    const build = (): Automaton => this.backend.product(first, second, connective, names);
    const subject = { ...node, names, part: operands.length < node.operands.length ? operands : undefined };
    const inputs = [left.automaton, right.automaton];
    return {
      automaton: this.minimized(subject, inductionCode.product, build, how, inputs),
      tracks,
      operands,
    };
  }

  /** The constant operand that makes the others idle. */
  private settlingValue({ action, formula }: PlanNode): Truth {
    if (action === 'iff' || !formula.shape.isTotal) return BOTTOM;
    return action === 'and' ? REJECT : ACCEPT;
  }

  private settled(
    node: PlanNode,
    constant: Automaton,
    skipped: PlanNode[],
    factors: Factor<Automaton>[],
  ): Automaton {
    factors.splice(0, factors.length, {
      automaton: constant,
      tracks: range(node.names.length),
      operands: node.operands,
    });
    if (skipped.length > 0) {
      const text = `That settles the whole, so ${plural(skipped.length, 'operand')} need${skipped.length === 1 ? 's' : ''} no automaton.`;
      this.run.trace?.step(
        this.steps.skipped(
          inductionCode.product,
          skipped.map(({ id }) => id),
          text,
        ),
      );
    }
    return this.shown(
      node,
      inductionCode.product,
      constant,
      () => `is ${TRUTH_NAMES[constant.values[0]]} on every word, as a part of it is`,
    );
  }

  private minimized(
    node: Subject,
    line: CodeLine,
    build: () => Automaton,
    how: () => string,
    operands: readonly Automaton[] = [],
  ): Automaton {
    const { names } = node;
    let before = 0;
    return buildAndExplain(
      this.run,
      () => {
        const built = build();
        before = built.values.length;
        // A call of its own, so that its two figures take the place of the construction's three.
        return this.run.call(() => this.backend.minimize(built, names));
      },
      (automaton) => this.step(node, line, automaton, how(), before),
      () =>
        names.length > MAX_EXPLAINED_TRACKS
          ? Infinity
          : Math.max(before, ...operands.map(({ values }) => values.length)),
    );
  }

  private shown(node: PlanNode, line: CodeLine, automaton: Automaton, how: () => string): Automaton {
    this.run.trace?.step(this.step(node, line, automaton, how()));
    return automaton;
  }

  private step(node: Subject, line: CodeLine, automaton: Automaton, how: string, before?: number): Step {
    const { names, part } = node;
    const formula = part ? operandsText(node, part) : nodeText(node);
    return this.steps.built({
      line,
      node: node.id,
      formula,
      text: `\`${formula}\` ${how}`,
      title: titleWithTracks('Automaton', names),
      picture: this.backend.picture(automaton, names),
      before,
      after: automaton.values.length,
    });
  }

  private started(): Step {
    const { free, hasBooleanLetter, isTwoValued, logic } = this.problem;
    const variables = free.length > 0 ? `here ${listText(free, ({ name }) => `\`${name}\``)}` : 'here none';
    const encoding =
      logic === 'ltlf'
        ? 'Each temporal operator becomes a quantifier over positions, and a word has one track for each proposition and position'
        : `A word has a track of bits for each free variable (${variables}); a position is the first 1 on its track${hasBooleanLetter ? ', and its first letter holds the Booleans' : ''}`;
    const form = isTwoValued
      ? 'with its quantifiers moved inwards'
      : 'with a restriction at each occurrence of a variable';
    return {
      line: inductionCode.start,
      text: `${encoding}. The tree shows the formula ${form}. An X on an edge is either bit.`,
      changes: this.steps.open(treeNodes(this.plan)),
    };
  }

  private paddingStep(operand: Automaton, padded: Automaton, track: number, names: TrackNames): Step {
    const panel = new GraphPanel('first operand');
    const raised = range(operand.values.length).filter(
      (state) => padded.values[state] !== operand.values[state],
    );
    const changed = listText(
      raised,
      (state) => `${defaultName(state)} becomes ${TRUTH_NAMES[padded.values[state]]}`,
    );
    return {
      line: paddingCode.raise,
      text: `\`${names[track]}\` may have a 1 past the end of the word, so each state takes the best value that it reaches while all other tracks are 0: ${raised.length > 0 ? changed : 'here that changes none'}.`,
      changes: [
        panel.open(titleWithTracks('Operand, padded', names), this.backend.picture(padded, names)),
        panel.focus(raised, 'good'),
      ],
    };
  }
}

/** The indices of the two lightest factors, ascending. */
function cheapestPair<Automaton>(
  factors: readonly Placed<Automaton>[],
  weight: (automaton: Automaton) => number,
): [number, number] {
  if (factors.length === 2 || factors.length > MAX_SORTED_OPERANDS) return [0, 1];
  const weights = factors.map(({ automaton }) => weight(automaton));
  const first = weights.indexOf(Math.min(...weights));
  const costs = weights.map((own, index) => (index === first ? Infinity : own));
  const second = costs.indexOf(Math.min(...costs));
  return [Math.min(first, second), Math.max(first, second)];
}
