import { type Guard, NO_LETTER } from '../algebra/algebra';
import { hasBit } from '../core/bits';
import type { Run } from '../core/run';
import { AcceptsSteps } from './accepts-steps';
import type { Afa } from './afa';
import { Aig, FALSE, type Literal } from './aig/aig';
import { copier } from './aig/fold';
import { BackwardStep } from './backward-step';
import { type Case, caseOf, caseTest } from './cases';
import { FinalCases, finalityOf, maximalFinalCases } from './final-cases';

/** With more maximal models of F than this, a solver picks the one to try. */
const MAX_TRIED_MODELS = 32;

/** Reads the word from its end, keeping the states that accept the rest. O(letters × gates) for each model of F. */
export function accepts(afa: Afa, word: readonly Guard[], run: Run): boolean {
  const steps = run.trace && new AcceptsSteps(afa, word, run);
  const { algebra, letters } = afa.alphabet;
  const foreign = new Set([...new Set(word)].filter((letter) => algebra.and(letter, letters) === NO_LETTER));
  if (foreign.size > 0) {
    steps?.meetForeignLetter(word.findIndex((letter) => foreign.has(letter)));
    return false;
  }
  const backward = new BackwardStep(afa, run);
  const isInitial = caseTest(afa, afa.initial);
  const models = maximalFinalCases(afa, MAX_TRIED_MODELS, run) ?? modelsToTry(afa, word, run);
  if (models.length === 0) steps?.findNoModel();

  for (const model of models) {
    let [accepting, spare]: Case[] = [model.slice(), caseOf(afa)];
    steps?.start(accepting, models.length);
    for (let position = word.length - 1; position >= 0; position--) {
      [accepting, spare] = [backward.before(accepting, word[position], spare), accepting];
      steps?.readBack(position, accepting);
    }
    const isAccepted = isInitial(accepting);
    steps?.finish(isAccepted, isAccepted || model === models.at(-1));
    if (isAccepted) return true;
  }
  return false;
}

/** Runs the word on formulas over the states at its end, and asks for a final case that makes it accepted. */
function modelsToTry(afa: Afa, word: readonly Guard[], run: Run): Case[] {
  const { algebra, atoms } = afa.alphabet;
  const { allowed } = finalityOf(afa);
  const aig = new Aig();
  let accepting = afa.names.map((_, state) => (hasBit(allowed, state) ? aig.state(state) : FALSE));
  const under = (values: readonly Literal[], letter: Guard): ((formula: Literal) => Literal) => {
    const input = (atom: number): Literal => Number(algebra.and(atoms[atom], letter) !== NO_LETTER);
    return copier(afa.aig, aig, { state: (state) => values[state], input }, run);
  };
  const atEnd = afa.names.map((_, state) => aig.state(state));
  const final = under(atEnd, NO_LETTER)(afa.final);
  for (const letter of word.toReversed()) {
    accepting = afa.delta.map(under(accepting, algebra.pick(letter)));
    run.grow('gates', aig.size);
  }
  const finalCases = new FinalCases(afa, run);
  const winner = finalCases.satisfying([[under(accepting, NO_LETTER)(afa.initial)]], aig, final);
  // If none wins, any model shows how the word fails.
  return [winner ?? finalCases.outside([]) ?? caseOf(afa)];
}
