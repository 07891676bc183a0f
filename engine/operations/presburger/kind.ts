import { plural } from '../../core/prose';
import type { Problem } from '../../logic/presburger/formula';
import { withoutNaturalBounds } from '../../logic/presburger/rewrite/normal-form';
import { formulaTree } from '../../logic/presburger/text';
import { defineKind } from '../kind';

export const presburgerKind = defineKind<Problem>({
  id: 'presburger',
  title: 'Presburger formula',
  describe: ({ declared, domain }) =>
    `Formula over the ${domain} with ${plural(declared.length, 'free variable')}`,
  views({ formulas, formula, domain }, run) {
    const shown = domain === 'naturals' ? withoutNaturalBounds(formulas, formula, run) : formula;
    return [{ kind: 'tree', title: 'Formula', place: 'stage', nodes: formulaTree(shown) }];
  },
});
