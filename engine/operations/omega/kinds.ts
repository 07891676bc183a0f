import { plural, shorten } from '../../core/prose';
import { type Formula, formulaText, formulaTreeNodes } from '../../logic/ltl/syntax';
import type { Buchi } from '../../omega/buchi';
import { reachedFrom } from '../../omega/components';
import { buchiSource } from '../../omega/picture';
import { defineKind, type Size } from '../kind';

function reachableSize({ initial, edgeStart, target }: Buchi): Size {
  const size = { states: 0, transitions: 0 };
  const reached = reachedFrom(initial, edgeStart, target);
  for (let state = 0; state < reached.length; state++) {
    size.states += reached[state];
    size.transitions += reached[state] * (edgeStart[state + 1] - edgeStart[state]);
  }
  return size;
}

export const buchiKind = defineKind<Buchi>({
  id: 'buchi',
  title: 'Büchi automaton',
  extension: 'hoa',
  describe: ({ stateCount, target, markCount }) =>
    `Büchi automaton with ${plural(stateCount, 'state')}${markCount > 1 ? `, ${markCount} marks` : ''} and ${plural(target.length, 'transition')}`,
  size: reachableSize,
  graph: buchiSource,
});

const MAX_DRAWN_NODES = 40;

export const ltlKind = defineKind<Formula>({
  id: 'ltl',
  title: 'LTL formula',
  extension: 'ltl',
  describe: (formula) => `LTL formula \`${shorten(formulaText(formula))}\``,
  views(formula) {
    const nodes = formulaTreeNodes(formula);
    return [
      { kind: 'tree', title: 'Formula', nodes, drawn: nodes.length <= MAX_DRAWN_NODES, place: 'stage' },
    ];
  },
});
