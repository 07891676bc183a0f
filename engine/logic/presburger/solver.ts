import { plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { show } from '../../core/trace/changes';
import { type CodeLine, pseudocode, type Step } from '../../core/trace/step';
import { currentAutomaton, formulaFigure, MAX_EXPLAINED_STATES } from '../automata/formula-steps';
import { shortestWord } from '../automata/shortest-word';
import { ACCEPT } from '../automata/truth';
import { searchRows } from './automata/lazy-search';
import type { Method } from './backends';
import { inductionCode, type Solutions } from './constructions';
import { decode, encodingTape, modelText } from './encoding';
import { childrenOf, FALSE, type Formula, freeIn, isLiteral, type Problem, partsOf, TRUE } from './formula';
import { Induction, leastBy } from './induction';
import type { Model } from './linear';
import type { Elimination } from './rewrite/eliminate';
import { connectedGroups, Rewriter } from './rewrite/rewrite';
import { RULE_NAMES } from './rewrite/steps';
import { instantiate, liftQuantifiers } from './substitute';
import { formulaTree, namesText, quoted } from './text';

const searchCode = pseudocode('Search at the top level', {
  start: 'if the automaton is too large to build at once:',
  eliminate: '  remove free variables by the rules for ∃',
  groups: '  solve conjuncts with no common variable apart',
  split: '  try the cases of a disjunction in turn',
  rows: '  search a conjunction of atoms with no product',
  automata: '  build automata for what remains',
});

/** With no `model`, the formula is unsatisfiable. */
interface Verdict {
  model?: Model;
}

// Shares of work, in ticks. They start small, since on real files one way mostly ends at once and the other never.
const FIRST_TRY = 10_000;
const TRY_BEFORE_SPLITTING = 2_500;
const ROUNDS = [3e4, 12e4, 1e6, 8e6, 64e6];
const ROW_SEARCH = 1_000_000;
const MAX_SEARCHED_VARIABLES = 12;

/** Finds a model. Small formulas get one automaton; large ones are first taken apart, since a model needs no projection. */
export class Solver {
  private readonly rewriter: Rewriter;
  private readonly induction: Induction;
  private readonly refuted = new Set<Formula>();
  private isSplitting = false;

  constructor(
    private readonly problem: Problem,
    private readonly method: Method,
    private readonly run: Run,
  ) {
    this.rewriter = new Rewriter(problem.formulas, method.backend.usesDerivatives, run);
    this.induction = new Induction(problem, method, run);
  }

  /** The automaton of all solutions. */
  solutions(): Solutions {
    return this.induction.solutionsOf(this.preprocess(this.problem.formula));
  }

  /** It may leave out variables that can be 0, and may have some that the formula binds. */
  findModel(formula = this.problem.formula): Model | undefined {
    const { run } = this;
    const simplified = this.preprocess(formula);
    if (!this.method.preprocesses) return this.byAutomata(simplified).model;
    const quick = run.attempt(FIRST_TRY, () => this.byAutomata(simplified));
    if (quick) return quick.model;
    run.trace?.step(
      searching(
        searchCode.start,
        'The automata grow large, so the formula is taken apart first.',
        simplified,
      ),
    );
    return this.search(simplified).model;
  }

  /** Puts the values into the formula as it was read. Atoms are then plain arithmetic, and quantifiers are closed. */
  holds(model: Model): boolean {
    const { formulas, formula } = this.problem;
    return (
      this.run.quietly(() => this.findModel(instantiate(formulas, formula, model, this.run))) !== undefined
    );
  }

  private preprocess(formula: Formula): Formula {
    const { run } = this;
    if (!this.method.preprocesses) return formula;
    run.trace?.step({
      line: inductionCode.rewrite,
      text: `Before any automaton is built, rules simplify ${quoted(this.induction.shownForm(formula))} where they can.${this.problem.domain === 'naturals' ? ' For the rules, each natural number brings its bound `≥ 0`.' : ''}`,
      changes: [
        show('formula', { kind: 'tree', title: 'Formula', nodes: formulaTree(formula), pinned: true }),
        formulaFigure(formulaTree(formula, MAX_SHOWN_NODES)),
      ],
    });
    return run.call(() => this.rewriter.rewrite(formula));
  }

  private byAutomata(formula: Formula): Verdict {
    const { run } = this;
    const { dfa, free } = this.induction.solutionsOf(formula);
    const found = shortestWord(dfa, ACCEPT, run);
    if (!found) {
      run.trace?.step({
        line: inductionCode.answer,
        text: 'No accepting state can be reached, so there is no solution.',
      });
      return {};
    }
    const model = decode(found.word, free, this.problem.domain);
    run.trace?.step({
      line: inductionCode.answer,
      text:
        free.length === 0
          ? 'No track is left and the automaton accepts, so the formula is true.'
          : `A shortest accepted word has ${plural(found.word.length, 'column')}, and spells \`${modelText(model, free.slice(0, 12))}\`.`,
      changes: [
        free.length > 0 && show('model', encodingTape(model, free, this.problem.domain, found.word.length)),
        dfa.values.length <= MAX_EXPLAINED_STATES &&
          dfa.store.size <= MAX_EXPLAINED_STATES ** 2 &&
          currentAutomaton.focus(found.states, 'good'),
      ],
    });
    return { model };
  }

  private search(formula: Formula): Verdict {
    if (this.refuted.has(formula)) return {};
    const { rest, eliminations } = this.eliminateVariables(formula);
    const verdict = rest === TRUE ? { model: new Map() } : rest === FALSE ? {} : this.searchGroups(rest);
    if (!verdict.model) this.refuted.add(formula);
    else
      for (const elimination of eliminations.reverse())
        this.rewriter.eliminator.restore(elimination, verdict.model);
    return verdict;
  }

  /** At the top level, free variables are as good as existential ones. */
  private eliminateVariables(formula: Formula): { rest: Formula; eliminations: Elimination[] } {
    const { run, rewriter } = this;
    const eliminations: Elimination[] = [];
    for (let rest = formula; ; ) {
      rest = run.quietly(() => rewriter.rewrite(rest));
      const parts = partsOf('and', rest);
      // Bound variables all get fresh names, since the models of several subformulas are joined.
      const bound = new Set(parts.flatMap((part) => (part.kind === 'exists' ? part.variables : [])));
      if (bound.size > 0) {
        rest = liftQuantifiers(this.problem.formulas, parts, bound, () => true, run).body;
        continue;
      }
      const elimination = rewriter.eliminator.eliminate(rest.free, rest);
      if (!elimination) return { rest, eliminations };
      eliminations.push(elimination);
      rest = elimination.result;
      run.trace?.step(
        searching(
          searchCode.eliminate,
          `${RULE_NAMES[elimination.rule]} removes ${namesText([elimination.variable])}, which gets its value at the end.`,
          rest,
        ),
      );
    }
  }

  private searchGroups(formula: Formula): Verdict {
    const groups = connectedGroups(partsOf('and', formula), formula.free).map((group) =>
      this.problem.formulas.and(group),
    );
    if (groups.length === 1) return this.searchConnected(formula);
    this.run.trace?.step(
      searching(
        searchCode.groups,
        `The conjuncts fall into ${groups.length} groups with no common variable.`,
        formula,
      ),
    );
    const model: Model = new Map();
    for (const group of groups.sort(
      (one, other) => this.induction.costOf(one) - this.induction.costOf(other),
    )) {
      const own = this.searchConnected(group).model;
      if (!own) return {};
      for (const variable of group.free) model.set(variable, own.get(variable) ?? 0n);
    }
    return { model };
  }

  private searchConnected(formula: Formula): Verdict {
    const { run } = this;
    const byAutomata = (): Verdict => this.byAutomata(formula);
    const cases = this.casesOf(formula);
    if (!cases) return run.attempt(ROW_SEARCH, () => this.byRows(formula)) ?? byAutomata();
    const bySplitting = (): Verdict => this.split(formula, cases);
    if (this.isSplitting)
      return run.quietly(() => run.attempt(TRY_BEFORE_SPLITTING, byAutomata)) ?? bySplitting();

    // Either way can be exponentially worse than the other, so they take turns. Both remember what they have settled.
    this.isSplitting = true;
    try {
      for (const work of ROUNDS) {
        const verdict = run.attempt(work, bySplitting) ?? run.attempt(work, byAutomata);
        if (verdict) return verdict;
      }
      return bySplitting();
    } finally {
      this.isSplitting = false;
    }
  }

  /** Formulas of which one holds in every model: the parts of a disjunction, or the values of a Boolean. */
  private casesOf(formula: Formula): readonly Formula[] | undefined {
    const disjunctions = partsOf('and', formula).filter((part) => part.kind === 'or');
    if (disjunctions.length > 0)
      return partsOf(
        'or',
        leastBy(disjunctions, (part) => childrenOf(part).length + 1 / part.size),
      );
    const assigned = freeIn(partsOf('and', formula).filter(isLiteral));
    const boolean = formula.free.find((variable) => variable.isBoolean && !assigned.includes(variable));
    if (!boolean) return undefined;
    return [0n, 1n].map((value) => this.problem.formulas.atom('≡', [[boolean, 1n]], value, 2n));
  }

  private split(formula: Formula, cases: readonly Formula[]): Verdict {
    const { formulas } = this.problem;
    const disjunction = formulas.or(cases);
    const others = partsOf('and', formula).filter((part) => part !== disjunction);
    for (const [index, assumed] of cases.entries()) {
      const branch = formulas.and([assumed, ...others]);
      this.run.trace?.step(
        searching(
          searchCode.split,
          `Case ${index + 1} of ${cases.length}: assume ${quoted(assumed)}.`,
          branch,
        ),
      );
      const verdict = this.search(branch);
      if (verdict.model) return verdict;
    }
    return {};
  }

  private byRows(formula: Formula): Verdict | undefined {
    const { domain } = this.problem;
    const fits = formula.free.length <= MAX_SEARCHED_VARIABLES && partsOf('and', formula).every(isLiteral);
    if (!fits || !this.method.backend.usesDerivatives) return undefined;
    const { word, rowCount } = searchRows(formula, domain, this.run);
    const outcome = word ? 'one of them holds' : 'no other can be reached, and none holds';
    this.run.trace?.step(
      searching(
        searchCode.rows,
        `After ${plural(rowCount, 'set')} of right-hand sides, ${outcome}.`,
        formula,
      ),
    );
    return { model: word && decode(word, formula.free, domain) };
  }
}

const MAX_SHOWN_NODES = 200;

function searching(line: CodeLine, text: string, formula: Formula): Step {
  const nodes = formulaTree(formula, MAX_SHOWN_NODES);
  return {
    line,
    text,
    changes: [show('formula', { kind: 'tree', title: 'Still to solve', nodes }), formulaFigure(nodes)],
  };
}
