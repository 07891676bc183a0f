import { inAnyScript } from '../../core/names';
import type { Format, Syntax } from '../family';

const EDGE = inAnyScript(/^[ \t]*\w+[ \t]*->[ \t]*\w+[ \t]+on[ \t]/m);
const REGISTER = inAnyScript(/^[ \t]*register[ \t]+\w+[ \t]+\d+[ \t]+\d+/m);
/** Only a whole line is a comment: after `on`, a `#` is a letter. */
const COMMENT_LINES: NonNullable<Syntax['tokens']> = [
  ['^[ \\t]*#.*', 'comment'],
  ['#', 'string'],
];

export const caFormat: Format = {
  id: 'ca',
  title: 'Counting automaton',
  extensions: ['ca'],
  recognises: (head) =>
    inAnyScript(/^[ \t]*counter[ \t]+\w+[ \t]+\d+[ \t]*$/m).test(head) ||
    (EDGE.test(head) && !REGISTER.test(head)),
  syntax: {
    example: `# The letter x, then exactly 8 digits. Every counter starts at 0.
counter c 8
initial p
final q if c=8

p -> q on x do c:=0
q -> q on \\d if c<8 do c:=c+1
`,
    card: [
      ['counter c 8', 'a counter and its bound; an edge that would pass it is disabled'],
      ['initial p q', 'initial states'],
      ['final q if c=8', 'a final condition; several lines are alternatives'],
      ['on a  [0-9]  .  [^]', 'a regex for one character, without blanks; \\x20 is the space'],
      ['if c>=2 d<5', 'guards, which must all hold: < <= = >= >'],
      ['do c:=0 d:=c+1', 'simultaneous updates; other counters keep their values'],
    ],
    keywords: ['counter', 'initial', 'final', 'on', 'if', 'do'],
    lineComment: '#',
    tokens: [...COMMENT_LINES, ['->|:=|[<>]=?|=', 'operator']],
  },
};

export const csaFormat: Format = {
  id: 'csa',
  title: 'Counting-set automaton',
  extensions: ['csa'],
  recognises: (head) => REGISTER.test(head),
  syntax: {
    example: `# Words over a and b with an a that 3 more letters follow.
# The register holds the distance to every a that may still be that one.
register c 3 3
initial S0
final S1 if exit(c)

S0 -> S0 on b
S0 -> S1 on a do c:={0}
S1 -> S1 on a do c:=c+1|{0}
S1 -> S1 on b if incr(c) do c:=c+1
S1 -> S0 on b if !incr(c)
`,
    card: [
      ['register c 2 5', 'a set of values for a loop {2,5}; it starts as {0}'],
      ['if exit(c)', 'some value is at least the lower bound'],
      ['if !incr(c+1)', 'no value, with 1 added, is below the upper bound'],
      ['do c:=c+1|d|{0,1}', 'a union; values past the bound drop out'],
      ['S0 -> S1 on a', 'a register that is not assigned becomes {0}'],
      ['over-approximation', 'labels a result of the one-set construction'],
    ],
    keywords: ['register', 'initial', 'final', 'on', 'if', 'do', 'exit', 'incr'],
    lineComment: '#',
    tokens: [...COMMENT_LINES, ['->|:=|[|!]', 'operator']],
  },
};

export const textFormat: Format = {
  id: 'text',
  title: 'Text',
  extensions: ['txt', 'log'],
  isFallback: true,
  syntax: {
    example: `Paste or drop any text here.
Then pick a regex and run "match" on the two:
a line matches where some part of it does.
`,
  },
};
