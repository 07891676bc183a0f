import { NO_LETTER } from '../algebra/algebra';
import { FALSE as EMPTY_DIAGRAM, isLeaf } from '../algebra/bdd/diagrams';
import { nodesUnder } from '../algebra/bdd/inspect';
import { BitAlgebra, bddOfGuard } from '../algebra/bit-vectors';
import { addTo } from '../core/collections';
import { range } from '../core/int-list';
import type { Run } from '../core/run';
import { type Alphabet, hasEpsilon, type Nfa } from '../word/nfa';
import { removeEpsilon } from '../word/remove-epsilon';
import type { Afa } from './afa';
import { Aig, FALSE, type Literal, not, TRUE } from './aig/aig';
import { type AfaAlphabet, alphabetOfCells, bitAlphabet } from './alphabet';

interface Labelling {
  alphabet: AfaAlphabet;
  /** By label of the word automaton. */
  formulas: Literal[];
}

/** A word automaton is an alternating one without conjunctions. */
export function fromWord(automaton: Nfa, run: Run): Afa {
  const nfa = hasEpsilon(automaton) ? run.quietly(() => removeEpsilon(automaton, run)) : automaton;
  const aig = new Aig();
  const states = range(nfa.stateCount).map((state) => aig.state(state));
  const { algebra } = nfa.alphabet;
  const { alphabet, formulas } =
    algebra instanceof BitAlgebra
      ? labelsAsGates(nfa.alphabet, algebra, aig)
      : labelsAsCells(nfa.alphabet, aig, run);
  const delta = states.map((_, source) => {
    const guardsTo = new Map<number, Literal[]>();
    for (let edge = nfa.edgeStart[source]; edge < nfa.edgeStart[source + 1]; edge++) {
      run.tick();
      addTo(guardsTo, nfa.target[edge], formulas[nfa.label[edge]]);
    }
    return aig.any([...guardsTo].map(([target, guards]) => aig.and(aig.any(guards), states[target])));
  });
  return {
    alphabet,
    aig,
    names: states.map((_, state) => nfa.name(state)),
    delta,
    initial: aig.any(Array.from(nfa.initial, (state) => states[state])),
    final: aig.all(states.filter((_, state) => nfa.accepting[state] === 0).map(not)),
  };
}

function labelsAsGates({ guards }: Alphabet, algebra: BitAlgebra, aig: Aig): Labelling {
  const { bdds } = algebra;
  const gates = new Map<number, Literal>();
  const gateOf = (diagram: number): Literal =>
    gates.get(diagram) ?? (diagram === EMPTY_DIAGRAM ? FALSE : TRUE);
  const inner = nodesUnder(bdds, guards.map(bddOfGuard)).filter((node) => !isLeaf(node));
  for (const node of inner.sort((left, right) => left - right))
    gates.set(node, aig.ite(aig.input(bdds.variable(node)), gateOf(bdds.high(node)), gateOf(bdds.low(node))));
  return {
    alphabet: bitAlphabet([...algebra.variables], algebra),
    formulas: guards.map(bddOfGuard).map(gateOf),
  };
}

function labelsAsCells({ algebra, letters, guards }: Alphabet, aig: Aig, run: Run): Labelling {
  const { cells, cellsOf } = run.quietly(() =>
    algebra.minterms(letters === NO_LETTER ? [] : [...guards, letters], run),
  );
  return {
    alphabet: alphabetOfCells(algebra, cells),
    formulas: guards.map((_, label) => aig.any(cellsOf[label].map((cell) => aig.input(cell)))),
  };
}
