import { gcd } from '../../core/arithmetic';
import { firstMember, lastMember, lowBits, occurring, repeated, type Stretch } from './periodic';

interface ResidueClass {
  divisor: number;
  residue: number;
}

function shortestPeriod(residues: bigint, modulus: bigint): bigint {
  for (let period = 1n; ; period++) {
    if (modulus % period === 0n && repeated(residues & lowBits(period), period, modulus) === residues)
      return period;
  }
}

/** Residue classes whose union is the positions of `digit` in one period, the coarsest first. */
function classesOf(digits: readonly string[], digit: string): ResidueClass[] {
  const period = digits.length;
  const isCovered = new Uint8Array(period);
  const classes: ResidueClass[] = [];
  for (let divisor = 2; divisor <= period; divisor++) {
    if (period % divisor !== 0) continue;
    for (let residue = 0; residue < divisor; residue++) {
      let at = residue;
      let isNew = false;
      for (; at < period && digits[at] === digit; at += divisor) isNew ||= isCovered[at] === 0;
      if (at < period || !isNew) continue;
      for (at = residue; at < period; at += divisor) isCovered[at] = 1;
      classes.push({ divisor, residue });
    }
  }
  return classes;
}

/** The finest residue class that holds every position of a 1. */
function hullOf(digits: readonly string[]): ResidueClass {
  const first = digits.indexOf('1');
  const divisor = digits.reduce(
    (common, digit, at) => (digit === '1' ? gcd(common, at - first) : common),
    digits.length,
  );
  return { divisor, residue: first % divisor };
}

function meets(left: ResidueClass, right: ResidueClass): boolean {
  return (left.residue - right.residue) % gcd(left.divisor, right.divisor) === 0;
}

function residueConditions(residues: bigint, modulus: bigint, field: string): string[] {
  const period = shortestPeriod(residues, modulus);
  if (period === 1n) return [];
  const digits = [...(residues & lowBits(period)).toString(2).padStart(Number(period), '0')].reverse();
  const kept = classesOf(digits, '1');
  const hull = hullOf(digits);
  const dropped = classesOf(digits, '0').filter((entry) => meets(entry, hull));
  const text = ({ divisor, residue }: ResidueClass, sign: string): string =>
    `${field} % ${divisor} ${sign} ${residue}`;
  if (kept.length === 1) return [text(kept[0], '==')];
  const run = /^(0*)(1+)(0*)$/.exec(digits.join(''));
  if (run && dropped.length > 1) {
    const [, before, ones, after] = run;
    const lower = before ? [`${field} % ${period} >= ${before.length}`] : [];
    return after ? [...lower, `${field} % ${period} < ${before.length + ones.length}`] : lower;
  }
  if (dropped.length < kept.length + Number(hull.divisor === 1))
    return [...(hull.divisor > 1 ? [text(hull, '==')] : []), ...dropped.map((entry) => text(entry, '!='))];
  return [`(${kept.map((entry) => text(entry, '==')).join(' | ')})`];
}

/** The conditions that describe a stretch: one list of them, or none if it is empty. */
export function stretchConditions(stretch: Stretch, modulus: bigint, field: string): string[][] {
  const { from, to, residues } = stretch;
  if ((residues & occurring(stretch, modulus)) === 0n) return [];
  const first = from === undefined ? undefined : firstMember(stretch, from, modulus);
  const last = to === undefined ? undefined : lastMember(stretch, to, modulus);
  if (first !== undefined && first === last) return [[`${field} == ${first}`]];
  const isSolid = (occurring(stretch, modulus) & ~residues) === 0n;
  const bounds = [first !== undefined && `${field} >= ${first}`, last !== undefined && `${field} <= ${last}`];
  return [
    [
      ...bounds.filter((bound) => bound !== false),
      ...(isSolid ? [] : residueConditions(residues, modulus, field)),
    ],
  ];
}
