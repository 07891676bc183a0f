// One construction on automata with named tracks each: minimized, and told as one outer step with its inner ones.
import type { Run } from '../../core/run';
import { type CodeLine, pseudocode, type Step } from '../../core/trace/step';
import { constantDfa, type Dfa, type Placed } from '../automata/dfa';
import { buildAndExplain, FormulaSteps } from '../automata/formula-steps';
import { minimize } from '../automata/minimize';
import { dfaPicture, titleWithTracks } from '../automata/picture';
import { ERASED } from '../automata/project';
import { AND, OR, REJECT } from '../automata/truth';
import { atomAutomaton } from './automata/atom';
import { zeroClosure } from './automata/closure';
import { derivativeAutomaton } from './automata/derivative';
import { columnCount } from './automata/explicit';
import { complement, isEmpty } from './automata/moves';
import { MAX_TRACKS, tooManyTracks } from './automata/residuals';
import type { Method } from './backends';
import { type Atom, type Domain, type Existential, type Formula, freeIn } from './formula';
import type { Variable } from './linear';
import { formulaText, namesOf, namesText, quoted } from './text';

export const inductionCode = pseudocode('From a formula to an automaton', {
  rewrite: 'simplify the formula',
  walk: 'for each subformula, from the atoms up:',
  atom: '  atom: a state for each right-hand side',
  product: '  φ ∧ ψ, φ ∨ ψ: the product',
  complement: '  ¬φ: swap accepting and other states',
  project: '  ∃y. φ: erase the track of y, and determinize',
  derive: '    or, by derivatives: states are formulas',
  close: '    close under padding',
  reuse: '  met before, up to names: take that automaton',
  answer: 'the accepted words are the solutions',
});

/** Track i carries `free[i]`. Over the integers the empty word is never accepted. */
export interface Solutions {
  dfa: Dfa;
  free: readonly Variable[];
}

/** A larger closed formula is decided by emptiness, with no projection. */
const MAX_PROJECTED_TO_NOTHING = 40;
const MAX_EXPLAINED_TRACKS = 6;

export class Constructions {
  readonly steps = new FormulaSteps();

  constructor(
    private readonly domain: Domain,
    private readonly method: Method,
    private readonly run: Run,
  ) {}

  constant(holds: boolean): Solutions {
    const nothing = constantDfa(REJECT);
    return { dfa: holds ? complement(nothing, this.domain, this.run) : nothing, free: [] };
  }

  atom(atom: Atom): Solutions {
    const { isExplicit } = this.method.backend;
    if (isExplicit) columnCount(atom.free.length);
    const text = (): string => `The atom ${quoted(atom)} gets its automaton`;
    return this.construct(atom, inductionCode.atom, atom.free, text, [], () =>
      atomAutomaton(atom, this.domain, isExplicit, this.run),
    );
  }

  complement(node: Formula, { dfa, free }: Solutions): Solutions {
    const proviso = this.domain === 'integers' ? ', but the empty word, which is no number, stays out' : '';
    const text = (): string => `For ${quoted(node)}, accepting and other states swap${proviso}`;
    return this.construct(node, inductionCode.complement, free, text, [], () =>
      complement(dfa, this.domain, this.run),
    );
  }

  product(node: Formula, kind: 'and' | 'or', left: Solutions, right: Solutions): Solutions {
    const free = freeIn([left, right]);
    if (free.length > MAX_TRACKS) throw tooManyTracks();
    const placed = (side: Solutions): Placed => ({
      automaton: side.dfa,
      tracks: side.free.map((variable) => free.indexOf(variable)),
    });
    const text = (): string =>
      `In ${quoted(node)}, a product of ${left.dfa.values.length} and ${right.dfa.values.length} states accepts what ${kind === 'and' ? 'both accept' : 'either accepts'}`;
    return this.construct(node, inductionCode.product, free, text, [left, right], () =>
      this.method.backend.product(
        placed(left),
        placed(right),
        kind === 'and' ? AND : OR,
        this.run,
        namesOf(free),
      ),
    );
  }

