import { NO_LETTER } from '../algebra/algebra';
import { IntList } from '../core/int-list';
import { PairTable } from '../core/pair-table';
import type { Run } from '../core/run';
import { overSharedAlphabet } from './alphabets';
import { EPSILON, Labels, type Nfa, NfaBuilder, type State } from './nfa';
import { ProductSteps } from './product-steps';

export interface ProductSettings {
  /** Asked once for each pair, with the pair that first led to it. It may refuse only a pair whose states accept no word in common. */
  keeps?(left: State, right: State, from?: readonly [State, State]): boolean;
  /** Ends the search at the first pair that accepts, which is all that an emptiness test needs. */
  stopsAtAccepting?: boolean;
  /** The caller has shown both automata, with `openProduct`. */
  isOnScreen?: boolean;
}

export interface Product extends Nfa {
  readonly leftOf: (state: State) => State;
  readonly rightOf: (state: State) => State;
  /** How many pairs `keeps` refused. */
  readonly cutCount: number;
}

/** The intersection, on the pairs of states that some word reaches, in breadth-first order (Rabin and Scott). */
export function product(left: Nfa, right: Nfa, run: Run, settings: ProductSettings = {}): Product {
  const [sharedLeft, sharedRight] = overSharedAlphabet([left, right], run);
  return new ProductSearch(sharedLeft, sharedRight, run, settings).build();
}

const CUT = -1;
const NO_LABEL = -2;

class ProductSearch {
  private readonly builder = new NfaBuilder();
  private readonly pairs = new PairTable();
  private readonly stateOfPair = new IntList();
  private readonly pairOfState = new IntList();
  /** The labels of the product, where guards overlap and so make new ones. */
  private readonly labels: Labels;
  private readonly steps: ProductSteps | undefined;
  private isOver = false;

  constructor(
    private readonly left: Nfa,
    private readonly right: Nfa,
    private readonly run: Run,
    private readonly settings: ProductSettings,
  ) {
    this.labels = new Labels(left.alphabet.algebra);
    this.steps = run.trace && new ProductSteps(left, right, this.pairs, run);
  }

  build(): Product {
    const { left, right, builder, pairs } = this;
    if (!this.settings.isOnScreen) this.steps?.started(this.settings.keeps !== undefined);
    for (const leftState of left.initial) {
      for (const rightState of right.initial) {
        const state = this.isOver ? CUT : this.reach(leftState, rightState, CUT, EPSILON);
        if (state !== CUT) builder.addInitial(state);
      }
    }
    for (let state = 0; state < builder.stateCount && !this.isOver; state++) {
      const pair = this.pairOfState.data[state];
      this.steps?.taken(pair);
      this.expand(state, pairs.first(pair), pairs.second(pair));
    }
    this.steps?.ended(builder.stateCount, this.isOver);

    const { pairOfState } = this;
    const leftOf = (state: State): State => pairs.first(pairOfState.data[state]);
    const rightOf = (state: State): State => pairs.second(pairOfState.data[state]);
    const alphabet = left.alphabet.isDisjoint ? left.alphabet : this.labels.alphabet(left.alphabet.letters);
    const nfa = builder.build(
      alphabet,
      (state) => `(${left.name(leftOf(state))},${right.name(rightOf(state))})`,
    );
    return { ...nfa, leftOf, rightOf, cutCount: pairs.size - builder.stateCount };
  }

  private expand(state: State, leftState: State, rightState: State): void {
    const { left, right } = this;
    const leftEnd = left.edgeStart[leftState + 1];
    const rightEnd = right.edgeStart[rightState + 1];
    let leftEdge = left.edgeStart[leftState];
    let rightFirst = right.edgeStart[rightState];
    for (; leftEdge < leftEnd && left.label[leftEdge] === EPSILON; leftEdge++) {
      this.link(state, EPSILON, left.target[leftEdge], rightState);
    }
    for (; rightFirst < rightEnd && right.label[rightFirst] === EPSILON; rightFirst++) {
      this.link(state, EPSILON, leftState, right.target[rightFirst]);
    }
    const { isDisjoint } = left.alphabet;
    for (; leftEdge < leftEnd; leftEdge++) {
      const leftLabel = left.label[leftEdge];
      // Disjoint labels meet only themselves, so the two sorted lists can be walked in step.
      while (isDisjoint && rightFirst < rightEnd && right.label[rightFirst] < leftLabel) rightFirst++;
      for (let rightEdge = rightFirst; rightEdge < rightEnd; rightEdge++) {
        if (isDisjoint && right.label[rightEdge] !== leftLabel) break;
        const label = isDisjoint ? leftLabel : this.meet(leftLabel, right.label[rightEdge]);
        if (label !== NO_LABEL) this.link(state, label, left.target[leftEdge], right.target[rightEdge]);
      }
    }
  }

  private statesOf(state: State): [State, State] | undefined {
    if (state === CUT) return undefined;
    const pair = this.pairOfState.data[state];
    return [this.pairs.first(pair), this.pairs.second(pair)];
  }

  private meet(leftLabel: number, rightLabel: number): number {
    const { algebra, guards } = this.left.alphabet;
    this.run.tick();
    const guard = algebra.and(guards[leftLabel], guards[rightLabel]);
    return guard === NO_LETTER ? NO_LABEL : this.labels.of(guard);
  }

  private link(source: State, label: number, leftState: State, rightState: State): void {
    if (this.isOver) return;
    const target = this.reach(leftState, rightState, source, label);
    if (target !== CUT) this.builder.addEdge(source, label, target);
  }

  /** The pair's state, made now if the pair is new; or CUT. */
  private reach(leftState: State, rightState: State, source: State, label: number): State {
    const { pairs, stateOfPair, builder, settings } = this;
    const pair = pairs.intern(leftState, rightState);
    const isNew = pair === stateOfPair.length;
    if (isNew) {
      const accepts = this.left.accepting[leftState] === 1 && this.right.accepting[rightState] === 1;
      const isKept = settings.keeps?.(leftState, rightState, this.statesOf(source)) ?? true;
      stateOfPair.push(isKept ? builder.addState(accepts) : CUT);
      if (isKept) this.pairOfState.push(pair);
      if (accepts && settings.stopsAtAccepting) this.isOver = true;
    }
    this.run.grow('pairs of states', pairs.size);
    this.steps?.reached({
      pair,
      isNew,
      isCut: stateOfPair.data[pair] === CUT,
      from: source === CUT ? undefined : this.pairOfState.data[source],
      guard: (this.left.alphabet.isDisjoint ? this.left.alphabet : this.labels).guards[label],
    });
    return stateOfPair.data[pair];
  }
}
