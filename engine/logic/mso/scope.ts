import type { Guard } from '../../algebra/algebra';
import { range } from '../../core/int-list';
import { at, type Binder, type Formula, type Formulas, type Operand, TRUE } from './formula';
import type { MintermCode } from './minterm-code';
import { INSIDE, letterRelation, PRESENT, WITHIN } from './relations';
import type { Order, Position, Program, SetTerm, Variable } from './syntax';
import type { TermContext, Tracked } from './terms';

/**
 * How a program is translated.
 * - `literal`: MONA's three values, with every restriction at every occurrence.
 * - `padded`: for two-valued.ts. That a position has a 1, and the restrictions of globals, are left to the end.
 * - `bounded`: the same, for `m2l-str` where no value can lie past the end: no track for `$`, and no padding.
 */
export type Mode = 'literal' | 'padded' | 'bounded';

/** Ends a translation in `bounded` mode that meets something which may lie past the end. */
export class PastTheEnd extends Error {}

/** A variable is a track; a Boolean may also stand for a formula, and a macro's parameter for a term. */
export type Binding = Tracked | { formula: Formula } | { term: Position | SetTerm };

/** The tracks and bindings of one translation. Nothing is recursive, so a variable has one binding at a time. */
export class Scope implements TermContext {
  readonly bindings = new Map<Variable, Binding>();
  /** While a default restriction is translated, globals have these bindings, which are without defaults. */
  readonly bindingsInDefault = new Map<Variable, Tracked>();
  isInDefault = false;
  hasBooleans = false;
  readonly globals = new Map<Variable, Binder>();
  /** Smaller tracks are free in the program. */
  readonly firstBoundTrack: number;
  readonly allPositions: number | undefined;
  private nextTrack: number;
  private temporaryCount = 0;

  constructor(
    readonly formulas: Formulas,
    readonly program: Program,
    readonly mode: Mode,
    private readonly code: MintermCode | undefined,
  ) {
    this.nextTrack = code?.trackNames.length ?? 0;
    for (const variable of program.globals) {
      if (mode === 'bounded' && variable === program.anchor) continue;
      const binder = this.binder(variable.name, variable.order);
      this.globals.set(variable, binder);
      this.bindingsInDefault.set(variable, this.unrestricted(binder));
    }
    this.firstBoundTrack = this.nextTrack;
    const { anchor, usesPrefix } = program;
    this.allPositions = anchor?.order === 2 && !usesPrefix ? this.globals.get(anchor)?.track : undefined;
  }

  binder(name: string, order: Order): Binder {
    this.hasBooleans ||= order === 0;
    return { track: this.nextTrack++, order, name };
  }

  /** Even with no restriction, a position needs a 1 on its track. */
  unrestricted({ track, order }: Pick<Binder, 'track' | 'order'>): Tracked {
    const needsOne = order === 1 && this.mode === 'literal';
    return {
      track,
      restriction: needsOne ? this.formulas.restrict(this.formulas.atom(PRESENT, at(track))) : TRUE,
    };
  }

  /** The variable lies within the word of an `m2l-str` program. */
  withinWord({ track, order }: Pick<Binder, 'track' | 'order'>): Formula {
    const { formulas } = this;
    if (order === 0) return TRUE;
    if (this.mode === 'bounded') return order === 1 ? formulas.atom(PRESENT, at(track)) : TRUE;
    return this.withEnd((end) => formulas.atom(order === 1 ? INSIDE : WITHIN, at(track), ...end));
  }

  binding(variable: Variable): Binding {
    const binding =
      (this.isInDefault ? this.bindingsInDefault.get(variable) : undefined) ?? this.bindings.get(variable);
    // Only `$` can be unbound.
    if (!binding) throw new PastTheEnd();
    return binding;
  }

  tracked(variable: Variable): Tracked {
    const binding = this.binding(variable);
    if (!('track' in binding)) throw new Error(`The variable ${variable.name} has no track.`);
    return binding;
  }

  resolve<Term extends Position | SetTerm>(term: Term): Term {
    const binding = term.op === 'variable' ? this.binding(term.variable) : undefined;
    // Calls are type-checked, so a parameter and its argument have one sort.
    return binding && 'term' in binding ? (binding.term as Term) : term;
  }

  temporary(order: Order = 1): Binder {
    if (order > 0) this.refuseIfBounded();
    return this.binder(`${order === 2 ? 'T' : 't'}#${++this.temporaryCount}`, order);
  }

  refuseIfBounded(): void {
    if (this.mode === 'bounded') throw new PastTheEnd();
  }

  quantify(temporary: Binder, body: Formula): Formula {
    const present = this.mode === 'literal' ? this.formulas.atom(PRESENT, at(temporary.track)) : TRUE;
    return this.exists([temporary], this.formulas.and([present, body]));
  }

  exists(binders: readonly Binder[], body: Formula): Formula {
    return binders.reduceRight(
      (inner, binder) => this.formulas.exists(binder, inner, this.mode !== 'bounded'),
      body,
    );
  }

  letterAtom(
    { guard, text, isOfSet }: { guard: Guard; text: string; isOfSet: boolean },
    operand: Operand,
  ): Formula {
    const { code } = this;
    const { letters } = this.program;
    const decode =
      code &&
      letters &&
      ((bits: readonly boolean[]): boolean => letters.intersects(code.decode(bits), guard));
    const relation = letterRelation({ guard, text, isOfSet, hasEnd: this.mode !== 'bounded', decode });
    const codeTracks = range(code?.trackNames.length ?? 0).map((track) => at(track));
    return this.withEnd((end) => this.formulas.atom(relation, operand, ...end, ...codeTracks));
  }

  /** Gives `build` the operand `$`, if it has a track. */
  private withEnd(build: (end: Operand[]) => Formula): Formula {
    const { anchor } = this.program;
    const end = anchor && this.globals.get(anchor);
    return build(end ? [at(end.track)] : []);
  }
}
