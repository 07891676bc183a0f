import type { Span } from '../../core/scanner';

export interface Line extends Span {
  text: string;
  /** From 1. */
  number: number;
}

export function linesOf(text: string): Line[] {
  let start = 0;
  return text.split('\n').map((line, index) => {
    const end = start + line.length;
    const located = { text: line, number: index + 1, start, end };
    start = end + 1;
    return located;
  });
}
