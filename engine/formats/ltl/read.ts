// One precedence-climbing parser for `.ltl`, `.ltlf` and the bodies of `.hq`. A dialect is a table of tokens.
import { inAnyScript, readQuoted } from '../../core/names';
import { Scanner } from '../../core/scanner';
import type { BinaryOperator, ChainOperator, Constant, Formula, UnaryOperator } from '../../logic/ltl/syntax';

type Tokens<Meaning> = readonly (readonly [pattern: RegExp, meaning: Meaning])[];

export interface Dialect {
  /** Loosest first. A chain operator has a level to itself; the others group to the right. */
  levels: readonly Tokens<BinaryOperator | ChainOperator>[];
  unary: Tokens<UnaryOperator>;
  constants: Tokens<Constant>;
  /** Takes an atom and gives its name, if one stands here. */
  atom(scanner: Scanner): string | undefined;
}

const IFF = [/<->|<=>|↔/y, 'iff'] as const;
const IMPLIES = [/->|=>|→/y, 'implies'] as const;
const OR = [/\|\|?|∨/y, 'or'] as const;
const XOR = [inAnyScript(/xor\b|\^/y), 'xor'] as const;
const AND = [/&&?|∧/y, 'and'] as const;
const NOT = [/[!~¬]/y, 'not'] as const;
const TEMPORAL: Tokens<BinaryOperator> = [
  [inAnyScript(/U\b/y), 'until'],
  [inAnyScript(/W\b/y), 'weak-until'],
  [inAnyScript(/[RV]\b/y), 'release'],
  [inAnyScript(/M\b/y), 'strong-release'],
];
const TRUTH_VALUES: Tokens<Constant> = [
  [inAnyScript(/(true|1)(?![\w.])/iy), 'true'],
  [inAnyScript(/(false|0)(?![\w.])/iy), 'false'],
];

const LTL_ATOM = inAnyScript(/(?!(?:[UWMRV]|xor)(?![\w.]))[A-Za-z_][\w.]*/y);
const LTLF_ATOM = inAnyScript(/(?![UWMRV]\b)[A-Za-z_]\w*/y);

/** Spot's syntax. `F`, `G` and `X` need no blank after them, so only a digit or an accent makes them part of a name. */
export const LTL_DIALECT: Dialect = {
  levels: [[IFF, IMPLIES], [OR], [XOR], [AND], TEMPORAL],
  unary: [
    NOT,
    [/X(?![\u0300-\u036f\d])/y, 'next'],
    [/F(?![\u0300-\u036f\d])|<>/y, 'eventually'],
    [/G(?![\u0300-\u036f\d])|\[\]/y, 'always'],
  ],
  constants: TRUTH_VALUES,
  atom: (scanner) => readQuoted(scanner) ?? scanner.match(LTL_ATOM),
};

function ltlfDialect(bareNext: 'next' | 'weak-next'): Dialect {
  return {
    levels: [[IFF], [IMPLIES], [OR], [AND], TEMPORAL],
    unary: [
      NOT,
      [/X\[!\]/y, 'next'],
      [inAnyScript(/(WX|N)\b/y), 'weak-next'],
      [/X(?![\u0300-\u036f\d_])/y, bareNext],
      [/F(?![\u0300-\u036f\d_])|<>/y, 'eventually'],
      [/G(?![\u0300-\u036f\d_])|\[\]/y, 'always'],
    ],
    constants: [...TRUTH_VALUES, [inAnyScript(/last\b/y), 'last']],
    atom: (scanner) => readQuoted(scanner) ?? scanner.match(LTLF_ATOM),
  };
}

/** White space, and comments from `#` to the end of the line. */
export const LTL_BLANKS = /\s*(?:#.*\s*)*/y;

export function readLtl(text: string): Formula {
  return readFormulaToEnd(new Scanner(text, LTL_BLANKS), LTL_DIALECT);
}

/** Unless `next` says otherwise, a bare `X` is weak in a formula that has `X[!]`, and strong in any other. */
export function readLtlf(text: string, next?: 'strong' | 'weak'): Formula {
  const isWeak = next ? next === 'weak' : text.replace(/#.*/g, '').includes('X[!]');
  return readFormulaToEnd(new Scanner(text, LTL_BLANKS), ltlfDialect(isWeak ? 'weak-next' : 'next'));
}

export function readFormulaToEnd(scanner: Scanner, dialect: Dialect): Formula {
  const formula = readFromLevel(scanner, dialect, 0);
  if (!scanner.atEnd) scanner.expected('an operator or the end of the formula');
  return formula;
}

function take<Meaning>(scanner: Scanner, tokens: Tokens<Meaning>): Meaning | undefined {
  return tokens.find(([pattern]) => scanner.match(pattern) !== undefined)?.[1];
}

function readFromLevel(scanner: Scanner, dialect: Dialect, loosest: number): Formula {
  const start = scanner.offset;
  let formula = readOperand(scanner, dialect);
  for (let level = dialect.levels.length - 1; level >= loosest; level--) {
    const op = take(scanner, dialect.levels[level]);
    if (!op) continue;
    const operands = [formula];
    if (op === 'and' || op === 'or' || op === 'xor') {
      do operands.push(scanner.nested(() => readFromLevel(scanner, dialect, level + 1)));
      while (take(scanner, dialect.levels[level]));
    } else {
      operands.push(scanner.nested(() => readFromLevel(scanner, dialect, level)));
    }
    formula = { op, operands, span: scanner.spanFrom(start) };
  }
  return formula;
}

function readOperand(scanner: Scanner, dialect: Dialect): Formula {
  const start = scanner.offset;
  if (scanner.eat('(')) {
    const inner = scanner.nested(() => readFromLevel(scanner, dialect, 0));
    scanner.expect(')', 'or an operator');
    return inner;
  }
  // Constants come first, since `False` begins with an operator.
  const constant = take(scanner, dialect.constants);
  if (constant) return { op: constant, operands: [], span: scanner.spanFrom(start) };
  const op = take(scanner, dialect.unary);
  if (op) {
    const operands = [scanner.nested(() => readOperand(scanner, dialect))];
    return { op, operands, span: scanner.spanFrom(start) };
  }
  const name = dialect.atom(scanner) ?? scanner.expected('a formula');
  return { op: 'atom', name, operands: [], span: scanner.spanFrom(start) };
}
