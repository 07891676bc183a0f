import fc from 'fast-check';
import { parseRegex } from '../parse/programmer';
import type { RegexDocument } from '../syntax';

/** Patterns that are valid in ECMAScript with the flag `u`. */
export function randomPattern({
  assertions = false,
  atoms = ['a', 'b', '[ab]', '.', '[^a]', '', '[]'],
} = {}): fc.Arbitrary<string> {
  const leaf = fc.constantFrom(...atoms, ...(assertions ? ['^', '$', '\\b', '\\B'] : []));
  const quantifier = fc.constantFrom('*', '+', '?', '{2}', '{0,2}', '{1,3}', '{2,}', '*?', '{0}');
  const look = fc.constantFrom('?=', '?!', '?<=', '?<!');
  const nested = (depth: number): fc.Arbitrary<string> => {
    if (depth === 0) return leaf;
    const inner = nested(depth - 1);
    return fc.oneof(
      leaf,
      { arbitrary: fc.tuple(inner, inner).map((parts) => parts.join('')), weight: 3 },
      { arbitrary: fc.tuple(inner, inner).map((parts) => `(${parts.join('|')})`), weight: 2 },
      { arbitrary: fc.tuple(inner, quantifier).map(([body, count]) => `(${body})${count}`), weight: 2 },
      { arbitrary: fc.tuple(look, inner).map((parts) => `(${parts.join('')})`), weight: assertions ? 2 : 0 },
    );
  };
  return nested(4);
}

export function regexOf(text: string): RegexDocument {
  return { text, tree: parseRegex(text), notation: 'programmer' };
}

/** The host's own verdict on whole words. */
export function hostMatcher(pattern: string, flags = ''): (word: string) => boolean {
  const host = new RegExp(`(?:${pattern})(?![^])`, `uy${flags}`);
  return (word) => {
    host.lastIndex = 0;
    return host.test(word);
  };
}
