import { Diagrams } from '../../../algebra/bdd/diagrams';
import { limitError } from '../../../core/errors';
import { IntList } from '../../../core/int-list';
import { formatCount } from '../../../core/prose';
import type { Run } from '../../../core/run';
import type { Dfa } from '../../automata/dfa';
import type { Atom, Domain } from '../formula';
import { abs, bitLength, oddPart } from '../integers';
import { numberText, quoted } from '../text';
import { AtomSteps } from './atom-steps';
import { dfaOfMoves } from './moves';
import { Residuals } from './residuals';
import { ColumnClasses } from './sums';

/** All encodings of the solutions, low bit first. The explicit back end goes column by column, the others sum by sum. */
export function atomAutomaton(atom: Atom, domain: Domain, isExplicit: boolean, run: Run): Dfa {
  refuseIfHuge(atom, run);
  const residuals = new Residuals(atom, domain, run);
  const classes = new ColumnClasses([atom], atom.free, run, isExplicit);
  const steps = run.trace && new AtomSteps(residuals, classes);
  if (steps) run.trace?.step(steps.started());

  const store = new Diagrams(run);
  const roots = new IntList();
  const moves = new Int32Array(classes.sums.length);
  for (let state = 0; state < residuals.states.length; state++) {
    for (let index = 0; index < moves.length; index++) {
      moves[index] = residuals.move(state, classes.sums[index][0]);
      if (steps && residuals.states[state]) run.trace?.step(steps.moved(state, index, moves[index]));
    }
    roots.push(classes.relabel(moves, store));
  }
  return dfaOfMoves(store, roots.view(), residuals.start, run);
}

/** The number that sets the size of the automaton. A constant, or a power of two as modulus, costs only its length. */
function widthOf({ relation, terms, modulus }: Atom): bigint {
  if (relation === '≡') return oddPart(modulus);
  return terms.reduce((sum, [, coefficient]) => sum + abs(coefficient), 0n);
}

/** Roughly, the number of states. */
export function atomCost(atom: Atom): number {
  return Number(widthOf(atom)) + bitLength(atom.relation === '≡' ? atom.modulus : atom.constant);
}

export function refuseIfHuge(atom: Atom, run: Run): void {
  const width = widthOf(atom);
  if (width <= run.maxStates) return;
  const cause = atom.relation === '≡' ? 'The modulus' : 'The coefficients';
  throw limitError(
    `${cause} of ${quoted(atom)} would take about ${numberText(width)} states, past the limit of ${formatCount(run.maxStates)}.`,
  );
}
