import { type Diagram, leaf } from '../../algebra/bdd/diagrams';
import { listText } from '../../core/prose';
import { type GraphPanel, TablePanel } from '../../core/trace/changes';
import { type Change, pseudocode, type Question, type Step } from '../../core/trace/step';
import type { DiagramRules } from '../encodings/diagram-rules';
import {
  applied,
  focusRules,
  isReadable,
  quotedTerm,
  rulesUsed,
  showFoundTree,
  stateSetText,
} from '../picture';
import { briefTermText, type Term } from '../term';
import { diagramGraph, openAutomata, openDiagram, panelsOf } from './panels';
import type { Problem, Pruning } from './problem';
import type { Pair } from './visited';

export const upwardCode = pseudocode('Bottom-up inclusion', {
  simulation: 'if asked: compute the upward simulation',
  start: 'a leaf rule a → p gives (p, targets of a in B)',
  take: 'while Next has a pair: take one with least |S|',
  combine: '  for each f(p1…pn) → p and stored (pi,Si) with it:',
  post: '    S ← targets of f in B over S1×…×Sn',
  fail: '    if S = ∅, or p is final and none in S: fail',
  simulated: '    skip (p,S) if a member of S simulates p',
  subsumed: '    skip (p,S) if a stored pair is smaller',
  add: '    add it to Visited and Next; drop larger ones',
  end: 'the inclusion holds',
});

/** A pair that a symbol makes from stored pairs, before it is compared with Visited. */
export interface Candidate {
  symbol: number;
  children: Pair[];
  state: number;
  set: number;
  /** The same state and set came up before. */
  isRepeat: boolean;
  diagram?: { rules: DiagramRules; root: Diagram };
}

function keyOf({ symbol, children, state }: Candidate): string {
  return [symbol, state, ...children.map((child) => child.id)].join();
}

const visited = new TablePanel('visited');
const next = new TablePanel('next');

export class UpwardSteps {
  private readonly leftGraph: GraphPanel;
  private readonly rightGraph: GraphPanel;
  private readonly stored = new Set<number>();
  /** For each rule with its children, the pair in whose turn it was last told. */
  private readonly toldUnder = new Map<string, Pair | undefined>();
  private taken: Pair | undefined;

  constructor(
    private readonly problem: Problem,
    private readonly pruning: Pruning | undefined,
  ) {
    [this.leftGraph, this.rightGraph] = panelsOf(problem);
  }

  started(hasDiagrams: boolean): Step {
    const { right, titles } = this.problem;
    return {
      line: upwardCode.start,
      text: `A pair (p,S) says that some tree takes ${titles[0]} to p, and ${titles[1]} to exactly the states of S. The leaves give the first pairs.`,
      changes: [
        ...openAutomata(this.problem),
        hasDiagrams && isReadable(right) && openDiagram(),
        visited.open('Visited', ['Pair', 'Tree']),
        next.open('Next', ['Pair']),
      ],
    };
  }

  took(pair: Pair): Step {
    this.taken = pair;
    const state = this.problem.left.name(pair.state);
    const plan = pair.offers.some((offer) => offer.isWaiting)
      ? `It is tried where ${state} is a child`
      : `No rule with the child ${state} can get a smaller set from it`;
    return {
      line: upwardCode.take,
      text: `${this.pairText(pair)} has the smallest set in Next. ${plan}.`,
      changes: [
        next.remove([pair.id]),
        visited.focus([pair.id]),
        this.leftGraph.focus([pair.state]),
        this.rightGraph.focus(this.problem.sets.members(this.shown(pair.set))),
      ],
    };
  }

  added(candidate: Candidate, pair: Pair, replaced: Pair[]): Step {
    const ids = replaced.map((other) => other.id);
    for (const id of ids) this.stored.delete(id);
    this.stored.add(pair.id);
    const effect =
      replaced.length > 0 ? `replaces ${listText(replaced, (other) => this.pairText(other))}` : 'is new';
    return {
      line: upwardCode.add,
      text: `${this.origin(candidate)}, which ${effect}.`,
      depth: candidate.children.length > 0 ? 1 : 0,
      question: this.question(candidate),
      changes: [
        ...this.focus(candidate),
        visited.put(pair.id, [this.pairText(pair), briefTermText(pair.tree, 30)]),
        visited.focus([pair.id], 'new'),
        visited.mark(ids, 'faded'),
        next.remove(ids),
        next.put(pair.id, [this.pairText(pair)]),
      ],
    };
  }

  /** A pair that stands at two places of a rule is tried at each, and once is enough to tell. */
  isToldInThisTurn(candidate: Candidate): boolean {
    return this.taken !== undefined && this.toldUnder.get(keyOf(candidate)) === this.taken;
  }

