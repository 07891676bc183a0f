import { TablePanel, TreePanel } from '../../../core/trace/changes';
import { pseudocode, type Step } from '../../../core/trace/step';
import type { Formula } from '../formula';
import { formulaText, formulaTree, quoted } from '../text';

export const rewriteCode = pseudocode('Preprocessing', {
  negate: 'push ¬ inwards; ¬(t ≤ k) is −t ≤ −k−1',
  reduce: 'divide an atom by the gcd of its coefficients',
  intervals: 'simplify atoms by their neighbours’ intervals',
  scope: 'push ∃ inwards',
  substitute: '∃y. y = t ∧ φ  is  φ[t/y]',
  divide: '∃y. t + by = k  is  t ≡ k mod |b|',
  gcd: '∃y. t + by ≡ k mod m  is  t ≡ k mod gcd(b, m)',
  monotone: 'derivative only: move a monotone y to its bound',
  range: '  or to the best value that meets a congruence',
  pair: '  pair y’s lower bounds with its upper ones',
  linearise: '  turn a congruence on short ranges into equations',
});

export type Rule = keyof typeof rewriteCode;

export const RULE_NAMES: Record<Rule, string> = {
  negate: 'Negation inwards',
  reduce: 'Normal form',
  intervals: 'Intervals',
  scope: 'Quantifier inwards',
  substitute: 'Substitution',
  divide: 'Divisibility',
  gcd: 'Gcd rule',
  monotone: 'Monotone variable',
  range: 'Range',
  pair: 'Paired bounds',
  linearise: 'Linearisation',
};

const MAX_DRAWN_NODES = 25;

const source = new TreePanel('formula');
const before = new TreePanel('before');
const after = new TreePanel('after');
const log = new TablePanel('rewrites');

/** The steps of one pass over a formula whose tree is on screen. */
export class RewriteSteps {
  private count = 0;
  private readonly shownNodes: Set<string | number>;

  constructor(root: Formula) {
    this.shownNodes = new Set(formulaTree(root).map((node) => node.id));
  }

  rewrote(rule: Rule, from: Formula, to: Formula): Step {
    const row = this.count++;
    const context = rule === 'intervals' ? 'given the atoms around it, ' : '';
    return {
      line: rewriteCode[rule],
      text: `${RULE_NAMES[rule]}: ${context}${quoted(from)} becomes ${quoted(to)}.`,
      changes: [
        row === 0 && log.open('Rewrites', ['Rule', 'Result']),
        before.open('Before', { nodes: formulaTree(from, MAX_DRAWN_NODES), drawn: true }),
        after.open('After', { nodes: formulaTree(to, MAX_DRAWN_NODES), drawn: true }),
        before.focus([from.id]),
        after.focus([to.id], 'new'),
        this.shownNodes.has(from.id) && source.focus([from.id]),
        log.put(row, [RULE_NAMES[rule], formulaText(to, 28)]),
        log.focus([row]),
      ],
    };
  }
}
