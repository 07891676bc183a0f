import type { Run } from '../../core/run';
import { shortestCommonWord } from '../automata/joint-search';
import { atomAutomaton, atomCost } from './automata/atom';
import { extremeValue } from './automata/extreme';
import { isEmpty } from './automata/moves';
import type { Method } from './backends';
import { Constructions, inductionCode, type Solutions } from './constructions';
import {
  childrenOf,
  type Existential,
  type Formula,
  freeIn,
  isAtom,
  isLiteral,
  MAX_RENAMED_SIZE,
  type Problem,
  partsOf,
  shapeOf,
  TRUE,
} from './formula';
import { coefficientOf, constantSum, type Variable } from './linear';
import { reduced, withoutNaturalBounds } from './rewrite/normal-form';
import { substitute } from './substitute';
import { visitTallParts } from './tall';
import { formulaTree, namesText, numberText, quoted } from './text';

/** An operand of a conjunction. It is built only when its turn comes, which it does not after an empty product. */
interface Operand {
  free: readonly Variable[];
  cost: number;
  build: () => Solutions;
}

const MAX_DERIVED_VARIABLES = 10;
/** Derivatives minimize nothing on the way. With more literals than this, they get only a share of work before products take over. */
const FEW_LITERALS = 5;
const DERIVATIVE_WORK = 300_000;

/** The automaton of a formula, by induction on it (Hečko's thesis, 3.3; Berghofer and Reiter, 4). It remembers subformulas. */
export class Induction {
  private readonly constructions: Constructions;
  private readonly known = new Map<Formula, Solutions>();
  /** By shape. A track is given as its variable's place among the free ones of the formula. */
  private readonly knownShapes = new Map<string, { solutions: Solutions; places: number[] }>();
  private readonly costs = new Map<Formula, number>();
  private readonly shown = new Set<Formula>();

  constructor(
    private readonly problem: Problem,
    private readonly method: Method,
    private readonly run: Run,
  ) {
    this.constructions = new Constructions(problem.domain, method, run);
  }

  /** The tracks are among the free variables; the others may have any value. */
  solutionsOf(formula: Formula): Solutions {
    const root = this.shownForm(formula);
    this.shown.clear();
    this.run.trace?.step({
      line: inductionCode.walk,
      text: `Each subformula of ${quoted(root)} now gets an automaton that reads its variables in binary, lowest bit first. On edges, X is either bit.`,
      changes: this.constructions.steps.open(formulaTree(root)),
    });
    return this.visit(root);
  }

  /** The formula as the automata follow it. */
  shownForm(formula: Formula): Formula {
    const { formulas, domain } = this.problem;
    return domain === 'naturals' ? withoutNaturalBounds(formulas, formula, this.run) : formula;
  }

  /** A guess at the size of the largest automaton inside. */
  costOf(formula: Formula): number {
    let cost = this.costs.get(formula);
    if (cost === undefined) {
      visitTallParts(
        formula,
        (part) => this.costs.has(part),
        (part) => this.costOf(part),
      );
      const inner = childrenOf(formula).reduce((sum, child) => sum + this.costOf(child), 1);
      cost = formula.kind === 'atom' ? atomCost(formula) : formula.kind === 'exists' ? 2 * inner : inner;
      this.costs.set(formula, cost);
    }
    return cost;
  }

  private visit(formula: Formula): Solutions {
    const isShown = this.shown.has(formula);
    const shape =
      formula.kind === 'exists' && formula.size <= MAX_RENAMED_SIZE ? shapeUpToNames(formula) : '';
    const earlier = this.known.get(formula) ?? this.renamed(shape, formula);
    const solutions = earlier ?? this.build(formula);
    if (earlier && !isShown)
      this.constructions.show(
        formula,
        inductionCode.reuse,
        () => `${quoted(formula)} was built before, up to the names of its variables`,
        earlier,
      );
    this.known.set(formula, solutions);
    if (shape)
      this.knownShapes.set(shape, {
        solutions,
        places: solutions.free.map((variable) => formula.free.indexOf(variable)),
      });
    if (this.run.trace) this.shown.add(formula);
    return solutions;
  }

  private renamed(shape: string, { free }: Formula): Solutions | undefined {
    const entry = this.knownShapes.get(shape);
    return entry && { dfa: entry.solutions.dfa, free: entry.places.map((place) => free[place]) };
  }

  private build(formula: Formula): Solutions {
    const { constructions } = this;
    visitTallParts(
      formula,
      (part) => this.known.has(part),
      (part) => this.visit(part),
    );
    if (formula.kind === 'atom') return constructions.atom(formula);
    if (formula.kind === 'not') return constructions.complement(formula, this.visit(formula.operand));
    if (formula.kind === 'exists') return this.byDerivatives(formula) ?? this.quantify(formula);
    if (formula.parts.length > 0)
      return this.combine(
        formula,
        formula.kind,
        formula.parts.map((part) => this.operand(part)),
      );
    const text = (): string =>
      `${quoted(formula)} needs no track, and accepts ${formula === TRUE ? 'every encoding' : 'nothing'}`;
    return constructions.show(formula, inductionCode.atom, text, constructions.constant(formula === TRUE));
  }

  private operand(formula: Formula): Operand {
    return { free: formula.free, cost: this.costOf(formula), build: () => this.visit(formula) };
  }

