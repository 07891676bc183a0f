// LTL on finite traces as first-order logic (D'Antoni and Veanes, "Monadic Second-Order Logic on Finite Sequences", 8.1).
// A next needs no quantifier here, since atoms take positions such as x+2.
import { shorten } from '../../core/prose';
import { type Recursion, unwind } from '../../core/recursion';
import type { Run } from '../../core/run';
import { atomsOf, type Formula as Temporal } from '../ltl/syntax';
import {
  at,
  type Binder,
  FALSE,
  type Formula,
  Formulas,
  not,
  type Operand,
  ORIGIN,
  TRUE,
  withCaption,
  withSpan,
} from './formula';
import type { Problem } from './problem';
import { Quantifiers } from './quantifiers';
import { LESS, MEMBER, PRESENT } from './relations';

export function problemOfLtlf(temporal: Temporal, text: string, run: Run): Problem {
  const formulas = new Formulas(run);
  const quantifiers = new Quantifiers(formulas, false);
  const names = atomsOf(temporal);
  const trackOf = new Map(names.map((name, track) => [name, track]));
  const present = (position: Operand): Formula => formulas.atom(PRESENT, position);
  const atMost = (left: Operand, right: Operand): Formula => not(formulas.atom(LESS, right, left));
  const signed = (formula: Formula, isPositive: boolean): Formula => (isPositive ? formula : not(formula));

  /** A variable for a position inside `now`'s scope. Its depth numbers both its track and its name. */
  function later(now: Operand): Binder {
    const track = Math.max(now.track + 1, names.length);
    return { track, order: 1, name: `i${track - names.length + 1}` };
  }

  function some(binder: Binder, conditions: Formula[], { span }: Temporal): Formula {
    return quantifiers.exists([binder], formulas.and([present(at(binder.track)), ...conditions]), span);
  }

  /**
   * `goal` holds at some position from `now` on, and `meanwhile` up to it: inclusively for `M`, and exclusively for `U`.
   * With both negated, these are the negations of `W` and `R`.
   */
  function* until(
    node: Temporal,
    now: Operand,
    isInclusive: boolean,
    isPositive: boolean,
  ): Recursion<Formula> {
    const [meanwhile, goal] = isInclusive ? node.operands.toReversed() : node.operands;
    const end = later(now);
    const between = later(at(end.track));
    const [endAt, betweenAt] = [at(end.track), at(between.track)];
    const isBefore = isInclusive ? atMost(betweenAt, endAt) : formulas.atom(LESS, betweenAt, endAt);
    const fails = signed(yield translate(meanwhile, betweenAt), !isPositive);
    const isReached = signed(yield translate(goal, endAt), isPositive);
    const hasGap = some(between, [atMost(now, betweenAt), isBefore, fails], node);
    return signed(some(end, [atMost(now, endAt), isReached, not(hasGap)], node), isPositive);
  }

  function* byOperator(node: Temporal, now: Operand): Recursion<Formula> {
    const next = at(now.track, now.offset + 1);
    switch (node.op) {
      case 'atom':
        return formulas.atom(MEMBER, now, at(trackOf.get(node.name) ?? 0));
      case 'true':
      case 'false':
        return node.op === 'true' ? TRUE : FALSE;
      case 'last':
        return not(present(next));
      case 'next':
        return formulas.and([present(next), yield translate(node.operands[0], next)]);
      case 'weak-next':
        return formulas.or([not(present(next)), yield translate(node.operands[0], next)]);
      case 'eventually':
      case 'always': {
        const then = later(now);
        const isPositive = node.op === 'eventually';
        const holds = signed(yield translate(node.operands[0], at(then.track)), isPositive);
        return signed(some(then, [atMost(now, at(then.track)), holds], node), isPositive);
      }
      case 'until':
      case 'release':
        return yield until(node, now, false, node.op === 'until');
      case 'strong-release':
      case 'weak-until':
        return yield until(node, now, true, node.op === 'strong-release');
    }
    const operands: Formula[] = [];
    for (const operand of node.operands) operands.push(yield translate(operand, now));
    if (node.op === 'not') return not(operands[0]);
    if (node.op === 'and') return formulas.and(operands);
    if (node.op === 'or') return formulas.or(operands);
    if (node.op === 'implies') return formulas.or([not(operands[0]), operands[1]]);
    return operands.reduce((left, right) => signed(formulas.iff(left, right), node.op === 'iff'));
  }

  function* translate(node: Temporal, now: Operand): Recursion<Formula> {
    const formula = withSpan(yield* byOperator(node, now), node.span);
    const source = text
      .slice(node.span.start, Math.min(node.span.end, node.span.start + 80))
      .replace(/\s+/g, ' ');
    return node.op === 'atom' ? formula : withCaption(formula, shorten(source, 40));
  }

  const start = at(ORIGIN);
  return {
    logic: 'ltlf',
    formulas,
    questions: [{ value: unwind(translate(temporal, start)), care: [present(start)] }],
    trackNames: names,
    free: names.map((name, track) => ({ name, track, order: 2 })),
    hasBooleanLetter: false,
    isTwoValued: true,
  };
}
