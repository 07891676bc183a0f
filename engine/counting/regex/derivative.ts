import { intersectRanges, type Ranges, rangesContain } from '../../algebra/ranges';
import type { Run } from '../../core/run';
import type { Regex, Repeat } from '../../regex/syntax';
import { isCounted, isNullable } from './normalize';
import type { Term, Terms } from './terms';

/** A term whose head is a counted loop stands for that occurrence of the loop, and so for its counter. */
export interface CounterOperation {
  loop: Term;
  /** START is the paper's INCR on a counter that is known to be 0. EXIT and then START is its EXIT1. */
  kind: 'INCR' | 'EXIT' | 'START';
}

export interface PartialDerivative {
  letters: Ranges;
  operations: readonly CounterOperation[];
  rest: Term | undefined;
}

/** The characters on the two sides of a position, each known up to a class; `undefined` at an end of the word. */
export interface Surroundings {
  before: Ranges | undefined;
  after: Ranges | undefined;
}

/** The conditional partial derivatives of a term, for all classes at once (Veanes et al., Section 5.2). */
export class Derivative {
  readonly parts: PartialDerivative[] = [];
  /** What it takes to pass the whole term without reading; undefined if that cannot be done. */
  readonly passing: readonly CounterOperation[] | undefined;
  /** Some anchor asked for the character before. */
  looksBack = false;

  /** Only the loops in `begun` and a loop at the head can have a counter other than 0. */
  constructor(
    term: Term | undefined,
    begun: ReadonlySet<Term>,
    private readonly surroundings: Surroundings,
    private readonly terms: Terms,
    private readonly run: Run,
  ) {
    let operations: CounterOperation[] = [];
    for (let cell = term; cell; cell = cell.rest) {
      const { head } = cell;
      if (head.type === 'repeat' && isCounted(head) && (cell === term || begun.has(cell))) {
        this.enter(head.body, cell, [...operations, { loop: cell, kind: 'INCR' }]);
        operations = [...operations, { loop: cell, kind: 'EXIT' }];
      } else {
        this.enter(head, cell.rest, operations);
        if (!isNullable(head, this.holds)) return;
      }
    }
    this.passing = operations;
  }

  /** Collects the ways to read the next character inside the node. */
  private enter(node: Regex, rest: Term | undefined, operations: readonly CounterOperation[]): void {
    this.run.tick();
    if (node.type === 'set') {
      const letters = intersectRanges(node.characters, this.surroundings.after ?? []);
      if (letters.length > 0) this.parts.push({ letters, operations, rest });
    } else if (node.type === 'union') {
      for (const item of node.items) this.enter(item, rest, operations);
    } else if (node.type === 'concat') {
      for (let cell = this.terms.join(node, rest); cell && cell !== rest; cell = cell.rest) {
        this.enter(cell.head, cell.rest, operations);
        if (!isNullable(cell.head, this.holds)) break;
      }
    } else if (node.type === 'repeat') {
      this.enterLoop(node, rest, operations);
    }
  }

  private enterLoop(node: Repeat, rest: Term | undefined, operations: readonly CounterOperation[]): void {
    if (isCounted(node)) {
      const loop = this.terms.prefix(node, rest);
      this.enter(node.body, loop, [...operations, { loop, kind: 'START' }]);
    } else {
      // Where the body can be empty, all the turns that are owed can be taken on the spot.
      const owed = node.min > 1 && !isNullable(node.body, this.holds) ? node.min : 0;
      this.enter(node.body, this.terms.afterOneTurn(node, owed, rest), operations);
    }
  }

  private readonly holds = (node: Regex): boolean => {
    if (node.type !== 'anchor') return false;
    const { before, after } = this.surroundings;
    const isMarked = (side: Ranges | undefined): boolean =>
      side !== undefined && rangesContain(node.characters, side[0]);
    if (node.anchor === 'end') return !after;
    if (node.anchor === 'line-end') return !after || isMarked(after);
    this.looksBack = true;
    if (node.anchor === 'start') return !before;
    if (node.anchor === 'line-start') return !before || isMarked(before);
    return (isMarked(before) !== isMarked(after)) === (node.anchor === 'boundary');
  };
}
