import { listText, plural } from '../../core/prose';
import type { View } from '../../core/trace/views';
import { mintermsCode, mintermsOf } from '../../symbolic/minterms';
import { defineOperation } from '../operation';
import { wordKind } from '../word/kind';
import { SYMBOLIC_MINIMIZATION } from './citations';

const MAX_ROWS = 500;
const MAX_SPELLED = 8;

export const mintermsOperation = defineOperation({
  id: 'minterms',
  title: 'Minterms',
  summary: 'The classes of letters that no guard tells apart.',
  inputs: [wordKind],
  algorithms: [
    {
      id: 'tree',
      title: 'Minterm tree',
      description:
        'Each guard splits the leaves that it cuts. The letters outside all guards make a minterm too.',
      complexity: 'Up to 2ᵐ leaves for m guards',
      citation: SYMBOLIC_MINIMIZATION,
      pseudocode: mintermsCode,
      run([nfa], { run }) {
        const { algebra } = nfa.alphabet;
        const cells = mintermsOf(nfa, run);
        const isShort = cells.length > 0 && cells.length <= MAX_SPELLED;
        const spelled = isShort ? `: ${listText(cells, (cell) => `\`${algebra.describe(cell)}\``)}` : '';
        const views = (): View[] => {
          const rows = cells
            .slice(0, MAX_ROWS)
            .map((cell, id) => ({ id, cells: [algebra.describe(cell), algebra.writeWord([cell])] }));
          const clipped =
            cells.length > MAX_ROWS ? plural(cells.length - MAX_ROWS, 'more minterm') : undefined;
          return [{ kind: 'table', title: 'Minterms', columns: ['Letters', 'Example'], rows, clipped }];
        };
        return {
          count: cells.length,
          summary: `The guards cut the alphabet into ${plural(cells.length, 'minterm')}${spelled}.`,
          views,
        };
      },
    },
  ],
});
