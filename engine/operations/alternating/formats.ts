import type { Format } from '../family';

export const mataAfaFormat: Format = {
  id: 'mata-afa',
  title: 'Alternating automaton (Mata)',
  extensions: ['mata'],
  recognises: (head) => /^(?:\s|#[^\n]*\n)*@[ \t]*AFA/.test(head),
  syntax: {
    example: `@AFA-explicit
# Words in which both a and b occur
%Alphabet-enum a b c
%Initial qa & qb
%Final !qa & !qb

# A state, then what must hold once it has read a letter
qa a | qa
qb b | qb
`,
    card: [
      ['@AFA-bits', 'a letter assigns the variables a…; a word is {a0,a2} {}'],
      ['q…  a…  n…', 'a state, a letter or variable, a shared formula'],
      ['!  &  |', 'not, and, or; only letters may be negated'],
      ['\\true  \\false', 'constants; a state without a line is false'],
      ['%Final !q0 & !q1', 'no branch may end in q0 or q1'],
      ['%Final q2 q3', 'or list the final states'],
      ['%States-enum p r', 'states with other names'],
    ],
    keywords: ['true', 'false'],
    lineComment: '#',
    tokens: [
      ['[@%][\\w-]+', 'keyword'],
      ['[!&|]', 'operator'],
    ],
  },
};

export const afaFormat: Format = {
  id: 'afa',
  title: 'Alternating automaton',
  extensions: ['afa'],
  recognises: (head) => /^\s*@/.test(head) && /@\s*k(?:Initial|Final)Formula\s*:/.test(head),
  syntax: {
    example: `@kInitialFormula: sWait
@kFinalFormula: !sWait
@sWait: fBoth | sWait
@fBoth: aLeft & aRight
`,
    card: [
      ['s…  a…  f…', 'a state, a bit variable, a shared formula'],
      ['@sName: formula', 'what must hold once the state has read a letter'],
      ['@kInitialFormula: …', 'positive in the states'],
      ['@kFinalFormula: …', 'negative in the states'],
      ['!  &  |', 'mixing & and | needs brackets'],
      ['kTrue  kFalse', 'constants'],
    ],
    keywords: ['kInitialFormula', 'kFinalFormula', 'kTrue', 'kFalse'],
    tokens: [['[@:!&|]', 'operator']],
  },
};
