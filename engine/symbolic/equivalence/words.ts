import type { Guard } from '../../algebra/algebra';
import { Bdds } from '../../algebra/bdd/boolean';
import { type Diagram, leaf } from '../../algebra/bdd/diagrams';
import { BitAlgebra, bddOfGuard, guardOfBdd } from '../../algebra/bit-vectors';
import type { Run } from '../../core/run';
import { GraphPanel } from '../../core/trace/changes';
import { overMinterms } from '../../word/alphabets';
import { hopcroftKarp } from '../../word/compare/hopcroft-karp';
import { type Difference, witnessOf } from '../../word/compare/inclusion';
import type { Nfa } from '../../word/nfa';
import { nfaGraph } from '../../word/picture';
import { sideBySide } from '../../word/regular';
import { SubsetAutomaton } from '../../word/subset-automaton';
import { NO_STATES, type Subset } from '../../word/subset-store';
import { comparePairs, type PairMode } from './pair-search';
import type { Letter, Presentation, SymbolicDfa } from './symbolic-dfa';

const stateOf = (subset: Subset): number => subset - NO_STATES;
const subsetOf = (state: number): Subset => state + NO_STATES;

/** Bit vectors make one action with a diagram. Other letters make one action a minterm, whose diagram is a leaf. */
class SubsetDfa implements SymbolicDfa {
  readonly store: Bdds;
  readonly variables: readonly string[];
  readonly actionCount: number;
  readonly subsets: SubsetAutomaton;
  private readonly hasBits: boolean;
  private readonly diagrams = new Map<Subset, Diagram>();

  constructor(
    readonly nfa: Nfa,
    run: Run,
  ) {
    const { algebra, guards } = nfa.alphabet;
    const bits = algebra instanceof BitAlgebra ? algebra : undefined;
    this.hasBits = bits !== undefined;
    this.store = bits?.bdds ?? new Bdds();
    this.variables = bits?.variables ?? [];
    this.actionCount = bits ? 1 : guards.length;
    this.subsets = new SubsetAutomaton(nfa, run);
  }

  output(state: number): number {
    return Number(this.subsets.sets.accepts(subsetOf(state)));
  }

  transitions(state: number, action: number): Diagram {
    const { subsets } = this;
    const subset = subsetOf(state);
    subsets.expand(subset);
    if (this.hasBits) return this.diagramOf(subset);
    const labels = subsets.moveLabel.data.subarray(subsets.firstMove(subset), subsets.endMove(subset));
    const index = labels.indexOf(action);
    return leaf(stateOf(index < 0 ? NO_STATES : subsets.moveTarget.data[subsets.firstMove(subset) + index]));
  }

  guardOf({ literals, action }: Letter): Guard {
    return this.hasBits ? guardOfBdd(this.store.cube(literals)) : this.nfa.alphabet.guards[action];
  }

  private diagramOf(subset: Subset): Diagram {
    const { subsets, store } = this;
    let diagram = this.diagrams.get(subset);
    if (diagram !== undefined) return diagram;
    diagram = leaf(stateOf(NO_STATES));
    for (let move = subsets.firstMove(subset); move < subsets.endMove(subset); move++)
      diagram = store.ite(
        bddOfGuard(subsets.guard(move)),
        leaf(stateOf(subsets.moveTarget.data[move])),
        diagram,
      );
    this.diagrams.set(subset, diagram);
    return diagram;
  }
}

/** A shortest word that just one automaton accepts; none if they are equivalent. */
export function differenceByPairs(left: Nfa, right: Nfa, mode: PairMode, run: Run): Difference | undefined {
  const hasBits = left.alphabet.algebra instanceof BitAlgebra;
  // Without diagrams the forest links only states, and that is the classical algorithm.
  if (mode === 'forest' && !hasBits) return hopcroftKarp(left, right, 'equivalent', run);

  const both = sideBySide(left, right, run);
  const dfa = new SubsetDfa(hasBits ? both : overMinterms([both], run)[0], run);
  const startOf = (isFirst: boolean): number =>
    stateOf(dfa.subsets.sets.of(both.initial.filter((state) => state < left.stateCount === isFirst)));
  const { difference } = comparePairs(dfa, [startOf(true), startOf(false)], mode, presentationOf(dfa), run);
  if (!difference) return undefined;
  const acceptedBy = dfa.output(difference.left) === 1 ? 1 : 2;
  const word = difference.word.map((letter) => dfa.guardOf(letter));
  return { ...witnessOf(both.alphabet.algebra, word, acceptedBy === 1 ? left : right), acceptedBy };
}

const automata = new GraphPanel('automata');

function presentationOf(dfa: SubsetDfa): Presentation {
  const { nfa, subsets } = dfa;
  return {
    name: (state) => subsets.name(subsetOf(state)),
    outputText: (state) => (dfa.output(state) === 1 ? 'accepts' : 'rejects'),
    letterText: (letter) => nfa.alphabet.algebra.describe(dfa.guardOf(letter)),
    opened: () => [automata.open('Both automata', nfaGraph(nfa))],
    shown: (left, right) => [
      automata.focus(subsets.sets.members(subsetOf(left))),
      automata.focus(subsets.sets.members(subsetOf(right)), 'new'),
    ],
  };
}
