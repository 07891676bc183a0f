import type { Format } from '../family';
import type { Option } from '../options';

export const notationOption = {
  type: 'choice',
  id: 'notation',
  title: 'Notation',
  help: 'In textbook notation `+` is union, λ or ε the empty word, and ∅ the empty language.',
  choices: ['programmer', 'textbook'],
  default: 'programmer',
} as const satisfies Option;

export const dialectOption = {
  type: 'choice',
  id: 'dialect',
  title: 'Dialect',
  help: "Whose rules a programmer's regex follows for `.`, `$`, `\\d`, `\\w`, `\\s` and classes.",
  choices: ['ecmascript', 'pcre', 'dotnet'],
  default: 'ecmascript',
} as const satisfies Option;

export const reFormat: Format = {
  id: 're',
  title: 'Regex',
  extensions: ['re'],
  // Nearly any line is a valid regex, so only the delimited form counts as a sign.
  recognises: (head) => /^\/[^*/\n][^\n]*\/[dgimsuxy]*\n?$/.test(head),
  options: [notationOption, dialectOption],
  syntax: {
    example: '(a|b)*abb\n',
    card: [
      ['ab  a|b', 'a then b; a or b'],
      ['a*  a+  a?', 'any number; one or more; at most one'],
      ['a{3}  a{2,5}', 'counted repetition'],
      ['[a-z]  [^0-9]  .', 'one character in, or not in, a range; any but a line end'],
      ['\\d  \\w  \\s  \\p{L}', 'a digit; a word character; a space; a Unicode letter'],
      ['^  $  \\b', 'the start; the end; a word boundary'],
      ['(?=r)  (?!r)  (?<=r)', 'r follows; r does not follow; r comes before'],
      ['/r/i', 'flags: i ignores case; also m, s, x'],
      ['a+b  λ  ∅', 'in textbook notation: a or b; the empty word; no word'],
    ],
    tokens: [
      ['\\\\[pPux]\\{[^}]*\\}|\\\\.', 'type'],
      ['\\[(?:[^\\]\\\\]|\\\\.)*\\]', 'string'],
      ['\\{\\d+(?:,\\d*)?\\}', 'number'],
      ['\\(\\?(?:<?[=!]|:)|[|*+?∪·∘]', 'operator'],
      ['[λε∅^$.]', 'keyword'],
    ],
  },
};
