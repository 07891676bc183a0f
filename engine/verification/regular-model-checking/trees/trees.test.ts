import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../../../core/run';
import { traced } from '../../../core/testing/traced';
import { treeImage, treePreimage } from '../../../transducer/tree-image';
import { relatesTrees, treeOutputs } from '../../../transducer/tree-outputs';
import { acceptsTree } from '../../../tree/accepts';
import { termText } from '../../../tree/term';
import { PredicateAbstraction } from '../predicate-abstraction';
import { REFINEMENTS } from '../settings';
import { direction, modelOf, searched, treeModel, variant } from '../testing/random-models';
import { isTreeInvariant, leadsOutOf, readerOf } from './invariant';
import { treesUpTo } from './semantics';
import { treeSets } from './sets';

const run = new Run();

test('image and preimage agree with the transducer on single trees', () => {
  fc.assert(
    fc.property(treeModel, fc.nat(), (text, choice) => {
      const { alphabet, rules } = modelOf('trees', text);
      const [{ content: transducer }] = rules;
      const sets = treeSets(alphabet, run);
      const trees = treesUpTo(sets.everything(), 4, run);
      const tree = trees[choice % trees.length];
      const image = sets.minimal(treeImage(transducer, sets.singleton(tree), run));
      const preimage = treePreimage(transducer, sets.singleton(tree), run);
      expect(treesUpTo(image, 6, run).map(termText).toSorted()).toEqual(
        treeOutputs(transducer, tree, 6, run).map(termText).toSorted(),
      );
      for (const other of trees)
        expect(acceptsTree(preimage, other, run)).toBe(relatesTrees(transducer, other, tree, run));
    }),
  );
});

test('refinement ends: a predicate keeps its trees out, and a large bound collapses nothing', () => {
  fc.assert(
    fc.property(treeModel, fc.constantFrom(...REFINEMENTS), (text, refine) => {
      const { alphabet, initial, bad } = modelOf('trees', text);
      const sets = treeSets(alphabet, run);
      const set = sets.minimal(initial[0].content);
      const culprit = sets.difference(bad[0].content, set);
      const abstraction = new PredicateAbstraction(sets, [], { languages: 'forward', refine }, run);
      abstraction.refine(set, culprit);
      expect(sets.meets(abstraction.apply(set), culprit)).toBe(false);
      expect(new Set(sets.rounds(set, set.stateCount + 1, 'forward').at(-1)?.classOf).size).toBe(
        set.stateCount,
      );
    }),
    { numRuns: 50 },
  );
});

test('every variant agrees with a search of small trees', () => {
  const verdicts = new Set();
  fc.assert(
    fc.property(treeModel, variant, direction, (text, settings, direction) => {
      const model = modelOf('trees', text);
      const result = traced((run) =>
        searched(model, { ...settings, languages: 'forward', direction }, 4, run),
      );
      verdicts.add(result?.holds);
      if (result?.holds) expect(searched(model, { algorithm: 'small-configurations' }, 7)).toBeUndefined();
      if (result?.holds === false) expect(searched(model, { algorithm: 'exact' }, 5)?.holds).toBe(false);
    }),
  );
  expect([...verdicts]).toEqual(expect.arrayContaining([true, false]));
});

test.each([
  ['a -> p; g(p) -> p', true],
  ['a -> p', false],
  ['a -> q; g(q | p) -> p', false],
  ['. -> p; g(p) -> p', false],
])('the check of the invariant { %s } gives %s', (rules, holds) => {
  const text = `alphabet a:0 b:0 g:1
initial { a -> p; final p }
rule grow: { a -> p => g(a); g(p) -> p; final p }
bad { b -> p; final p }`;
  const candidate = modelOf('trees', `${text}\nbad { ${rules}; final p }`).bad[1].content;
  expect(isTreeInvariant(modelOf('trees', text), candidate, run)).toBe(holds);
});

test('the search of the product finds an output outside a set just where the image has one', () => {
  const verdicts = new Set();
  fc.assert(
    fc.property(treeModel, (text) => {
      const { alphabet, initial, bad, rules } = modelOf('trees', text);
      const sets = treeSets(alphabet, run);
      const [source, transducer, target] = [
        initial[0].content,
        rules[0].content,
        sets.minimal(bad[0].content),
      ];
      const leaves = sets.difference(treeImage(transducer, source, run), target).stateCount > 0;
      verdicts.add(leaves);
      expect(leadsOutOf(source, transducer, readerOf(target), run)).toBe(leaves);
    }),
  );
  expect(verdicts.size).toBe(2);
});

test('where the rules only relabel, the relation gives the verdict of the set', () => {
  const verdicts = new Set();
  fc.assert(
    fc.property(treeModel, direction, (text, direction) => {
      const model = modelOf('trees', text.replaceAll(/ => [^;}]*/g, ''));
      const bySet = searched(model, { direction }, 8)?.holds;
      const byRelation = traced((run) => searched(model, { direction, target: 'relation' }, 6, run))?.holds;
      verdicts.add(byRelation);
      if (bySet !== undefined && byRelation !== undefined) expect(byRelation).toBe(bySet);
    }),
    { numRuns: 40 },
  );
  expect([...verdicts]).toEqual(expect.arrayContaining([true, false]));
});
