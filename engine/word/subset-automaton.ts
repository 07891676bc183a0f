import { type Guard, NO_LETTER } from '../algebra/algebra';
import { IntList } from '../core/int-list';
import { PairTable } from '../core/pair-table';
import { setText } from '../core/prose';
import type { Run } from '../core/run';
import { SequenceTable } from '../core/sequence-table';
import { withMergedEdges } from './alphabets';
import { type Alphabet, Labels, type Nfa } from './nfa';
import { NO_STATES, type Subset, type SubsetStore, subsetStore } from './subset-store';

/** A local minterm: its label in the subset automaton, and the NFA's labels that hold in it. */
interface Cell {
  label: number;
  inside: Int32Array;
}

/**
 * The subset construction, built only where it is asked for. The moves of one set have disjoint guards. Where the
 * NFA's guards overlap, only those that leave the set are cut into minterms, since all of them can have 2ⁿ.
 */
export class SubsetAutomaton {
  readonly sets: SubsetStore;
  /** The moves of an expanded set are `[firstMove(set), endMove(set))`, sorted by label. None goes to ∅. */
  readonly moveLabel = new IntList();
  readonly moveTarget = new IntList();
  private readonly moveBounds = new IntList();
  /** By set. It tells whether the set being expanded has a move there already. */
  private readonly latestMoveTo = new IntList();
  private readonly nfa: Nfa;
  /** Absent where the NFA's own labels serve. */
  private readonly labels: Labels | undefined;
  private readonly labelSets = new SequenceTable();
  private readonly cellsOfLabelSet: Cell[][] = [];
  private readonly unions = new PairTable();
  private readonly unionLabels: number[] = [];
  private readonly stuckLetters = new Map<Subset, Guard>();

  constructor(
    nfa: Nfa,
    private readonly run: Run,
  ) {
    this.labels = nfa.alphabet.isDisjoint ? undefined : new Labels(nfa.alphabet.algebra);
    this.nfa = this.labels ? withMergedEdges(nfa, run) : nfa;
    this.sets = subsetStore(this.nfa);
  }

  /** What the labels of the moves so far mean. */
  alphabet(): Alphabet {
    return this.labels?.alphabet(this.nfa.alphabet.letters) ?? this.nfa.alphabet;
  }

  guard(move: number): Guard {
    return (this.labels ?? this.nfa.alphabet).guards[this.moveLabel.data[move]];
  }

  name(subset: Subset): string {
    return setText(this.sets.members(subset), this.nfa.name);
  }

  firstMove(subset: Subset): number {
    return subset === NO_STATES ? 0 : this.moveBounds.data[2 * subset];
  }

  endMove(subset: Subset): number {
    return subset === NO_STATES ? 0 : this.moveBounds.data[2 * subset + 1];
  }

  /** Works out the set's moves, unless that is done already. */
  expand(subset: Subset): void {
    if (subset === NO_STATES || this.isExpanded(subset)) return;
    this.queueMoves(subset);
    this.sets.flush(this.moveTarget);
  }

  /** Expands the sets from `first` up to `end`. It numbers new sets as `expand` would, but looks them up together. */
  expandAll(first: Subset, end: Subset): void {
    for (let subset = first; subset < end; subset++) if (!this.isExpanded(subset)) this.queueMoves(subset);
    this.sets.flush(this.moveTarget);
  }

  private isExpanded(subset: Subset): boolean {
    return 2 * subset < this.moveBounds.length && this.moveBounds.data[2 * subset] >= 0;
  }

  private queueMoves(subset: Subset): void {
    const { sets, moveBounds } = this;
    while (moveBounds.length < 2 * subset + 2) moveBounds.push(-1);
    moveBounds.data[2 * subset] = this.moveLabel.length;
    sets.gather(subset);
    if (this.labels) this.addMovesByMinterm(this.labels);
    else {
      const { data, length } = sets.labels;
      for (let at = 0; at < length; at++) {
        this.moveLabel.push(data[at]);
        sets.queueSuccessor(data, at, this.moveTarget);
      }
    }
    moveBounds.data[2 * subset + 1] = this.moveLabel.length;
    this.run.tick(sets.labels.length + (sets.count(subset) >> 3));
  }

  /** Calls `visit` for each part of a guard on which the set goes to one place, ∅ included. */
  forEachMoveWithin(subset: Subset, guard: Guard, visit: (part: Guard, target: Subset) => void): void {
    const { algebra } = this.nfa.alphabet;
    this.expand(subset);
    for (let move = this.firstMove(subset); move < this.endMove(subset); move++) {
      const part = algebra.and(guard, this.guard(move));
      if (part !== NO_LETTER) visit(part, this.moveTarget.data[move]);
      if (part === guard) return;
    }
    const rest = algebra.and(guard, this.lettersWithoutMove(subset));
    if (rest !== NO_LETTER) visit(rest, NO_STATES);
  }

