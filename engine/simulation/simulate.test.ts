import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../core/int-list';
import { Random } from '../core/random';
import { Run } from '../core/run';
import { LtsBuilder, orderByAcceptance } from './lts';
import { simulate } from './simulate';

const systems = fc
  .record({
    seed: fc.integer(),
    nodes: fc.integer({ min: 1, max: 70 }),
    labels: fc.integer({ min: 1, max: 3 }),
  })
  .map(({ seed, nodes, labels }) => {
    const random = new Random(seed);
    const local = random.below(2) === 0;
    const edges = range(random.below(3 * nodes)).map(() => {
      const source = random.below(nodes);
      // Long paths lose their pairs a few at a time, which is when counters are used.
      const target = local ? Math.min(nodes - 1, source + 1 + random.below(2)) : random.below(nodes);
      return { source, label: random.below(labels), target };
    });
    const builder = new LtsBuilder();
    for (const { source, label, target } of edges) builder.addEdge(source, label, target);
    const accepting = range(nodes).map(() => random.below(8) === 0);
    const initial = orderByAcceptance(nodes, (node) => accepting[node]);
    return { lts: builder.build(nodes), edges, accepting, initial };
  });

function byDefinition(edges, accepting) {
  const related = accepting.map((lower) => accepting.map((upper) => upper || !lower));
  const leaving = accepting.map((_, node) => edges.filter((edge) => edge.source === node));
  for (let changed = true; changed; ) {
    changed = false;
    for (const { source, label, target } of edges) {
      leaving.forEach((answers, upper) => {
        if (!related[source][upper]) return;
        if (answers.some((answer) => answer.label === label && related[target][answer.target])) return;
        related[source][upper] = false;
        changed = true;
      });
    }
  }
  return related;
}

const matrixOf = (order) =>
  range(order.size).map((lower) => range(order.size).map((upper) => order.holds(lower, upper)));

test('the result is the largest simulation, and its classes are the mutual simulators', () => {
  fc.assert(
    fc.property(systems, ({ lts, edges, accepting, initial }) => {
      const expected = byDefinition(edges, accepting);
      const order = simulate(lts, new Run(), { initial });
      expect(matrixOf(order).join()).toBe(expected.join());
      expect(order.pairCount()).toBe(expected.flat().filter(Boolean).length);
      expect(order.classCount).toBe(new Set(expected.map(String)).size);
      const keep = lts.nodeCount >> 1;
      const corner = expected.slice(0, keep).map((row) => row.slice(0, keep));
      expect(matrixOf(simulate(lts, new Run(), { initial, keep })).join()).toBe(corner.join());
    }),
    { numRuns: 400 },
  );
});

test('a long chain takes work in proportion to its length', () => {
  const length = 4000;
  const builder = new LtsBuilder();
  for (const node of range(length - 1)) builder.addEdge(node, 0, node + 1);
  const initial = orderByAcceptance(length, (node) => node === length - 1);
  const run = new Run();
  const order = run.attempt(20 * length, () => simulate(builder.build(length), run, { initial }));
  expect(order?.pairCount()).toBe(length);
});

test('the observer hears of every removed pair once, with an edge that has no answer', () => {
  fc.assert(
    fc.property(systems, ({ lts, edges, initial }) => {
      let related;
      const successors = (node, label) =>
        edges.filter((edge) => edge.source === node && edge.label === label).map((edge) => edge.target);
      const observer = {
        started: (relation) => (related = matrixOf(relation)),
        removed({ lower, upper, source, label, target, lacksLabel }) {
          expect(successors(source, label)).toContain(target);
          const answers = upper.flatMap((node) => successors(node, label));
          expect(answers.filter((node) => lacksLabel || related[target][node])).toEqual([]);
          expect(lower.every((row) => upper.every((column) => related[row][column]))).toBe(true);
          for (const row of lower) for (const column of upper) related[row][column] = false;
        },
      };
      const tracer = { isFull: false, step() {}, enter() {}, leave() {} };
      const order = simulate(lts, new Run({ tracer }), { initial, observer });
      expect(related.join()).toBe(matrixOf(order).join());
    }),
    { numRuns: 40 },
  );
});
