// The letters of packet automata: the 256 bytes, and a mark that follows the last of them.
import { type Guard, NO_LETTER } from '../algebra/algebra';
import { LetterAlgebra } from '../algebra/letters';
import { type Ranges, rangesSize, subtractRanges } from '../algebra/ranges';
import { shorten } from '../core/prose';

export const END_MARK = 256;
export const ALL_BYTES: Ranges = [0, END_MARK];
const END_MARK_TEXT = '⊣';
const NAMED_BYTES: Partial<Record<number, string>> = { 9: '\\t', 10: '\\n', 13: '\\r', 32: '␣' };

export function hexOf(byte: number): string {
  return byte.toString(16).toUpperCase().padStart(2, '0');
}

/** A backtick is spelt in hex, since it marks code in sentences. */
export function isPrintable(byte: number): boolean {
  return byte > 32 && byte < 127 && byte !== 96;
}

export function symbolText(symbol: number): string {
  if (symbol === END_MARK) return END_MARK_TEXT;
  return isPrintable(symbol) ? String.fromCharCode(symbol) : (NAMED_BYTES[symbol] ?? `\\x${hexOf(symbol)}`);
}

export function payloadText(payload: Uint8Array, length = 24): string {
  return shorten(Array.from(payload.subarray(0, length + 1), symbolText).join(''), length);
}

function byteSetText(bytes: Ranges): string {
  const size = rangesSize(bytes);
  if (size === END_MARK) return 'Σ';
  // On an edge, a bare dot is easily overlooked, or taken for any byte.
  if (size === 1) return symbolText(bytes[0]).replace(/^[.,]$/, '[$&]');
  const isNegated = size > END_MARK / 2;
  const listed = isNegated ? subtractRanges(ALL_BYTES, bytes) : bytes;
  let text = '';
  for (let at = 0; at < listed.length; at += 2) {
    const [first, last] = [listed[at], listed[at + 1] - 1];
    text += symbolText(first);
    if (last > first) text += `${last > first + 1 ? '-' : ''}${symbolText(last)}`;
  }
  return `[${isNegated ? '^' : ''}${shorten(text, 28)}]`;
}

class ByteAlgebra extends LetterAlgebra {
  readonly bytes = this.of(ALL_BYTES);
  readonly endMark = this.letter(END_MARK);
  readonly symbols = this.or(this.bytes, this.endMark);

  override describe(guard: Guard): string {
    const bytes = this.and(guard, this.bytes);
    const parts = bytes === NO_LETTER ? [] : [byteSetText(this.ranges(bytes))];
    if (bytes !== guard) parts.push(END_MARK_TEXT);
    return parts.join(', ') || '∅';
  }
}

/** All packet automata share it, so a guard means the same byte set in each of them. */
export const byteSets = new ByteAlgebra();
