// HyperLTL as AutoHyper (of 2023, and later) and Kofola write it.
import { inAnyScript, readQuoted } from '../../core/names';
import { Scanner } from '../../core/scanner';
import {
  type BinaryOperator,
  type Expression,
  expressionText,
  namesIn,
  tracesIn,
} from '../../verification/hyperltl/expression';
import type { HyperFormula } from '../../verification/hyperltl/formula';
import { LTL_DIALECT, readFormulaToEnd } from '../ltl/read';
import { COMPARISON, readExpression, TRACE_SUFFIX } from '../smv/expression';

const QUANTIFIER = inAnyScript(/(forall|exists)\b|[∀∃]/y);
const BARE_NAME = inAnyScript(/[A-Za-z_]/y);
const TRACE = inAnyScript(/[A-Za-z]\w*/y);

export function readHq(text: string, file: string): HyperFormula {
  const scanner = new Scanner(text, /\s*(?:(?:#|--).*\s*)*/y);
  const prefix = readPrefix(scanner);
  const bound = new Set(prefix.map(({ trace }) => trace));
  const atoms = new Map<string, Expression>();
  const nameOfKey = new Map<string, string>();

  function atom(): string | undefined {
    const start = scanner.offset;
    if (scanner.sees(QUANTIFIER)) scanner.fail('Quantifiers must all stand at the start of the formula.');
    if (scanner.sees(BARE_NAME)) scanner.expected('an atom such as `"x"_A` or `{x = 1}_A`');
    const expression = readAtom(scanner);
    if (!expression) return undefined;
    const unbound = tracesIn(expression).find((trace) => !bound.has(trace));
    if (unbound !== undefined)
      scanner.fail(`No quantifier binds the trace \`${unbound}\`.`, start, scanner.tokenEnd);
    // Odd names could make two atoms look alike, so they are told apart by an unambiguous key.
    const key = expressionText(expression, ({ name, trace }) => JSON.stringify([name, trace]));
    let shown = nameOfKey.get(key);
    if (shown === undefined) {
      shown = expressionText(expression, ({ name, trace }) => (trace ? `${name}_${trace}` : name));
      while (atoms.has(shown)) shown += "'";
      nameOfKey.set(key, shown);
      atoms.set(shown, expression);
    }
    return shown;
  }
  return { prefix, body: readFormulaToEnd(scanner, { ...LTL_DIALECT, atom }), atoms, text, file };
}

function readPrefix(scanner: Scanner): HyperFormula['prefix'] {
  const prefix: HyperFormula['prefix'][number][] = [];
  do {
    const start = scanner.offset;
    const word = scanner.match(QUANTIFIER) ?? scanner.expected('`forall A.` or `exists A.`');
    const trace = scanner.match(TRACE) ?? scanner.expected('the name of a trace');
    const span = scanner.spanFrom(start);
    if (prefix.some((earlier) => earlier.trace === trace))
      scanner.fail(`The trace \`${trace}\` is bound twice.`, span.start, span.end);
    scanner.expect('.', 'after the name of the trace');
    prefix.push({ quantifier: word === 'forall' || word === '∀' ? 'forall' : 'exists', trace, span });
  } while (scanner.sees(QUANTIFIER));
  return prefix;
}

/** A comparison of two terms is one atom. */
function readAtom(scanner: Scanner): Expression | undefined {
  const start = scanner.offset;
  const left = readTerm(scanner);
  const op = left && !scanner.sees('<=>') ? scanner.match(COMPARISON) : undefined;
  if (!left || !op) return left;
  const right = readTerm(scanner) ?? scanner.expected('a term such as `{x}_B`');
  return { op: op as BinaryOperator, operands: [left, right], span: scanner.spanFrom(start) };
}

function readTerm(scanner: Scanner): Expression | undefined {
  const start = scanner.offset;
  if (scanner.eat('{')) {
    const expression = readExpression(scanner);
    scanner.expect('}', 'or an operator');
    const trace = scanner.match(TRACE_SUFFIX)?.slice(1);
    for (const name of namesIn(expression)) name.trace ??= trace;
    return expression;
  }
  const quoted = readQuoted(scanner);
  if (quoted === undefined) return undefined;
  const suffix = scanner.match(TRACE_SUFFIX)?.slice(1);
  const [, name, trace] = suffix
    ? ['', quoted, suffix]
    : (/^\{(.*)\}_\{(.*)\}$/.exec(quoted) ??
      scanner.expected('`_A` after the name, to say which trace it is on'));
  return { op: 'name', name, trace, operands: [], span: scanner.spanFrom(start) };
}
