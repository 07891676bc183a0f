import { NO_LETTER } from '../../algebra/algebra';
import { Buckets } from '../../core/buckets';
import { IntList } from '../../core/int-list';
import { PairTable } from '../../core/pair-table';
import type { Run } from '../../core/run';
import { UnionFind } from '../../core/union-find';
import { overMinterms } from '../alphabets';
import { type Moves, normalizedMoves, outgoingLetters, plainMoves } from '../moves';
import type { Nfa, State } from '../nfa';
import { distancesToAccepting } from '../shortest';
import { allSettled, IncrementalSteps, type SizeSample, started } from './incremental-steps';
import { classesOf } from './quotient';
import { mergeClasses, type Subject, subjectOf } from './subject';

export interface Shrunk {
  dfa: Nfa;
  history: readonly SizeSample[];
}

export interface IncrementalSettings {
  /** The naive form: cut all guards into minterms first. */
  minterms?: boolean;
  /** Is handed a way to build the automaton with the merges so far, which is valid at any later tick. */
  onStart?: (soFar: () => Shrunk) => void;
}

/** Homburg and Duggirala, "Incremental Minimization of Symbolic Automata", Algorithms 1 and 2. */
export function minimizeIncrementally(nfa: Nfa, run: Run, settings: IncrementalSettings = {}): Shrunk {
  const subject = subjectOf(nfa, run);
  run.trace?.step(started(subject));
  const merges = new Merges(subject, run);
  settings.onStart?.(() => ({
    dfa: mergeClasses(subject, classesOf(merges.classOf())),
    history: merges.history(),
  }));

  const moves = settings.minterms
    ? plainMoves(overMinterms([subject.dfa], run)[0])
    : normalizedMoves(subject.dfa, run);
  new PairSearch(subject.dfa, moves, merges, run).settleAll();
  const history = merges.history();
  const classes = classesOf(merges.classOf());
  run.trace?.step(allSettled(subject.dfa, merges.classOf(), classes.count));
  return { dfa: mergeClasses(subject, classes), history };
}

const MAX_SAMPLES = 200;

/** The proven equivalences, and the size of the automaton through time. */
class Merges {
  readonly classes = new UnionFind();
  size: number;
  private readonly samples: SizeSample[] = [];
  private readonly startedMs: number;

  constructor(
    private readonly subject: Subject,
    private readonly run: Run,
  ) {
    this.size = subject.dfa.stateCount;
    this.startedMs = run.elapsedMs;
    this.samples.push(this.now());
  }

  now(): SizeSample {
    return { ms: Math.round((this.run.elapsedMs - this.startedMs) * 1000) / 1000, states: this.size };
  }

  join(left: State, right: State): void {
    if (this.classes.union(left, right)) this.size--;
  }

  sample(): void {
    const shrinkage = this.samples[this.samples.length - 1].states - this.size;
    if (shrinkage * MAX_SAMPLES >= this.subject.dfa.stateCount) this.samples.push(this.now());
  }

  history(): SizeSample[] {
    return [...this.samples, this.now()];
  }

  classOf(): Int32Array {
    return new Int32Array(this.subject.dfa.stateCount).map((_, state) => this.classes.find(state));
  }
}

const DISTINCT = -1;
/** What is known of pairs only saves work, so it is forgotten before it fills the memory. */
const MAX_REMEMBERED_PAIRS = 2_000_000;
const MAX_ASSUMED_PAIRS = 20_000_000;
/** A frame of the stack is a pair and the two moves that it looks at next. */
const FRAME = 3;

class PairSearch {
  private readonly distance: Int32Array;
  private readonly letters: Int32Array;
  /** For representatives: the class has been compared with all others, and so differs from them. */
  private readonly isSettled: Uint8Array;
  private pairs = new PairTable();
  /** For each pair: DISTINCT, or the last attempt that assumed it. */
  private readonly status = new IntList();
  private attempt = 0;
  private readonly assumed = new IntList();
  private readonly stack = new IntList();
  private readonly steps: IncrementalSteps;

  constructor(
    private readonly dfa: Nfa,
    private readonly moves: Moves,
    private readonly merges: Merges,
    private readonly run: Run,
  ) {
    this.distance = distancesToAccepting(dfa);
    this.letters = outgoingLetters(moves, dfa.alphabet.algebra, run);
    this.isSettled = new Uint8Array(dfa.stateCount);
    this.steps = new IncrementalSteps(dfa, this.distance, this.letters);
  }

