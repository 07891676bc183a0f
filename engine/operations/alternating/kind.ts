import type { Afa } from '../../alternating/afa';
import { FALSE, isNegated } from '../../alternating/aig/aig';
import { type Circuit, gatesOf } from '../../alternating/aig/circuit';
import { operandsOf } from '../../alternating/aig/fold';
import { circuitGraph } from '../../alternating/aig/picture';
import { afaGraph, formulaTable } from '../../alternating/picture';
import { plural } from '../../core/prose';
import { sourceOfGraph } from '../../core/trace/graph-source';
import { defineKind } from '../kind';

/** The alternatives at the top of each state's formula. */
function transitionCount({ aig, delta }: Afa): number {
  return delta.reduce((count, formula) => {
    const isChoice = aig.isGate(formula) && isNegated(formula) && aig.readsState(formula);
    if (!isChoice) return count + Number(formula !== FALSE);
    return count + operandsOf(aig, formula, (link) => aig.isShared(link) || !aig.readsState(link)).length;
  }, 0);
}

export const alternatingKind = defineKind<Afa>({
  id: 'alternating',
  title: 'alternating automaton',
  extension: 'mata',
  describe: ({ names, alphabet }) =>
    `Alternating automaton with ${plural(names.length, 'state')} over ${plural(alphabet.atoms.length, alphabet.isBits ? 'bit variable' : 'letter')}`,
  size: (afa) => ({ states: afa.names.length, transitions: transitionCount(afa) }),
  graph: (afa, run) => sourceOfGraph(afaGraph(afa, run)),
  views: (afa) => [formulaTable(afa)],
});

export const circuitKind = defineKind<Circuit>({
  id: 'circuit',
  title: 'circuit',
  extension: 'aag',
  describe: (circuit) =>
    `Circuit with ${plural(circuit.inputNames.length, 'input')}, ${plural(circuit.latches.length, 'latch', 'latches')} and ${plural(gatesOf(circuit).length, 'and-gate')}`,
  graph: (circuit) => sourceOfGraph(circuitGraph(circuit)),
  hasNoTransitions: true,
});
