import type { Format } from '../family';
import type { Option } from '../options';

export const labelsOption = {
  type: 'choice',
  id: 'labels',
  title: 'Edge labels',
  help: "`intended` takes `a,b` for a list and λ for the empty word. `literal` gives JFLAP's own verdicts.",
  choices: ['intended', 'literal'],
  default: 'intended',
} as const satisfies Option;

export const startOption = {
  type: 'text',
  id: 'start',
  title: 'Initial state',
  help: 'The name of the state to start in, for a file that marks none.',
  default: '',
} as const satisfies Option;

export const jflapFormat: Format = {
  id: 'jflap',
  title: 'JFLAP',
  extensions: ['jff', 'jflap'],
  recognises: (head) =>
    /^\s*</.test(head) &&
    /<structure\b[^]*(?:<type>|type="(?:editor_panel|fsa)")|<structure type="editor_panel"/.test(head),
  options: [labelsOption, startOption],
  hasDrafts: true,
  syntax: {
    example: `<!-- An even number of a's -->
<structure>
  <type>fa</type>
  <automaton>
    <state id="0" name="even"><x>80</x><y>100</y><initial/><final/></state>
    <state id="1" name="odd"><x>220</x><y>100</y></state>
    <transition><from>0</from><to>1</to><read>a</read></transition>
    <transition><from>1</from><to>0</to><read>a</read></transition>
  </automaton>
</structure>
`,
    card: [
      ['<read/>', 'the empty word'],
      ['<read>[a-z]</read>', 'one character of a range'],
      ['<read>a,b</read>', 'a or b; JFLAP itself reads three letters'],
      ['<read>ab</read>', 'two letters in sequence'],
    ],
    blockComment: ['<!--', '-->'],
    tokens: [
      ['</?[\\w?]+|/?>', 'keyword'],
      ['&#?\\w+;', 'comment'],
    ],
  },
};

export const automatariumFormat: Format = {
  id: 'automatarium',
  title: 'Automatarium',
  extensions: ['ao', 'json'],
  recognises: (head) => /^\s*\{[^]*"(?:projectType|isFinal)"\s*:/.test(head),
  options: [startOption],
  hasDrafts: true,
  syntax: {
    example: `{
  "projectType": "FSA",
  "initialState": 0,
  "states": [
    { "id": 0, "x": 80, "y": 100, "isFinal": false },
    { "id": 1, "x": 220, "y": 100, "isFinal": true }
  ],
  "transitions": [
    { "from": 0, "to": 1, "read": "[1-9]" },
    { "from": 1, "to": 1, "read": "[0-9]" }
  ]
}
`,
    card: [
      ['"ab"', 'a or b'],
      ['""', 'the empty word'],
      ['"[0-9]"', 'a range, in the order 0-9, a-z, A-Z'],
      ['"!a"  "!(a&b)"', 'any other character'],
    ],
    keywords: ['true', 'false', 'null'],
  },
};