  settleAll(): void {
    const { run, merges, isSettled } = this;
    const atDistance = new Buckets();
    for (let state = 0; state < this.dfa.stateCount; state++) atDistance.add(this.distance[state], state);
    run.trace?.step(this.steps.measured());

    for (const distance of atDistance.keys.toArray().sort()) {
      const states = atDistance.valuesOf(distance);
      for (const [index, state] of states.entries()) {
        if (isSettled[merges.classes.find(state)]) continue;
        for (let later = index + 1; later < states.length; later++) {
          run.grow('states left', merges.size, Infinity);
          const left = merges.classes.find(state);
          const right = merges.classes.find(states[later]);
          if (left !== right && !isSettled[right]) this.compare(left, right);
        }
        isSettled[merges.classes.find(state)] = 1;
      }
    }
  }

  private compare(left: State, right: State): void {
    const { run, merges, stack, assumed, status } = this;
    if (this.pairs.size > MAX_REMEMBERED_PAIRS) {
      this.pairs = new PairTable();
      status.length = 0;
    }
    const { pairs } = this;
    this.attempt++;
    assumed.length = stack.length = 0;
    if (!this.visit(left, right, NO_LETTER) || !this.exploreStack()) {
      // Only the pairs on the stack lead to the difference. The other assumptions prove nothing.
      for (let frame = 0; frame < stack.length; frame += FRAME) status.data[stack.data[frame]] = DISTINCT;
      if (stack.length > 0) run.trace?.step(this.steps.refuted());
      return;
    }
    for (const pair of assumed.view()) merges.join(pairs.first(pair), pairs.second(pair));
    merges.sample();
    run.trace?.step(this.steps.proved((state) => merges.classes.find(state), merges.now()));
  }

  /** Follows every two moves whose guards meet, depth first. False as soon as a pair differs. */
  private exploreStack(): boolean {
    const { stack, pairs, run } = this;
    const { edgeStart, guard, target } = this.moves;
    const { algebra } = this.dfa.alphabet;
    const { classes } = this.merges;
    while (stack.length > 0) {
      run.tick();
      const frame = stack.length - FRAME;
      const pair = stack.data[frame];
      const leftMove = stack.data[frame + 1];
      let rightMove = stack.data[frame + 2];
      if (leftMove === edgeStart[pairs.first(pair) + 1]) {
        stack.length = frame;
        run.trace?.step(this.steps.exhausted());
        continue;
      }
      const rightStart = edgeStart[pairs.second(pair)];
      const rightEnd = edgeStart[pairs.second(pair) + 1];
      // A state's guards are disjoint, so an equal guard is the only one that meets. It mostly stands at the same place.
      const twin = rightStart + leftMove - edgeStart[pairs.first(pair)];
      const hasTwin = twin < rightEnd && guard[twin] === guard[leftMove];
      if (hasTwin) rightMove = twin;
      const isLast = hasTwin || rightMove + 1 === rightEnd;
      stack.data[frame + 1] = isLast ? leftMove + 1 : leftMove;
      stack.data[frame + 2] = isLast ? rightStart : rightMove + 1;

      const common = algebra.and(guard[leftMove], guard[rightMove]);
      if (common === NO_LETTER) continue;
      if (!this.visit(classes.find(target[leftMove]), classes.find(target[rightMove]), common)) return false;
    }
    return true;
  }

  /** False if the pair is known to differ. Otherwise it is, or becomes, an assumption. */
  private visit(left: State, right: State, letters: number): boolean {
    const { run, steps, pairs, status, stack } = this;
    if (left === right) {
      run.trace?.step(steps.joined(left, letters));
      return true;
    }
    const looksAlike =
      this.distance[left] === this.distance[right] &&
      this.letters[left] === this.letters[right] &&
      !this.isSettled[left] &&
      !this.isSettled[right];
    const pair = looksAlike ? pairs.intern(Math.min(left, right), Math.max(left, right)) : -1;
    if (pair === status.length) status.push(0);
    if (!looksAlike || status.data[pair] === DISTINCT) {
      run.trace?.step(steps.differed(left, right, letters));
      return false;
    }
    if (status.data[pair] === this.attempt) {
      run.trace?.step(steps.metAgain(left, right, letters));
      return true;
    }
    status.data[pair] = this.attempt;
    this.assumed.push(pair);
    if (this.assumed.length > MAX_ASSUMED_PAIRS)
      run.grow('assumed pairs', this.assumed.length, MAX_ASSUMED_PAIRS);
    stack.push(pair);
    stack.push(this.moves.edgeStart[pairs.first(pair)]);
    stack.push(this.moves.edgeStart[pairs.second(pair)]);
    run.trace?.step(steps.assumed(left, right, letters));
    return true;
  }
}
