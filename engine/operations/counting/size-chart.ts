import { sizeChartCode, sizesByBound, sizesText, sizeViews } from '../../counting/size-chart';
import { defineOperation } from '../operation';
import type { Option } from '../options';
import { regexKind } from '../regex/kind';
import { COUNTING_SET_PAPER, THESIS } from './common';

const boundOption = {
  type: 'number',
  id: 'k',
  title: 'Largest k',
  help: 'The largest counted loop gets each bound from 1 to this one.',
  default: 12,
  min: 1,
  max: 100,
  integer: true,
  sliderStep: 1,
} as const satisfies Option;

export const sizeChartOperation = defineOperation({
  id: 'size-chart',
  title: 'Chart size against the bound',
  summary: 'How the counting-set automaton, the spheres and the minimal DFA grow with the bound k of a loop.',
  inputs: [regexKind],
  options: [boundOption],
  algorithms: [
    {
      id: 'three-ways',
      title: 'Three determinizations',
      description:
        'Varies the bound of the largest counted loop, and builds all three deterministic automata for each value.',
      complexity: 'Exponential in k, until the DFA is given up',
      citation: `${COUNTING_SET_PAPER}; ${THESIS}`,
      pseudocode: sizeChartCode,
      run([{ tree }], { run, options }) {
        const { loop, sizes } = sizesByBound(tree, options.get(boundOption), run);
        const rows = sizes.map(({ k, countingSet = null, spheres = null, dfa = null }) => ({
          k,
          countingSet,
          spheres,
          dfa,
        }));
        return {
          summary: `The bound of \`${loop}\` is k. ${sizesText(sizes[sizes.length - 1])}`,
          details: { sizes: rows },
          views: () => sizeViews(sizes),
        };
      },
    },
  ],
});
