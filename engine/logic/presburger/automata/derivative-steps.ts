import { plural, shorten } from '../../../core/prose';
import { GraphPanel, TablePanel } from '../../../core/trace/changes';
import { type Change, pseudocode, type Step } from '../../../core/trace/step';
import { defaultName } from '../../../word/nfa';
import { stateNode, titleWithTracks } from '../../automata/picture';
import { truthOf } from '../../automata/truth';
import type { Existential } from '../formula';
import { RULE_NAMES } from '../rewrite/steps';
import { namesOf, namesText, quoted } from '../text';
import { type Disjuncts, FIRST_DISJUNCT, type Simplified } from './disjuncts';

const code = pseudocode('States as formulas', {
  start: 'the first state is the formula itself',
  loop: 'for each state and column σ of the free variables:',
  derive: '  step each disjunct, for all bits of the bound ones',
  simplify: '  rewrite a new one: monotone, range, linearise',
  drop: '  drop disjuncts that fail or contradict themselves',
  prune: '  drop disjuncts that imply another',
});

const MAX_LISTED_ROWS = 12;

const graph = new GraphPanel('derivatives');
const disjuncts = new TablePanel('disjuncts');
const states = new TablePanel('states');

export class DerivativeSteps {
  private stateCount = 1;
  private readonly prefix: string;
  private readonly labels: Map<number, string>;

  constructor(
    private readonly formula: Existential,
    private readonly rows: Disjuncts,
  ) {
    this.prefix = `∃${namesOf(formula.variables).join(' ')}`;
    this.labels = rows.classes.labels();
  }

  started(accepts: boolean): Step {
    const { formula } = this;
    return {
      line: code.start,
      text: `q0 stands for ${quoted(formula)}. Every later state is a disjunction of such formulas with other right-hand sides.`,
      changes: [
        graph.open(titleWithTracks('Derivatives', namesOf(formula.free))),
        states.open('States', ['State', 'Disjunction']),
        ...this.reveal(0, accepts, [FIRST_DISJUNCT]),
        this.disjunction(0, [FIRST_DISJUNCT], []),
        graph.focus([0]),
        states.focus([0]),
      ],
    };
  }

  simplified({ rule, from, to }: Simplified): Step {
    const cases = to.map((row) => `\`${shorten(this.rows.text(row))}\``).join(' or ');
    return {
      line: code.simplify,
      text: `${RULE_NAMES[rule]}: the next column leaves \`${shorten(from, 90)}\`, which ${to.length > 0 ? `becomes ${cases}` : 'has no solution'}.`,
      changes: [
        disjuncts.open('A new disjunct', [this.prefix, 'Fate'], {
          place: 'stage',
          rows: [
            { id: 'before', cells: [from, 'rewritten'], tone: 'faded' },
            ...to.map((id) => ({ id, cells: [this.rows.text(id), 'in its place'], tone: 'new' as const })),
          ],
        }),
      ],
    };
  }

  moved(
    state: number,
    index: number,
    target: number,
    accepts: boolean,
    kept: Int32Array,
    pruned: number[],
  ): Step {
    const label = this.labels.get(index) ?? '';
    const isNew = target === this.stateCount;
    if (isNew) this.stateCount++;
    const listed = [...kept.subarray(0, MAX_LISTED_ROWS)];
    const pruning =
      pruned.length > 0
        ? `; ${plural(pruned.length, 'is struck out, as it implies', 'are struck out, as they imply')} another`
        : '';
    return {
      line: pruned.length > 0 ? code.prune : kept.length > 0 ? code.derive : code.drop,
      text: `From ${defaultName(state)} on \`${label}\`, the bits of ${namesText(this.formula.variables)} leave ${plural(kept.length + pruned.length, 'disjunct')}${pruning}. That is ${isNew ? 'the new state ' : ''}${defaultName(target)}.`,
      changes: [
        ...(isNew ? this.reveal(target, accepts, listed) : []),
        graph.addEdge(state, target, label),
        graph.focus([state]),
        graph.focusEdges([[state, target]]),
        states.focus([target]),
        this.disjunction(target, listed, pruned.slice(0, MAX_LISTED_ROWS)),
      ],
    };
  }

  private reveal(state: number, accepts: boolean, rows: number[]): Change[] {
    const text = rows
      .map((row) => (rows.length > 1 ? `(${this.rows.text(row)})` : this.rows.text(row)))
      .join(' ∨ ');
    return [
      graph.addNode(stateNode(state, truthOf(accepts))),
      states.put(state, [defaultName(state), shorten(text || 'false', 70)]),
    ];
  }

  private disjunction(state: number, kept: number[], pruned: number[]): Change {
    return disjuncts.open(`Disjuncts of ${defaultName(state)}`, [this.prefix, 'Fate'], {
      place: 'stage',
      rows: [
        ...kept.map((id) => ({ id, cells: [this.rows.text(id), 'kept'] })),
        ...pruned.map((id) => ({ id, cells: [this.rows.text(id), 'pruned'], tone: 'faded' as const })),
      ],
    });
  }
}
