import { plural } from '../../core/prose';
import { atomsOf, formulaTreeNodes } from '../../logic/ltl/syntax';
import type { Specification } from '../../logic/mso/problem';
import { sourceTree } from '../../logic/mso/source-tree';
import { defineKind } from '../kind';

export const msoKind = defineKind<Specification>({
  id: 'mso',
  title: 'formula over finite words',
  describe(specification) {
    if (specification.logic === 'ltlf')
      return `LTLf formula with ${plural(atomsOf(specification.formula).length, 'proposition')}`;
    const { logic, globals, anchor, letters } = specification;
    const free = plural(globals.length - (anchor ? 1 : 0), 'free variable');
    return `${logic.toUpperCase()} formula${letters ? ` over ${letters.sort} letters` : ''} with ${free}`;
  },
  views(specification) {
    const tree =
      specification.logic === 'ltlf'
        ? { nodes: formulaTreeNodes(specification.formula) }
        : sourceTree(specification);
    return [{ kind: 'tree', title: 'Formula', place: 'stage', ...tree }];
  },
});
