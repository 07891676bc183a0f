import fc from 'fast-check';
import { expect, test } from 'vitest';
import { labelInLatex, proseInLatex } from './text';
import { writeTikz } from './write';

const at = (id: number, x: number, y: number) => ({ id, label: `q${id}`, position: { x, y } });

test('positions are scaled and flipped, opposite edges bend, and parallel ones are joined', () => {
  const edges = [
    { from: 0, to: 0, label: 'a' },
    { from: 0, to: 0, label: 'b' },
    { from: 0, to: 1, label: 'ε' },
    { from: 1, to: 0, label: '#' },
  ];
  const lines = writeTikz({ nodes: [{ ...at(0, 50, 50), initial: true }, at(1, 50, 150)], edges }).split(
    '\n',
  );
  expect(lines.slice(2, -2).map((line) => line.trim())).toEqual([
    '\\node[state, initial] (s0) at (0,0) {$q_{0}$};',
    '\\node[state] (s1) at (0,-2.5) {$q_{1}$};',
    '\\path (s0) edge[loop above] node {$a, b$} ()',
    '(s0) edge[bend left] node {$\\varepsilon$} (s1)',
    '(s1) edge[bend left] node {\\texttt{\\#}} (s0);',
  ]);
});

test('a far state stays within the lengths that TeX has', () => {
  expect(writeTikz({ nodes: [at(0, 0, 0), at(1, 1, 0), at(2, 1e7, 0)], edges: [] })).toContain('at (380,0)');
});

test('any text becomes balanced ASCII with no live special character', () => {
  const text = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.string({ unit: fc.constantFrom(...'\\{}$#%&_^~ aq0éε') }),
  );
  fc.assert(
    fc.property(text, fc.constantFrom(labelInLatex, proseInLatex), (typed, toLatex) => {
      const latex = toLatex(typed);
      const bare = latex.replace(/\\[^a-zA-Z]/g, '').replace(/_\{\d+\}/g, '');
      expect(latex).toMatch(/^[ -~]*$/);
      expect(bare).not.toMatch(/[#%&_^~]/);
      expect(bare.split('{').length).toBe(bare.split('}').length);
      expect(bare.split('$').length % 2).toBe(1);
    }),
  );
});
