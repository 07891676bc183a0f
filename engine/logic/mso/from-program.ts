import type { Run } from '../../core/run';
import { at, type Formula, Formulas, TRUE } from './formula';
import { MintermCode } from './minterm-code';
import type { Problem, Question } from './problem';
import { ALL_POSITIONS, LAST_POSITION, PRESENT } from './relations';
import { type Mode, PastTheEnd, Scope } from './scope';
import type { Program, Statement } from './syntax';
import { Translation } from './translate';
import { TwoValued } from './two-valued';

export interface FrontEndSettings {
  /** Keeps ⊥ in every automaton and moves no quantifier, as MONA does. `prefix` needs it. */
  isThreeValued: boolean;
  /** The back end reads bits only. */
  reducesToMinterms: boolean;
}

export function problemOfProgram(program: Program, settings: FrontEndSettings, run: Run): Problem {
  const { letters, letterGuards } = program;
  const code =
    letters && settings.reducesToMinterms ? new MintermCode(letters, letterGuards, run) : undefined;
  const translated = (mode: Mode): Problem =>
    translate(new Scope(new Formulas(run), program, mode, code), code);
  if (settings.isThreeValued || program.usesPrefix) return translated('literal');
  try {
    return translated(program.logic === 'm2l-str' ? 'bounded' : 'padded');
  } catch (error) {
    if (error instanceof PastTheEnd) return translated('padded');
    throw error;
  }
}

function translate(scope: Scope, code: MintermCode | undefined): Problem {
  const { formulas, program, mode } = scope;
  const translation = new Translation(scope);
  const restrictions = translation.declareGlobals();
  const assumption = formulas.and([
    ...program.assertions.map((assertion) => translation.formula(assertion)),
    ...restrictions,
  ]);
  const globals = [...scope.globals.values()];
  const anchor = program.anchor && scope.globals.get(program.anchor);
  const anchoring = anchor
    ? formulas.atom(anchor.order === 1 ? LAST_POSITION : ALL_POSITIONS, at(anchor.track))
    : TRUE;
  const positions = globals
    .filter(({ order }) => order === 1)
    .map(({ track }) => formulas.atom(PRESENT, at(track)));
  const twoValued = new TwoValued(formulas, mode === 'padded');

  function question(statements: readonly Statement[]): Question {
    const formula: Formula = formulas.and(statements.map((statement) => translation.formula(statement)));
    if (mode === 'literal') return { value: formula, care: [assumption, anchoring] };
    const { value, care } = twoValued.split(formulas.and([formula, formulas.restrict(assumption)]));
    return { value, care: [anchoring, ...care, ...positions] };
  }

  return {
    logic: program.logic,
    formulas,
    questions: [
      question(program.formulas),
      ...program.verifications.map(({ title, formula }) => ({ ...question([formula]), title })),
    ],
    trackNames: [...(code?.trackNames ?? []), ...globals.map(({ name }) => name)],
    free: globals.filter((binder) => binder !== anchor),
    anchor,
    hasBooleanLetter: scope.hasBooleans,
    isTwoValued: mode !== 'literal',
    letters: program.letters,
    code,
  };
}
