// BigInt's own `/` and `%` round towards zero, which is wrong for every use here.

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** In [0, |modulus|). */
export function mod(value: bigint, modulus: bigint): bigint {
  const remainder = value % modulus;
  return remainder < 0n ? remainder + abs(modulus) : remainder;
}

/** Euclidean division, as in SMT-LIB. For a positive divisor it rounds down. */
export function div(value: bigint, divisor: bigint): bigint {
  return (value - mod(value, divisor)) / divisor;
}

/** The inverse of a value that is coprime to the modulus. */
export function inverse(value: bigint, modulus: bigint): bigint {
  let [remainder, nextRemainder] = [modulus, mod(value, modulus)];
  let [factor, nextFactor] = [0n, 1n];
  while (nextRemainder !== 0n) {
    const quotient = remainder / nextRemainder;
    [remainder, nextRemainder] = [nextRemainder, remainder - quotient * nextRemainder];
    [factor, nextFactor] = [nextFactor, factor - quotient * nextFactor];
  }
  return mod(factor, modulus);
}

/** A positive number without its factors 2. */
export function oddPart(value: bigint): bigint {
  return value / (value & -value);
}

export function bitLength(value: bigint): number {
  return value === 0n ? 0 : abs(value).toString(2).length;
}
