// How characters and classes of them are written, on edges and in .fa files alike.
import { type Ranges, subtractRanges } from './ranges';

export const CODE_POINT_END = 0x110000;
export const ALL_CHARACTERS: Ranges = [0, CODE_POINT_END];

const NAMED_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export function isVisible(character: string): boolean {
  return /^[\p{L}\p{N}\p{P}\p{S}]$/u.test(character);
}

/** The character itself if it can be seen, or else an escape. Those in `special` get a backslash. */
export function characterText(codePoint: number, special = ''): string {
  const character = String.fromCodePoint(codePoint);
  if (special.includes(character)) return `\\${character}`;
  if (character === ' ' || isVisible(character)) return character;
  const hex = codePoint.toString(16).toUpperCase();
  return NAMED_ESCAPES[character] ?? (codePoint < 0x100 ? `\\x${hex.padStart(2, '0')}` : `\\u{${hex}}`);
}

/** `[a-z_]`, or `[^a]` where that is shorter. */
export function classText(characters: Ranges): string {
  const others = subtractRanges(ALL_CHARACTERS, characters);
  const isNegated =
    characters[characters.length - 1] === CODE_POINT_END && others.length <= characters.length;
  const listed = isNegated ? others : characters;
  const member = (codePoint: number): string => characterText(codePoint, '\\[]^-');
  let text = '';
  for (let at = 0; at < listed.length; at += 2) {
    const first = listed[at];
    const last = listed[at + 1] - 1;
    text += member(first);
    if (last > first) text += `${last > first + 1 ? '-' : ''}${member(last)}`;
  }
  return `[${isNegated ? '^' : ''}${text}]`;
}
