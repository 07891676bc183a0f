import { unsupportedError } from '../../core/errors';
import { placeOf, type Span } from '../../core/scanner';
import type { PayloadTest } from '../../fpga/rules';
import { flagsOf, parsePattern } from '../../regex/parse/programmer';
import { findNode, type Regex } from '../../regex/syntax';

/** The flags that mean the same in a pattern list and in a rule. `G` changes no language. */
export const PATTERN_FLAGS = 'ismxAEG';

function startsAnchored(node: Regex): boolean {
  if (node.type === 'union') return node.items.every(startsAnchored);
  return node.type === 'concat'
    ? startsAnchored(node.items[0])
    : node.type === 'anchor' && node.anchor === 'start';
}

/** The PCRE that stands in `text` at `within`, as a test of the payload. */
export function patternTest(text: string, within: Span, flags: string): PayloadTest {
  const pattern = parsePattern(text, {
    dialect: 'pcre-bytes',
    flags: { ...flagsOf(flags), dollarEndOnly: flags.includes('E') },
    within,
  });
  const look = findNode(pattern, (node) => node.type === 'look');
  if (look) {
    const { start, end } = look.span ?? within;
    throw unsupportedError('Look-around is not supported in packet rules.', placeOf(text, start, end));
  }
  const written = text.slice(within.start, within.end);
  const options = flags.replace(/[^ismx]/g, '');
  return {
    pattern,
    text: options ? `(?${options}:${written})` : pattern.type === 'union' ? `(${written})` : written,
    gap: { min: 0, max: flags.includes('A') || startsAnchored(pattern) ? 0 : Infinity },
    isRelative: flags.includes('R'),
    isNegated: false,
  };
}
