// A `content` option: its bytes, and the modifiers that say where they may stand.
import type { Scanner, Span } from '../../core/scanner';
import { symbolText } from '../../fpga/bytes';
import type { PayloadTest } from '../../fpga/rules';
import { foldAsciiCase } from '../../regex/parse/unicode';
import { concatOf, setOf } from '../../regex/syntax';

export const POSITIONS = ['offset', 'depth', 'distance', 'within'] as const;
export type Position = (typeof POSITIONS)[number];

export interface Content extends Partial<Record<Position, number>> {
  bytes: number[];
  isNegated: boolean;
  nocase?: boolean;
  span: Span;
}

/** The bytes of the text between the quotes, which is at `start` to `end` of the scanner's line. */
export function contentBytes(scanner: Scanner, { start, end }: Span): number[] {
  const bytes: number[] = [];
  for (const { 0: part, index } of scanner.text.slice(start, end).matchAll(/\|[^|]*\|?|\\[^]|[^|\\]+/gu)) {
    const at = start + index;
    if (part.startsWith('|')) {
      for (const byte of hexBytes(scanner, part, at)) bytes.push(byte);
      continue;
    }
    if (/^\\[A-Za-z\d]/.test(part))
      scanner.fail(`\`${part}\` is no escape in a content. Write a byte in hex, as in \`|0A|\`.`, at, at + 2);
    for (const byte of new TextEncoder().encode(part.replace(/^\\/, ''))) bytes.push(byte);
  }
  if (bytes.length === 0) scanner.fail('A content needs at least one byte.', start - 1, end + 1);
  return bytes;
}

function hexBytes(scanner: Scanner, part: string, at: number): number[] {
  if (part.length < 2 || !part.endsWith('|'))
    scanner.fail('This `|` is never closed. Write `|7C|` for the character.', at);
  const wrong = /[^\da-fA-F\s|]/.exec(part);
  if (wrong) scanner.fail(`\`${wrong[0]}\` is not a hexadecimal digit.`, at + wrong.index);
  return Array.from(part.matchAll(/[\da-fA-F]{1,2}/g), ({ 0: digits, index }) => {
    if (digits.length === 1)
      scanner.fail(`\`${digits}\` is half a byte: hex digits come in pairs.`, at + index);
    return Number.parseInt(digits, 16);
  });
}

export function contentTest(scanner: Scanner, content: Content): PayloadTest {
  const { bytes, nocase, isNegated, offset, depth, distance, within, span } = content;
  const isRelative = distance !== undefined || within !== undefined;
  if (isRelative && (offset !== undefined || depth !== undefined)) {
    const message = 'A content with both `offset` or `depth` and `distance` or `within` is not supported.';
    scanner.fail(message, span.start, span.end, 'unsupported');
  }
  const min = offset ?? distance ?? 0;
  const sets = bytes.map((byte) => setOf(nocase ? foldAsciiCase([byte, byte + 1]) : [byte, byte + 1]));
  const text = bytes.map((byte) => symbolText(byte).replace(/^[$()*+.?[\\\]^{|}]$/, '\\$&')).join('');
  return {
    pattern: concatOf(sets),
    text: nocase ? `(?i:${text})` : text,
    gap: { min, max: min + (depth ?? within ?? Infinity) - bytes.length },
    isRelative,
    isNegated,
  };
}
