// From MONA's syntax to a three-valued formula, by the rules of `mona -o0`. docs/families/mso.md states them.
import { shorten } from '../../core/prose';
import { type Recursion, unwind } from '../../core/recursion';
import { equatedOutside } from './aliases';
import {
  at,
  type Binder,
  FALSE,
  type Formula,
  type Formulas,
  not,
  ranksIn,
  sortedTracks,
  TRUE,
  withCaption,
  withSpan,
  withTracks,
} from './formula';
import { BOOLEAN } from './relations';
import type { Binding, Scope } from './scope';
import {
  type Expression,
  type Position,
  type Predicate,
  type SetTerm,
  type Statement,
  shownSpan,
  type Variable,
} from './syntax';
import { type Tracked, translateRelational } from './terms';

type Of<Op extends Statement['op']> = Statement & { op: Op };

/** What a call passes for one parameter. */
interface Argument {
  binding: Binding;
  /** Conjoined to the call: the argument's own restriction, or the definition of its temporary. */
  condition: Formula;
  temporary?: Binder;
}

export class Translation {
  private readonly formulas: Formulas;
  /** How many bodies of predicates are being translated. */
  private depth = 0;
  /** For each predicate, its body by the pattern of its arguments, with the bound tracks that they had. */
  private readonly calls = new Map<Predicate, Map<string, { body: Formula; tracks: number[] }>>();

  /** The restriction that the default gives to each bound track. */
  private readonly defaultRestrictions = new Map<number, Formula>();

  constructor(private readonly scope: Scope) {
    this.formulas = scope.formulas;
  }

  /** Binds the globals, and returns their restrictions. Call it first. */
  declareGlobals(): Formula[] {
    const { scope, formulas } = this;
    return Array.from(scope.globals, ([variable, binder]) => {
      const restriction = unwind(this.declare(variable, binder, true));
      if (scope.mode !== 'literal') scope.bindings.set(variable, scope.unrestricted(binder));
      else if (variable.where) scope.bindingsInDefault.set(variable, scope.tracked(variable));
      const isInWord =
        scope.program.letters && variable !== scope.program.anchor ? scope.withinWord(binder) : TRUE;
      return formulas.and([restriction, isInWord]);
    });
  }

  formula(statement: Statement): Formula {
    return unwind(this.translate(statement));
  }

  private *translate(statement: Statement): Recursion<Formula> {
    return withSpan(yield* this.byOperator(statement), shownSpan(statement.span));
  }

  private *byOperator(statement: Statement): Recursion<Formula> {
    const { formulas, scope } = this;
    switch (statement.op) {
      case 'constant':
        return statement.value ? TRUE : FALSE;
      case 'variable':
        return this.booleanOf(scope.binding(statement.variable));
      case 'compare':
      case 'member':
      case 'sets':
      case 'letter':
        return translateRelational(statement, scope);
      case 'ex':
      case 'all':
        return yield* this.quantifier(statement);
      case 'let':
        return yield* this.localDefinitions(statement);
      case 'call':
        return yield* this.call(statement);
    }
    const operands: Formula[] = [];
    for (const operand of statement.operands) operands.push(yield this.translate(operand));
    const [first, second] = operands;
    switch (statement.op) {
      case '~':
        return not(first);
      case 'restrict':
        return formulas.restrict(first);
      case 'prefix':
        return formulas.prefix(first);
      case '&':
        return formulas.and(operands);
      case '|':
        return formulas.or(operands);
      case '=>':
        return formulas.or([not(first), second]);
      case '<=>':
        return formulas.iff(first, second);
    }
  }

  private booleanOf(binding: Binding): Formula {
    if ('formula' in binding) return binding.formula;
    if ('term' in binding) throw new Error('A Boolean stands for a term.');
    return this.formulas.and([this.formulas.atom(BOOLEAN, at(binding.track)), binding.restriction]);
  }

