// Turns systems and atoms into BDD labels. A state is labelled only with what the formula can see of it.

import type { Literal } from '../../algebra/bdd/boolean';
import { FALSE, TRUE } from '../../algebra/bdd/diagrams';
import { bitsToNumber } from '../../core/bits';
import { inputError } from '../../core/errors';
import { range } from '../../core/int-list';
import { listText } from '../../core/prose';
import type { Run } from '../../core/run';
import { placeOf, type Span } from '../../core/scanner';
import { SequenceTable } from '../../core/sequence-table';
import type { Label } from '../../omega/alphabet';
import { type Buchi, lazyOf, materialize, withJoinedEdges } from '../../omega/buchi';
import { substitution, Valuations } from '../../omega/valuations';
import { asBoolean, compile, type Evaluator, type Scope, single, type ValueAt } from './evaluate';
import { type Expression, expressionText, type Name, tracesIn, type Value } from './expression';
import type { HyperFormula } from './formula';
import { lookUp, type System } from './system';
import { tracesOf } from './traces';

/** A largest part of an atom that reads only one trace. The index of its value is spelled in binary on `bits`. */
export interface Observation {
  trace: number;
  text: string;
  values: Value[];
  /** For each state of the trace's system, an index into `values`. */
  indexAt: Int32Array;
  bits: number[];
}

export class Encoding implements Scope {
  readonly alphabet: Valuations;
  readonly observations: Observation[] = [];
  private readonly observationOf = new Map<Expression, Observation>();
  private readonly byKey = new Map<string, Observation>();
  private readonly bitNames: string[] = [];

  /** `systems` has one entry for each quantifier. */
  constructor(
    private readonly formula: HyperFormula,
    private readonly systems: readonly System[],
    private readonly run: Run,
  ) {
    // Bits are numbered as the atoms mention them, which keeps the two sides of a comparison close in the BDD order.
    for (const atom of formula.atoms.values()) this.observe(atom);
    this.alphabet = new Valuations(this.bitNames, run);
  }

  /** An automaton over the atoms, as one over the observations. */
  encode(overAtoms: Buchi): Buchi {
    const { alphabet } = this;
    const atoms = overAtoms.alphabet;
    if (atoms.kind !== 'propositions') throw new Error('The automaton of a body reads propositions.');
    const meanings = atoms.names.map((name) => this.labelOfAtom(this.formula.atoms.get(name)));
    const relabel = substitution(atoms.bdds, alphabet.bdds, (atom) => meanings[atom]);
    const label = overAtoms.label.map((old) => relabel(old));
    return materialize(withJoinedEdges(lazyOf({ ...overAtoms, alphabet, label })), this.run);
  }

  /** The system of one quantifier. Its labels are cubes that fix the bits of that trace, and no others. */
  traces(trace: number): Buchi {
    const own = this.observations.filter((observation) => observation.trace === trace);
    const classes = new SequenceTable();
    const cubes: Label[] = [];
    return tracesOf(this.systems[trace], this.alphabet, (state) => {
      this.run.tick();
      const id = classes.intern(own.map(({ indexAt }) => indexAt[state]));
      cubes[id] ??= this.alphabet.bdds.cube(
        own.flatMap((observation) => literalsFor(observation, observation.indexAt[state])),
      );
      return cubes[id];
    });
  }

  /** Once traces are projected away, words need not spell their bits. */
  forget(traces: readonly number[]): void {
    for (const { trace, bits } of this.observations)
      if (traces.includes(trace)) for (const bit of bits) this.alphabet.projected.add(bit);
  }

  resolve({ name, trace, span }: Name): Evaluator {
    if (trace === undefined) {
      if (name === 'true' || name === 'false') return single(() => name === 'true');
      if (this.systems.some((system) => system.constants?.has(name))) return single(() => name);
      return this.fail(
        `\`${name}\` is on no trace. Write \`"${name}"_A\`, or put \`_A\` after the braces.`,
        span,
      );
    }
    const system = this.systems[this.indexOfTrace(trace)];
    return (
      lookUp(system, name) ??
      this.fail(
        `The system of ${trace} has no \`${name}\`. Its variables are ${listText(system.variables, (variable) => variable.name)}.`,
        span,
      )
    );
  }

