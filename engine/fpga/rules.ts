import type { Span } from '../core/scanner';
import type { Regex } from '../regex/syntax';

/** One `content` or `pcre` of a rule, or a line of a pattern list. */
export interface PayloadTest {
  /** Over bytes, without lookarounds. */
  pattern: Regex;
  /** The pattern as a regex, for people. */
  text: string;
  /** How many bytes may stand before the match. The largest may be Infinity; if it is below the least, none fits. */
  gap: { min: number; max: number };
  /** The gap counts from the end of the previous match, and the pattern sees nothing before that. */
  isRelative: boolean;
  isNegated: boolean;
}

/** It matches a payload when all its tests do. */
export interface Rule {
  name: string;
  /** Protocol, addresses and ports: shown, but not tested. */
  header: string;
  tests: PayloadTest[];
  span: Span;
  line: number;
}

/** Groups each relative test with the match that it counts from. A negated test has no match, so it stands alone. */
export function chainsOf({ tests }: Rule): PayloadTest[][] {
  const chains: PayloadTest[][] = [];
  for (const test of tests) {
    const previous = test.isRelative ? chains.findLast(([first]) => !first.isNegated) : undefined;
    if (previous) previous.push(test);
    else chains.push([test]);
  }
  return chains;
}

function gapText({ min, max }: PayloadTest['gap']): string {
  if (max === Infinity) return min === 0 ? 'Σ*' : `Σ{${min},}`;
  if (max === min) return min === 0 ? '' : `Σ{${min}}`;
  return max < min ? '∅' : `Σ{${min},${max}}`;
}

/** The rule as regexes that a prefix of the payload must match. */
export function regexText(rule: Rule): string {
  const texts = chainsOf(rule).map((chain) => {
    const text = chain.map((test) => `${gapText(test.gap)}${test.text}`).join('');
    return chain[0].isNegated ? `not ${text}` : text;
  });
  return texts.join(' and ');
}