  /** Binds the variable to the track with its `where`, or else the default. Returns the restriction. */
  private *declare(
    variable: Variable,
    { track }: Pick<Binder, 'track'>,
    takesDefault: boolean,
  ): Recursion<Formula> {
    const { scope, formulas } = this;
    const bare = scope.unrestricted({ track, order: variable.order });
    scope.bindings.set(variable, bare);
    const fallback = takesDefault && !scope.isInDefault ? scope.program.defaults[variable.order] : undefined;
    const isPlain = fallback !== undefined && !variable.where && track >= scope.firstBoundTrack;
    const known = isPlain ? this.defaultRestrictions.get(track) : undefined;
    if (known) {
      scope.bindings.set(variable, { track, restriction: known });
      return known;
    }
    let condition = TRUE;
    if (variable.where) condition = yield this.translate(variable.where);
    else if (fallback && scope.mode === 'bounded')
      condition = scope.withinWord({ track, order: variable.order });
    else if (fallback) {
      scope.isInDefault = true;
      scope.bindings.set(fallback.parameter, bare);
      condition = yield this.translate(fallback.body);
      scope.isInDefault = false;
    }
    const restriction = formulas.and([bare.restriction, formulas.restrict(condition)]);
    if (isPlain) this.defaultRestrictions.set(track, restriction);
    scope.bindings.set(variable, { track, restriction });
    return restriction;
  }

  /**
   * The variables of an `ex` that only rename one from outside, with its binding. ⊥ stays as it is if both have the
   * same restriction, and no other restriction can depend on them.
   */
  private aliasesOf({ op, variables, body, restricts }: Of<'ex' | 'all'>): Map<Variable, Tracked> {
    const { scope } = this;
    const aliases = new Map<Variable, Tracked>();
    if (op === 'all' || restricts || scope.mode === 'literal' || scope.program.letters) return aliases;
    for (const [variable, other] of equatedOutside(variables, body)) {
      const binding = scope.binding(other);
      if (!('track' in binding)) continue;
      const hasDefault = !scope.isInDefault && scope.program.defaults[variable.order] !== undefined;
      if (binding.restriction === (hasDefault ? this.defaultRestrictions.get(binding.track) : TRUE))
        aliases.set(variable, binding);
    }
    return aliases;
  }

  /** With an `alphabet`, quantifiers range over the word. */
  private rangesOf(binders: readonly Binder[]): Formula[] {
    const { scope } = this;
    return scope.program.letters ? binders.map((binder) => scope.withinWord(binder)) : [];
  }

  private *quantifier(statement: Of<'ex' | 'all'>): Recursion<Formula> {
    const { scope } = this;
    const { op, body } = statement;
    const aliases = this.aliasesOf(statement);
    for (const [variable, binding] of aliases) scope.bindings.set(variable, binding);
    const variables = statement.variables.filter((variable) => !aliases.has(variable));
    const binders = variables.map(({ name, order }) => scope.binder(name, order));
    for (const [index, variable] of variables.entries()) {
      if (variable.where && variable.order > 0 && !scope.program.letters) scope.refuseIfBounded();
      yield this.declare(variable, binders[index], true);
    }
    const inner = yield this.translate(body);
    const exists = scope.exists(
      binders,
      this.formulas.and([...this.rangesOf(binders), op === 'ex' ? inner : not(inner)]),
    );
    return op === 'ex' ? exists : not(exists);
  }

  private *localDefinitions({ variables, values, body }: Of<'let'>): Recursion<Formula> {
    const { scope } = this;
    const binders: Binder[] = [];
    const equations: Formula[] = [];
    for (const [index, variable] of variables.entries()) {
      const value = values[index];
      if (value.sort === 'formula') {
        scope.bindings.set(variable, { formula: yield this.translate(value) });
        continue;
      }
      if (!scope.program.letters) scope.refuseIfBounded();
      const binder = scope.binder(variable.name, variable.order);
      binders.push(binder);
      equations.push(this.equation(binder, value));
      yield this.declare(variable, binder, true);
    }
    const inner = yield this.translate(body);
    return scope.exists(binders, this.formulas.and([...this.rangesOf(binders), ...equations, inner]));
  }

  /** `binder = term`, with the binder unrestricted. */
  private equation(binder: Binder, term: Position | SetTerm): Formula {
    const { span } = term;
    const variable: Variable = { kind: 'variable', name: binder.name, order: binder.order, span };
    this.scope.bindings.set(variable, this.scope.unrestricted(binder));
    const common = { sort: 'formula', relation: '=', span } as const;
    return translateRelational(
      term.sort === 'set'
        ? { ...common, op: 'sets', left: { sort: 'set', op: 'variable', variable, span }, right: term }
        : {
            ...common,
            op: 'compare',
            left: { sort: 'position', op: 'variable', variable, span },
            right: term,
          },
      this.scope,
    );
  }

