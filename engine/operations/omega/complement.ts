import { Run } from '../../core/run';
import { complementByTuples } from '../../omega/complement/fribourg';
import { fribourgCode } from '../../omega/complement/fribourg-steps';
import {
  complementByBlocks,
  complementSemiDeterministic,
  complementWeak,
  suitsBlocks,
} from '../../omega/complement/modular';
import { miyanoHayashiCode, modularCode, ncsbCode } from '../../omega/complement/modular-steps';
import { complementByRanks, rankCode } from '../../omega/complement/rank';
import { defineOperation } from '../operation';
import type { Option } from '../options';
import { GOETTEL, MODULAR } from './citations';
import { buchiKind } from './kinds';

const variantOption = {
  type: 'choice',
  id: 'variant',
  title: 'Variant',
  help: '`plain`, `merge` and `prune` build exactly that variant, on the input as given. `reduced` reduces the input, merges, and trims the result.',
  choices: ['reduced', 'plain', 'merge', 'prune'],
  default: 'reduced',
} as const satisfies Option;

export const complementOperation = defineOperation({
  id: 'complement',
  title: 'Complement',
  summary: 'An automaton for the infinite words that this one rejects.',
  inputs: [buchiKind],
  gives: buchiKind,
  next: ['reduce', 'empty', 'accepts'],
  choose: ([buchi], options) =>
    options.has(variantOption) || !suitsBlocks(buchi, new Run()) ? 'fribourg' : 'modular',
  algorithms: [
    {
      id: 'modular',
      title: 'Modular',
      description:
        'Sorts the SCCs by type and gives each type the cheapest construction that suits it, all running in step.',
      complexity: 'O(4ⁿ) with no general SCC; 2^O(n log n) otherwise',
      citation: MODULAR,
      pseudocode: modularCode,
      run: ([buchi], { run }) => ({ result: buchiKind.of(complementByBlocks(buchi, run)) }),
    },
    {
      id: 'fribourg',
      title: 'Fribourg (subset tuples)',
      description:
        'Orders the runs into a tuple of sets, the more recently accepting further right, and colours the sets that must die out.',
      complexity: '2^O(n log n)',
      citation: GOETTEL,
      pseudocode: fribourgCode,
      options: [variantOption],
      run([buchi], { run, options }) {
        const variant = options.get(variantOption);
        return {
          result: buchiKind.of(complementByTuples(buchi, variant === 'reduced' ? undefined : variant, run)),
        };
      },
    },
    {
      id: 'rank',
      title: 'Tight ranks',
      description:
        'Guesses a rank for each run that never rises and is even in accepting states, and checks that every run ends up odd.',
      complexity: '2^O(n log n); practical to about ten states',
      citation: 'Sven Schewe, "Büchi Complementation Made Tight"',
      pseudocode: rankCode,
      run: ([buchi], { run }) => ({ result: buchiKind.of(complementByRanks(buchi, run)) }),
    },
    {
      id: 'miyano-hayashi',
      title: 'Miyano-Hayashi',
      description:
        'For inherently weak automata: a breakpoint set checks that every run leaves the accepting SCCs. The result is deterministic.',
      complexity: 'O(3ⁿ)',
      citation: 'Satoru Miyano and Takeshi Hayashi, "Alternating Finite Automata on ω-Words"',
      pseudocode: miyanoHayashiCode,
      run: ([buchi], { run }) => ({ result: buchiKind.of(complementWeak(buchi, run)) }),
    },
    {
      id: 'ncsb',
      title: 'NCSB',
      description:
        'For semi-deterministic automata: guesses when a run has met its last mark, and checks that every run gets there.',
      complexity: 'O(4ⁿ)',
      citation:
        'František Blahoudek, Matthias Heizmann, Sven Schewe, Jan Strejček and Ming-Hsien Tsai, "Complementing Semi-deterministic Büchi Automata"',
      pseudocode: ncsbCode,
      run: ([buchi], { run }) => ({ result: buchiKind.of(complementSemiDeterministic(buchi, run)) }),
    },
  ],
});
