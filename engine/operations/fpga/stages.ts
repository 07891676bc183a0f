import { inputError } from '../../core/errors';
import { plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { candidateOf, measureCurves, nameOf } from '../../fpga/curves';
import { rounded } from '../../fpga/pictures';
import type { Reduction } from '../../fpga/reduce/approximate';
import { type Candidate, type Demands, planStages } from '../../fpga/stages';
import { chainText, constraintText, stagesCode, stagesOf } from '../../fpga/stages-steps';
import { many } from '../kind';
import { defineOperation, type Outcome } from '../operation';
import type { Option, Options } from '../options';
import { archiveOf, loadZip } from './archive';
import { captureKind, costsKind, packetKind, planKind, reductionKind } from './kinds';
import { borderOption, mergeOptions, PAPER, tuningOf } from './shared';

/** What the paper's chip leaves for matching. */
const CHIP_LUTS = 737_000;

const inputOption = {
  type: 'number',
  id: 'input',
  title: 'Input, Gbps',
  help: 'The traffic that enters the first stage.',
  default: 102.4,
  min: 0,
} as const satisfies Option;

const throughputOption = {
  type: 'number',
  id: 'throughput',
  title: 'One NFA, Gbps',
  help: 'What one copy of an NFA reads. A byte a cycle at 200 MHz is 1.6.',
  default: 1.6,
  min: 0,
} as const satisfies Option;

const stagesOption = {
  type: 'number',
  id: 'stages',
  title: 'Stages',
  help: 'The design has at most so many.',
  default: 4,
  min: 1,
  integer: true,
} as const satisfies Option;

const maxOutputOption = {
  type: 'number',
  id: 'maxOutput',
  title: 'Most output, Gbps',
  help: 'Asks for the fewest LUTs that leave at most this much traffic.',
  min: 0,
} as const satisfies Option;

const maxLutsOption = {
  type: 'number',
  id: 'maxLuts',
  title: 'Most LUTs',
  help: 'Asks for the least output within so many LUTs. With neither bound, it is 737,000.',
  min: 0,
} as const satisfies Option;

function demandsOf(options: Options): Demands {
  const [input, throughput] = [options.get(inputOption), options.get(throughputOption)];
  const [maxOutput, maxLuts] = [options.get(maxOutputOption), options.get(maxLutsOption)];
  if (input === 0 || throughput === 0) throw inputError('`input` and `throughput` must be above 0.');
  if (maxOutput !== undefined && maxLuts !== undefined)
    throw inputError('Give either `maxOutput` or `maxLuts`, not both.');
  const constraint = maxOutput === undefined ? { maxLuts: maxLuts ?? CHIP_LUTS } : { maxOutput };
  return { input, throughput, stages: options.get(stagesOption), constraint };
}

function planned(candidates: readonly Candidate[], demands: Demands, run: Run): Outcome {
  const chain = planStages(candidates, demands, run);
  if (!chain) {
    return {
      verdict: false,
      summary: `No design of at most ${plural(demands.stages, 'stage')} ${constraintText(demands)}.`,
    };
  }
  const { output, candidate } = chain.stage;
  return {
    verdict: true,
    result: planKind.of(chain),
    summary: `${chainText(chain)} takes ${plural(chain.luts, 'LUT')} and leaves ${rounded(output)} of ${demands.input} Gbps.`,
    details: {
      luts: chain.luts,
      output,
      chain: stagesOf(chain).map(({ candidate: { name }, ...figures }) => ({ name, ...figures })),
    },
    // A table of costs holds no automata, and so leads to no VHDL.
    ...(candidate.built ? { attachments: [archiveOf(chain, 1)] } : { next: [] }),
  };
}

/** The reductions and the exact NFA, measured on the first one's training traffic. */
function candidatesOf(reductions: readonly Reduction[], run: Run): Candidate[] {
  const [{ exact, training }] = reductions;
  if (reductions.some((reduction) => reduction.exact !== exact))
    throw inputError('The reductions must come from the same rules, or a stage could lose matches.');
  return [
    ...reductions.map((reduction) => candidateOf(nameOf(reduction), reduction.nfa, training, run)),
    candidateOf('exact', exact, training, run),
  ];
}

const STAGES = {
  id: 'stages',
  title: 'Choose stages',
  summary: 'The best chain of ever more precise NFAs, under a bound on LUTs or on the output.',
  gives: planKind,
  options: [inputOption, throughputOption, stagesOption, maxOutputOption, maxLutsOption],
  next: ['vhdl'],
};

const SHORTEST_PATH = {
  complexity: 'O(stages × NFAs²)',
  citation: PAPER,
  pseudocode: stagesCode,
  prepare: loadZip,
};

const fromCosts = defineOperation({
  ...STAGES,
  inputs: [costsKind],
  algorithms: [
    {
      ...SHORTEST_PATH,
      id: 'shortest-path',
      title: 'Shortest path',
      description:
        'A stage costs what the stage before it lets through, so the optimum is a shortest path of bounded length.',
      run: ([candidates], { run, options }) => planned(candidates, demandsOf(options), run),
    },
  ],
});

const fromReductions = defineOperation({
  ...STAGES,
  inputs: [many(reductionKind)],
  algorithms: [
    {
      ...SHORTEST_PATH,
      id: 'from-reductions',
      title: 'From these reductions',
      description:
        'Chooses among the given reductions and their exact NFA, by what each accepts of the training traffic.',
      run: ([reductions], { run, options }) =>
        planned(candidatesOf(reductions, run), demandsOf(options), run),
    },
  ],
});

const fromRules = defineOperation({
  ...STAGES,
  inputs: [packetKind, captureKind],
  algorithms: [
    {
      ...SHORTEST_PATH,
      id: 'from-rules',
      title: 'From all reductions',
      description:
        'Reduces by each method at ten ratios, and chooses among the Pareto front on the given traffic.',
      options: [borderOption, ...mergeOptions],
      run([{ nfa }, traffic], { run, options }) {
        const demands = demandsOf(options);
        const { front } = run.call(() => measureCurves(nfa, traffic, traffic, tuningOf(options), run));
        return planned(front, demands, run);
      },
    },
  ],
});

export const stagesOperations = [fromCosts, fromReductions, fromRules];
