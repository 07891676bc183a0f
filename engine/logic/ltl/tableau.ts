// The tableau of Couvreur, "On-the-Fly Verification of Linear Temporal Logic": a state is a set of obligations.
import { listText, plural, shorten } from '../../core/prose';
import type { Run } from '../../core/run';
import { GraphPanel, TablePanel } from '../../core/trace/changes';
import { pseudocode, type Step } from '../../core/trace/step';
import { type Buchi, type Edge, type Emit, type LazyBuchi, materialize } from '../../omega/buchi';
import { SccSearch } from '../../omega/emptiness/scc';
import { lassoFound } from '../../omega/emptiness/scc-steps';
import { type Lasso, wordOf } from '../../omega/lasso';
import { allMarks, listMarks, type Marks, withoutMarks } from '../../omega/marks';
import { buchiGraph, Growth, marksPhrase } from '../../omega/picture';
import { reduceCheaply } from '../../omega/reduce/reduce';
import { simplifyMarks } from '../../omega/simplify-marks';
import { Valuations } from '../../omega/valuations';
import { Expansion, type Obligations, type Purpose, type Term } from './expansion';
import { NormalForms } from './normal-form';
import { atomsOf, type Formula } from './syntax';

export const tableauCode = pseudocode('LTL tableau', {
  start: 'push negations inward; start in {formula}',
  state: 'for each set of obligations that is reached:',
  split: '  split each formula into now and next:',
  until: '    a U b = b | (a & X(a U b)), a promise',
  release: '    a R b = b & (a | X(a R b))',
  edge: '  add an edge for each way to meet them all,',
  marks: '    marked for each promise that it does not put off',
  end: 'trim and reduce, or look for an accepting lasso',
});

/** The automaton of the formula or of its negation, over the formula's atoms. */
export function translate(formula: Formula, run: Run, isNegated = false): Buchi {
  const built = materialize(new Tableau(formula, isNegated, 'automaton', run), run, 'tableau states');
  const trimmed = reduceCheaply(simplifyMarks(built, run), run);
  const result = { ...(trimmed.markCount > 0 ? simplifyMarks(trimmed, run) : trimmed), name: String };
  run.trace?.step({
    line: tableauCode.end,
    text: `Trimming and reduction keep ${result.stateCount} of ${plural(built.stateCount, 'state')}${built.markCount > 0 ? `, with ${plural(result.markCount, 'mark')}` : ''}.`,
    changes: [splitting.close(), graph.open('Reduced', buchiGraph(result))],
  });
  return result;
}

/** A word that satisfies the formula, if there is one. The tableau is built only as far as the search goes. */
export function findModel(formula: Formula, run: Run): { alphabet: Valuations; model: Lasso | undefined } {
  const tableau = new Tableau(formula, false, 'search', run);
  const found = new SccSearch(tableau, run).find();
  run.trace?.step(
    found
      ? lassoFound(tableauCode.end, graph, tableau, found)
      : {
          line: tableauCode.end,
          text: 'No reachable cycle keeps every promise, so the formula is unsatisfiable.',
        },
  );
  return { alphabet: tableau.alphabet, model: found && wordOf(tableau.alphabet, found) };
}

const graph = new GraphPanel('tableau');
const splitting = new TablePanel('split');
const promises = new TablePanel('promises');

const MAX_ROWS = 40;
const LONGEST_NAME = 200;

class Tableau implements LazyBuchi {
  readonly alphabet: Valuations;
  readonly markCount: number;
  readonly initial: readonly number[];
  private readonly forms: NormalForms;
  private readonly expansion: Expansion;
  private readonly everyMark: Marks;
  private readonly obligations: Obligations[] = [];
  private readonly stateOf = new Map<Obligations, number>();
  private readonly growth = new Growth(graph, this, (state) => this.name(state).replaceAll(', ', '\n'));

  constructor(
    formula: Formula,
    isNegated: boolean,
    purpose: Purpose,
    private readonly run: Run,
  ) {
    this.alphabet = new Valuations(atomsOf(formula), run);
    this.forms = new NormalForms(this.alphabet, run);
    const root = this.forms.of(formula, isNegated);
    this.expansion = new Expansion(this.forms, root, purpose, run);
    this.markCount = this.expansion.promises.length;
    this.everyMark = allMarks(this.markCount);
    this.initial = [this.stateFor(this.expansion.setOf([root]))];
    run.trace?.step(this.started(this.forms.text(root)));
  }

