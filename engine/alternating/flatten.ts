import { NO_LETTER } from '../algebra/algebra';
import { limitError } from '../core/errors';
import { formatCount, plural } from '../core/prose';
import type { Run } from '../core/run';
import { show, TablePanel } from '../core/trace/changes';
import { pseudocode, type Step } from '../core/trace/step';
import { type Afa, isGuardIn } from './afa';
import { Aig, FALSE, isNegated, type Literal, not, TRUE } from './aig/aig';
import { copier, Fold } from './aig/fold';
import { freshName, withExtraAtom } from './alphabet';
import { formulaText } from './formula-text';
import { guardsOf, type LetterSets, symbolicSets } from './letter-sets';
import { MAX_MINTERMS } from './minterms';
import { automatonPanel, formulaTable, showAutomaton } from './picture';
import { taggedMinterms } from './tagged-minterms';

export const flattenCode = pseudocode('Flatten nested formulas', {
  start: 'add a letter ε',
  state: 'write each δ(q) as ⋁ guard ∧ ⋀ parts; loop on ε',
  part: '  a part that is a disjunction gets a new state',
  inner: 'a new state reads ε, then its own formula',
  end: 'F forbids the new states',
});

/**
 * An automaton whose formulas are all in disjunctive normal form, without the blow-up of multiplying out
 * (Vargovčík, section 2.1). Deleting the new letter from its words gives exactly the words of the old one.
 */
export function flatten(afa: Afa, run: Run): Afa {
  const alphabet = withExtraAtom(afa.alphabet, 'eps');
  const aig = new Aig();
  const names = [...afa.names];
  const taken = new Set(names);
  const states = names.map((_, state) => aig.state(state));
  const copy = copier(
    afa.aig,
    aig,
    { state: (state) => states[state], input: (atom) => aig.input(atom) },
    run,
  );
  const silent = aig.input(afa.alphabet.atoms.length);
  const shown = { aig, names, alphabet };
  run.trace?.step(started(afa, alphabet.names.at(-1) ?? '', run));

  const stateOfPart = new Map<Literal, Literal>();
  const stateFor = (part: Literal): Literal => {
    let state = aig.isGate(part) ? stateOfPart.get(part) : part;
    if (state === undefined) {
      state = aig.state(names.push(freshName(`qe${stateOfPart.size + 1}`, taken)) - 1);
      stateOfPart.set(part, state);
      run.grow('states', names.length);
      run.trace?.step(extracted(names.length - 1, names[names.length - 1], formulaText(shown, part)));
    }
    return state;
  };
  const flat = (guard: Literal, formula: Literal): Literal[] =>
    chain(aig, formula, true).map((alternative) =>
      aig.all([guard, ...chain(aig, alternative, false).map(stateFor)]),
    );

  const sets = symbolicSets({ aig, alphabet }, run);
  const withoutSilent = (guard: Literal): Literal =>
    sets.and(sets.lettersOf(guard), sets.lettersOf(silent)) === NO_LETTER
      ? guard
      : aig.and(guard, not(silent));
  const initial = aig.any(flat(TRUE, copy(afa.initial)));
  const delta = afa.delta.map((formula, state) => {
    const alternatives = chain(aig, copy(formula), true)
      .flatMap((alternative) => splitByLetter(aig, sets, alternative, run))
      .flatMap(({ guard, rest }) => flat(withoutSilent(guard), rest));
    const flattened = aig.any([...alternatives, aig.and(silent, states[state])]);
    run.trace?.step(rewritten(state, names[state], formulaText(shown, flattened), false));
    return flattened;
  });
  // The map grows while it is read, until no nested part is left.
  for (const part of stateOfPart.keys()) {
    const state = delta.push(aig.any(flat(silent, part))) - 1;
    run.trace?.step(rewritten(state, names[state], formulaText(shown, delta[state]), true));
  }
  const final = aig.all([copy(afa.final), ...[...stateOfPart.values()].map(not)]);
  const result = { ...shown, delta, initial, final };
  run.trace?.step(finished(result, stateOfPart.size, run));
  return result;
}

/** The operands of the formula as one disjunction, or as one conjunction. */
function chain(aig: Aig, formula: Literal, isOr: boolean): Literal[] {
  const links = new Set([formula]);
  const operands: Literal[] = [];
  for (const link of links) {
    if (aig.isGate(link) && aig.readsState(link) && isNegated(link) === isOr)
      links.add(aig.left(link) ^ (link & 1)).add(aig.right(link) ^ (link & 1));
    else operands.push(link);
  }
  return operands;
}

/** A new state cannot see the letter, so guards have to come out of nested parts first. `rest` reads no letter. */
function splitByLetter(
  aig: Aig,
  sets: LetterSets,
  formula: Literal,
  run: Run,
): { guard: Literal; rest: Literal }[] {
  const isGuard = isGuardIn(aig);
  const factors = chain(aig, formula, false);
  const outer = aig.all(factors.filter(isGuard));
  const inner = aig.all(factors.filter((factor) => !isGuard(factor)));
  const guards = guardsOf({ aig, delta: [inner] });
  const within = { ...sets, all: sets.lettersOf(outer) };
  const split = taggedMinterms(
    within,
    guards.map((guard) => sets.lettersOf(guard)),
    MAX_MINTERMS,
    run,
  );
  if (!split)
    throw limitError(
      `The guards inside one formula have more minterms than the limit of ${formatCount(MAX_MINTERMS)}.`,
    );
  return split.minterms.map((leaf) => {
    const holding = new Set(leaf.guards.map((index) => guards[index]));
    const rest = new Fold<Literal>(aig, run, {
      stopsAt: isGuard,
      leaf: (literal) =>
        isGuard(literal) ? (holding.has(literal & ~1) ? TRUE : FALSE) ^ (literal & 1) : literal,
      gate: (isOr, operands) => (isOr ? aig.any(operands) : aig.all(operands)),
    }).of(inner);
    return {
      guard: aig.all([outer, ...guards.map((guard) => (holding.has(guard) ? guard : not(guard)))]),
      rest,
    };
  });
}

const before = new TablePanel('before');
const after = new TablePanel('after');

function started(afa: Afa, letter: string, run: Run): Step {
  return {
    line: flattenCode.start,
    text: `The new letter \`${letter}\` plays ε: it gives a run the time to unfold a nested formula between two real letters.`,
    changes: [
      showAutomaton(afa, run),
      show(before.view, formulaTable(afa, 'Nested')),
      after.open('Flat', ['Of', 'Formula']),
    ],
  };
}

function extracted(state: number, name: string, part: string): Step {
  return {
    line: flattenCode.part,
    text: `\`${part}\` is a disjunction inside a conjunction, so the new state ${name} stands for it.`,
    changes: [after.put(state, [name, part], { tone: 'pending' }), after.focus([state], 'new')],
  };
}

function rewritten(state: number, name: string, formula: string, isNew: boolean): Step {
  return {
    line: isNew ? flattenCode.inner : flattenCode.state,
    text: isNew
      ? `${name} makes its choice on ε: \`${formula}\`.`
      : `${name} waits on ε, and its formula is flat: \`${formula}\`.`,
    changes: [
      after.put(state, [name, formula]),
      after.focus([state]),
      !isNew && automatonPanel.focus([state]),
    ],
  };
}

function finished(result: Afa, added: number, run: Run): Step {
  return {
    line: flattenCode.end,
    text: `Flattening added ${plural(added, 'state')}. A run may not end in one, so F = \`${formulaText(result, result.final)}\`.`,
    changes: [before.close(), showAutomaton(result, run, 'Flat automaton')],
  };
}
