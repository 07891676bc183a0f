import { Run } from '../../core/run';
import type { View } from '../../core/trace/views';
import { DEFAULT_METHOD } from '../../logic/presburger/backends';
import type { Solutions } from '../../logic/presburger/constructions';
import type { Problem } from '../../logic/presburger/formula';
import type { Model } from '../../logic/presburger/linear';
import { isPlottable, solutionPlot } from '../../logic/presburger/plot';
import { Solver } from '../../logic/presburger/solver';

/** In ticks: about half a second. */
const SMALL_AUTOMATON_WORK = 500_000;

/** The automaton of all solutions, if it comes quickly. */
export function smallAutomaton(problem: Problem, run: Run): Solutions | undefined {
  return run.quietly(() =>
    run.attempt(SMALL_AUTOMATON_WORK, () => new Solver(problem, DEFAULT_METHOD, run).solutions()),
  );
}

/** One view for two free numbers, and otherwise none. Views are built after the run has ended, so this has its own. */
export function plotViews(
  problem: Problem,
  known?: Solutions,
  marked?: { model: Model; series: string },
): View[] {
  if (!isPlottable(problem)) return [];
  const run = new Run();
  const solutions = known ?? smallAutomaton(problem, run);
  return solutions ? [solutionPlot(solutions, problem, run, marked)] : [];
}