  repeated(candidate: Candidate): Step {
    const wasTried = this.toldUnder.has(keyOf(candidate));
    return {
      line: upwardCode.post,
      text: `${this.origin(candidate)}, ${wasTried ? 'as it did in the turn of another of these pairs' : 'which came up before'}.`,
      depth: 1,
      changes: this.focus(candidate),
    };
  }

  subsumed(candidate: Candidate, smaller: Pair): Step {
    return {
      line: upwardCode.subsumed,
      text: `${this.origin(candidate)}. It is skipped: any counterexample from it also grows from ${this.pairText(smaller)}.`,
      depth: 1,
      changes: [...this.focus(candidate), visited.focus([smaller.id], 'good')],
    };
  }

  simulated(candidate: Candidate): Step {
    const { left, right, sets } = this.problem;
    const simulator =
      sets
        .members(candidate.set)
        .find((member) => this.pruning?.isSimulated(candidate.state, member) === true) ?? 0;
    return {
      line: upwardCode.simulated,
      text: `${this.origin(candidate)}. It is skipped: ${right.name(simulator)} simulates ${left.name(candidate.state)} upwards.`,
      depth: 1,
      changes: [...this.focus(candidate), this.rightGraph.focus([simulator], 'good')],
    };
  }

  refuted(candidate: Candidate, tree: Term, counterexample: Term): Step {
    const [leftTitle, rightTitle] = this.problem.titles;
    const reason =
      tree === counterexample
        ? `So ${leftTitle} accepts ${quotedTerm(tree)} and ${rightTitle} does not.`
        : `${rightTitle} has no run on ${quotedTerm(tree)}, which ${leftTitle} extends to the accepted ${quotedTerm(counterexample)}.`;
    return {
      line: upwardCode.fail,
      text: `${this.origin(candidate)}. ${reason}`,
      question: this.question(candidate),
      changes: [
        ...this.focus(candidate),
        this.leftGraph.focus([candidate.state], 'bad'),
        next.close(),
        showFoundTree('Counterexample', counterexample),
      ],
    };
  }

  exhausted(): Step {
    const [leftTitle, rightTitle] = this.problem.titles;
    return {
      line: upwardCode.end,
      text: `Next is empty and no pair failed, so ${rightTitle} accepts every tree of ${leftTitle}.`,
      changes: [visited.focus(this.stored, 'good')],
    };
  }

  private shown(set: number): number {
    return this.pruning?.maximal(set) ?? set;
  }

  private setText(set: number): string {
    return stateSetText(this.problem.right, this.problem.sets, this.shown(set));
  }

  private pairText({ state, set }: Pick<Pair, 'state' | 'set'>): string {
    return `(${this.problem.left.name(state)},${this.setText(set)})`;
  }

  private symbolName({ symbol }: Candidate): string {
    return this.problem.left.alphabet.symbols[symbol].name;
  }

  /** How each step about a candidate begins. It also notes the candidate as told. */
  private origin(candidate: Candidate): string {
    this.toldUnder.set(keyOf(candidate), this.taken);
    const { name } = this.problem.left;
    const { children, state } = candidate;
    const rule = `${applied(
      this.symbolName(candidate),
      children.map((child) => name(child.state)),
    )} → ${name(state)}`;
    const choice = children.length > 0 ? ` on ${listText(children, (child) => this.pairText(child))}` : '';
    return `\`${rule}\`${choice} gives ${this.pairText(candidate)}`;
  }

  /** With a simulation the sets on screen are only the maximal states, so the answer would not follow from them. */
  private question(candidate: Candidate): Question | undefined {
    if (this.pruning) return undefined;
    const side = applied(
      this.symbolName(candidate),
      candidate.children.map((child) => this.setText(child.set)),
    );
    return {
      prompt: `Which states does ${this.problem.titles[1]} reach on \`${side}\`?`,
      view: this.rightGraph.view,
      nodes: [...this.problem.sets.members(candidate.set)],
    };
  }

  private focus({ symbol, children, state, set, diagram }: Candidate): Change[] {
    const { left, right, sets, titles } = this.problem;
    const tuple = left.tuples.find(children.map((child) => child.state));
    const rule = left.tuple.indexOf(tuple, left.findCluster(state, symbol));
    const changes = [
      ...focusRules(this.leftGraph, left, [rule]),
      ...focusRules(
        this.rightGraph,
        right,
        rulesUsed(
          right,
          sets,
          symbol,
          children.map((child) => child.set),
          set,
        ),
      ),
      this.leftGraph.focus([state], 'new'),
      this.rightGraph.focus(sets.members(set), 'new'),
      visited.focus(children.map((child) => child.id)),
    ];
    if (!diagram || !isReadable(right)) return changes;
    const drawn = diagram.rules.graph(diagram.root);
    changes.push(openDiagram(`${titles[1]}’s diagrams for these sets, united`, drawn));
    return drawn.clipped ? changes : [...changes, diagramGraph.focus([leaf(set)], 'new')];
  }
}
