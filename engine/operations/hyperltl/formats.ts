import { inAnyScript } from '../../core/names';
import type { Format } from '../family';
import { LTL_CARD } from '../omega/formats';

export const hqFormat: Format = {
  id: 'hq',
  title: 'HyperLTL formula',
  extensions: ['hq'],
  recognises: (head) => inAnyScript(/^\s*((#|--).*\s*)*(forall|exists)\s+[A-Za-z]\w*\s*\./).test(head),
  syntax: {
    example: `# Any two traces with the same input have the same output
forall A. forall B.
  G("input"_A <-> "input"_B) -> G("output"_A <-> "output"_B)
`,
    card: [
      ['forall A. exists B.', 'quantifiers over the traces of the system'],
      ['"x"_A', 'x holds on trace A'],
      ['{n > 2}_A', 'an SMV expression on trace A'],
      ['{n}_A = {m}_B', 'a comparison between traces'],
      ['{"n"_A + 1 = "m"_B}', 'an expression over several traces'],
      ...LTL_CARD,
    ],
    keywords: ['forall', 'exists', 'X', 'F', 'G', 'U', 'W', 'R', 'M', 'xor', 'TRUE', 'FALSE'],
    lineComment: '#',
    tokens: [
      ['_[A-Za-z]\\w*', 'type'],
      ['<->|->|[!&|=]', 'operator'],
    ],
  },
};

export const sysFormat: Format = {
  id: 'sys',
  title: 'Explicit system',
  extensions: ['sys'],
  recognises: (head) => /^\s*(#.*\s*)*(AP|Variables|Init):/.test(head) && /^\s*Init:/m.test(head),
  syntax: {
    example: `AP: "input" "output"
Init: 0 1
--BODY--
# A state, the indices of its true propositions, and then its successors
State: 0 {}
0 1
State: 1 {0 1}
0 1
--END--
`,
    card: [
      ['Variables: ("n" Int) ("ok" Bool)', 'typed variables, in place of AP'],
      ['State: 0 {("n" 3) ("ok" true)}', 'their values in a state'],
    ],
    keywords: ['AP', 'Variables', 'Init', 'State', 'Int', 'Bool', 'true', 'false'],
    lineComment: '#',
    tokens: [['--(?:BODY|END)--', 'keyword']],
  },
};

export const smvFormat: Format = {
  id: 'smv',
  title: 'SMV model',
  extensions: ['smv'],
  recognises: (head) => /^\s*MODULE\s+\w/m.test(head),
  syntax: {
    example: `MODULE main
VAR
  press : boolean;  -- with no init and no next, an input
  count : 0..2;
ASSIGN
  init(count) := 0;
  next(count) := case
    count = 2 : 0;
    press : count + 1;  -- + and - need spaces
    TRUE : count;
  esac;
DEFINE
  output := count = 2;
`,
    card: [
      ['x : {1, 4};  s : {idle, busy};', 'enumerations'],
      ['x : array 0..2 of boolean;', 'declares x[0], x[1] and x[2]'],
      ['next(x) := {0, 1};', 'a choice'],
      ['! * / mod + - = < & | <-> ->', 'operators, tightest first'],
    ],
    keywords: [
      'MODULE',
      'VAR',
      'ASSIGN',
      'DEFINE',
      'init',
      'next',
      'case',
      'esac',
      'boolean',
      'array',
      'of',
      'mod',
      'TRUE',
      'FALSE',
    ],
    lineComment: '--',
    tokens: [[':=|<->|->|[!&|=]', 'operator']],
  },
};