  /** Calls `visit` for each set of letters that the two sets treat as one, unless both go to ∅ on it. */
  forEachJointMove(left: Subset, right: Subset, visit: JointVisit): void {
    this.expand(left);
    this.expand(right);
    if (this.labels) this.joinByGuard(left, right, visit);
    else this.joinByLabel(left, right, visit);
  }

  private joinByLabel(left: Subset, right: Subset, visit: JointVisit): void {
    const { moveLabel, moveTarget } = this;
    const [leftEnd, rightEnd] = [this.endMove(left), this.endMove(right)];
    let [leftAt, rightAt] = [this.firstMove(left), this.firstMove(right)];
    while (leftAt < leftEnd || rightAt < rightEnd) {
      const leftLabel = leftAt < leftEnd ? moveLabel.data[leftAt] : Infinity;
      const rightLabel = rightAt < rightEnd ? moveLabel.data[rightAt] : Infinity;
      const label = Math.min(leftLabel, rightLabel);
      visit(
        this.nfa.alphabet.guards[label],
        leftLabel === label ? moveTarget.data[leftAt++] : NO_STATES,
        rightLabel === label ? moveTarget.data[rightAt++] : NO_STATES,
      );
    }
  }

  private joinByGuard(left: Subset, right: Subset, visit: JointVisit): void {
    for (let move = this.firstMove(left); move < this.endMove(left); move++) {
      const leftTarget = this.moveTarget.data[move];
      this.forEachMoveWithin(right, this.guard(move), (part, target) => visit(part, leftTarget, target));
    }
    this.forEachMoveWithin(right, this.lettersWithoutMove(left), (part, target) => {
      if (target !== NO_STATES) visit(part, NO_STATES, target);
    });
  }

  private lettersWithoutMove(subset: Subset): Guard {
    let letters = this.stuckLetters.get(subset);
    if (letters === undefined) {
      const { algebra } = this.nfa.alphabet;
      let used = NO_LETTER;
      for (let move = this.firstMove(subset); move < this.endMove(subset); move++) {
        used = algebra.or(used, this.guard(move));
      }
      letters = algebra.not(used);
      this.stuckLetters.set(subset, letters);
    }
    return letters;
  }

  private addMove(label: number, target: Subset): void {
    this.moveLabel.push(label);
    this.moveTarget.push(target);
  }

  private addMovesByMinterm(labels: Labels): void {
    const { moveLabel, moveTarget, latestMoveTo } = this;
    const first = moveLabel.length;
    for (const { label, inside } of this.cells(labels)) {
      this.run.tick();
      const target = this.sets.successor(inside, 0, inside.length);
      while (latestMoveTo.length <= target) latestMoveTo.push(-1);
      const move = latestMoveTo.data[target];
      if (move >= first) moveLabel.data[move] = this.unite(labels, moveLabel.data[move], label);
      else {
        latestMoveTo.data[target] = moveLabel.length;
        this.addMove(label, target);
      }
    }
    sortByKey(moveLabel.data, moveTarget.data, first, moveLabel.length);
  }

  /** The minterms of the gathered labels. Few different sets of labels ever occur, so they are kept. */
  private cells(labels: Labels): Cell[] {
    const leaving = this.sets.labels;
    const id = this.labelSets.intern(leaving.data, 0, leaving.length);
    if (id < this.cellsOfLabelSet.length) return this.cellsOfLabelSet[id];
    const { algebra, guards } = this.nfa.alphabet;
    const local = Array.from(leaving.view(), (label) => guards[label]);
    const { cells, cellsOf } = this.run.quietly(() => algebra.minterms(local, this.run));
    const inside = cells.map((): number[] => []);
    for (const [index, own] of cellsOf.entries())
      for (const cell of own) inside[cell].push(leaving.data[index]);
    this.cellsOfLabelSet.push(
      cells.map((guard, cell) => ({ label: labels.of(guard), inside: new Int32Array(inside[cell]) })),
    );
    return this.cellsOfLabelSet[id];
  }

  private unite(labels: Labels, left: number, right: number): number {
    const id = this.unions.intern(left, right);
    this.unionLabels[id] ??= labels.of(labels.algebra.or(labels.guards[left], labels.guards[right]));
    return this.unionLabels[id];
  }
}

/** Sorts `keys[from, to)`, which differ, and moves the values along. Mostly they are in order already. */
function sortByKey(keys: Int32Array, values: Int32Array, from: number, to: number): void {
  let at = from + 1;
  while (at < to && keys[at - 1] < keys[at]) at++;
  if (at >= to) return;
  const pairs: [number, number][] = [];
  for (at = from; at < to; at++) pairs.push([keys[at], values[at]]);
  for (const [index, [key, value]] of pairs.sort((one, other) => one[0] - other[0]).entries()) {
    keys[from + index] = key;
    values[from + index] = value;
  }
}

type JointVisit = (guard: Guard, left: Subset, right: Subset) => void;
