import { shorten } from '../../core/prose';

export const LIBRARIES = 'library ieee;\nuse ieee.std_logic_1164.all;\nuse ieee.numeric_std.all;';

/**
 * A user's text for use inside a comment, after some words of our own. Only printable ASCII stays, since form feeds
 * and vertical tabs end a VHDL comment too. Words that synthesis tools obey in comments are broken up.
 */
export function commentText(text: string): string {
  return shorten(text, 80)
    .replace(/[^ -~]/gu, '?')
    .replace(/(translate|synthesis|compile)[_ ]+(?=off|on)/gi, '$1.')
    .replace(/-(?=-)|\/(?=\*)|\*(?=\/)/g, '$& ');
}

/** The items, a few to a line. */
export function wrapped(
  items: readonly string[],
  separator: string,
  perLine: number,
  indent: string,
): string {
  const lines: string[] = [];
  for (let at = 0; at < items.length; at += perLine)
    lines.push(items.slice(at, at + perLine).join(`${separator} `));
  return lines.join(`${separator}\n${indent}`);
}
