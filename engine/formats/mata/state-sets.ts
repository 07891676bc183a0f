// The values of %Initial and %Final: a list of states, or a formula such as `!q0 & !q2`.
import type { Span } from '../../core/scanner';
import { constantOf, isOperator, readFormula } from './formula';
import type { MataFile, Token } from './lines';

/** The states named or, if it is inverted, all the others. */
export interface StateSet {
  names: Set<string>;
  isInverted: boolean;
}

const inverse = ({ names, isInverted }: StateSet): StateSet => ({ names, isInverted: !isInverted });

function intersection(sets: readonly StateSet[]): StateSet {
  const excluded = new Set(sets.flatMap(({ names, isInverted }) => (isInverted ? [...names] : [])));
  const listed = sets.filter((set) => !set.isInverted);
  if (listed.length === 0) return { names: excluded, isInverted: true };
  const isInAll = (name: string): boolean =>
    !excluded.has(name) && listed.every((set) => set.names.has(name));
  return { names: new Set([...listed[0].names].filter(isInAll)), isInverted: false };
}

const union = (sets: readonly StateSet[]): StateSet => inverse(intersection(sets.map(inverse)));

export interface StateNames {
  isKnown(name: string): boolean;
  mention(token: Token): void;
}

/** Repeated lists add up, and so do repeated exclusions. */
export function readStateSet(file: MataFile, key: string, states: StateNames): StateSet {
  const lines = (file.keys.get(key) ?? []).map((span) => readLine(file, span, states));
  const exclusions = lines.filter((set) => set.isInverted);
  const lists = lines.filter((set) => !set.isInverted);
  return union(exclusions.length > 0 ? [...lists, intersection(exclusions)] : lists);
}

function readLine(file: MataFile, span: Span, states: StateNames): StateSet {
  const listOf = (tokens: Token[]): StateSet => {
    for (const token of tokens) states.mention(token);
    return { names: new Set(tokens.map((token) => token.text)), isInverted: false };
  };
  const tokens = file.tokens(span);
  // A .vtf file has no formulas, and a state such as (1,2) is no formula where a transition names it.
  const isList =
    file.type === 'NFA' ||
    tokens.every((token) => states.isKnown(token.text)) ||
    !file.formulaTokens(span).some((token) => isOperator(token) || constantOf(token) !== undefined);
  if (isList) return listOf(tokens);
  return readFormula<StateSet>(file, span, {
    name: (token) => listOf([token]),
    constant: (value) => ({ names: new Set(), isInverted: value }),
    not: inverse,
    or: union,
    and(operands) {
      if (operands.filter((set) => !set.isInverted && set.names.size > 0).length < 2)
        return intersection(operands);
      return file.fail(
        'An NFA is in one state at a time, so `&` cannot join states here. List them instead.',
        span,
      );
    },
  });
}
