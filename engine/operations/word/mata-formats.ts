import type { Format, Syntax } from '../family';

const isWordAutomaton = (head: string): boolean => /^(?:\s|#[^\n]*\n)*@[ \t]*NFA\b/.test(head);

const highlighting: Pick<Syntax, 'lineComment' | 'tokens'> = {
  lineComment: '#',
  tokens: [
    ['@[\\w-]*', 'type'],
    ['%[A-Z][\\w-]*|\\\\true|\\\\false', 'keyword'],
    ['[!&|]', 'operator'],
  ],
};

export const mataFormat: Format = {
  id: 'mata',
  title: 'Mata automaton',
  extensions: ['mata'],
  recognises: isWordAutomaton,
  syntax: {
    example: `@NFA-explicit
%Alphabet-enum a b
%Initial q0
%Final q2
# source, symbol, target
q0 a q0
q0 b q0
q0 a q1
q1 b q2
`,
    card: [
      ['%Epsilon e', 'e stands for an ε-move'],
      ['%Final !q0 & !q2', 'all the other states accept'],
      ['@NFA-bits', 'edges such as q0 a0 & !a1 q1'],
      ['@NFA-integers', 'edges such as q0 x % 2 == 0 q1'],
      ['@NFA-characters', 'edges such as q0 [a-z] q1'],
    ],
    ...highlighting,
  },
};

export const vtfFormat: Format = {
  id: 'vtf',
  title: 'VATA word automaton',
  extensions: ['vtf'],
  recognises: isWordAutomaton,
  syntax: {
    example: `@NFA
%Initial q0
%Final q1
# source, symbol, target; () is ε
q0 a q1
q1 () q0
`,
    card: [
      ['%Alphabet a b c', 'letters that no edge needs to use'],
      ['"a state"', 'a name with blanks'],
    ],
    ...highlighting,
  },
};
