import { formatCount, plural, shorten } from '../core/prose';
import type { Run } from '../core/run';
import { show, TablePanel } from '../core/trace/changes';
import { type Change, pseudocode } from '../core/trace/step';
import type { ChartView } from '../core/trace/views';
import { rounded } from './pictures';
import type { Chain, Demands, Stage } from './stages';

export const stagesCode = pseudocode('Choose the stages', {
  start: 'cost(k) ← ⌈input/throughput⌉ · luts(k)',
  loop: 'for each further stage, and each last NFA k:',
  extend: '  try each j before k, which adds',
  formula: '    ⌈input·acc(j)/throughput⌉ · luts(k)',
  end: 'return the best chain within the constraint',
});

export function stagesOf(chain: Chain): Stage[] {
  const stages: Stage[] = [];
  for (let link: Chain | undefined = chain; link; link = link.before) stages.unshift(link.stage);
  return stages;
}

const nameOf = ({ candidate }: Stage): string => shorten(candidate.name, 24);
const copiesText = (stage: Stage): string => `${formatCount(stage.copies)} × ${nameOf(stage)}`;

export function chainText(chain: Chain): string {
  return stagesOf(chain).map(copiesText).join(' → ');
}

export function constraintText({ constraint }: Demands): string {
  return 'maxLuts' in constraint
    ? `fits in ${plural(constraint.maxLuts, 'LUT')}`
    : `leaves at most ${constraint.maxOutput} Gbps`;
}

export function funnelOf(chain: Chain): ChartView {
  const stages = stagesOf(chain);
  const bars = stages.map((stage) => ({
    label: `${copiesText(stage)}, ${plural(stage.luts, 'LUT')}`,
    y: stage.input,
  }));
  return {
    kind: 'chart',
    style: 'funnel',
    title: `${plural(stages.length, 'stage')}, ${plural(chain.luts, 'LUT')}`,
    xLabel: 'stage',
    yLabel: 'Gbps entering each stage',
    points: [...bars, { label: 'left for software', y: chain.stage.output }].map((bar, x) => ({
      ...bar,
      x,
      series: 'traffic',
    })),
  };
}

const table = new TablePanel('costs');
const FUNNEL = 'funnel';

function row(index: number, chain: Chain): Change {
  const { stage } = chain;
  const cells = [nameOf(stage), formatCount(stage.candidate.luts), rounded(stage.output), chainText(chain)];
  return table.put(index, [...cells, formatCount(chain.luts)], {
    spans: stage.candidate.span && [stage.candidate.span],
  });
}

export class StageSteps {
  constructor(
    alone: readonly Chain[],
    private readonly demands: Demands,
    private readonly run: Run,
  ) {
    const columns = ['Last NFA', 'LUTs each', 'Gbps out', 'Cheapest chain', 'LUTs'];
    run.trace?.step({
      line: stagesCode.start,
      text: `One NFA reads ${demands.throughput} Gbps, so a first stage needs ${plural(alone[0].stage.copies, 'copy', 'copies')} for ${demands.input} Gbps, whichever NFA it uses.`,
      changes: [
        table.open('Costs', columns, { place: 'stage' }),
        ...alone.map((chain, index) => row(index, chain)),
        table.focus(alone.keys(), 'new'),
        show(FUNNEL, funnelOf(alone[0])),
      ],
    });
  }

  extended(index: number, length: number, old: Chain, chain: Chain): void {
    const { stage, before } = chain;
    const isCheaper = chain !== old && before !== undefined;
    this.run.trace?.step({
      line: stagesCode.extend,
      text: isCheaper
        ? `After ${nameOf(before.stage)} only ${rounded(stage.input)} Gbps are left, for ${plural(stage.copies, 'copy', 'copies')} of ${nameOf(stage)}: ${formatCount(before.luts)} + ${formatCount(stage.luts)} = ${plural(chain.luts, 'LUT')}, down from ${formatCount(old.luts)}.`
        : `With ${length} stages, no chain that ends in ${nameOf(stage)} costs less than its ${plural(old.luts, 'LUT')}.`,
      question: {
        prompt: `Do ${length} stages make a chain that ends in ${nameOf(stage)} cheaper than ${plural(old.luts, 'LUT')}?`,
        choices: ['Yes', 'No'],
        correct: isCheaper ? 0 : 1,
      },
      changes: [
        row(index, chain),
        table.focus([index], isCheaper ? 'new' : 'active'),
        show(FUNNEL, funnelOf(chain)),
      ],
    });
  }

  chosen(best: readonly Chain[], feasible: readonly Chain[]): void {
    const winner = feasible.at(0);
    const goal = 'maxLuts' in this.demands.constraint ? 'least output' : 'fewest LUTs';
    const unfit = [...best.keys()].filter((index) => !feasible.includes(best[index]));
    this.run.trace?.step({
      line: stagesCode.end,
      text: winner
        ? `${chainText(winner)} ${constraintText(this.demands)}, and has the ${goal} of all such chains.`
        : `No chain ${constraintText(this.demands)}.`,
      changes: [
        table.mark(unfit, 'faded'),
        winner && table.focus([best.indexOf(winner)], 'good'),
        winner && show(FUNNEL, funnelOf(winner)),
      ],
    });
  }
}
