// The `[α]` of a file with an `alphabet` line.

import { ANY_LETTER, type Guard, NO_LETTER } from '../../algebra/algebra';
import { BitAlgebra } from '../../algebra/bit-vectors';
import type { FieldAlgebra } from '../../algebra/fields/field-algebra';
import { remainder } from '../../algebra/fields/periodic';
import { parseGuard } from '../../algebra/formulas';
import { LetterAlgebra } from '../../algebra/letters';
import { readConnectives } from '../../core/connectives';
import { isLimit } from '../../core/errors';
import { formatCount } from '../../core/prose';
import type { Run } from '../../core/run';
import type { Scanner } from '../../core/scanner';
import type { Letters } from '../../logic/mso/letters';
import { parsePattern } from '../../regex/parse/programmer';

const SIGNS = { not: ['~'], and: ['&'], or: ['|'] };

export function readLetterPredicate(scanner: Scanner, letters: Letters, run: Run): Guard {
  const { algebra } = letters;
  if (algebra instanceof LetterAlgebra) return letters.adopt(readClass(scanner, algebra));
  scanner.expect('[');
  const guard = readConnectives(scanner, SIGNS, letters, () => {
    if (scanner.match(/true\b/y)) return ANY_LETTER;
    if (scanner.match(/false\b/y)) return NO_LETTER;
    if (scanner.sees('(') && !bracketsArithmetic(scanner)) return undefined;
    return algebra instanceof BitAlgebra ? readBit(scanner, algebra) : readCondition(scanner, algebra, run);
  });
  scanner.expect(']', 'or `&` or `|`');
  return guard;
}

function readClass(scanner: Scanner, algebra: LetterAlgebra): Guard {
  const start = scanner.offset;
  if (!scanner.match(/\[(?:[^\]\\\n]|\\.)*\]/y)) scanner.fail('This class of characters is never closed.');
  const regex = parsePattern(scanner.text, { within: { start, end: scanner.tokenEnd } });
  return regex.type === 'set'
    ? algebra.of(regex.characters)
    : scanner.fail('This is not a class of characters.', start, scanner.tokenEnd);
}

function readBit(scanner: Scanner, algebra: BitAlgebra): Guard {
  return algebra.variable(scanner.match(/b[1-9]\d*\b/y) ?? scanner.expected('a bit such as `b1`'));
}

/** Does the bracket that opens here hold a term, as in `(3*x+1) % 5 = 0`, and not a condition? */
function bracketsArithmetic({ text, offset }: Scanner): boolean {
  let depth = 0;
  for (let at = offset; at < text.length && /[\s\dx()*+-]/.test(text[at]); at++) {
    depth += text[at] === '(' ? 1 : text[at] === ')' ? -1 : 0;
    if (depth === 0) return true;
  }
  return false;
}

/** factor × x + constant. */
type Linear = [factor: bigint, constant: bigint];

const MAX_SCALED_MODULUS = 10_000n;

function readSum(scanner: Scanner): Linear {
  let [factor, constant] = readProduct(scanner);
  for (let sign = scanner.match(/[-+]/y); sign; sign = scanner.match(/[-+]/y)) {
    const [nextFactor, nextConstant] = readProduct(scanner);
    factor += sign === '+' ? nextFactor : -nextFactor;
    constant += sign === '+' ? nextConstant : -nextConstant;
  }
  return [factor, constant];
}

function readProduct(scanner: Scanner): Linear {
  const start = scanner.offset;
  let [factor, constant] = readSigned(scanner);
  while (scanner.eat('*')) {
    const [nextFactor, nextConstant] = readSigned(scanner);
    if (factor !== 0n && nextFactor !== 0n)
      scanner.fail('A predicate must be linear in `x`.', start, scanner.tokenEnd);
    [factor, constant] = [factor * nextConstant + nextFactor * constant, constant * nextConstant];
  }
  return [factor, constant];
}

function readSigned(scanner: Scanner): Linear {
  if (scanner.eat('-')) {
    const [factor, constant] = scanner.nested(() => readSigned(scanner));
    return [-factor, -constant];
  }
  if (scanner.match(/x\b/y)) return [1n, 0n];
  if (!scanner.eat('('))
    return [0n, BigInt(scanner.match(/\d{1,900}\b/y) ?? scanner.expected('`x` or a number'))];
  const inner = scanner.nested(() => readSum(scanner));
  scanner.expect(')');
  return inner;
}

/** `e REL n` or `e % m REL n`. */
function readCondition(scanner: Scanner, algebra: FieldAlgebra, run: Run): Guard {
  const start = scanner.offset;
  const refuse = (message: string, kind: 'input' | 'limit' = 'input'): never =>
    scanner.fail(message, start, scanner.tokenEnd, kind);
  const isSum = /^[^%()]*[\dx]\s*[-+][^%()]*%/.test(scanner.text.slice(start, start + 200).split(/[=<>]/)[0]);
  const [factor, constant] = readSum(scanner);
  const divisor = scanner.eat('%') ? readSigned(scanner) : undefined;
  const relation = scanner.match(/[<>~]=|[=<>]/y) ?? scanner.expected('one of `= ~= < <= > >=`');
  const [rightFactor, bound] = readSum(scanner);
  const holds = (difference: bigint): boolean =>
    relation === '~='
      ? difference !== 0n
      : relation.includes(difference < 0n ? '<' : difference > 0n ? '>' : '=');
  const guardOf = (text: string): Guard => {
    try {
      return parseGuard(text, algebra);
    } catch (error) {
      throw isLimit(error) ? refuse(error.message, 'limit') : error;
    }
  };
  if (!divisor) return guardOf(linearCondition(factor - rightFactor, constant - bound, holds));

  const [divisorFactor, modulus] = divisor;
  if (divisorFactor !== 0n || modulus <= 0n || rightFactor !== 0n)
    refuse('A remainder takes a positive number, and is compared with a number.');
  if (isSum) run.warn('In a predicate, `%` takes the whole sum before it: `x+1 % 2` is `(x+1) % 2`.');
  if (factor === 1n && constant === 0n)
    return guardOf(`x % ${modulus} ${relation.replace('~', '!')} ${bound}`);
  if (modulus > MAX_SCALED_MODULUS)
    refuse(
      `The modulus of a term other than \`x\` may be ${formatCount(MAX_SCALED_MODULUS)} at most.`,
      'limit',
    );
  let guard = NO_LETTER;
  for (let residue = 0n; residue < modulus; residue++) {
    run.tick(50);
    if (holds(remainder(factor * residue + constant, modulus) - bound))
      guard = algebra.or(guard, guardOf(`x % ${modulus} == ${residue}`));
  }
  return guard;
}

/** The x for which `holds(factor × x + constant)`, which changes only around the root. */
function linearCondition(factor: bigint, constant: bigint, holds: (value: bigint) => boolean): string {
  const root = factor === 0n ? 0n : -constant / factor;
  const parts: [string, bigint][] = [
    [`x < ${root}`, root - 1n],
    [`x == ${root}`, root],
    [`x > ${root}`, root + 1n],
  ];
  return [
    'false',
    ...parts.filter(([, sample]) => holds(factor * sample + constant)).map(([text]) => text),
  ].join(' | ');
}
