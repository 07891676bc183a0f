import type { SatSolver } from './sat';

type ClauseSink = Pick<SatSolver, 'newVariable' | 'addClause'>;

// Tseytin's encoding: each function gives a literal that is equivalent to the gate over its operands.

export function andGate(solver: ClauseSink, operands: readonly number[]): number {
  if (operands.length === 1) return operands[0];
  const gate = solver.newVariable();
  for (const operand of operands) solver.addClause([-gate, operand]);
  solver.addClause([gate, ...negated(operands)]);
  return gate;
}

export function orGate(solver: ClauseSink, operands: readonly number[]): number {
  return -andGate(solver, negated(operands));
}

export function xorGate(solver: ClauseSink, left: number, right: number): number {
  const gate = solver.newVariable();
  solver.addClause([-gate, left, right]);
  solver.addClause([-gate, -left, -right]);
  solver.addClause([gate, -left, right]);
  solver.addClause([gate, left, -right]);
  return gate;
}

function negated(literals: readonly number[]): number[] {
  return literals.map((literal) => -literal);
}