  private *call({ predicate, args, span }: Of<'call'>): Recursion<Formula> {
    const { scope } = this;
    const passed: Argument[] = [];
    for (const given of args) passed.push(yield* this.argument(predicate, given));
    const body = yield this.bodyOf(predicate, passed);
    const temporaries = passed.flatMap(({ temporary }) => temporary ?? []);
    const call = scope.exists(
      temporaries,
      this.formulas.and([...passed.map(({ condition }) => condition), body]),
    );
    // In the body of another predicate, the text would name parameters instead of the tracks on screen.
    const isInMainFormula = !span.shownAs && this.depth === 0;
    return withCaption(
      call,
      isInMainFormula ? shorten(scope.program.text.slice(span.start, span.end), 40) : `${predicate.name}(…)`,
    );
  }

  private *argument(predicate: Predicate, given: Expression): Recursion<Formula, Argument> {
    const { scope, formulas } = this;
    const isMacro = predicate.kind === 'macro';
    if (given.sort === 'formula') {
      const formula = yield this.translate(given);
      if (isMacro) return { binding: { formula }, condition: TRUE };
      // A temporary differs from substitution only where the body's ⊥ can depend on it.
      if (!predicate.restricts || given.op === 'variable')
        return { binding: { formula }, condition: formulas.iff(formula, formula) };
      const temporary = scope.temporary(0);
      const value = this.booleanOf(scope.unrestricted(temporary));
      return { binding: { formula: value }, condition: formulas.iff(value, formula), temporary };
    }
    const term = scope.resolve(given);
    if (term.op === 'variable') {
      const { track, restriction } = scope.tracked(term.variable);
      return isMacro
        ? { binding: { track, restriction }, condition: TRUE }
        : { binding: { track, restriction: TRUE }, condition: restriction };
    }
    if (isMacro) return { binding: { term }, condition: TRUE };
    const temporary = scope.temporary(term.sort === 'set' ? 2 : 1);
    return {
      binding: { track: temporary.track, restriction: TRUE },
      condition: this.equation(temporary, term),
      temporary,
    };
  }

  /** Translated once for each pattern of arguments, since nested calls would otherwise unfold exponentially. */
  private *bodyOf(predicate: Predicate, passed: readonly Argument[]): Recursion<Formula> {
    const { scope, formulas } = this;
    const { key, tracks } = patternOf(passed, scope.firstBoundTrack);
    const known = this.calls.get(predicate) ?? new Map<string, { body: Formula; tracks: number[] }>();
    this.calls.set(predicate, known);
    const earlier = key === undefined ? undefined : known.get(key);
    if (earlier) {
      const rankOf = ranksIn(earlier.tracks);
      return withTracks(
        earlier.body,
        earlier.body.tracks.map((track) => tracks[rankOf(track)] ?? track),
      );
    }

    this.depth++;
    for (const [index, parameter] of predicate.parameters.entries()) {
      const { binding, temporary } = passed[index];
      scope.bindings.set(parameter, binding);
      if (predicate.kind === 'macro') continue;
      if ('track' in binding) yield this.declare(parameter, binding, !temporary);
      else if (parameter.where) {
        const restriction = formulas.restrict(yield this.translate(parameter.where));
        scope.bindings.set(parameter, { formula: formulas.and([this.booleanOf(binding), restriction]) });
      }
    }
    const body = yield this.translate(predicate.body);
    this.depth--;
    if (key !== undefined) known.set(key, { body, tracks });
    return body;
  }
}

/** The same key for calls that differ by an order-preserving renaming of bound tracks. A macro given a term has none. */
function patternOf(passed: readonly Argument[], firstBoundTrack: number): { key?: string; tracks: number[] } {
  const parts: (Partial<Tracked> & { restriction: Formula })[] = [];
  for (const { binding } of passed) {
    if ('term' in binding) return { tracks: [] };
    parts.push('formula' in binding ? { restriction: binding.formula } : binding);
  }
  const mentioned = parts.map(({ track, restriction }) => [
    ...(track === undefined ? [] : [track]),
    ...restriction.tracks,
  ]);
  const tracks = sortedTracks(mentioned.flat()).filter((track) => track >= firstBoundTrack);
  const rankOf = ranksIn(tracks);
  const keys = parts.map(({ restriction }, index) => {
    const places = mentioned[index].map((track) => (track < firstBoundTrack ? `g${track}` : rankOf(track)));
    return [
      restriction.shape.id,
      restriction.negated,
      passed[index].temporary !== undefined,
      ...places,
    ].join();
  });
  return { key: keys.join(' '), tracks };
}
