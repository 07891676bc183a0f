import type { Literal } from '../../algebra/bdd/boolean';
import { type Diagram, isLeaf, leaf, leafValue } from '../../algebra/bdd/diagrams';
import { PairMemo, UNKNOWN } from '../../algebra/bdd/pair-memo';
import { limitError } from '../../core/errors';
import { IntList } from '../../core/int-list';
import { PairTable } from '../../core/pair-table';
import type { Run } from '../../core/run';
import { Forest } from './forest';
import { PairSteps } from './pair-steps';
import type { Letter, Presentation, SymbolicDfa } from './symbolic-dfa';

/** How the successors of a pair are found: letter by letter, by a memoised zip, or by a zip up to a forest of links. */
export type PairMode = 'explicit' | 'memo' | 'forest';

export interface SearchResult {
  /** A shortest word to two states whose outputs differ. */
  difference?: { word: Letter[]; left: number; right: number };
  /** The pairs whose outputs were compared. */
  compared: number;
  /** The pairs handed to the queue, repeats included. */
  queued: number;
}

const MAX_EXPLICIT_VARIABLES = 20;

/** Pous, "Symbolic Algorithms for Language Equivalence and Kleene Algebra with Tests", Figs. 1, 4-5 and 6-7. */
export function comparePairs(
  dfa: SymbolicDfa,
  [left, right]: readonly [number, number],
  mode: PairMode,
  presentation: Presentation,
  run: Run,
): SearchResult {
  if (mode === 'explicit' && dfa.variables.length > MAX_EXPLICIT_VARIABLES) {
    const count = `There are ${dfa.variables.length} variables`;
    throw limitError(
      `${count}; trying every letter is limited to ${MAX_EXPLICIT_VARIABLES}. Set \`pairs\` to \`forest\`.`,
    );
  }
  return new PairSearch(dfa, mode, new PairSteps(dfa, mode, presentation), run).search(left, right);
}

class PairSearch {
  /** First in, first out: the forest jumps to representatives, and only in this order is a recorded path a witness. */
  private readonly queue = new PairTable();
  private queued = 0;
  /** For each pair: the pair and the action that led to it, and where its literals end. */
  private readonly parents = new IntList();
  private readonly actions = new IntList();
  private readonly literalEnds = new IntList();
  /** Literals are 2 × variable + bit. */
  private readonly literals = new IntList();
  private readonly path = new IntList();
  private current = -1;
  private action = -1;
  private readonly forest: Forest;
  private readonly zipped = new PairMemo();

  constructor(
    private readonly dfa: SymbolicDfa,
    private readonly mode: PairMode,
    private readonly steps: PairSteps,
    private readonly run: Run,
  ) {
    this.forest = new Forest(dfa.store);
  }

  search(leftStart: number, rightStart: number): SearchResult {
    const { dfa, queue, run, steps } = this;
    this.enqueue(leftStart, rightStart);
    const root =
      leftStart === rightStart
        ? undefined
        : this.remember(this.forest.find(leaf(leftStart)), this.forest.find(leaf(rightStart)));
    run.trace?.step(steps.started(leftStart, rightStart, root));

    for (this.current = 0; this.current < queue.size; this.current++) {
      const left = queue.first(this.current);
      const right = queue.second(this.current);
      const agree = dfa.output(left) === dfa.output(right);
      run.trace?.step(
        steps.compared(this.current, left, right, agree ? undefined : this.wordTo(this.current)),
      );
      if (!agree)
        return {
          difference: { word: this.wordTo(this.current), left, right },
          compared: this.current + 1,
          queued: this.queued,
        };

      for (this.action = 0; this.action < dfa.actionCount; this.action++) {
        const leftNext = dfa.transitions(left, this.action);
        const rightNext = dfa.transitions(right, this.action);
        if (run.trace) steps.beginZip(leftNext, rightNext, this.action);
        if (this.mode === 'explicit') this.tryEachLetter(leftNext, rightNext, 0);
        else this.zip(leftNext, rightNext);
        if (run.trace) for (const step of steps.zipSteps()) run.trace?.step(step);
      }
      run.grow('pairs of states', queue.size);
    }
    run.trace?.step(steps.ended(queue.size, this.queued));
    return { compared: queue.size, queued: this.queued };
  }

