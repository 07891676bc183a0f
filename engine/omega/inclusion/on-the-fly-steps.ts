import { plural, wordText } from '../../core/prose';
import type { Run } from '../../core/run';
import { GraphPanel, show } from '../../core/trace/changes';
import { type Change, pseudocode, type Step } from '../../core/trace/step';
import type { Buchi } from '../buchi';
import type { Construction } from '../complement/construction';
import type { Cut } from '../emptiness/scc';
import { GrowingSccSteps, searchGraph } from '../emptiness/scc-steps';
import { type Lasso, type LassoRun, lassoText, wordOf } from '../lasso';
import { buchiGraph, lassoTape, markRun } from '../picture';
import type { Product } from '../product';
import type { Reason, SubsumptionCuts } from './subsumption';

export const onTheFlyCode = pseudocode('On-the-fly inclusion', {
  start: 'search A × complement(B); for each edge to q:',
  direct: '  direct: B can simulate A from q? skip q',
  finished: '  early: q ≤ a dead state? skip q',
  early: '  early: p ≤ q on the path, marks between? stop',
  gfee: '  gfee: q ≤ p, no mark between? go back to p',
  enter: '  q is new: push it as a root of its own',
  dead: '  q is dead: ignore the edge',
  merge: '  q is live: merge the SCCs on the cycle',
  full: '    if they have every mark, stop',
  leave: 'with no edge left, back up;',
  close: '  from a root, its SCC is dead',
  end: 'give the lasso, or "included"',
});

export const leftGraph = new GraphPanel('left');
export const rightGraph = new GraphPanel('right');

export function openBoth(left: Buchi, right: Buchi): Change[] {
  return [leftGraph.open('A', buchiGraph(left)), rightGraph.open('B', buchiGraph(right))];
}

/** Numbers product states as they are met, since a sentence with several full names cannot be read. */
function numbering(): (state: number) => string {
  const numbers = new Map<number, number>();
  return (state) => {
    if (!numbers.has(state)) numbers.set(state, numbers.size);
    return `P${numbers.get(state)}`;
  };
}

export class OnTheFlySteps extends GrowingSccSteps {
  constructor(
    private readonly product: Product,
    private readonly included: Buchi,
    private readonly complement: Construction,
    private readonly cuts: SubsumptionCuts,
    run: Run,
  ) {
    const shortName = numbering();
    const label = (state: number): string =>
      `${shortName(state)}: ${included.name(product.pairs.first(state))}\n${complement.name(product.pairs.second(state))}`;
    super({ ...product, name: label }, onTheFlyCode, run, shortName);
  }

  open(): this {
    this.tell({
      line: onTheFlyCode.start,
      text: `A cycle with every mark is a word that A accepts and B rejects. A state pairs one of A with a macrostate of B's complement. ${this.complement.notation ?? ''}`.trim(),
      changes: [
        ...openBoth(this.included, this.complement.successors.buchi),
        ...this.openViews('A × complement(B)'),
      ],
    });
    return this;
  }

  override cut(state: number, cut: Cut): void {
    const { reason } = this.cuts;
    if (!reason) return;
    const { edge } = this;
    const { line, text } = this.explain(state, reason);
    this.tell({
      line,
      text: `${this.edge ? this.move() : `The search starts in ${this.introduce(state)}`}. ${text}`,
      question: {
        prompt: `The search meets ${this.introduce(state)}, and a subsumption applies. What follows?`,
        choices: ['The state is skipped', 'A counterexample is found', 'The edge goes back to the path'],
        correct: ['skip', 'lasso', 'redirect'].indexOf(cut.kind),
      },
      changes: [
        searchGraph.update(state, {
          caption: reason.rule === 'finished' ? 'early' : reason.rule,
          tone: cut.kind === 'lasso' ? 'good' : 'done',
        }),
        ...this.aboutState(state),
        (reason.rule === 'direct' ? rightGraph : searchGraph).focus([reason.other], 'good'),
      ],
    });
    // The cycle that is closed next runs over the redirected edge.
    if (cut.kind === 'redirect' && edge) this.following(this.source, { ...edge, target: reason.other });
  }

  spurious(word: Lasso): void {
    this.tell({
      line: onTheFlyCode.gfee,
      text: `The lasso ${wordText(lassoText(this.product.alphabet, word))} used a redirected edge and is no counterexample, so the search starts again without gfee.`,
    });
  }

  ended(found: LassoRun | undefined, visited: number): void {
    const { alphabet } = this.product;
    const effort =
      visited === 0 ? 'With no product state explored' : `After ${plural(visited, 'product state')}`;
    if (!found) {
      this.tell({
        line: onTheFlyCode.end,
        text: `${effort}, no accepting cycle is left: B accepts every word of A.`,
      });
      return;
    }
    const word = wordOf(alphabet, found);
    const endsInCut = this.cuts.reason?.rule.startsWith('early') === true;
    const states = found.states.filter((state) => this.growth.has(state));
    this.tell({
      line: onTheFlyCode.end,
      text: `${effort}, the search has found ${wordText(lassoText(alphabet, word))}, which A accepts and B rejects.`,
      changes: [
        ...(endsInCut
          ? [searchGraph.mark(states, 'good')]
          : [...this.drawRun(found), ...markRun(searchGraph, found)]),
        show('lasso', lassoTape('Counterexample', alphabet, word)),
      ],
    });
  }

  protected override introduce(state: number): string {
    const name = this.automaton.name(state);
    return this.edge && this.growth.has(state) ? name : `${name} = (${this.product.name(state)})`;
  }

  protected override aboutState(state: number): Change[] {
    const { complement, product } = this;
    const reached = complement.successors.sets.members(complement.reached(product.pairs.second(state)));
    return [leftGraph.focus([product.pairs.first(state)]), rightGraph.focus(reached)];
  }

  private explain(state: number, { rule, other }: Reason): Pick<Step, 'line' | 'text'> {
    if (rule === 'direct') {
      const lower = this.included.name(this.product.pairs.first(state));
      const upper = this.complement.successors.buchi.name(other);
      return {
        line: onTheFlyCode.direct,
        text: `B can be in ${upper}, which simulates ${lower} of A, so no counterexample passes here (Alexaj, Theorem 6).`,
      };
    }
    const name = this.automaton.name(other);
    if (rule === 'finished')
      return {
        line: onTheFlyCode.finished,
        text: `It accepts no more than the dead state ${name}, so it is skipped.`,
      };
    if (rule === 'gfee')
      return {
        line: onTheFlyCode.gfee,
        text: `It accepts no more than ${name} on the path, and no mark lies between, so the edge goes back there (Alexaj, Theorem 7).`,
      };
    const [times, theorem] = rule === 'early' ? ['once', 3] : ['twice', 2];
    return {
      line: onTheFlyCode.early,
      text: `It accepts all that ${name} on the path does, and the way between has every mark ${times}, so that stretch can repeat for ever (Alexaj, Theorem ${theorem}).`,
    };
  }
}
