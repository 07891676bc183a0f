import { inAnyScript } from '../../core/names';
import type { Format } from '../family';
import type { Option } from '../options';

export const monaFormat: Format = {
  id: 'mona',
  title: 'WS1S or M2L-STR formula (MONA)',
  extensions: ['mona'],
  recognises: (head) =>
    inAnyScript(
      /^\s*(?:(?:ws[12]s|m2l-str|m2l-tree)\s*;|var[012]\s+[\w'@$]|(?:ex|all)[012]\s[^:\n]*:)/m,
    ).test(head),
  syntax: {
    example: `# var1: a position, var2: a finite set of positions
ws1s;
var1 x;
var2 X;

pred greatest(var1 p, var2 P) = p in P & all1 q: q in P => q <= p;

greatest(x, X) & 1 in X & x > 2;
`,
    card: [
      ['ws1s;  m2l-str;', 'all numbers, or the positions $ of a word'],
      ['var0 b; var1 x; var2 X;', 'a free Boolean, position and set'],
      ['~  &  |  =>  <=>', 'connectives, tightest first'],
      ['ex1 x: φ   all2 X: φ', 'quantifiers of order 0, 1 or 2'],
      ['x < y+1   x in X   X sub Y', 'also = ~= <= > >= notin, empty(X)'],
      ['min X   max X   x-1', 'positions; subtraction stops at 0'],
      ['{1, 3,...,x}   X union Y', 'sets; also inter, \\, X+1, empty'],
      ['var1 x where x > 2;', 'outside its restriction, a formula is ⊥'],
      ['pred f(var1 x) = φ;', 'also macro, const, include "file"'],
      ['assert φ;  verify "name" φ;', 'an assumption; a further question'],
      ['alphabet char;  [a-z](p)', 'after m2l-str: the letter at p'],
      ['alphabet int;  [x % 2 = 1](p)', 'or alphabet bits; [b1 & ~b3](p)'],
    ],
    keywords:
      `ws1s m2l str alphabet var0 var1 var2 const include pred macro defaultwhere1 defaultwhere2 allpos lastpos assert
      verify execute where true false in notin sub empty ex0 ex1 ex2 all0 all1 all2 let0 let1 let2 restrict prefix min max
      union inter pconst export`.split(/\s+/),
    lineComment: '#',
    blockComment: ['/*', '*/'],
    tokens: [
      ['\\[(?:[^\\]\\\\]|\\\\.)*\\]', 'string'],
      ['<=>|=>|[<>~]=|[~&|=<>]', 'operator'],
    ],
  },
};

export const nextOption = {
  type: 'choice',
  id: 'next',
  title: 'Bare X',
  help: 'Is X false (strong) or true (weak) at the last position? By default it is weak only in a file that has X[!].',
  choices: ['auto', 'strong', 'weak'],
  default: 'auto',
} as const satisfies Option;

export const ltlfFormat: Format = {
  id: 'ltlf',
  title: 'LTL formula on finite traces',
  extensions: ['ltlf'],
  // Without these, the text is just as well LTL on infinite words.
  recognises: (head) => /X\[!\]|\bWX[\s(]/.test(head),
  options: [nextOption],
  syntax: {
    example: `# On a non-empty finite trace, each request is granted in the end
G(request -> F grant)
`,
    card: [
      ['!  &  |  ->  <->', 'connectives, tightest first'],
      ['F a   G a', 'eventually; always'],
      ['X[!] a   WX a', 'next: false, or true, at the last position'],
      ['X a', 'as X[!], but as WX in a file that has X[!]'],
      ['a U b   a W b', 'until; weak until'],
      ['a R b   a M b', 'release; strong release'],
      ['true  false  last', 'constants'],
    ],
    keywords: ['true', 'false', 'last', 'F', 'G', 'X', 'WX', 'N', 'U', 'W', 'R', 'V', 'M'],
    lineComment: '#',
    tokens: [['<->|->|[!~&|]', 'operator']],
  },
};
