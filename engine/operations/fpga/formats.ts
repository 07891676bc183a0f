import type { Format } from '../family';

export const rulesFormat: Format = {
  id: 'snort',
  title: 'Snort rules',
  extensions: ['rules'],
  recognises: (head) => /^[ \t]*(?:alert|log|pass|drop|sdrop|reject|block)[ \t][^(\n]*\([^\n]*;/m.test(head),
  syntax: {
    example: `# One rule a line. The header is shown but not tested.
# A rule matches when all its content and pcre options do.
alert tcp any any -> any 80 (msg:"upload"; content:"PUT"; depth:3;)
alert tcp any any -> any 80 (msg:"script"; pcre:"/\\.sh\\b/";)
`,
    card: [
      ['content:"a|0D 0A|";', 'text, with hex bytes between bars'],
      ['nocase;', 'the last content ignores case'],
      ['offset:4; depth:8;', 'it lies in the 8 bytes after the first 4'],
      ['distance:1; within:8;', 'the same, counted from the previous match'],
      ['pcre:"/^a+/R";', 'a regex; with R it starts at the previous match'],
      ['content:!"a";', 'the payload must not hold it'],
    ],
    keywords:
      'alert log pass drop reject content uricontent pcre nocase offset depth distance within msg sid'.split(
        ' ',
      ),
    lineComment: '#',
    tokens: [
      ['\\$\\w+', 'type'],
      ['->|<>|!', 'operator'],
    ],
  },
};

export const patternsFormat: Format = {
  id: 'patterns',
  title: 'Packet patterns',
  extensions: ['patterns'],
  syntax: {
    example: `# One PCRE over bytes a line. A short comment names the next one.
# upload
^PUT
# zero run
/\\x00{3}$/s
`,
    card: [
      ['^  $', 'the start and the end of the payload'],
      ['\\xHH', 'one byte'],
      ['/…/i  s  m  x', 'any case; . takes line feeds; lines; blanks'],
      ['/…/A  E', 'anchored; $ is the very end'],
    ],
    tokens: [
      ['^#.*', 'comment'],
      ['\\\\(?:x[\\da-fA-F]{2}|.)', 'number'],
      ['[|*+?^$]|\\{\\d+(?:,\\d*)?\\}', 'operator'],
    ],
  },
};

/** Decoding garbles the magic numbers of pcap, but not the version 2.4 that follows them. */
const CAPTURE_MARKS = ['\x02\0\x04\0', '\0\x02\0\x04', 'M<+\x1a', '\x1a+<M'];

export const captureFormat: Format = {
  id: 'capture',
  title: 'Packet capture',
  extensions: ['pcap', 'pcapng', 'cap'],
  recognises: (head) => CAPTURE_MARKS.some((mark) => head.slice(0, 12).includes(mark)),
};

export const costsFormat: Format = {
  id: 'stage-costs',
  title: 'Costs of stages',
  extensions: ['csv'],
  recognises: (head) => /^"?name"?[,;\t] *"?luts\b/i.test(head),
  syntax: {
    example: `name,luts,acceptance
coarse,120,0.4
finer,300,0.15
exact,1400,0.05
`,
    card: [
      ['luts', 'the size of one copy of the NFA'],
      ['acceptance', 'the share of all traffic that it passes on'],
    ],
    keywords: ['name', 'luts', 'acceptance'],
  },
};

export const vhdlFormat: Format = {
  id: 'vhdl',
  title: 'VHDL',
  extensions: ['vhd', 'vhdl'],
  writeOnly: true,
  syntax: {
    example: `-- State 2 is set next if state 1 is set and decoder 0 takes the byte.
r(2) := s(1) and c(0);
`,
    keywords:
      `all and architecture array assert begin constant downto else end entity for function if in is library loop
      map mod not of or others out port procedure process record report return severity signal subtype then to type
      use variable wait while`.split(/\s+/),
    lineComment: '--',
    tokens: [
      ['(?:std_logic(?:_vector)?|unsigned|boolean|natural|positive|integer)\\b', 'type'],
      ["'[01]'", 'number'],
      [':=|<=|=>', 'operator'],
    ],
  },
};
