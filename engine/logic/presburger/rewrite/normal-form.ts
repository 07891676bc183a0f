import { bigGcd } from '../../../core/arithmetic';
import type { Run } from '../../../core/run';
import { type Atom, childrenOf, FALSE, type Formula, type Formulas, setSpan, TRUE } from '../formula';
import { div, inverse, mod } from '../integers';
import { commonDivisor, scaleTerms, type Terms } from '../linear';
import { visitTallParts } from '../tall';

/** The atom with coprime coefficients; equations and congruences also start with a positive one. */
export function reduced(formulas: Formulas, formula: Formula): Formula {
  if (formula.kind !== 'atom') return formula;
  if (formula.relation === '≡') return reducedCongruence(formulas, formula);
  const { relation, terms, constant } = formula;
  const divisor = relation === '=' ? signedDivisor(terms) : commonDivisor(terms);
  if (divisor === 1n) return formula;
  if (relation === '=' && constant % divisor !== 0n) return FALSE;
  return formulas.atom(relation, divideTerms(terms, divisor), div(constant, divisor));
}

function reducedCongruence(formulas: Formulas, atom: Atom): Formula {
  const shared = bigGcd(commonDivisor(atom.terms), atom.modulus);
  if (atom.constant % shared !== 0n) return FALSE;
  const modulus = atom.modulus / shared;
  if (modulus === 1n) return TRUE;
  const terms = nearestToZero(divideTerms(atom.terms, shared), modulus);
  // What divides all coefficients now is coprime to the modulus.
  const unit = signedDivisor(terms);
  const constant = mod((atom.constant / shared) * inverse(unit, modulus), modulus);
  return formulas.atom('≡', nearestToZero(divideTerms(terms, unit), modulus), constant, modulus);
}

function signedDivisor(terms: Terms): bigint {
  return terms[0][1] < 0n ? -commonDivisor(terms) : commonDivisor(terms);
}

function divideTerms(terms: Terms, divisor: bigint): Terms {
  return terms.map(([variable, coefficient]) => [variable, coefficient / divisor]);
}

function nearestToZero(terms: Terms, modulus: bigint): Terms {
  return terms.flatMap(([variable, coefficient]) => {
    const residue = mod(coefficient, modulus);
    return residue === 0n ? [] : [[variable, 2n * residue > modulus ? residue - modulus : residue] as const];
  });
}

/** The negation, moved one level inwards where that is possible. */
export function opposite(formulas: Formulas, formula: Formula): Formula {
  if (formula.kind === 'and' || formula.kind === 'or') {
    const parts = formula.parts.map((part) => formulas.not(part));
    return formulas.junction(formula.kind === 'and' ? 'or' : 'and', parts);
  }
  if (formula.kind === 'atom' && formula.relation === '≤')
    return formulas.atom('≤', scaleTerms(formula.terms, -1n), -formula.constant - 1n);
  if (formula.kind === 'atom' && formula.modulus === 2n)
    return formulas.atom('≡', formula.terms, mod(formula.constant + 1n, 2n), 2n);
  return formulas.not(formula);
}

/** Drops the atoms such as x ≥ 0, which rewriting needs, but an automaton over the naturals does not. */
export function withoutNaturalBounds(formulas: Formulas, root: Formula, run: Run): Formula {
  const memo = new Map<Formula, Formula>();
  function visit(formula: Formula): Formula {
    run.tick();
    if (formula.kind === 'atom') {
      const { relation, terms, constant } = formula;
      return relation === '≤' && constant >= 0n && terms.every(([, coefficient]) => coefficient < 0n)
        ? TRUE
        : formula;
    }
    let result = memo.get(formula);
    if (result) return result;
    visitTallParts(formula, (part) => memo.has(part), visit);
    const children = childrenOf(formula).map(visit);
    if (formula.kind === 'not') result = formulas.not(children[0]);
    else if (formula.kind === 'exists') result = formulas.exists(formula.variables, children[0]);
    else result = formulas.junction(formula.kind, children);
    memo.set(formula, result);
    return setSpan(result, formula.span);
  }
  return visit(root);
}
