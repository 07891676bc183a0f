import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../int-list';
import { Run } from '../run';
import { GraphPanel, TablePanel, TapePanel } from './changes';
import { clipView } from './clip';
import { Recorder } from './recorder';
import { pseudocode, type Step } from './step';
import type { GraphView, TableView } from './views';

const code = pseudocode('Test', { only: 'do it' });
const graph = new GraphPanel('graph');
const table = new TablePanel('table');
const step = (...changes: NonNullable<Step['changes']>): Step => ({
  line: code.only,
  text: 'A step.',
  changes,
});

test('any step shows what replaying the changes up to it gives', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(4), fc.option(fc.string()))), (edits) => {
      const recorder = new Recorder();
      recorder.step(step(table.open('Table', ['Text'])));
      const rows = new Map<number, string>();
      const expected = edits.map(([id, text]) => {
        recorder.step(step(text === null ? table.remove([id]) : table.put(id, [text])));
        if (text === null) rows.delete(id);
        else rows.set(id, text);
        return new Map(rows);
      });
      for (const index of range(edits.length).reverse()) {
        const shown = recorder.viewsAt(index + 1)[0].content as TableView;
        expect(new Map(shown.rows.map((row) => [row.id, row.cells[0]]))).toEqual(expected[index]);
      }
    }),
  );
});

test('a merge moves edges, a focus lasts one step, and the layout sees every node', () => {
  const recorder = new Recorder();
  const nodes = range(3).map((id) => ({ id, label: `q${id}` }));
  recorder.step(
    step(
      graph.open('Graph', { nodes }),
      graph.addEdge(0, 1, 'a'),
      graph.addEdge(0, 2, 'b'),
      graph.focus([1]),
    ),
  );
  recorder.step(step(graph.merge([2], 1)));
  const [before, after] = [0, 1].map((index) => recorder.viewsAt(index)[0]);
  expect((before.content as GraphView).nodes.map((node) => node.focus)).toEqual([
    undefined,
    'active',
    undefined,
  ]);
  expect(after.content).toMatchObject({
    nodes: nodes.slice(0, 2),
    edges: [{ from: 0, to: 1, label: 'a, b' }],
  });
  expect((after.content as GraphView).nodes[1].focus).toBeUndefined();
  expect((after.everything as GraphView).nodes).toHaveLength(3);
});

test('a sub-algorithm shows its own views and the pinned ones, one level deeper', () => {
  const recorder = new Recorder();
  const run = new Run({ tracer: recorder });
  run.trace?.step(step(graph.open('Outer'), table.open('Pinned', [], { pinned: true })));
  run.call(() => run.trace?.step(step(graph.open('Inner'))));
  run.quietly(() => run.trace?.step(step()));
  run.trace?.step(step(graph.focus(['missing'])));
  const titles = range(3).map((index) => recorder.viewsAt(index).map(({ content }) => content.title));
  expect(titles).toEqual([
    ['Outer', 'Pinned'],
    ['Pinned', 'Inner'],
    ['Outer', 'Pinned'],
  ]);
  expect(recorder.steps.map(({ depth }) => depth)).toEqual([0, 1, 0]);
  expect(recorder.problems).toEqual(['Step 3: "Outer" has no item "missing".']);
});

test('past its cap the trace says that it was cut, and the run goes on', () => {
  const recorder = new Recorder(5);
  const run = new Run({ tracer: recorder });
  for (const _ of range(9)) run.trace?.step(step());
  expect([recorder.steps.length, recorder.cutBecause, run.trace]).toEqual([
    5,
    'it reached 5 steps',
    undefined,
  ]);
});

test('a clipped view keeps what is in focus', () => {
  fc.assert(
    fc.property(fc.nat(999), (focused) => {
      const items = range(1000).map((id) => ({
        id,
        label: '',
        cells: [],
        ...(id === focused && { focus: 'active' as const }),
      }));
      const edges = range(999).map((from) => ({ from, to: from + 1, label: '' }));
      const { rows } = clipView({ kind: 'table', title: '', columns: [], rows: items }) as TableView;
      const { nodes } = clipView({ kind: 'graph', title: '', nodes: items, edges }) as GraphView;
      for (const kept of [rows, nodes]) {
        expect(kept.length).toBeLessThan(200);
        expect(kept.map(({ id }) => id)).toContain(focused);
      }
    }),
    { numRuns: 30 },
  );
});

test('a crowded graph or table shows the surroundings of the focus, as they were at that step', () => {
  const recorder = new Recorder();
  recorder.step(step(graph.open('Graph'), table.open('Table', [''])));
  for (const id of range(3000)) {
    const edge = id > 0 && graph.addEdge(id - 1, id, 'a');
    recorder.step(
      step(graph.addNode({ id, label: '' }), edge, graph.focus([id]), table.put(id, ['']), table.focus([id])),
    );
  }
  const [shownGraph, shownTable] = recorder.viewsAt(2001).map(({ content }) => content) as [
    GraphView,
    TableView,
  ];
  expect(shownGraph).toMatchObject({
    nodes: [{ id: 2000, focus: 'active' }, { id: 1999 }],
    edges: [{ from: 1999, to: 2000 }],
    clipped: '2 of 2,001 states, around this step',
  });
  expect([shownTable.rows.at(-1)?.id, shownTable.clipped]).toEqual([2000, 'Rows 1,942–2,001 of 2,001']);
});

test('a tape is announced to the figure that it will join, and to no other', () => {
  const recorder = new Recorder();
  const figure = () => graph.open('Graph', { nodes: [{ id: 0, label: 'p' }], edges: [] });
  for (const change of [
    figure(),
    figure(),
    new TapePanel('tape').open('Witness', [{ label: '', letters: ['a'] }]),
  ])
    recorder.step(step(change));
  const announced = range(3).map((index) => recorder.tapesAfter(index).map(({ title }) => title));
  expect(announced).toEqual([[], ['Witness'], []]);
});
