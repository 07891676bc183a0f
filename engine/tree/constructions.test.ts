import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../core/int-list';
import { Run } from '../core/run';
import { traced } from '../core/testing/traced';
import { acceptedTree } from './accepted-tree';
import { acceptsTree } from './accepts';
import { complement } from './complement';
import { determinize, isDeterministic } from './determinize';
import { difference } from './difference';
import { SymbolCoding } from './encodings/coding';
import { encodeAsDiagrams, encodeExplicitly } from './encodings/encode';
import { intersectionOfDiagrams } from './encodings/intersect';
import { trimDiagrams } from './encodings/trim';
import { unionOfDiagrams } from './encodings/union';
import { intersect } from './intersect';
import { minimize } from './minimize';
import { ruleText } from './picture';
import { subterms } from './term';
import {
  acceptsByDefinition,
  automatonOf,
  plainRules,
  randomAutomaton,
  randomPair,
  SMALL_TREES,
  smallLanguage,
} from './testing/random-automaton';
import { trim } from './trim';
import { union } from './union';

const ENCODINGS = ['bdd-bu', 'bdd-td'] as const;
const RUNS = { numRuns: 60 };
const ruleTexts = (automaton) =>
  range(automaton.ruleCount)
    .map((rule) => ruleText(automaton, rule))
    .sort();

test('a tree is accepted exactly when it has an accepting run', () => {
  fc.assert(
    fc.property(randomAutomaton(), fc.constantFrom(...SMALL_TREES), (automaton, tree) => {
      expect(SMALL_TREES.map((each) => acceptsTree(automaton, each, new Run()))).toEqual(
        smallLanguage(automaton),
      );
      expect(traced((run) => acceptsTree(automaton, tree, run))).toBe(acceptsByDefinition(automaton, tree));
    }),
    RUNS,
  );
});

test('trim keeps exactly the useful rules in every encoding, and emptiness agrees', () => {
  fc.assert(
    fc.property(randomAutomaton(6), (automaton) => {
      const rules = plainRules(automaton);
      const productive = new Set();
      const fires = (rule) => rule.children.every((child) => productive.has(child));
      for (const _ of rules) for (const rule of rules.filter(fires)) productive.add(rule.target);
      const useful = new Set(automaton.finalStates().filter((state) => productive.has(state)));
      for (const state of useful)
        for (const rule of rules)
          if (rule.target === state && fires(rule)) rule.children.forEach((child) => useful.add(child));
      const expected = rules
        .flatMap((rule, id) => (fires(rule) && useful.has(rule.target) ? [ruleText(automaton, id)] : []))
        .sort();

      const results = [
        traced((run) => trim(automaton, run)),
        ...ENCODINGS.map((encoding) => traced((run) => trimDiagrams(automaton, encoding, run))),
      ];
      for (const result of results)
        expect([result.stateCount, ruleTexts(result)]).toEqual([useful.size, expected]);
      const tree = traced((run) => acceptedTree(automaton, run));
      expect(tree !== undefined && acceptsByDefinition(automaton, tree)).toBe(useful.size > 0);
    }),
    RUNS,
  );
});

test('every encoding gives its rules back', () => {
  fc.assert(
    fc.property(randomAutomaton(), (automaton) => {
      expect(ruleTexts(traced((run) => encodeExplicitly(automaton, run)))).toEqual(ruleTexts(automaton));
      for (const encoding of ENCODINGS) {
        const encoded = traced((run) =>
          encodeAsDiagrams(automaton, new SymbolCoding(automaton.alphabet, encoding), run),
        );
        expect(ruleTexts(encoded.decode(automaton))).toEqual(ruleTexts(automaton));
      }
    }),
    RUNS,
  );
});

test('union, product and difference accept what they should, with the same rules in every encoding', () => {
  fc.assert(
    fc.property(randomPair(3), ([first, second]) => {
      const [left, right] = [smallLanguage(first), smallLanguage(second)];
      const united = traced((run) => union(first, second, run));
      const product = traced((run) => intersect(first, second, run));
      expect(smallLanguage(united)).toEqual(left.map((accepted, tree) => accepted || right[tree]));
      expect(smallLanguage(product)).toEqual(left.map((accepted, tree) => accepted && right[tree]));
      expect(smallLanguage(traced((run) => difference(first, second, run)))).toEqual(
        left.map((accepted, tree) => accepted && !right[tree]),
      );
      for (const encoding of ENCODINGS) {
        expect(ruleTexts(traced((run) => unionOfDiagrams(first, second, encoding, run)))).toEqual(
          ruleTexts(united),
        );
        expect(ruleTexts(traced((run) => intersectionOfDiagrams(first, second, encoding, run)))).toEqual(
          ruleTexts(product),
        );
      }
    }),
    { numRuns: 40 },
  );
});

/** The classes of a trim deterministic automaton, by refining with whole signatures. */
function classCountByMoore(automaton) {
  const rules = plainRules(automaton);
  let classOf = Array.from(automaton.final, String);
  for (let round = 0; round < automaton.stateCount; round++) {
    const signatures = classOf.map((own) => [own]);
    for (const { symbol, children, target } of rules)
      children.forEach((child, hole) =>
        signatures[child].push(`${symbol.name}(${children.with(hole, -1).join()})${classOf[target]}`),
      );
    const texts = signatures.map((parts) => parts.sort().join(' '));
    classOf = texts.map((text) => `#${texts.indexOf(text)}`);
  }
  return new Set(classOf).size;
}

test('determinize and minimize keep the language, and the minimal size is that of a naive refinement', () => {
  fc.assert(
    fc.property(randomAutomaton(), (automaton) => {
      const subsets = traced((run) => determinize(automaton, run));
      const minimal = traced((run) => minimize(automaton, run));
      for (const result of [subsets, minimal]) {
        expect(isDeterministic(result)).toBe(true);
        expect(smallLanguage(result)).toEqual(smallLanguage(automaton));
      }
      expect(minimal.stateCount).toBe(classCountByMoore(subsets));
    }),
    RUNS,
  );
});

test('the complement accepts the other trees over the alphabet', () => {
  fc.assert(
    fc.property(randomAutomaton(3), (automaton) => {
      const isOverAlphabet = (tree) =>
        subterms(tree).every(({ name, children }) => automaton.alphabet.find(name, children.length) >= 0);
      const expected = SMALL_TREES.map(
        (tree) => isOverAlphabet(tree) && !acceptsByDefinition(automaton, tree),
      );
      expect(smallLanguage(traced((run) => complement(automaton, run)))).toEqual(expected);
    }),
    RUNS,
  );
});

test('a complement with too many rules is refused before it is built', () => {
  const leaf = { symbol: { name: 'a', arity: 0 }, children: [], target: 0 };
  const wide = { symbol: { name: 'f', arity: 30 }, children: range(30).map(() => 0), target: 1 };
  expect(() => complement(automatonOf([leaf, wide], [false, true]), new Run())).toThrow(
    /limit of 5,000,000 rules/,
  );
});
