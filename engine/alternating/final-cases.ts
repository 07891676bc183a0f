import { clearBit, hasBit, setBit } from '../core/bits';
import type { Run } from '../core/run';
import { withSat } from '../solvers/sat';
import type { Afa, State } from './afa';
import { FALSE, isNegated, type Literal } from './aig/aig';
import { AigSolver } from './aig/aig-solver';
import { allStatesBut, type Case, caseTest, isSubset, statesOutside, without } from './cases';
import { minimalModels } from './moves';

/** How the final formula treats each state. */
export interface Finality {
  /** The states that a final case may hold. With no `optional` state, and unless F is false, this is F's one maximal model. */
  allowed: Case;
  /** The allowed states that are not final in every company. */
  optional: State[];
}

export function finalityOf(afa: Afa): Finality {
  const { aig, final } = afa;
  const conjuncts = new Set([final]);
  const forbidden: State[] = [];
  let isConjunction = true;
  for (const literal of conjuncts) {
    if (aig.stateOf(literal) >= 0) forbidden.push(aig.stateOf(literal));
    else if (aig.isGate(literal) && !isNegated(literal))
      conjuncts.add(aig.left(literal)).add(aig.right(literal));
    else isConjunction = false;
  }
  const allowed = allStatesBut(afa, final === FALSE ? afa.names.keys() : forbidden);
  if (isConjunction || caseTest(afa, final)(allowed)) return { allowed, optional: [] };
  return { allowed, optional: aig.statesUnder(final).filter((state) => hasBit(allowed, state)) };
}

/** The maximal models of F, or undefined if listing them takes more than `limit` at a time. */
export function maximalFinalCases(afa: Afa, limit: number, run: Run): Case[] | undefined {
  // F is positive in the negated states, so each of its minimal models lists states to leave out.
  return minimalModels(afa.aig, afa.final, limit, run)?.map((left) => allStatesBut(afa, left));
}

/** Finds maximal models of F one by one, as they may be too many to list. A conjunctive F needs no solver. */
export class FinalCases {
  private readonly finality: Finality;
  private isFinal: ((set: Case) => boolean) | undefined;

  constructor(
    private readonly afa: Afa,
    private readonly run: Run,
  ) {
    this.finality = finalityOf(afa);
  }

  /** One that lies inside none of the sets. */
  outside(sets: readonly Case[]): Case | undefined {
    const { afa } = this;
    const { allowed, optional } = this.finality;
    if (optional.length === 0)
      return afa.final === FALSE || sets.some((set) => isSubset(allowed, set)) ? undefined : allowed;
    return this.satisfying(sets.map((set) => statesOutside(afa, set).map((state) => afa.aig.state(state))));
  }

  /** One that satisfies the initial formula, which is to say that the empty word is accepted. */
  initial(): Case | undefined {
    const { afa } = this;
    if (this.finality.optional.length > 0) return this.satisfying([[afa.initial]]);
    const only = this.outside([]);
    return only && caseTest(afa, afa.initial)(only) ? only : undefined;
  }

  /** One that satisfies clauses of formulas that are positive in the states. */
  satisfying(clauses: readonly Literal[][], aig = this.afa.aig, final = this.afa.final): Case | undefined {
    const { allowed, optional } = this.finality;
    const set = withSat(this.run, (solver) => {
      const cnf = new AigSolver(aig, solver, this.run);
      for (const clause of [[final], ...clauses]) cnf.requireSome(clause);
      if (!cnf.canHold([])) return undefined;
      const model = allowed.slice();
      for (const state of optional) if (!cnf.value(aig.state(state))) clearBit(model, state);
      return model;
    });
    if (!set) return undefined;
    this.isFinal ??= caseTest(this.afa, this.afa.final);
    for (const state of without(optional, set)) {
      this.run.tick(1 + (optional.length >> 5));
      setBit(set, state);
      if (!this.isFinal(set)) clearBit(set, state);
    }
    return set;
  }
}
