// Syntax trees as text, in either notation.
import { ALL_CHARACTERS, characterText, classText } from '../algebra/character-text';
import { type Ranges, rangesMembers, rangesSize, subtractRanges } from '../algebra/ranges';
import { unsupportedError } from '../core/errors';
import { shorten } from '../core/prose';
import { DIALECTS } from './parse/dialects';
import { TEXTBOOK_RESERVED } from './parse/textbook';
import { childrenOf, type Notation, type Regex, type RegexDocument, type Repeat } from './syntax';

export interface PrintStyle {
  notation: Notation;
  /** Avoids `.`, `\d`, `\w` and `\s`, whose meaning depends on the dialect. */
  portable?: boolean;
  /** For people, not for the parser: it writes ε and ∅, refuses nothing, and is cut to this length. */
  shownLength?: number;
  /** Leaves that have a span are written as they stand in this regex. Assertions can be written no other way. */
  source?: RegexDocument;
}

/** How tightly a piece of text holds together. */
const Binding = { union: 0, concat: 1, repeat: 2, atom: 3 } as const;

interface Piece {
  text: string;
  binding: number;
}

const MOST_TEXTBOOK_SYMBOLS = 256;

export function quantifierText({ min, max }: Pick<Repeat, 'min' | 'max'>): string {
  if (max === Infinity) return min === 0 ? '*' : min === 1 ? '+' : `{${min},}`;
  if (min === max) return `{${min}}`;
  return max === 1 ? '?' : `{${min},${max}}`;
}

export function printRegex(tree: Regex, style: PrintStyle): string {
  return shorten(new Printer(style).piece(tree).text, style.shownLength ?? Infinity);
}

function atom(text: string): Piece {
  return { text, binding: Binding.atom };
}

function bound({ text, binding }: Piece, needed: number): string {
  return binding < needed ? `(${text})` : text;
}

function shorthandOf(characters: Ranges): string | undefined {
  const { classes, lineEnds } = DIALECTS.ecmascript;
  const others = subtractRanges(ALL_CHARACTERS, characters).join();
  if (others === Array.from(lineEnds).join()) return '.';
  for (const [letter, members] of Object.entries(classes)) {
    const listed = Array.from(members?.() ?? []).join();
    if (listed === Array.from(characters).join()) return `\\${letter}`;
    if (listed === others) return `\\${letter.toUpperCase()}`;
  }
  return undefined;
}

class Printer {
  private readonly isTextbook: boolean;
  private readonly isShown: boolean;
  /** Shared subtrees are printed once. */
  private readonly pieces = new Map<Regex, Piece>();

  constructor(private readonly style: PrintStyle) {
    this.isTextbook = style.notation === 'textbook';
    this.isShown = style.shownLength !== undefined;
  }

  piece(node: Regex): Piece {
    const piece = this.pieces.get(node) ?? this.print(node);
    this.pieces.set(node, piece);
    return piece;
  }

  private print(node: Regex): Piece {
    const { source } = this.style;
    if (node.type === 'empty') return atom(this.isTextbook || this.isShown ? 'ε' : '()');
    if (node.type === 'repeat') return this.isTextbook ? this.unrolled(node) : this.repeated(node);
    if (node.type === 'union' || node.type === 'concat') {
      const binding = Binding[node.type];
      const separator = node.type === 'concat' ? '' : this.isTextbook ? '+' : '|';
      let text = '';
      for (const item of node.type === 'concat' ? this.withRunsCounted(childrenOf(node)) : node.items) {
        if (text.length > (this.style.shownLength ?? Infinity)) break;
        text += (text && separator) + bound(this.piece(item), binding);
      }
      return { text, binding };
    }
    if (source && node.span) return atom(source.text.slice(node.span.start, node.span.end));
    if (node.type !== 'set') throw unsupportedError('An assertion cannot be written without its text.');
    if (node.characters.length === 0) return atom(this.isTextbook || this.isShown ? '∅' : '[^\\s\\S]');
    return this.isTextbook ? this.symbols(node.characters) : atom(this.characterClass(node.characters));
  }

  /** `\d\d\d\d` becomes `\d{4}`, and `repeated` undoes that where it is no shorter. */
  private withRunsCounted(items: readonly Regex[]): Regex[] {
    const counted: Regex[] = [];
    for (let from = 0, to = 1; from < items.length; to++) {
      if (items[to] === items[from]) continue;
      const count = to - from;
      counted.push(count === 1 ? items[from] : { type: 'repeat', body: items[from], min: count, max: count });
      from = to;
    }
    return counted;
  }

  private repeated(node: Repeat): Piece {
    const body = this.piece(node.body);
    const text = bound(body, Binding.atom) + quantifierText(node);
    const copy = bound(body, Binding.concat);
    const isShorterSpelled = node.min === node.max && node.min > 0 && copy.length * node.min <= text.length;
    return isShorterSpelled
      ? { text: copy.repeat(node.min), binding: Binding.concat }
      : { text, binding: Binding.repeat };
  }

  /** Textbooks have only the star. */
  private unrolled({ body, min, max }: Repeat): Piece {
    const piece = this.piece(body);
    const copies = bound(piece, Binding.concat).repeat(min);
    if (max === Infinity) {
      return {
        text: `${copies}${bound(piece, Binding.atom)}*`,
        binding: min > 0 ? Binding.concat : Binding.repeat,
      };
    }
    if (min === 0 && max === 1) return { text: `ε+${piece.text}`, binding: Binding.union };
    return { text: copies + `(ε+${piece.text})`.repeat(max - min), binding: Binding.concat };
  }

  private symbols(characters: Ranges): Piece {
    const isListable = rangesSize(characters) <= MOST_TEXTBOOK_SYMBOLS;
    const symbols = isListable ? rangesMembers(characters).map((member) => String.fromCodePoint(member)) : [];
    if (isListable && !symbols.some((symbol) => TEXTBOOK_RESERVED.test(symbol) || !symbol.isWellFormed())) {
      return { text: symbols.join('+'), binding: symbols.length > 1 ? Binding.union : Binding.atom };
    }
    if (this.isShown) return atom(classText(characters));
    throw unsupportedError(
      `Textbook notation has no way to write \`${shorten(classText(characters))}\`. Use the programmer's notation.`,
    );
  }

  private characterClass(characters: Ranges): string {
    if (rangesSize(characters) === 1) return characterText(characters[0], '\\^$.*+?()[]{}|/');
    if (rangesSize(characters) === ALL_CHARACTERS[1]) return '[\\s\\S]';
    return (this.style.portable ? undefined : shorthandOf(characters)) ?? classText(characters);
  }
}
