import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../core/int-list';
import { Run } from '../../core/run';
import { abstraction, binaryApply, pairVisitor, unaryApply } from './apply';
import { Bdds } from './boolean';
import { Diagrams, FALSE, leaf, TRUE } from './diagrams';
import { countModels, guardsByLeaf, leafValues, pickPath } from './inspect';
import { diagramGraph } from './picture';
import { cover, cubeText, formulaText } from './text';

const VARIABLES = 4;
const LETTERS = range(2 ** VARIABLES);
const tables = (max) => fc.array(fc.nat(max), { minLength: LETTERS.length, maxLength: LETTERS.length });

function build(store, table, variable = 0, letter = 0) {
  if (variable === VARIABLES) return leaf(table[letter]);
  const [low, high] = [0, 1].map((bit) => build(store, table, variable + 1, letter | (bit << variable)));
  return store.node(variable, low, high);
}

const tabulate = (store, valueAt) => build(store, LETTERS.map(valueAt).map(Number));

test('Boolean operations agree with truth tables, and equal functions are equal numbers', () => {
  const bdds = new Bdds();
  fc.assert(
    fc.property(tables(1), tables(1), tables(5), fc.nat(VARIABLES - 1), (a, b, c, variable) => {
      const [left, right, many] = [a, b, c].map((table) => build(bdds, table));
      const bit = 1 << variable;
      const cases = [
        [bdds.not(left), (x) => !a[x]],
        [bdds.and(left, right), (x) => a[x] & b[x]],
        [bdds.or(left, right), (x) => a[x] | b[x]],
        [bdds.minus(left, right), (x) => a[x] > b[x]],
        [bdds.ite(left, many, right), (x) => (a[x] ? c[x] : b[x])],
        [bdds.exists(left, [variable, 0]), (x) => [0, 1, bit, bit | 1].some((flip) => a[x ^ flip])],
        [bdds.restrict(many, [[variable, true]]), (x) => c[x | bit]],
        [bdds.restrict(many, [[variable, false]]), (x) => c[x & ~bit]],
      ];
      for (const [result, valueAt] of cases) expect(result).toBe(tabulate(bdds, valueAt));
      expect(countModels(bdds, left, VARIABLES)).toBe(BigInt(a.filter(Boolean).length));
      expect(cover(bdds, left).reduce((union, cube) => bdds.or(union, bdds.cube(cube)), FALSE)).toBe(left);
    }),
  );
});

test('Apply works across stores and meets each pair of leaves once', () => {
  fc.assert(
    fc.property(tables(3), tables(3), (a, b) => {
      const [first, second, target] = [new Bdds(), new Diagrams(), new Diagrams()];
      const [left, right] = [build(first, a), build(second, b)];
      const met = [];
      const visited = [];
      const pair = binaryApply(first, second, target, (x, y) => {
        met.push([x, y]);
        return 4 * x + y;
      });
      expect(pair(left, right)).toBe(tabulate(target, (x) => 4 * a[x] + b[x]));
      expect(met.length).toBe(new Set(LETTERS.map((x) => 4 * a[x] + b[x])).size);
      pairVisitor(first, second, (x, y, path) => {
        expect(first.restrict(left, path)).toBe(leaf(x));
        visited.push([x, y]);
      })(left, right);
      expect(visited).toEqual(met);

      expect(unaryApply(first, target, (x) => x % 2)(left)).toBe(tabulate(target, (x) => a[x] % 2));
      const max = binaryApply(target, target, target, Math.max);
      expect(abstraction(first, target, (variable) => variable === 1, max)(left)).toBe(
        tabulate(target, (x) => Math.max(a[x], a[x ^ 2])),
      );
      const guards = guardsByLeaf(first, left, target);
      expect(leafValues(first, left).sort()).toEqual([...new Set(a)].sort());
      for (const value of a) {
        expect(guards.get(value)).toBe(tabulate(target, (x) => a[x] === value));
        expect(first.restrict(left, pickPath(first, left, value))).toBe(leaf(value));
      }
    }),
  );
});

test('appended nodes are found again', () => {
  const store = new Diagrams();
  const appended = range(100).map((value) => store.append(0, leaf(value), leaf(value + 1)));
  expect(store.node(0, leaf(7), leaf(8))).toBe(appended[7]);
  expect(store.node(0, leaf(99), leaf(100))).toBe(appended[99]);
  expect(store.node(1, FALSE, TRUE)).toBe(100);
});

test('a diagram that explodes meets the node limit or the clock', () => {
  const explode = (bdds) =>
    range(40).reduce((all, at) => bdds.and(all, bdds.or(bdds.literal(at), bdds.literal(at + 40))), TRUE);
  expect(() => explode(new Bdds(undefined, 4, 1000))).toThrow(/limit of 1,000 nodes/);
  expect(() => explode(new Bdds(new Run({ timeoutMs: 0 })))).toThrow(/Time ran out/);
});

test('a BDD is shown as a short formula and as a graph', () => {
  const bdds = new Bdds();
  const name = (variable) => 'abc'[variable];
  const bdd = bdds.or(bdds.minus(bdds.literal(0), bdds.literal(1)), bdds.literal(2));
  expect(formulaText(bdds, bdd, name)).toBe('a & !b | c');
  expect(formulaText(bdds, bdd, name, { maxCubes: 1 })).toBe('a & !b | …');
  expect(cubeText(pickPath(bdds, bdd), [0, 1, 2])).toBe('0X1');
  const graph = diagramGraph(bdds, [{ diagram: bdd, label: 'f' }], { variable: name });
  expect(graph.nodes.map((node) => node.label)).toEqual(['a', 'c', '0', '1', 'b']);
  expect(graph.edges).toHaveLength(6);
});
