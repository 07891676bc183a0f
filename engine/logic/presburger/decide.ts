import type { Run } from '../../core/run';
import type { Method } from './backends';
import type { Problem } from './formula';
import type { Model } from './linear';
import { Solver } from './solver';

/** A model that was checked against the formula as it was read, or undefined if there is none. */
export function decide(problem: Problem, method: Method, run: Run): Model | undefined {
  const solver = new Solver(problem, method, run);
  const model = solver.findModel();
  if (model && problem.formula.free.length > 0 && !solver.holds(model))
    throw new Error('The model that was found does not satisfy the formula.');
  return model;
}
