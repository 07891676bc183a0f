// Boolean operations. All of them take linear time, but for the complement where F is no conjunction.
import { bitsOf, hasBit } from '../core/bits';
import { limitError } from '../core/errors';
import { plural, setText } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel, show, TablePanel } from '../core/trace/changes';
import { pseudocode, type Step } from '../core/trace/step';
import type { Afa } from './afa';
import { Aig, FALSE, type Literal, not, TRUE } from './aig/aig';
import { copier } from './aig/fold';
import { freshName } from './alphabet';
import { type Case, caseText } from './cases';
import { maximalFinalCases } from './final-cases';
import { formulaText } from './formula-text';
import { overJointAlphabet } from './joint-alphabet';
import { afaGraph, automatonPanel, formulaTable, showAutomaton } from './picture';

export const complementCode = pseudocode('Complement by duality', {
  model: 'for each maximal model M of F, copy the states:',
  dual: '  δ′(q) ← δ(q), ∧ and ∨ swapped, letters negated',
  final: '  make final exactly the states outside M',
  initial: "I′ ← the conjunction of the copies' duals of I",
});

export const combineCode = pseudocode('Union and intersection', {
  states: 'put both automata side by side',
  final: 'F ← F₁ ∧ F₂',
  initial: 'I ← I₁ ∨ I₂ for a union, I₁ ∧ I₂ otherwise',
});

export const MAX_DUAL_COPIES = 1024;

export function complement(afa: Afa, run: Run): Afa {
  const models = maximalFinalCases(afa, MAX_DUAL_COPIES, run);
  if (!models)
    throw limitError(
      `The complement needs a copy of the states for each maximal model of F, and the limit is ${MAX_DUAL_COPIES}.`,
    );
  run.grow('states', models.length * afa.names.length);
  const aig = new Aig();
  const names = models.flatMap((_, copy) =>
    afa.names.map((name) => (models.length > 1 ? `${name}_${copy + 1}` : name)),
  );
  const states = names.map((_, state) => aig.state(state));
  const delta: Literal[] = [];
  const [initials, finals]: Literal[][] = [[], []];
  const shown = { aig, names, alphabet: afa.alphabet };

  for (const model of models) {
    const offset = delta.length;
    run.trace?.step(beganCopy(afa, model, models.length, run));
    // The dual of a formula f is ¬f(¬q₁, …, ¬qₙ).
    const flipped = copier(
      afa.aig,
      aig,
      { state: (state) => not(states[offset + state]), input: (atom) => aig.input(atom) },
      run,
    );
    for (const [state, formula] of afa.delta.entries()) {
      delta.push(not(flipped(formula)));
      if (hasBit(model, state)) finals.push(not(states[offset + state]));
      run.trace?.step(dualised(afa, state, formulaText(shown, delta[offset + state]), hasBit(model, state)));
    }
    initials.push(not(flipped(afa.initial)));
  }
  const result = { ...shown, delta, initial: aig.all(initials), final: aig.all(finals) };
  run.trace?.step(complemented(afa, result, run));
  return result;
}

export function union(first: Afa, second: Afa, run: Run): Afa {
  return combine(overJointAlphabet(first, second, run), true, run);
}

export function intersection(first: Afa, second: Afa, run: Run): Afa {
  return combine(overJointAlphabet(first, second, run), false, run);
}

export function difference(first: Afa, second: Afa, run: Run): Afa {
  // The complement is relative to the alphabet, so the alphabets are joined first.
  const [kept, removed] = overJointAlphabet(first, second, run);
  return combine([kept, run.call(() => complement(removed, run))], false, run);
}