  /** Cheap operands first, and among those the ones that bring few new tracks. A conjunction stops once it is empty. */
  private combine(node: Formula, kind: 'and' | 'or', operands: readonly Operand[]): Solutions {
    const waiting = new Set(operands);
    const tracks = new Set<Variable>();
    const take = (): Solutions => {
      this.run.tick(waiting.size);
      const next = leastBy(
        waiting,
        ({ free, cost }) => Math.log2(cost) + 2 * free.filter((variable) => !tracks.has(variable)).length,
      );
      waiting.delete(next);
      for (const variable of next.free) tracks.add(variable);
      return next.build();
    };
    let result = take();
    while (waiting.size > 0) {
      if (kind === 'and' && isEmpty(result.dfa)) {
        const text = (): string =>
          `Some conjuncts of ${quoted(node)} already have no solution, so the others are not built`;
        return this.constructions.show(node, inductionCode.product, text, this.constructions.constant(false));
      }
      result = this.constructions.product(node, kind, result, take());
    }
    return result;
  }

  /** Erases each variable as soon as the conjuncts that mention it are joined, the narrowest such group first. */
  private quantify(formula: Existential): Solutions {
    const { constructions } = this;
    const { body } = formula;
    const isEverywhere = (variable: Variable): boolean =>
      childrenOf(body).every(({ free }) => free.includes(variable));
    if (body.kind !== 'and' || !this.method.preprocesses || formula.variables.every(isEverywhere))
      return constructions.project(formula, this.visit(body), formula.variables);

    let pool = body.parts.map((part) => this.operand(part));
    let waiting = formula.variables;
    while (waiting.length > 0) {
      this.run.tick(waiting.length * pool.length);
      const scopes = waiting.map((variable) => freeIn(pool.filter(({ free }) => free.includes(variable))));
      const scope = leastBy(scopes, ({ length }) => length);
      const inside = pool.filter(({ free }) => free.every((variable) => scope.includes(variable)));
      pool = pool.filter((operand) => !inside.includes(operand));
      const erased = waiting.filter((variable) => !pool.some(({ free }) => free.includes(variable)));
      waiting = waiting.filter((variable) => !erased.includes(variable));
      const free = scope.filter((variable) => !erased.includes(variable));
      const cost = inside.reduce((sum, operand) => sum + operand.cost, 1);
      pool.push({
        free,
        cost,
        build: () => constructions.project(formula, this.combine(body, 'and', inside), erased),
      });
    }
    return this.combine(formula, 'and', pool);
  }

  private byDerivatives(formula: Existential): Solutions | undefined {
    if (!this.method.backend.usesDerivatives) return undefined;
    const parts = partsOf('and', formula.body);
    if (!parts.every(isLiteral)) return this.byExtremeValue(formula);
    if (formula.body.free.length > MAX_DERIVED_VARIABLES) return undefined;
    const derive = (): Solutions => this.constructions.derive(formula);
    return parts.length <= FEW_LITERALS ? derive() : this.run.attempt(DERIVATIVE_WORK, derive);
  }

  /** The rule for a monotone variable, where an automaton bounds it: in ∃y. φ(y) ∧ x ≤ y, only the greatest y matters. */
  private byExtremeValue(formula: Existential): Solutions | undefined {
    const { run } = this;
    const { formulas, domain } = this.problem;
    const [variable] = formula.variables;
    const parts = partsOf('and', formula.body);
    const own = parts.filter(({ free }) => free.length === 1 && free[0] === variable);
    const others = parts.filter((part) => !own.includes(part));
    const signs = new Set(
      others.map((part) => (isAtom(part, '≤') ? -Math.sign(Number(coefficientOf(part.terms, variable))) : 0)),
    );
    const [direction] = signs;
    if (formula.variables.length > 1 || own.length === 0 || signs.size !== 1 || direction === 0)
      return undefined;

    const { dfa, free } = this.combine(
      formula.body,
      'and',
      own.map((part) => this.operand(part)),
    );
    const value = free.length === 1 ? extremeValue(dfa, direction, domain, run) : undefined;
    if (value === undefined) return undefined;
    const beyond = formulas.atom('≤', [[variable, BigInt(-direction)]], BigInt(-direction) * value - 1n);
    if (beyond.kind !== 'atom') return undefined;
    const automata = [dfa, run.quietly(() => atomAutomaton(beyond, domain, false, run))];
    if (
      shortestCommonWord(
        automata.map((automaton) => ({ automaton, tracks: [0] })),
        run,
      ).word
    )
      return undefined;

    const substitution = new Map([[variable, constantSum(value)]]);
    const rest = formulas.and(
      others.map((part) => reduced(formulas, substitute(formulas, part, substitution, run))),
    );
    const text = (): string =>
      `The ${direction > 0 ? 'greatest' : 'least'} ${namesText([variable])} that its own conjuncts accept is ${numberText(value)}, and no other does better in the rest, which becomes ${quoted(rest)}`;
    return this.constructions.show(
      formula,
      inductionCode.derive,
      text,
      run.quietly(() => this.visit(rest)),
    );
  }
}

function shapeUpToNames(formula: Formula): string {
  return shapeOf(formula, new Map(formula.free.map((variable, place) => [variable, `f${place}`])));
}

export function leastBy<T>(items: Iterable<T>, measure: (item: T) => number): T {
  const scored = Array.from(items, (item) => ({ item, score: measure(item) }));
  return scored.reduce((least, entry) => (entry.score < least.score ? entry : least)).item;
}
