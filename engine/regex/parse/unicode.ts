// Unicode tables, read from the host's own RegExp so that none is shipped.
import { CODE_POINT_END } from '../../algebra/character-text';
import {
  intersectRanges,
  type Ranges,
  rangesContain,
  rangesMembers,
  uniteAllRanges,
  uniteRanges,
} from '../../algebra/ranges';

const SURROGATES_START = 0xd800;
const SURROGATES_END = 0xe000;
const ASTRAL_START = 0x10000;
const KELVIN_SIGN = 0x212a;
const LONG_S = 0x17f;

interface Stretch {
  first: number;
  /** UTF-16 units a character. */
  width: number;
  text: string;
}

let stretches: Stretch[] | undefined;
let casedLetters: string | undefined;
const properties = new Map<string, Ranges>();

function stretchOf(first: number, end: number): Stretch {
  const width = first < ASTRAL_START ? 1 : 2;
  const units = new Uint16Array((end - first) * width);
  for (let at = 0; at < end - first; at++) {
    if (width === 1) units[at] = first + at;
    else {
      units[2 * at] = SURROGATES_START + (at >> 10);
      units[2 * at + 1] = 0xdc00 + (at & 0x3ff);
    }
  }
  return { first, width, text: new TextDecoder('utf-16le', { ignoreBOM: true }).decode(units) };
}

/** The characters of `\p{name}`, or undefined if the host knows no such property. */
export function propertyCharacters(name: string): Ranges | undefined {
  const known = properties.get(name);
  if (known || !/^\w+(=\w+)?$/.test(name)) return known;
  let pattern: RegExp;
  try {
    pattern = new RegExp(`\\p{${name}}+`, 'gu');
  } catch {
    return undefined;
  }
  // Surrogates would pair up in a string, so one of them is asked for all.
  const found: Ranges[] = '\ud800'.search(pattern) === 0 ? [[SURROGATES_START, SURROGATES_END]] : [];
  stretches ??= [
    stretchOf(0, SURROGATES_START),
    stretchOf(SURROGATES_END, ASTRAL_START),
    stretchOf(ASTRAL_START, CODE_POINT_END),
  ];
  for (const { first, width, text } of stretches) {
    for (const { index, 0: run } of text.matchAll(pattern)) {
      found.push([first + index / width, first + (index + run.length) / width]);
    }
  }
  const characters = uniteAllRanges(found);
  properties.set(name, characters);
  return characters;
}

export function foldAsciiCase(characters: Ranges): Ranges {
  const lowered = intersectRanges(characters, [65, 91]).map((boundary) => boundary + 32);
  const raised = intersectRanges(characters, [97, 123]).map((boundary) => boundary - 32);
  return uniteRanges(characters, [...raised, ...lowered]);
}

/** Closes a set under simple case folding. */
export function foldCase(characters: Ranges): Ranges {
  if (characters.length === 0 || characters[characters.length - 1] <= 0x80) {
    const folded = foldAsciiCase(characters);
    const longS = rangesContain(folded, 115) ? [LONG_S, LONG_S + 1] : [];
    const kelvin = rangesContain(folded, 107) ? [KELVIN_SIGN, KELVIN_SIGN + 1] : [];
    return uniteRanges(folded, [...longS, ...kelvin]);
  }
  casedLetters ??= String.fromCodePoint(
    ...rangesMembers(propertyCharacters('Changes_When_Casemapped') ?? []),
  );
  let members = '';
  for (let at = 0; at < characters.length; at += 2) {
    members += `\\u{${characters[at].toString(16)}}-\\u{${(characters[at + 1] - 1).toString(16)}}`;
  }
  const partners = (casedLetters.match(new RegExp(`[${members}]`, 'giu')) ?? []).map((letter): Ranges => {
    const codePoint = letter.codePointAt(0) ?? 0;
    return [codePoint, codePoint + 1];
  });
  return uniteRanges(characters, uniteAllRanges(partners));
}
