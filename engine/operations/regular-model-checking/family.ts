import type { Family, Format } from '../family';

const rmcFormat: Format = {
  id: 'rmc',
  title: 'Model for regular model checking',
  extensions: ['rmc'],
  recognises: (head) =>
    /^(?:words|trees|program)\s+(?:alphabet|selectors|variables)\s/.test(
      head.replace(/#.*/g, '').trimStart(),
    ),
  syntax: {
    example: `# A model starts with words, trees or program.
words
alphabet N T
let gap = N*
initial T gap
# A rule rewrites the whole word; T/N reads T and writes N.
rule pass: gap T/N N/T gap
bad gap | .* T .* T .*
`,
    card: [
      ['.  [a b]  [^a b]', 'any letter, one of, none of; a rule copies it'],
      ['a/b  -/a  a/-', 'replace, insert, delete'],
      ['e*  e+  e?  !e  e f  e & f  e | f', 'from tightest to loosest; () is the empty word'],
      ['{ start p; final q; p -> q: e }', 'an explicit automaton or transducer'],
      ['alphabet n:0 N:2', 'trees: symbols with their ranks'],
      ['{ n -> p; N(p, p | q) -> q; final q }', 'trees: a set, by bottom-up rules'],
      ['N/T(p, q) -> r', 'trees: a rule relabels'],
      ['N(p, q) -> r => N($2, $1)', 'trees: a rule writes a term'],
      ['selectors  variables  data  code', 'program: declarations, then a statement a line'],
      ['x = y.s   x.s = y   x = new   free x', 'program: also null, x.s = new and x.data = d'],
      ['L:   if x == y goto L   error', 'program: also !=, x.data == d, if * and goto L'],
    ],
    keywords:
      'words trees program alphabet let initial bad rule start final selectors variables data code null new free goto if error'.split(
        ' ',
      ),
    lineComment: '#',
    tokens: [
      ['->|=>|[/|&!*+?]', 'operator'],
      ['\\$\\d+', 'number'],
    ],
  },
};

export const family: Family = {
  id: 'regular-model-checking',
  order: 110,
  formats: [rmcFormat],
  takes: ['rmc'],
  load: async () => (await import('./contents')).contents,
};