function combine([first, second]: [Afa, Afa], isUnion: boolean, run: Run): Afa {
  const aig = new Aig();
  const taken = new Set(first.names);
  const names = [...first.names, ...second.names.map((name) => freshName(name, taken))];
  const states = names.map((_, state) => aig.state(state));
  const [fromFirst, fromSecond] = [first, second].map((afa, side) =>
    copier(
      afa.aig,
      aig,
      { state: (state) => states[side * first.names.length + state], input: (atom) => aig.input(atom) },
      run,
    ),
  );
  const initials = [fromFirst(first.initial), fromSecond(second.initial)];
  const finals = [fromFirst(first.final), fromSecond(second.final)];
  for (const side of [0, 1]) {
    // An F that is false would spoil the other automaton's runs too, so its own I takes the blame.
    if (finals[side] === FALSE) [initials[side], finals[side]] = [FALSE, TRUE];
  }
  const result = {
    alphabet: first.alphabet,
    aig,
    names,
    delta: [...first.delta.map(fromFirst), ...second.delta.map(fromSecond)],
    initial: isUnion ? aig.any(initials) : aig.all(initials),
    final: aig.all(finals),
  };
  run.trace?.step(placed(first, second, run));
  run.trace?.step(joinedFinals(result));
  run.trace?.step(joinedInitials(result, isUnion, run));
  return result;
}

const duals = new TablePanel('duals');
const formulas = new TablePanel('formulas');
const secondPanel = new GraphPanel('second');
const resultPanel = new GraphPanel('result');

function beganCopy(afa: Afa, model: Case, modelCount: number, run: Run): Step {
  const final = caseText(afa, model);
  return {
    line: complementCode.model,
    text:
      modelCount === 1
        ? `The final formula F has one maximal model, the final states ${final}, so one dual automaton is the complement.`
        : `F has ${modelCount} maximal models, and a word must fail with each. This copy is for ${final}.`,
    changes: [
      showAutomaton(afa, run),
      automatonPanel.focus(bitsOf(model)),
      duals.open('Duals', ['Of', 'Formula', 'Dual'], {
        place: 'stage',
        rows: formulaTable(afa).rows.flatMap(({ id, cells }) =>
          typeof id === 'number' ? { id, cells: [...cells, ''] } : [],
        ),
      }),
    ],
  };
}

function dualised(afa: Afa, state: number, dual: string, wasFinal: boolean): Step {
  const [name, formula] = [afa.names[state], formulaText(afa, afa.delta[state])];
  return {
    line: complementCode.dual,
    text: `The formula \`${formula}\` of ${name} becomes \`${dual}\`, and ${name} ${wasFinal ? 'stops being' : 'becomes'} final.`,
    changes: [duals.put(state, [name, formula, dual]), duals.focus([state]), automatonPanel.focus([state])],
  };
}

function complemented(afa: Afa, result: Afa, run: Run): Step {
  const [before, after] = [afa, result].map((each) => formulaText(each, each.initial));
  return {
    line: complementCode.initial,
    text: `The initial formula I = \`${before}\` ${before === after ? 'is its own dual' : `becomes \`${after}\``}. The complement has ${plural(result.names.length, 'state')}.`,
    changes: [resultPanel.open('Complement', afaGraph(result, run))],
  };
}

function placed(first: Afa, second: Afa, run: Run): Step {
  return {
    line: combineCode.states,
    text: `The states ${setText(first.names)} and ${setText(second.names)} all keep their formulas; no product is built.`,
    changes: [showAutomaton(first, run, 'First'), secondPanel.open('Second', afaGraph(second, run))],
  };
}

function joinedFinals(result: Afa): Step {
  const table = formulaTable(result);
  return {
    line: combineCode.final,
    text: `Each side's branches must end well, so the final formula is F = \`${formulaText(result, result.final)}\`. A side with no branch left satisfies its half.`,
    changes: [
      show(formulas.view, table),
      formulas.update('initial', { cells: ['I', '?'] }),
      formulas.focus(['final']),
    ],
  };
}

function joinedInitials(result: Afa, isUnion: boolean, run: Run): Step {
  const initial = formulaText(result, result.initial);
  return {
    line: combineCode.initial,
    text: `The initial formula is I = \`${initial}\`: a run ${isUnion ? 'chooses one of the two automata' : 'forks into both automata'} before the first letter.`,
    changes: [
      automatonPanel.close(),
      secondPanel.close(),
      resultPanel.open('Result', afaGraph(result, run)),
      formulas.put('initial', ['I', initial]),
      formulas.focus(['initial']),
    ],
  };
}
