// What the middle of a transition line means, for each type of word automaton.
import { type Algebra, ANY_LETTER, type Guard, NO_LETTER } from '../../algebra/algebra';
import { BitAlgebra } from '../../algebra/bit-vectors';
import { FieldAlgebra } from '../../algebra/fields/field-algebra';
import { parseGuard } from '../../algebra/formulas';
import { LetterAlgebra } from '../../algebra/letters';
import { NerodeError } from '../../core/errors';
import { range } from '../../core/int-list';
import { plural, shorten } from '../../core/prose';
import { Scanner, type Span } from '../../core/scanner';
import { letterSyntax } from '../fa/labels';
import { readFormula } from './formula';
import type { MataFile, Token } from './lines';

export interface Symbols {
  algebra: Algebra;
  /** A formula may hold blanks, and needs none beside a bracket. */
  areFormulas: boolean;
  read(span: Span): Guard;
  /** Asked after all transitions are read. Each guard becomes a label of its own. */
  declared(): Guard[];
  /** Every letter of the algebra belongs to the alphabet. */
  isWhole?: boolean;
}

/** Bit strings up to this long stay plain symbols, so that they compare with those of an `@NFA`. */
const MAX_PLAIN_BITS = 12;
const MAX_BITS = 2000;

export const SYMBOLS_OF_TYPE = new Map<string, (file: MataFile) => Symbols>([
  ['NFA', vtfSymbols],
  ['NFA-explicit', (file) => namedSymbols(file, (token, algebra) => algebra.symbol(token.text))],
  ['NFA-characters', characterClasses],
  ['NFA-bits', bitFormulas],
  ['NFA-integers', integerFormulas],
  ['NFA-BDD', bitStrings],
]);

function namedSymbols(file: MataFile, guardOf: (token: Token, algebra: LetterAlgebra) => Guard): Symbols {
  const algebra = new LetterAlgebra(file.type === 'NFA-explicit');
  const silent = new Set(file.values('Epsilon').map((token) => token.text));
  const declared = [...file.values('Alphabet-enum'), ...file.values('Alphabet')]
    .filter((token) => !silent.has(token.text))
    .map((token) => guardOf(token, algebra));
  return {
    algebra,
    areFormulas: false,
    read: (span) => guardOf(file.tokens(span)[0], algebra),
    declared: () => declared,
  };
}

function characterClasses(file: MataFile): Symbols {
  return namedSymbols(file, (token, algebra) => {
    if (token.isQuoted || !token.text.startsWith('[')) return algebra.symbol(token.text);
    return placed(file, token, () => {
      const scanner = new Scanner(token.text);
      const [guard] = letterSyntax(algebra).read(scanner);
      return scanner.atEnd ? guard : scanner.expected('the end of the class');
    });
  });
}

/** Files converted from Timbuk write `a:1`, and mark initial states with a symbol of rank 0, which is no letter. */
function vtfSymbols(file: MataFile): Symbols {
  const algebra = new LetterAlgebra(true);
  const used = new Set<string>();
  return {
    algebra,
    areFormulas: false,
    read(span) {
      const { text } = file.tokens(span)[0];
      used.add(text);
      return algebra.symbol(text);
    },
    declared: () =>
      [...file.values('Alphabet'), ...file.values('Alphabet-enum')].flatMap(({ text, isQuoted }) => {
        const ranked = isQuoted || used.has(text) ? null : /^(.+):(\d+)$/.exec(text);
        if (ranked) return Number(ranked[2]) === 0 ? [] : [algebra.symbol(ranked[1])];
        return [algebra.symbol(text)];
      }),
  };
}

function bitFormulas(file: MataFile): Symbols {
  const algebra = new BitAlgebra(file.values('Alphabet-enum').map((token) => token.text));
  const read = (span: Span): Guard =>
    readFormula<Guard>(file, span, {
      name: (token) => algebra.variable(token.text),
      constant: (value) => (value ? ANY_LETTER : NO_LETTER),
      not: (operand) => algebra.not(operand),
      // Later variables lie deeper in a BDD, so from the right each step adds few nodes.
      and: (operands) => operands.reduceRight((all, guard) => algebra.and(guard, all)),
      or: (operands) => operands.reduceRight((all, guard) => algebra.or(guard, all)),
    });
  return { algebra, areFormulas: true, read, declared: () => [], isWhole: true };
}

function integerFormulas(file: MataFile): Symbols {
  const fields = file.values('Fields');
  const names = fields.map((token) => token.text);
  const repeat = fields.find((token, index) => names.indexOf(token.text) !== index);
  if (repeat) file.fail(`The field \`${repeat.text}\` is named twice.`, repeat);
  const algebra = new FieldAlgebra(names.length > 0 ? names : undefined);
  const read = (span: Span): Guard => placed(file, span, () => parseGuard(file.slice(span), algebra));
  return { algebra, areFormulas: true, read, declared: () => [], isWhole: true };
}

function bitStrings(file: MataFile): Symbols {
  const [count] = file.values('Symbol-Vars');
  if (!count || !/^\d+$/.test(count.text)) {
    file.fail('An `@NFA-BDD` needs `%Symbol-Vars` and the number of bits.', count ?? file.header);
  }
  const width = Number(count.text);
  if (width > MAX_BITS) file.fail(`A symbol may have ${MAX_BITS} bits at most.`, count, 'limit');
  const bitsAt = (span: Span): string => {
    const { text } = file.tokens(span)[0];
    if (text.length === width && /^[01xX]*$/.test(text)) return text;
    return file.fail(
      `Expected ${plural(width, 'bit')}, each 0, 1 or x, but found \`${shorten(text, 24)}\`.`,
      span,
    );
  };
  const names = file.values('Symbol-Names').map((token) => token.text);
  if (file.keys.has('Symbol-Names') || width > MAX_PLAIN_BITS) {
    const variables = range(width).map((bit) => names[bit] ?? `a${bit}`);
    const algebra = new BitAlgebra(variables);
    const read = (span: Span): Guard =>
      [...bitsAt(span)].reduceRight(
        (all, bit, at) =>
          /x/i.test(bit) ? all : algebra.and(algebra.variable(variables[at], bit === '1'), all),
        ANY_LETTER,
      );
    return { algebra, areFormulas: false, read, declared: () => [], isWhole: true };
  }
  const algebra = new LetterAlgebra(true);
  const strings = range(2 ** width).map((value) => (value + 2 ** width).toString(2).slice(1));
  const letters = strings.map((bits) => algebra.ranges(algebra.symbol(bits))[0]);
  const matching = (bits: string): Guard => {
    const pattern = new RegExp(bits.replace(/x/gi, '.'));
    const bounds: number[] = [];
    for (const letter of letters.filter((_, value) => pattern.test(strings[value]))) {
      if (bounds.at(-1) === letter) bounds[bounds.length - 1]++;
      else bounds.push(letter, letter + 1);
    }
    return algebra.of(bounds);
  };
  return {
    algebra,
    areFormulas: false,
    read: (span) => matching(bitsAt(span)),
    declared: () => [matching('')],
  };
}

/** Runs a parser on the text of a span alone, and moves its errors to their place in the file. */
function placed<T>(file: MataFile, span: Span, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof NerodeError) || !error.place) throw error;
    const start = span.start + error.place.column - 1;
    return file.fail(error.message, { start, end: start + (error.place.length ?? 1) }, error.kind);
  }
}
