import { instance } from '@viz-js/viz';
import { expect, test } from 'vitest';
import { ask } from '../../operations/testing/ask';
import { writeDot } from './write';

test("Graphviz draws users' text as it was typed", async () => {
  const [name, label] = ['"]; \\N &lt; <b>', 'a\\'];
  const dot = writeDot({
    nodes: [{ id: 'p', label: name, initial: true }],
    edges: [{ from: 'p', to: 'p', label }],
  });
  const svg = (await instance()).renderString(dot, { format: 'svg' });
  const drawn = Array.from(svg.matchAll(/<text[^>]*>(.*)<\/text>/g), ([, text]) => text);
  expect(drawn).toEqual(['&quot;]; \\N &amp;lt; &lt;b&gt;', label]);
});

test('every kind with a picture can be written', async () => {
  const { written } = await ask('convert', [['a.fa', 'start: p\naccept: q\np -> q: a, b']], { out: 'a.dot' });
  expect(written).toContain('s1 [label="q", shape=doublecircle];');
  expect(written).toContain('s0 -> s1 [label="a, b"];');
});
