// Systems as Büchi automata, and back.

import type { Literal } from '../../algebra/bdd/boolean';
import { inputError } from '../../core/errors';
import { range } from '../../core/int-list';
import { listText } from '../../core/prose';
import type { Run } from '../../core/run';
import type { Label } from '../../omega/alphabet';
import type { Buchi } from '../../omega/buchi';
import { Valuations } from '../../omega/valuations';
import { propositionFor, type System, type Variable } from './system';

/** The automaton of the system's traces: an edge reads the label of the state that it leaves. */
export function tracesOf(system: System, alphabet: Valuations, labelOf: (state: number) => Label): Buchi {
  const { stateCount, initial, edgeStart, target, name } = system;
  const label = new Int32Array(target.length);
  for (let state = 0; state < stateCount; state++)
    label.fill(labelOf(state), edgeStart[state], edgeStart[state + 1]);
  const marks = new Int32Array(target.length);
  return { alphabet, markCount: 0, stateCount, initial, edgeStart, label, target, marks, name };
}

/**
 * The traces over all variables. One that is not Boolean gives a proposition `n=3` for each of its values. That serves to
 * run words, but not to compare systems: a value that one of them lacks would be free in it.
 */
export function automatonOfSystem(system: System, run: Run): Buchi {
  const indexOf = new Map<string, number>();
  const states = range(system.stateCount);
  for (const { name, valueAt } of system.variables) {
    run.tick(states.length >> 2);
    for (const value of new Set(states.map((state) => valueAt(state))))
      indexOf.set(propositionFor(name, value), indexOf.get(propositionFor(name, value)) ?? indexOf.size);
  }
  const alphabet = new Valuations([...indexOf.keys()], run);
  return tracesOf(system, alphabet, (state) => {
    const holding = new Set(
      system.variables.flatMap(({ name, valueAt }) =>
        valueAt(state) === false ? [] : [propositionFor(name, valueAt(state))],
      ),
    );
    return alphabet.bdds.cube(alphabet.names.map((name, index): Literal => [index, holding.has(name)]));
  });
}

/** An automaton is a system if it has no marks and all edges of a state read one and the same valuation. */
export function systemOfAutomaton(buchi: Buchi): System {
  const { alphabet, stateCount, initial, edgeStart, target, name } = buchi;
  if (alphabet.kind !== 'propositions' || buchi.markCount > 0)
    throw inputError('As a system, an automaton needs propositions and `Acceptance: 0 t`.');
  const deadEnds = range(stateCount).filter((state) => edgeStart[state] === edgeStart[state + 1]);
  if (deadEnds.length > 0)
    throw inputError(
      `Every state of a system needs a successor, but there is none for ${listText(deadEnds, name)}.`,
    );
  const holding = range(stateCount).map((state) => {
    const labels = buchi.label.subarray(edgeStart[state], edgeStart[state + 1]);
    if (!alphabet.isOneLetter(labels[0]) || labels.some((label) => label !== labels[0]))
      throw inputError(
        `As a state of a system, ${name(state)} needs one label that gives every proposition a value.`,
      );
    return new Set(alphabet.truePropositions(alphabet.pick(labels[0])));
  });
  const variables = alphabet.names.map(
    (proposition, index): Variable => ({ name: proposition, valueAt: (state) => holding[state].has(index) }),
  );
  return { stateCount, initial, edgeStart, target, name, variables };
}
