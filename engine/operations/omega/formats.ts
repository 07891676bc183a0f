import type { Format } from '../family';

export const baFormat: Format = {
  id: 'ba',
  title: 'Büchi automaton (.ba)',
  extensions: ['ba'],
  recognises: (head) =>
    /^[^\s,#%][^\n,]*,[^\n:]+->[^\n:]+$/m.test(head) && !/[;:(]\s*$|^\s*[@<#]/m.test(head),
  syntax: {
    example: `% Words with infinitely many a. First the initial state,
p
% then the edges, as symbol,source->target,
b,p->p
a,p->q
a,q->q
b,q->p
% and then the accepting states.
q
`,
    card: [
      ['a,p->q', 'an edge on the symbol a'],
      ['no initial line', 'the first edge starts in the initial state'],
      ['no accepting line', 'every state accepts'],
      ['a b cycle{b a}', 'an infinite word, for `accepts`'],
    ],
    lineComment: '%',
    tokens: [['->', 'operator']],
  },
};

export const hoaFormat: Format = {
  id: 'hoa',
  title: 'Büchi automaton (.hoa)',
  extensions: ['hoa'],
  recognises: (head) => /^\s*(\/\*[^]*?\*\/\s*)?HOA:/.test(head),
  syntax: {
    example: `HOA: v1
/* Both a and b hold infinitely often. Labels name propositions by index. */
AP: 2 "a" "b"
Start: 0
Acceptance: 2 Inf(0) & Inf(1)
--BODY--
State: 0
[0 & 1] 0 {0 1}  /* label, target, marks */
[0 & !1] 0 {0}
[!0 & 1] 0 {1}
[!0 & !1] 0
--END--
`,
    card: [
      ['[!0 & 1 | t]', 'a label: indices, t, f, !, &, |'],
      ['Alias: @x 0 & !1', 'a name for a label'],
      ['State: 1 "name" {0}', 'marks for all edges that leave the state'],
      ['Acceptance: 0 t', 'every infinite run accepts'],
      ['a&!b cycle{b 1}', 'an infinite word, for `accepts`'],
    ],
    keywords: ['HOA', 'States', 'Start', 'AP', 'Alias', 'Acceptance', 'State', 'Inf'],
    blockComment: ['/*', '*/'],
    tokens: [
      ['--(?:BODY|END)--', 'keyword'],
      ['\\{[\\d ]*\\}', 'type'],
    ],
  },
};

export const gffFormat: Format = {
  id: 'gff',
  title: 'Büchi automaton (GOAL)',
  extensions: ['gff'],
  recognises: (head) => /^\s*</.test(head) && /<structure\b[^]*<alphabet\s+type=/i.test(head),
  syntax: {
    example: `<structure label-on="transition" type="fa">
  <!-- The word that has only a -->
  <alphabet type="classical"><symbol>a</symbol><symbol>b</symbol></alphabet>
  <stateSet><state sid="0"/></stateSet>
  <initialStateSet><stateID>0</stateID></initialStateSet>
  <transitionSet>
    <transition><from>0</from><to>0</to><read>a</read></transition>
  </transitionSet>
  <acc type="buchi"><stateID>0</stateID></acc>
</structure>
`,
    blockComment: ['<!--', '-->'],
    tokens: [['</?[A-Za-z]+|/?>', 'keyword']],
  },
};

export const LTL_CARD: [string, string][] = [
  ['X a   F a   G a', 'next, eventually, always'],
  ['a U b   a W b', 'until; weak until, where b need not come'],
  ['a R b   a M b', 'release; strong release, where a must come'],
  ['! & xor | -> <->', 'Boolean operators, tightest first'],
];

export const ltlFormat: Format = {
  id: 'ltl',
  title: 'LTL formula',
  extensions: ['ltl'],
  recognises: (head) =>
    /^\s*(#.*\s*)*[!(]*([GF]+\s*\(|\[\]|<>|[GF]{2}\s?!?[a-z])[^;:]*$/.test(head) &&
    !/X\[!\]|\b(WX|last)\b/.test(head),
  syntax: {
    example: `# Every request is granted later
G(request -> F grant)
`,
    card: [...LTL_CARD, ['GFa   "Go"', 'a leading F, G or X is an operator, so quote such names']],
    keywords: ['X', 'F', 'G', 'U', 'W', 'R', 'M', 'V', 'xor', 'true', 'false'],
    lineComment: '#',
    tokens: [['<->|->|<>|\\[\\]|[!&|^]', 'operator']],
  },
};
