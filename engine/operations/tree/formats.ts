import { headerType } from '../../formats/mata/lines';
import type { Format } from '../family';

export const timbukFormat: Format = {
  id: 'timbuk',
  title: 'Tree automaton (Timbuk)',
  extensions: ['timbuk', 'tmb'],
  // A long list of states can push `Transitions` out of the part that is seen.
  recognises: (head) =>
    /^\s*(?:Ops|Automaton|States|Final[ \t]+States|Transitions)(?!\S)/.test(head) &&
    /^\s*(?:Ops|Final[ \t]+States|Transitions)(?!\S)/m.test(head),
  syntax: {
    example: `Ops zero:0 succ:1 plus:2
Automaton even_sums
States even odd
Final States even
Transitions
zero -> even
succ(even) -> odd
succ(odd) -> even
plus(even,even) -> even
plus(odd,odd) -> even
`,
    card: [
      ['Ops a:0 f:2', 'symbols and arities; needed only for those in no rule'],
      ['Final States q', 'the states that accept at the root'],
      ['Transitions', 'required; every line after it is a rule'],
      ['a -> q', 'a leaf a may get the state q'],
      ['f(p,q) -> r', 'a node f over children in p and q may get r'],
    ],
    keywords: ['Ops', 'Automaton', 'States', 'Final', 'Transitions'],
    tokens: [['->', 'operator']],
  },
};

export const treeVtfFormat: Format = {
  id: 'vtf-tree',
  title: 'Tree automaton (VATA)',
  extensions: ['vtf'],
  recognises: (head) => headerType(head) === 'NTA',
  syntax: {
    example: `@NTA               # a tree automaton
%Root list         # the states that accept at the root
item a             # a leaf: the state, then the symbol
list nil
list cons (item list)   # the parent, the symbol, the children
`,
    card: [
      ['%States p q', 'states; needed only for those in no rule'],
      ['%Alphabet a:0 f:2', 'symbols; needed only for those in no rule'],
      ['q g p', 'an only child needs no brackets'],
      ['"a b"', 'a quoted name'],
    ],
    lineComment: '#',
    tokens: [['[@%][\\w-]+', 'keyword']],
  },
};
