import { plural } from '../../core/prose';
import type { TreeNode } from '../../core/trace/views';
import { formulaTreeNodes } from '../../logic/ltl/syntax';
import { blocksOf, blockText, type HyperFormula } from '../../verification/hyperltl/formula';
import { type System, systemSource } from '../../verification/hyperltl/system';
import { defineKind } from '../kind';

export const systemKind = defineKind<System>({
  id: 'system',
  title: 'system',
  describe: ({ stateCount, variables }) =>
    `System with ${plural(stateCount, 'state')} and ${plural(variables.length, 'variable')}`,
  size: ({ stateCount, target }) => ({ states: stateCount, transitions: target.length }),
  graph: systemSource,
});

const MAX_DRAWN_NODES = 40;

export const hyperFormulaKind = defineKind<HyperFormula>({
  id: 'hyperltl',
  title: 'HyperLTL formula',
  describe: (formula) =>
    `HyperLTL formula with the prefix ${blocksOf(formula)
      .map((block) => blockText(formula, block))
      .join(' ')}`,
  views(formula) {
    const { prefix } = formula;
    const quantifiers = prefix.map(
      ({ quantifier, trace, span }, index): TreeNode => ({
        id: `trace ${trace}`,
        parent: index > 0 ? `trace ${prefix[index - 1].trace}` : undefined,
        label: blockText(formula, { quantifier, traces: [index] }),
        spans: [span],
      }),
    );
    const body = formulaTreeNodes(formula.body).map((node) => ({
      ...node,
      parent: node.parent ?? quantifiers.at(-1)?.id,
    }));
    const nodes = [...quantifiers, ...body];
    return [
      { kind: 'tree', title: 'Formula', nodes, drawn: nodes.length <= MAX_DRAWN_NODES, place: 'stage' },
    ];
  },
});
