import type { Format } from '../family';

export const faFormat: Format = {
  id: 'fa',
  title: 'Automaton',
  extensions: ['fa'],
  recognises: (head) =>
    /^\s*(start|initial)\s*:/m.test(head) && /^\s*(accept|accepting|final)\s*:/m.test(head),
  syntax: {
    example: `# Words over a and b that end in ab
start: q0
accept: q2

q0 -> q0: a, b
q0 -> q1: a
q1 -> q2: b
`,
    card: [
      ['start: p, q', 'initial states'],
      ['accept: r', 'accepting states'],
      ['p -> q: a, b', 'an edge on a, and one on b'],
      ['p -> q: ε', 'an ε-move; also λ or eps'],
      ['[a-z]  [^0-9]', 'any character in, or not in, a range'],
      ['"abc"', 'three letters in sequence'],
      ["coin  ','", 'a named symbol; a quoted one'],
      ['alphabet: a, b, c', 'letters that no edge needs to use'],
      ['letters: bits a b', 'labels are formulas: a & !b'],
      ['letters: integers x', 'labels are conditions: x > 0 & x % 2 == 0'],
      ['state: p at 80, 40', 'a position; caption "…" may follow'],
    ],
    keywords: ['start', 'accept', 'alphabet', 'letters', 'state', 'note', 'at', 'caption', 'eps'],
    lineComment: '#',
    tokens: [
      ['->|→', 'operator'],
      ["'(?:[^'\\\\]|\\\\.)*'|\\[(?:[^\\]\\\\]|\\\\.)*\\]", 'string'],
      ['[ελ]', 'keyword'],
    ],
  },
};