  /** Erases the variables, and closes under padding. */
  project(node: Formula, operand: Solutions, variables: readonly Variable[]): Solutions {
    const { backend } = this.method;
    const erased = variables.filter((variable) => operand.free.includes(variable));
    if (erased.length === 0) return operand;
    if (erased.length > 1 && backend.isExplicit)
      return erased.reduceRight((inner, variable) => this.project(node, inner, [variable]), operand);
    const free = operand.free.filter((variable) => !erased.includes(variable));
    if (free.length === 0 && operand.dfa.values.length > MAX_PROJECTED_TO_NOTHING) {
      const holds = !isEmpty(operand.dfa);
      const text = `${quoted(node)} has no free variable, and is ${holds} since its body accepts ${holds ? 'some' : 'no'} word`;
      return this.show(node, inductionCode.project, () => text, this.constant(holds));
    }
    const newTracks = operand.free.map((variable) =>
      erased.includes(variable) ? ERASED : free.indexOf(variable),
    );
    const text = (): string =>
      `For ${quoted(node)}, erasing ${namesText(erased)} and determinizing gives an automaton that may still miss short words`;
    const projected = this.construct(node, inductionCode.project, free, text, [operand], () =>
      backend.project(operand.dfa, newTracks, this.run, namesOf(operand.free)),
    );
    return this.close(node, projected);
  }

  derive(node: Existential): Solutions {
    const text = (): string => `${quoted(node)} is built as one unit, with formulas as states`;
    return this.close(
      node,
      this.construct(node, inductionCode.derive, node.free, text, [], () =>
        derivativeAutomaton(node, this.domain, this.method.preprocesses, this.run),
      ),
    );
  }

  /** A step for an automaton that needed no construction. */
  show(node: Formula, line: CodeLine, text: () => string, result: Solutions): Solutions {
    this.run.trace?.step(this.built(node, line, text(), result));
    return result;
  }

  private close(node: Formula, { dfa, free }: Solutions): Solutions {
    const isNatural = this.domain === 'naturals';
    const text = (): string =>
      `The ${isNatural ? 'zero' : 'pad'} closure adds the words that were too short to hold the erased numbers`;
    return this.construct(node, inductionCode.close, free, text, [{ dfa, free }], () =>
      isNatural
        ? zeroClosure(dfa, namesOf(free), this.run)
        : this.method.backend.padClosure(dfa, namesOf(free), this.run),
    );
  }

  private construct(
    node: Formula,
    line: CodeLine,
    free: readonly Variable[],
    text: () => string,
    operands: readonly Solutions[],
    build: () => Dfa,
  ): Solutions {
    const { run } = this;
    const { minimizes } = this.method;
    const { dfa } = buildAndExplain(
      run,
      () => {
        const raw = build();
        const minimal = minimizes ? run.quietly(() => minimize(raw, run)) : raw;
        // Rounds that merge nothing would only bury the construction.
        if (run.trace && minimal.values.length < raw.values.length)
          run.call(() => minimize(raw, run, namesOf(free)));
        return { raw, dfa: minimal };
      },
      (result) =>
        this.built(
          node,
          line,
          text(),
          { dfa: result.dfa, free },
          minimizes ? result.raw.values.length : undefined,
        ),
      ({ raw }) =>
        free.length > MAX_EXPLAINED_TRACKS
          ? Infinity
          : Math.max(raw.values.length, ...operands.map((operand) => operand.dfa.values.length)),
    );
    return { dfa, free };
  }

  private built(
    node: Formula,
    line: CodeLine,
    text: string,
    { dfa, free }: Solutions,
    before?: number,
  ): Step {
    const names = namesOf(free);
    return this.steps.built({
      line,
      node: node.id,
      formula: line === inductionCode.close ? '… closed under padding' : formulaText(node),
      text,
      title: titleWithTracks(formulaText(node, 40), names),
      picture: dfaPicture(dfa, names),
      before,
      after: dfa.values.length,
    });
  }
}