  private tryEachLetter(left: Diagram, right: Diagram, variable: number): void {
    const { store, variables } = this.dfa;
    this.run.tick();
    if (variable === variables.length) {
      this.reachLeaves(left, right);
      return;
    }
    for (let bit = 0; bit < 2; bit++) {
      this.path.push(2 * variable + bit);
      this.tryEachLetter(store.branch(left, variable, bit), store.branch(right, variable, bit), variable + 1);
      this.path.pop();
    }
  }

  /** The paper's `iter2` with a memo, and its `unify` with the forest. Both last for the whole run. */
  private zip(givenLeft: Diagram, givenRight: Diagram): void {
    const { dfa, forest, run, path } = this;
    const left = this.mode === 'forest' ? forest.find(givenLeft) : givenLeft;
    const right = this.mode === 'forest' ? forest.find(givenRight) : givenRight;
    run.tick();
    if (left === right || (this.mode === 'memo' && this.zipped.get(left, right) !== UNKNOWN)) {
      if (run.trace)
        this.steps.note({ type: 'known', left: givenLeft, right: givenRight, letter: this.letter() });
      return;
    }
    if (run.trace) this.steps.jumped([givenLeft, left], [givenRight, right]);
    const root = this.remember(left, right);
    if (isLeaf(left) && isLeaf(right)) {
      this.reachLeaves(left, right, root);
      return;
    }
    if (run.trace) this.steps.note({ type: 'nodes', left, right, root, letter: this.letter() });
    const top = Math.min(dfa.store.variable(left), dfa.store.variable(right));
    for (let bit = 0; bit < 2; bit++) {
      path.push(2 * top + bit);
      this.zip(dfa.store.branch(left, top, bit), dfa.store.branch(right, top, bit));
      path.pop();
    }
  }

  /** Notes that two nodes have been zipped. With the forest, returns their representative. */
  private remember(left: Diagram, right: Diagram): Diagram | undefined {
    if (this.mode === 'forest') return this.forest.link(left, right);
    this.zipped.add(left, right, 0);
    return undefined;
  }

  private reachLeaves(left: Diagram, right: Diagram, root?: Diagram): void {
    const known = this.queue.size;
    const pair = this.enqueue(leafValue(left), leafValue(right));
    if (this.run.trace)
      this.steps.note({
        type: pair === known ? 'queued' : 'repeated',
        left,
        right,
        root,
        pair,
        letter: this.letter(),
      });
  }

  /** A repeat would be skipped in its turn, so it is only counted. */
  private enqueue(left: number, right: number): number {
    this.queued++;
    const pair = this.queue.intern(left, right);
    if (pair === this.parents.length) {
      this.parents.push(this.current);
      this.actions.push(this.action);
      for (let at = 0; at < this.path.length; at++) this.literals.push(this.path.data[at]);
      this.literalEnds.push(this.literals.length);
    }
    return pair;
  }

  private letter(): Letter {
    return letterOf(this.path.view(), this.action);
  }

  private wordTo(last: number): Letter[] {
    const ends = this.literalEnds.data;
    const word: Letter[] = [];
    for (let pair = last; pair > 0; pair = this.parents.data[pair])
      word.push(letterOf(this.literals.data.subarray(ends[pair - 1], ends[pair]), this.actions.data[pair]));
    return word.reverse();
  }
}

function letterOf(codes: Int32Array, action: number): Letter {
  return { literals: Array.from(codes, (code): Literal => [code >> 1, (code & 1) === 1]), action };
}