  size(): number {
    return this.obligations.length;
  }

  readonly name = (state: number): string => this.obligationsText(this.obligations[state]);

  expand(state: number, emit: Emit): void {
    const terms = this.expansion.termsOfSet(this.obligations[state]);
    this.run.trace?.step(this.split(state, terms));
    for (const term of terms) {
      const target = this.stateFor(term.next);
      const marks = withoutMarks(this.everyMark, term.postponed);
      emit(term.now, target, marks);
      this.run.trace?.step(this.linked(state, term, { label: term.now, target, marks }));
    }
  }

  private stateFor(set: Obligations): number {
    const state = this.stateOf.get(set) ?? this.obligations.push(set) - 1;
    this.stateOf.set(set, state);
    return state;
  }

  private obligationsText(set: Obligations): string {
    const members = this.expansion.members(set);
    return shorten(members.map((node) => this.forms.text(node)).join(', '), LONGEST_NAME) || 'true';
  }

  private promiseText(mark: number): string {
    return `\`${this.forms.text(this.expansion.promises[mark])}\``;
  }

  private started(normalForm: string): Step {
    const rows = this.expansion.promises.map((node, id) => ({ id, cells: [`${id}`, this.forms.text(node)] }));
    const owning =
      rows.length === 0
        ? 'It promises nothing, so no mark is needed.'
        : `Each U or F is a promise and owns a mark: here ${listText([...rows.keys()], (mark) => this.promiseText(mark))}.`;
    return {
      line: tableauCode.start,
      text: `With negations pushed inward, the formula is \`${normalForm}\`. ${owning}`,
      changes: [
        this.growth.open('Tableau'),
        graph.focus(this.initial, 'new'),
        rows.length > 0 && promises.open('Promises', ['Mark', 'Formula'], { rows }),
      ],
    };
  }

  private split(state: number, terms: readonly Term[]): Step {
    const rows = this.expansion
      .members(this.obligations[state])
      .flatMap((node) =>
        this.expansion
          .termsOf(node)
          .slice(0, MAX_ROWS)
          .map((term, index) => [
            index === 0 ? this.forms.text(node) : 'or',
            this.alphabet.describe(term.now),
            this.obligationsText(term.next),
          ]),
      )
      .slice(0, MAX_ROWS)
      .map((cells, id) => ({ id, cells }));
    const ways =
      terms.length === 0 ? 'cannot be met on any letter' : `can be met in ${plural(terms.length, 'way')}`;
    return {
      line: tableauCode.split,
      text: `Split into now and next, \`${this.name(state)}\` ${ways}.`,
      changes: [
        splitting.open('Now and next', ['Obligation', 'Now', 'Next'], { rows }),
        graph.focus([state], terms.length === 0 ? 'bad' : 'active'),
      ],
    };
  }

  private linked(state: number, term: Term, edge: Edge): Step {
    const open = listMarks(term.postponed);
    const now = this.alphabet.describe(term.now);
    const left =
      this.expansion.members(term.next).length === 0
        ? 'nothing is left'
        : `\`${this.name(edge.target)}\` is left`;
    let promised = '';
    if (open.length > 0)
      promised = ` It puts off ${listText(open, (mark) => this.promiseText(mark))}, so the edge lacks ${marksPhrase(term.postponed)}.`;
    else if (this.markCount > 0) promised = ' No promise is put off, so the edge has every mark.';
    const prompt = `From \`${this.name(state)}\`, if \`${now}\` holds now, ${left}. Is a promise put off?`;
    return {
      line: open.length > 0 ? tableauCode.marks : tableauCode.edge,
      text: `${now === 'true' ? 'Whatever' : `If \`${now}\``} holds now, ${left} for the next letter.${promised}`,
      question:
        this.markCount > 0 ? { prompt, choices: ['Yes', 'No'], correct: open.length > 0 ? 0 : 1 } : undefined,
      changes: [...this.growth.addEdge(state, edge), open.length > 0 && promises.focus(open, 'pending')],
    };
  }
}
