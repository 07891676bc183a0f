import { expect } from 'vitest';
import { Run } from '../../core/run';
import { regexOf } from '../../regex/testing/random-regex';
import { regexToNfa } from '../../regex/to-nfa';
import { shortestDifference } from '../../word/compare/inclusion';
import type { Nfa } from '../../word/nfa';

/** The regex family's automaton, which unrolls every loop and shares no construction with this family. */
export function unrolled(pattern: string): Nfa {
  return regexToNfa(regexOf(pattern), new Run());
}

export function expectSameLanguage(actual: Nfa, expected: Nfa): void {
  expect(shortestDifference(actual, expected, new Run())?.text).toBeUndefined();
}
