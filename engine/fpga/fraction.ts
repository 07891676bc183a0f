/** An exact non-negative number. Ceilings need it: in floating point, 0.07 · 100 exceeds 7. */
export interface Fraction {
  numerator: bigint;
  denominator: bigint;
}

export function fraction(numerator: number, denominator = 1): Fraction {
  return { numerator: BigInt(numerator), denominator: BigInt(denominator) };
}

/** Reads `12`, `0.07`, `.5` or `2e-3`. */
export function parseDecimal(text: string): Fraction | undefined {
  const parts = /^\+?(?=\.?\d)(\d{0,60})(?:\.(\d{0,60}))?(?:e([+-]?\d{1,3}))?$/i.exec(text);
  if (!parts) return undefined;
  const [, whole, decimals = '', exponent = '0'] = parts;
  const shift = Number(exponent) - decimals.length;
  const [digits, power] = [BigInt(whole + decimals), 10n ** BigInt(Math.abs(shift))];
  return shift < 0
    ? { numerator: digits, denominator: power }
    : { numerator: digits * power, denominator: 1n };
}

/** The decimal that the number prints as, which is the one that was typed. */
export function decimal(value: number): Fraction {
  const exact = parseDecimal(String(value));
  if (!exact) throw new RangeError(`${value} is not a non-negative number.`);
  return exact;
}

export function times(left: Fraction, right: Fraction): Fraction {
  return { numerator: left.numerator * right.numerator, denominator: left.denominator * right.denominator };
}

export function dividedBy(left: Fraction, right: Fraction): Fraction {
  return times(left, { numerator: right.denominator, denominator: right.numerator });
}

export function compare(left: Fraction, right: Fraction): number {
  return Math.sign(Number(left.numerator * right.denominator - right.numerator * left.denominator));
}

export function ceiling({ numerator, denominator }: Fraction): number {
  return Number((numerator + denominator - 1n) / denominator);
}

export function toNumber({ numerator, denominator }: Fraction): number {
  return Number(`${(numerator * 10n ** 30n) / denominator}e-30`);
}
