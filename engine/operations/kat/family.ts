import type { Family, Format } from '../family';

const katFormat: Format = {
  id: 'kat',
  title: 'KAT expression',
  extensions: ['kat'],
  syntax: {
    example: `# while a do (if b then p else q)
# Tests are a to j, and actions k to z.
(a (b p + !b q))* !a
`,
    card: [
      ['x y   x + y   x*', 'sequence, choice, repetition'],
      ['!a   0   1', 'a negated test; fail; skip'],
      ['a_1   p_2', 'more tests and actions'],
      ['[x>0]   {x:=x-1}', 'a test and an action, named freely'],
      ['a p + !a q', 'if a then p else q'],
      ['(a p)* !a', 'while a do p'],
      ['<a !b> p <>', 'a guarded string, to run'],
    ],
    lineComment: '#',
    tokens: [
      ['[a-j](?:_\\d+)?|\\[[^\\]]*\\]', 'type'],
      ['[k-z](?:_\\d+)?|\\{[^}]*\\}', 'string'],
      ['[!+*.]', 'operator'],
      ['[01]', 'number'],
    ],
  },
};

export const family: Family = {
  id: 'kat',
  order: 25,
  formats: [katFormat],
  takes: ['kat'],
  load: async () => (await import('./contents')).contents,
};
