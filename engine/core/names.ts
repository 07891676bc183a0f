// What a name is, for every format that has a grammar of names.
import type { Scanner } from './scanner';

/**
 * Letters, accents and digits beyond ASCII, by whole blocks as in XML's names. The blocks of signs, such as ¬ · ∧ →, are
 * left out. `\p{L}\p{M}\p{N}` would take 30 times as long to compile, and a reader has dozens of patterns.
 */
const BEYOND_ASCII = String.raw`ª²³µ¹ºÀ-ÖØ-öø-\u1fff\u2070-\u218f\u2c00-\u2dff\u3005-\ud7ff\uf900-\ufdff\u{10000}-\u{1efff}\u{20000}-\u{3ffff}`;

/** The pattern with `\w`, `A-Za-z` and a `\b` after a word widened to names in any script, accents included. */
export function inAnyScript({ source, flags }: RegExp): RegExp {
  const widened = source.replace(/\[(?:\\.|[^\]\\])*\]|\\./g, (part) => {
    if (part === '\\w') return `[\\w${BEYOND_ASCII}]`;
    if (part === '\\b') return `(?![\\w${BEYOND_ASCII}])`;
    return part.replace(/\\w|A-Za-z/, (letters) => letters + BEYOND_ASCII);
  });
  return new RegExp(widened, `${flags}u`);
}

/** A letter that the text spells both as one character and with a combining accent. Names are compared as typed. */
export function letterSpeltTwice(text: string): string | undefined {
  if (!/[\u0300-\u036f]/.test(text)) return undefined;
  for (const combined of new Set(text.match(/.[\u0300-\u036f]+/gu))) {
    const composed = combined.normalize('NFC');
    if (composed !== combined && text.includes(composed)) return composed;
  }
  return undefined;
}

/** In double quotes with `\` escapes, which `readQuoted` reads back. */
export function inQuotes(name: string): string {
  return `"${name.replace(/["\\]/g, '\\$&')}"`;
}

/** Takes a name in double quotes, if one stands here. */
export function readQuoted(scanner: Scanner): string | undefined {
  if (!scanner.sees('"')) return undefined;
  const quoted = scanner.match(/"[^"\\]*(?:\\[^][^"\\]*)*"/y) ?? scanner.fail('This quote is never closed.');
  return quoted.slice(1, -1).replace(/\\([^])/g, '$1');
}
