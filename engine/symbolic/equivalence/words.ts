import type { Guard } from '../../algebra/algebra';
import { Bdds } from '../../algebra/bdd/boolean';
import { type Diagram, leaf } from '../../algebra/bdd/diagrams';
import { BitAlgebra, bddOfGuard, guardOfBdd } from '../../algebra/bit-vectors';
import type { Run } from '../../core/run';
import { GraphPanel, TablePanel } from '../../core/trace/changes';
import type { Change } from '../../core/trace/step';
import { overMinterms } from '../../word/alphabets';
import { hopcroftKarp } from '../../word/compare/hopcroft-karp';
import { type Difference, witnessOf } from '../../word/compare/inclusion';
import type { Nfa } from '../../word/nfa';
import { nfaGraph } from '../../word/picture';
import { sideBySide } from '../../word/regular';
import { SubsetAutomaton } from '../../word/subset-automaton';
import { NO_STATES, type Subset } from '../../word/subset-store';
import { LetterCodes } from './letter-codes';
import { comparePairs, type PairMode } from './pair-search';
import type { Letter, Presentation, SymbolicDfa } from './symbolic-dfa';

/** Minterms of integers and tuples can be exponentially many. The classical algorithm cuts only those of one pair. */
const MINTERM_WORK = 200_000;

const stateOf = (subset: Subset): number => subset - NO_STATES;
const subsetOf = (state: number): Subset => state + NO_STATES;

/** The letters of a move are bit vectors, or minterms coded in bits. With no codes, each minterm is an action of its own. */
class SubsetDfa implements SymbolicDfa {
  readonly store: Bdds;
  readonly variables: readonly string[];
  readonly actionCount: number;
  readonly subsets: SubsetAutomaton;
  private readonly hasBits: boolean;
  private readonly diagrams = new Map<Subset, Diagram>();

  constructor(
    readonly nfa: Nfa,
    readonly codes: LetterCodes | undefined,
    run: Run,
  ) {
    const { algebra, guards } = nfa.alphabet;
    const bits = algebra instanceof BitAlgebra ? algebra : undefined;
    this.hasBits = bits !== undefined;
    this.store = bits?.bdds ?? new Bdds(run);
    this.variables = (bits ?? codes)?.variables ?? [];
    this.actionCount = bits || codes ? 1 : guards.length;
    this.subsets = new SubsetAutomaton(nfa, run);
  }

  output(state: number): number {
    return Number(this.subsets.sets.accepts(subsetOf(state)));
  }

  transitions(state: number, action: number): Diagram {
    const { subsets } = this;
    const subset = subsetOf(state);
    subsets.expand(subset);
    if (this.hasBits || this.codes) {
      const diagram = this.diagrams.get(subset) ?? this.diagramOf(subset);
      this.diagrams.set(subset, diagram);
      return diagram;
    }
    const index = this.labelsOf(subset).indexOf(action);
    return leaf(index < 0 ? stateOf(NO_STATES) : this.targetOf(subset, index));
  }

  /** Some of the letters that the bits allow. */
  guardOf({ literals, action }: Letter): Guard {
    if (this.hasBits) return guardOfBdd(this.store.cube(literals));
    return this.nfa.alphabet.guards[this.codes?.firstWith(literals) ?? action];
  }

  /** All of them. */
  wholeGuardOf(letter: Letter): Guard {
    const { algebra, guards } = this.nfa.alphabet;
    const labels = this.codes?.labelsWith(letter.literals) ?? [];
    return labels.reduce((all, label) => algebra.or(all, guards[label]), this.guardOf(letter));
  }

  private labelsOf(subset: Subset): Int32Array {
    const { subsets } = this;
    return subsets.moveLabel.data.subarray(subsets.firstMove(subset), subsets.endMove(subset));
  }

  private targetOf(subset: Subset, index: number): number {
    return stateOf(this.subsets.moveTarget.data[this.subsets.firstMove(subset) + index]);
  }

  private diagramOf(subset: Subset): Diagram {
    const { subsets, store, codes } = this;
    if (codes)
      return codes.diagram(
        store,
        this.labelsOf(subset),
        (index) => this.targetOf(subset, index),
        stateOf(NO_STATES),
      );
    let diagram = leaf(stateOf(NO_STATES));
    for (let move = subsets.firstMove(subset); move < subsets.endMove(subset); move++)
      diagram = store.ite(
        bddOfGuard(subsets.guard(move)),
        leaf(stateOf(subsets.moveTarget.data[move])),
        diagram,
      );
    return diagram;
  }
}

/** A shortest word that just one automaton accepts; none if they are equivalent. */
export function differenceByPairs(left: Nfa, right: Nfa, mode: PairMode, run: Run): Difference | undefined {
  const both = sideBySide(left, right, run);
  const dfa = subsetDfa(both, mode, run);
  if (!dfa) return hopcroftKarp(left, right, 'equivalent', run);
  const startOf = (isFirst: boolean): number =>
    stateOf(dfa.subsets.sets.of(both.initial.filter((state) => state < left.stateCount === isFirst)));
  const { difference } = comparePairs(dfa, [startOf(true), startOf(false)], mode, presentationOf(dfa), run);
  if (!difference) return undefined;
  const acceptedBy = dfa.output(difference.left) === 1 ? 1 : 2;
  const word = difference.word.map((letter) => dfa.guardOf(letter));
  return { ...witnessOf(both.alphabet.algebra, word, acceptedBy === 1 ? left : right), acceptedBy };
}

/** Undefined where the forest would have no diagrams, and so link only states: that is the classical algorithm. */
function subsetDfa(both: Nfa, mode: PairMode, run: Run): SubsetDfa | undefined {
  if (both.alphabet.algebra instanceof BitAlgebra) return new SubsetDfa(both, undefined, run);
  if (mode === 'forest' && both.alphabet.isDisjoint) return undefined;
  const cut = (): Nfa => overMinterms([both], run)[0];
  const plain = mode === 'forest' ? run.attempt(MINTERM_WORK, cut) : cut();
  const count = plain?.alphabet.guards.length ?? 0;
  const codes = mode !== 'explicit' && count > 1 ? new LetterCodes(count) : undefined;
  return plain && new SubsetDfa(plain, codes, run);
}

const automata = new GraphPanel('automata');
const codeTable = new TablePanel('codes');
const MAX_SHOWN_CODES = 32;

function openCodes({ alphabet: { algebra, guards } }: Nfa, codes: LetterCodes): Change {
  const rows = guards
    .slice(0, MAX_SHOWN_CODES)
    .map((guard, id) => ({ id, cells: [codes.text(id), algebra.describe(guard)] }));
  const clipped = guards.length > rows.length ? `Only the first ${MAX_SHOWN_CODES} are listed.` : undefined;
  return codeTable.open('Minterms, coded in bits', [codes.variables.join(' '), 'Letters'], { rows, clipped });
}

function presentationOf(dfa: SubsetDfa): Presentation {
  const { nfa, subsets, codes } = dfa;
  return {
    name: (state) => subsets.name(subsetOf(state)),
    outputText: (state) => (dfa.output(state) === 1 ? 'accepts' : 'rejects'),
    letterText: (letter) => nfa.alphabet.algebra.describe(dfa.wholeGuardOf(letter)),
    opened: () => [automata.open('Both automata', nfaGraph(nfa)), ...(codes ? [openCodes(nfa, codes)] : [])],
    shown: (left, right) => [
      automata.focus(subsets.sets.members(subsetOf(left))),
      automata.focus(subsets.sets.members(subsetOf(right)), 'new'),
    ],
  };
}
