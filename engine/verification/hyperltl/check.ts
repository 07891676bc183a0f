// Finkbeiner, Rabe and Sánchez, "Algorithms for Model Checking HyperLTL and HyperCTL*", with the last complement
// replaced by an inclusion as in Beutner and Finkbeiner, "AutoHyper", and Alexaj, "HyperLTL Model Checking".

import { inputError } from '../../core/errors';
import { plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { translate } from '../../logic/ltl/tableau';
import { acceptingRunOn } from '../../omega/accepts';
import { type Buchi, materialize, withJoinedEdges } from '../../omega/buchi';
import { complementByTuples } from '../../omega/complement/fribourg';
import { complementByBlocks, suitsBlocks } from '../../omega/complement/modular';
import { acceptingRunOfLazy } from '../../omega/emptiness/accepting-run';
import { includedByPortfolio } from '../../omega/inclusion/portfolio';
import { type Lasso, shortened } from '../../omega/lasso';
import { reduceByBisimulation } from '../../omega/reduce/bisimulation';
import { reduceCheaply } from '../../omega/reduce/reduce';
import { simplifyMarks } from '../../omega/simplify-marks';
import { trim } from '../../omega/trim';
import { CheckSteps } from './check-steps';
import { Encoding } from './encoding';
import { blocksOf, type HyperFormula, type QuantifierBlock } from './formula';
import { project, selfComposition } from './projection';
import type { System } from './system';
import type { Witness, WitnessTrace } from './witness';

export type LastStep = 'inclusion' | 'complement';

export interface CheckResult {
  holds: boolean;
  /** Traces for the outermost block, where they decide the verdict. */
  witness?: Witness;
}

/** Sub-algorithms on larger automata would fill the trace before the later blocks are reached. */
const MAX_STATES_TO_STEP_INTO = 100;

export function checkHyperLtl(
  given: readonly System[],
  formula: HyperFormula,
  lastStep: LastStep,
  run: Run,
): CheckResult {
  const systems = systemsFor(given, formula);
  const blocks = blocksOf(formula);
  const encoding = new Encoding(formula, systems, run);
  const { alphabet } = encoding;
  const labelled = systems.map((_, trace) => encoding.traces(trace));
  const quotients = labelled.map((system) => run.quietly(() => reduceByBisimulation(trim(system, run), run)));
  const systemsOf = ({ traces }: QuantifierBlock): Buchi[] => traces.map((trace) => quotients[trace]);
  const within = <T>(size: number, body: () => T): T =>
    size <= MAX_STATES_TO_STEP_INTO ? run.call(body) : run.quietly(body);
  const steps = new CheckSteps(formula, blocks, systems, quotients, run);
  steps.started();

  // Once a block is removed, the automaton accepts the outer traces for which the rest holds (∃) or fails (∀).
  const isNegated = blocks[blocks.length - 1].quantifier === 'forall';
  let automaton = encoding.encode(run.call(() => translate(formula.body, run, isNegated)));
  steps.translated(automaton, isNegated);
  const usesInclusion = lastStep === 'inclusion' && blocks.length > 1;
  for (let index = blocks.length - 1; index > 0; index--) {
    const projection = steps.watching(project(automaton, systemsOf(blocks[index]), alphabet, run), index);
    const tuples = materialize(withJoinedEdges(projection), run, 'tuples');
    const trimmed = run.quietly(() => simplifyMarks(trim(tuples, run), run));
    // Later steps list these states in sets, where the commas of a bare tuple would run together.
    const projected = {
      ...trimmed,
      name: (state: number): string => trimmed.name(state).replaceAll(',', '·'),
    };
    encoding.forget(blocks[index].traces);
    steps.projected(projected, index);
    automaton = projected;
    if (index === 1 && usesInclusion) break;
    steps.complementing(index);
    automaton = reduceCheaply(
      within(projected.stateCount, () => complementOf(reduceCheaply(projected, run), run)),
      run,
    );
    automaton = { ...automaton, name: (state) => `c${state}` };
    steps.complemented(automaton, index);
  }

  const [outer] = blocks;
  let words: Lasso[] | undefined;
  if (usesInclusion) {
    const composition = selfComposition(systemsOf(outer), run);
    steps.including(composition);
    const size = composition.stateCount + automaton.stateCount;
    const { counterexample } = within(size, () => includedByPortfolio(composition, automaton, run));
    words = counterexample && outer.traces.map(() => counterexample);
  } else {
    const projection = project(automaton, systemsOf(outer), alphabet, run);
    steps.searching();
    const size = systemsOf(outer).reduce(
      (product, system) => product * system.stateCount,
      automaton.stateCount,
    );
    const found = within(size, () => acceptingRunOfLazy(projection.automaton, 'Over one letter', run));
    words = found && projection.wordsAlong(found);
  }

  const traces = words?.map((word, index): WitnessTrace => {
    const trace = outer.traces[index];
    return {
      trace,
      name: formula.prefix[trace].trace,
      system: systems[trace],
      path: pathOn(labelled[trace], word, run),
    };
  });
  const witness = traces && { traces, observations: encoding.observations };
  const holds = (witness !== undefined) === (outer.quantifier === 'exists');
  steps.ended(holds, witness);
  return { holds, witness };
}

function complementOf(buchi: Buchi, run: Run): Buchi {
  return suitsBlocks(buchi, run) ? complementByBlocks(buchi, run) : complementByTuples(buchi, undefined, run);
}

function systemsFor(given: readonly System[], { prefix }: HyperFormula): readonly System[] {
  if (given.length === 1) return prefix.map(() => given[0]);
  if (given.length === prefix.length) return given;
  throw inputError(
    `The formula has ${plural(prefix.length, 'quantifier')}. Give one system for all, or one for each, not ${given.length}.`,
  );
}

/** A word of the quotient is one of the system too, though its path there may be longer. */
function pathOn(system: Buchi, word: Lasso, run: Run): Lasso {
  const found = run.quietly(() => acceptingRunOn(system, word, run));
  if (!found) throw new Error('A witness is no trace of its system.');
  return shortened({ letters: found.states, loopStart: found.loopStart });
}
