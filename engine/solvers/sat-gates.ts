import type { SatSolver } from './sat';

type ClauseSink = Pick<SatSolver, 'newVariable' | 'addClause'>;

/** Tseytin's encoding: a literal that is equivalent to the conjunction. */
export function andGate(solver: ClauseSink, operands: readonly number[]): number {
  if (operands.length === 1) return operands[0];
  const gate = solver.newVariable();
  for (const operand of operands) solver.addClause([-gate, operand]);
  solver.addClause([gate, ...operands.map((operand) => -operand)]);
  return gate;
}