  fail(message: string, { start, end }: Span): never {
    const error = inputError(message, placeOf(this.formula.text, start, end));
    error.file = this.formula.file;
    throw error;
  }

  private indexOfTrace(name: string): number {
    return this.formula.prefix.findIndex(({ trace }) => trace === name);
  }

  private oneValueOf(expression: Expression, scope: Scope): ValueAt {
    return (
      compile(expression, scope).one ??
      this.fail('In a formula this must have one value, not a choice.', expression.span)
    );
  }

  private observe(expression: Expression): void {
    const traces = tracesIn(expression);
    if (traces.length > 1) for (const operand of expression.operands) this.observe(operand);
    if (traces.length !== 1) return;
    const text = expressionText(expression);
    const key = `${traces[0]} ${expressionText(expression, ({ name }) => JSON.stringify(name))}`;
    const observation = this.byKey.get(key) ?? this.newObservation(expression, text, traces[0]);
    this.byKey.set(key, observation);
    this.observationOf.set(expression, observation);
  }

  private newObservation(expression: Expression, text: string, traceName: string): Observation {
    const trace = this.indexOfTrace(traceName);
    const valueAt = this.oneValueOf(expression, this);
    const seen = range(this.systems[trace].stateCount).map((state) => {
      this.run.tick();
      return valueAt(state);
    });
    const isBoolean = seen.every((value) => typeof value === 'boolean');
    // Sorted values get the same codes on two traces of one system, and their equality is then a small BDD.
    const values = isBoolean ? [false, true] : [...new Set(seen)].sort((a, b) => (a < b ? -1 : 1));
    const indexOf = new Map<Value, number>(values.map((value, index) => [value, index]));
    const name = `${expression.op === 'name' ? text : `(${text})`}_${traceName}`;
    const bits = range(bitsToNumber(values.length)).map(
      (bit) => this.bitNames.push(isBoolean ? name : `${name}#${bit}`) - 1,
    );
    const observation = {
      trace,
      text,
      values,
      bits,
      indexAt: Int32Array.from(seen, (value) => indexOf.get(value) ?? 0),
    };
    this.observations.push(observation);
    return observation;
  }

  private labelOfAtom(atom: Expression | undefined): Label {
    if (!atom) throw new Error('An atom of the body has no meaning.');
    const { bdds } = this.alphabet;
    const { op, operands } = atom;
    if (this.observationOf.has(atom) || (op !== '&' && op !== '|' && op !== '!')) return this.tabulate(atom);
    const labels = operands.map((operand) => this.labelOfAtom(operand));
    return op === '!'
      ? bdds.not(labels[0])
      : labels.reduce((left, right) => (op === '&' ? bdds.and(left, right) : bdds.or(left, right)));
  }

  /** Evaluates the expression on every combination of the values of its observations. */
  private tabulate(expression: Expression): Label {
    const { bdds } = this.alphabet;
    const chosen = new Map<Observation, Value>();
    const valueAt = this.oneValueOf(expression, {
      resolve: (name) => this.resolve(name),
      fail: (message, span) => this.fail(message, span),
      replace: (part) => {
        const observation = this.observationOf.get(part);
        if (observation) chosen.set(observation, false);
        return observation && single(() => chosen.get(observation) ?? false);
      },
    });
    const observations = [...chosen.keys()];
    const labelFrom = (depth: number): Label => {
      this.run.tick();
      if (depth === observations.length) return asBoolean(valueAt(0), this, expression.span) ? TRUE : FALSE;
      const observation = observations[depth];
      return observation.values.reduce<Label>((label, value, index) => {
        chosen.set(observation, value);
        const rest = labelFrom(depth + 1);
        return rest === FALSE ? label : bdds.or(label, bdds.cube(literalsFor(observation, index), rest));
      }, FALSE);
    };
    return labelFrom(0);
  }
}

function literalsFor({ bits }: Observation, index: number): Literal[] {
  return bits.map((variable, bit) => [variable, ((index >> bit) & 1) === 1]);
}
