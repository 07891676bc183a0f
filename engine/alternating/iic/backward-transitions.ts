import { NO_LETTER } from '../../algebra/algebra';
import { MAX_MINTERMS, type MintermTree } from '../../algebra/minterm-tree';
import { hasBit, setBit } from '../../core/bits';
import { limitError } from '../../core/errors';
import { formatCount } from '../../core/prose';
import type { Run } from '../../core/run';
import { type Afa, isGuardIn, type State } from '../afa';
import { isNegated, type Literal, nodeOf } from '../aig/aig';
import { type Case, caseOf, isSubset } from '../cases';
import { LetterClasses, letterClasses, MAX_LETTER_CLASSES } from '../letter-classes';
import { guardsOf, type LetterSets, type Letters, symbolicSets } from '../letter-sets';
import { taggedMinterms } from '../tagged-minterms';

export type Representation = 'per-symbol' | 'symbol-set' | 'symbolic';
export type Merging = 'naive' | 'merged';

export interface Predecessor {
  set: Case;
  /** The letters on which exactly these states lead into the case. A witness takes its letter from here. */
  exact: Letters;
  /** Those, and the letters of the smaller predecessors that were merged into this one. */
  letters: Letters;
  /** Its leaf in the minterm tree. */
  node: number;
}

export interface Expansion {
  /** Their `letters` part the whole alphabet. */
  predecessors: Predecessor[];
  /** The predecessors before merging. */
  leaves: Predecessor[];
  /** Absent where each letter is tried alone. */
  tree?: MintermTree;
}

/** The backward transition function in its three representations (Vargovčík, sections 3.2 and 3.7). */
export class BackwardTransitions {
  readonly sets: LetterSets;
  private readonly gates: Literal[];
  private readonly states: Literal[];
  /** By node: the letters on which it holds. */
  private readonly values: Int32Array;

  constructor(
    private readonly afa: Afa,
    private readonly representation: Representation,
    private readonly merging: Merging,
    private readonly run: Run,
  ) {
    const { aig, delta } = afa;
    const classes = representation === 'symbolic' ? undefined : letterClasses(afa, run);
    if (!classes && representation !== 'symbolic')
      run.warn(
        `The guards have more than ${MAX_LETTER_CLASSES} minterms, so IIC used the symbolic representation.`,
      );
    this.sets = classes ?? symbolicSets(afa, run);
    this.states = delta.map((_, state) => aig.state(state));
    this.gates = aig
      .cone(delta, isGuardIn(aig))
      .map((node) => 2 * node)
      .filter((gate) => aig.isGate(gate) && aig.readsState(gate));
    this.values = new Int32Array(aig.size);
    for (const guard of guardsOf(afa)) this.values[nodeOf(guard)] = this.sets.lettersOf(guard);
  }

  expand(set: Case): Expansion {
    const { afa, sets, run } = this;
    const statesByLetters = this.lettersInto(set);
    const [guards, groups] = [[...statesByLetters.keys()], [...statesByLetters.values()]];
    const predecessorOf = (letters: Letters, holding: Iterable<number>, node: number): Predecessor => {
      const earlier = caseOf(afa);
      for (const guard of holding) for (const state of groups[guard]) setBit(earlier, state);
      run.tick(1 + earlier.length);
      return { set: earlier, exact: letters, letters, node };
    };
    if (this.representation === 'per-symbol' && sets instanceof LetterClasses) {
      const leaves = sets.cells.map((_, cell) => {
        const letter = sets.single(cell);
        return predecessorOf(
          letter,
          [...guards.keys()].filter((guard) => sets.and(guards[guard], letter) === letter),
          cell + 1,
        );
      });
      return { predecessors: leaves, leaves };
    }
    const split = taggedMinterms(sets, guards, MAX_MINTERMS, run);
    if (!split)
      throw limitError(`A case has more than the limit of ${formatCount(MAX_MINTERMS)} predecessors.`);
    const leaves = split.minterms.map((minterm) =>
      predecessorOf(minterm.letters, minterm.guards, minterm.node),
    );
    return {
      predecessors: this.merging === 'merged' ? this.merged(split.tree, leaves) : leaves,
      leaves,
      tree: split.tree,
    };
  }

  /** SymbolsTo of (3.40): the states, grouped by the letters on which their formulas hold under the set. */
  private lettersInto(set: Case): Map<Letters, State[]> {
    const { sets, values, states } = this;
    const { aig, delta } = this.afa;
    const valueOf = (literal: Literal): Letters =>
      isNegated(literal) ? sets.and(sets.all, sets.not(values[nodeOf(literal)])) : values[nodeOf(literal)];
    this.run.tick(this.gates.length >> 4);
    for (let state = 0; state < states.length; state++)
      values[nodeOf(states[state])] = hasBit(set, state) ? sets.all : NO_LETTER;
    for (const gate of this.gates)
      values[nodeOf(gate)] = sets.and(valueOf(aig.left(gate)), valueOf(aig.right(gate)));
    const groups = new Map<Letters, State[]>();
    for (let state = 0; state < delta.length; state++) {
      const letters = valueOf(delta[state]);
      const group = groups.get(letters);
      if (group) group.push(state);
      else if (letters !== NO_LETTER) groups.set(letters, [state]);
    }
    return groups;
  }

  /** (3.46): from the leaves up, a case of the right subtree gives its letters to a larger one of the left. */
  private merged(tree: MintermTree, leaves: Predecessor[]): Predecessor[] {
    if (leaves.length < 2) return leaves;
    const below = new Array<Predecessor[]>(2 * leaves.length - 1);
    for (const leaf of leaves) below[leaf.node] = [{ ...leaf }];
    for (let node = below.length - 1; node >= 0; node--) {
      if (tree.inside(node) === 0) continue;
      const [left, right] = [below[tree.inside(node)], below[tree.inside(node) + 1]];
      const unmerged = right.filter((small) => {
        this.run.tick(1 + (left.length >> 4));
        const large = left.find((other) => isSubset(small.set, other.set));
        if (large) large.letters = this.sets.or(large.letters, small.letters);
        return !large;
      });
      below[node] = left.concat(unmerged);
    }
    return below[0];
  }
}
