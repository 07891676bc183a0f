// Explores the reachable states of an SMV model.
import { inputError } from '../../core/errors';
import { IntList, range } from '../../core/int-list';
import { listText, shorten } from '../../core/prose';
import type { Run } from '../../core/run';
import { placeOf, type Span } from '../../core/scanner';
import { SequenceTable } from '../../core/sequence-table';
import { MAX_EDGES } from '../../omega/buchi';
import { compile, type Evaluator, type Scope, single } from './evaluate';
import { type Expression, type Name, namesIn, type Value, valueText } from './expression';
import { type System, stateText, type Variable } from './system';

/** The values of a type, by index. */
export interface Domain {
  readonly size: number;
  valueAt(index: number): Value;
  /** -1 for a value outside the type. */
  indexOf(value: Value): number;
}

export interface Declaration {
  name: string;
  domain: Domain;
  init?: Expression;
  next?: Expression;
}

export interface SmvModel {
  text: string;
  file: string;
  declarations: readonly Declaration[];
  definitions: ReadonlyMap<string, Expression>;
  constants: ReadonlySet<string>;
}

export function exploreModel(model: SmvModel, run: Run): System {
  return new Explorer(model).explore(run);
}

class Explorer implements Scope {
  /** A state is a run of integers: for each variable, the index of its value. */
  private readonly states = new SequenceTable();
  /** The state being put together. `init` reads it under negative numbers, a fresh one each time, so no cache goes stale. */
  private readonly draft: Int32Array;
  private draftNumber = 0;
  private readonly variables: Variable[];
  private readonly indexOf: Map<string, number>;
  private readonly compiled = new Map<string, Evaluator | 'in progress'>();

  constructor(private readonly model: SmvModel) {
    const { declarations } = model;
    const { arena } = this.states;
    const width = declarations.length;
    this.draft = new Int32Array(width);
    this.indexOf = new Map(declarations.map(({ name }, index) => [name, index]));
    this.variables = declarations.map(({ name, domain }, index) => ({
      name,
      valueAt: (state) => domain.valueAt(state < 0 ? this.draft[index] : arena.data[state * width + index]),
    }));
  }

  explore(run: Run): System {
    const { states, model, variables } = this;
    for (const [name, { span }] of model.definitions) this.resolve({ op: 'name', name, span, operands: [] });
    const [initial, next] = (['init', 'next'] as const).map((which) =>
      model.declarations.map((declaration) => this.choices(declaration, declaration[which], run)),
    );
    const order = this.initialOrder();
    this.forEachDraft(
      order,
      (index) => initial[index](--this.draftNumber),
      () => {
        states.intern(this.draft);
        run.grow('states of the model', states.size);
      },
    );
    const initialCount = states.size;

    const [edgeStart, target] = [new IntList(), new IntList()];
    edgeStart.push(0);
    for (let state = 0; state < states.size; state++) {
      const choices = next.map((choose) => choose(state));
      run.tick(4 * choices.length);
      this.forEachDraft(
        order,
        (index) => choices[index],
        () => {
          target.push(states.intern(this.draft));
          run.grow('edges of the model', target.length, MAX_EDGES);
          run.grow('states of the model', states.size);
        },
      );
      edgeStart.push(target.length);
    }
    return {
      stateCount: states.size,
      initial: range(initialCount),
      edgeStart: edgeStart.toArray(),
      target: target.toArray(),
      variables,
      constants: model.constants,
      name: (state) => `s${state}`,
      definition: (name) => {
        const evaluator = this.compiled.get(name);
        return evaluator === 'in progress' ? undefined : evaluator;
      },
    };
  }

  resolve({ name, span }: Name): Evaluator {
    const index = this.indexOf.get(name);
    if (index !== undefined) return single(this.variables[index].valueAt);
    const definition = this.model.definitions.get(name);
    if (!definition) {
      if (this.model.constants.has(name)) return single(() => name);
      const hint = /-\d+$/.test(name) ? ' A name may hold `-`, so subtraction needs spaces.' : '';
      return this.fail(`\`${name}\` is not declared.${hint}`, span);
    }
    const known = this.compiled.get(name);
    if (known === 'in progress') return this.fail(`The definition of \`${name}\` depends on itself.`, span);
    if (known) return known;
    this.compiled.set(name, 'in progress');
    const evaluator = cached(compile(definition, this));
    this.compiled.set(name, evaluator);
    return evaluator;
  }

  fail(message: string, { start, end }: Span, state = -1): never {
    const where =
      state < 0
        ? ''
        : ` This happens in the reachable state \`${shorten(stateText({ variables: this.variables }, state), 200)}\`.`;
    const error = inputError(message + where, placeOf(this.model.text, start, end));
    error.file = this.model.file;
    throw error;
  }

  /** The indices of the values that an assignment allows; with no assignment, all. */
  private choices(
    { name, domain }: Declaration,
    expression: Expression | undefined,
    run: Run,
  ): (state: number) => number[] {
    if (!expression) {
      run.grow(`values of the free variable ${name}`, domain.size);
      const all = range(domain.size);
      return () => all;
    }
    const { one, all } = compile(expression, this);
    const indexOf = (value: Value, state: number): number => {
      const index = domain.indexOf(value);
      return index >= 0
        ? index
        : this.fail(
            `\`${name}\` would get the value ${valueText(value)}, which is outside its type.`,
            expression.span,
            state,
          );
    };
    if (one) return (state) => [indexOf(one(state), state)];
    return (state) => [...new Set(all(state).map((value) => indexOf(value, state)))];
  }

  /** Fills the draft in every allowed way, choosing for the variables in `order`. */
  private forEachDraft(
    order: readonly number[],
    choicesFor: (index: number) => readonly number[],
    visit: () => void,
  ): void {
    const choices: (readonly number[])[] = [];
    const taken: number[] = [];
    for (let depth = 0, isEntering = true; depth >= 0; depth += isEntering ? 1 : -1) {
      if (depth === order.length) {
        visit();
        isEntering = false;
        continue;
      }
      if (isEntering) choices[depth] = choicesFor(order[depth]);
      taken[depth] = isEntering ? 0 : taken[depth] + 1;
      isEntering = taken[depth] < choices[depth].length;
      if (isEntering) this.draft[order[depth]] = choices[depth][taken[depth]];
    }
  }

  /** The variables, each after those that its `init` reads. */
  private initialOrder(): number[] {
    const { declarations, definitions } = this.model;
    const order: number[] = [];
    const done = new Set<string>();
    const path: string[] = [];
    const visit = (name: string, span: Span): void => {
      if (done.has(name)) return;
      if (path.includes(name))
        this.fail(
          `The initial values of ${listText(path.slice(path.indexOf(name)))} depend on themselves.`,
          span,
        );
      const index = this.indexOf.get(name);
      const expression = index === undefined ? definitions.get(name) : declarations[index].init;
      path.push(name);
      for (const used of expression ? namesIn(expression) : []) visit(used.name, used.span);
      path.pop();
      done.add(name);
      if (index !== undefined) order.push(index);
    };
    for (const { name } of declarations) visit(name, { start: 0, end: 1 });
    return order;
  }
}

/** A definition is often read many times in one state. */
function cached({ one, all }: Evaluator): Evaluator {
  const remember = <T>(compute: (state: number) => T): ((state: number) => T) => {
    let last: { state: number; result: T } | undefined;
    return (state) => {
      if (last?.state !== state) last = { state, result: compute(state) };
      return last.result;
    };
  };
  return one ? single(remember(one)) : { all: remember(all) };
}
