import type { Random } from '../../../core/random';
import type { Domain } from '../formula';
import { abs, div, mod } from '../integers';

type Values = Record<string, bigint>;

/** SMT-LIB text with its meaning. `value` tries only the numbers up to REACH for a bound variable. */
interface Generated<T> {
  text: string;
  value: (values: Values) => T;
}

export interface Settings {
  domain: Domain;
  /** Each quantifier then bounds its variable by REACH, which makes `value` exact. */
  isBounded: boolean;
  /** Says in the text what the domain says, for a solver that knows only integers. */
  statesDomain?: boolean;
  moduli?: number[];
}

const REACH = 3;

export function numeral(value: number | bigint): string {
  return value < 0 ? `(- ${-value})` : String(value);
}

/** Formulas over the given numbers and the Boolean `p`. */
export class RandomFormulas {
  constructor(
    private readonly random: Random,
    private readonly settings: Settings,
  ) {}

  formula(names: string[], depth: number): Generated<boolean> {
    const { random } = this;
    const choice =
      depth === 0
        ? 'atom'
        : random.pick(['atom', 'not', 'and', 'and', 'or', 'xor', 'exists', 'exists', 'forall']);
    if (choice === 'atom') return this.atom(names);
    if (choice === 'exists' || choice === 'forall') return this.quantified(choice, names, depth);
    const left = this.formula(names, depth - 1);
    if (choice === 'not') return { text: `(not ${left.text})`, value: (values) => !left.value(values) };
    const right = this.formula(names, depth - 1);
    return {
      text: `(${choice} ${left.text} ${right.text})`,
      value(values) {
        const count = Number(left.value(values)) + Number(right.value(values));
        return choice === 'and' ? count === 2 : choice === 'or' ? count > 0 : count === 1;
      },
    };
  }

  private quantified(word: string, names: string[], depth: number): Generated<boolean> {
    const { domain, isBounded, statesDomain } = this.settings;
    // Two names only, so that binders often shadow each other.
    const name = this.random.pick(['u', 'v']);
    const parts = [
      this.formula([name, ...names], depth - 1),
      this.atom([name]),
      this.atom([name, ...names]),
    ].slice(0, 1 + this.random.below(3));
    const low = domain === 'naturals' ? 0 : -REACH;
    const guard = isBounded
      ? `(<= ${numeral(-REACH)} ${name} ${REACH})`
      : statesDomain && low === 0
        ? `(>= ${name} 0)`
        : 'true';
    const body = `(and ${guard} ${parts.map((part) => part.text).join(' ')})`;
    return {
      text: `(${word} ((${name} Int)) ${word === 'exists' ? body : `(not ${body})`})`,
      value(values) {
        const tried = Array.from({ length: REACH - low + 1 }, (_, offset) => ({
          ...values,
          [name]: BigInt(low + offset),
        }));
        return tried.some((inner) => parts.every((part) => part.value(inner))) === (word === 'exists');
      },
    };
  }

  private atom(names: string[]): Generated<boolean> {
    const { random } = this;
    if (random.below(12) === 0) return { text: 'p', value: (values) => values.p === 1n };
    const [left, right] = [this.term(names, 2), this.term(names, random.below(2) - 1)];
    const relation = random.pick(['<=', '<=', '>', '=', 'distinct']);
    return {
      text: `(${relation} ${left.text} ${right.text})`,
      value(values) {
        const difference = left.value(values) - right.value(values);
        return (
          { '<=': difference <= 0n, '>': difference > 0n, '=': difference === 0n }[relation] ??
          difference !== 0n
        );
      },
    };
  }

  private term(names: string[], depth: number): Generated<bigint> {
    const { random } = this;
    if (depth < 0) {
      const constant = BigInt(random.below(13) - 4);
      return { text: numeral(constant), value: () => constant };
    }
    const choice =
      depth === 0 ? '*' : random.pick(['*', '*', '*', '*', '+', '+', '+', '+', 'mod', 'mod', 'div', 'abs']);
    if (choice === '*') {
      const [name, factor] = [random.pick(names), BigInt(random.pick([1, 1, 1, -1, 2, -2, 3]))];
      return { text: `(* ${numeral(factor)} ${name})`, value: (values) => factor * values[name] };
    }
    const left = this.term(names, depth - 1);
    if (choice === 'abs') return { text: `(abs ${left.text})`, value: (values) => abs(left.value(values)) };
    if (choice === '+') {
      const right = this.term(names, -random.below(2));
      return {
        text: `(+ ${left.text} ${right.text})`,
        value: (values) => left.value(values) + right.value(values),
      };
    }
    const divisor = BigInt(random.pick(this.settings.moduli ?? [2, 3, -3, 4]));
    const operate = choice === 'mod' ? mod : div;
    return {
      text: `(${choice} ${left.text} ${numeral(divisor)})`,
      value: (values) => operate(left.value(values), divisor),
    };
  }
}

export function scriptOf(...assertions: string[]): string {
  return `(declare-const x Int)(declare-const y Int)(declare-const p Bool)${assertions.map((text) => `(assert ${text})`).join('')}`;
}
