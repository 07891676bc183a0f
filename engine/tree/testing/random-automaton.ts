// Random automata, and the definitions that the algorithms are held against.
import fc from 'fast-check';
import { range } from '../../core/int-list';
import { Random } from '../../core/random';
import { Run } from '../../core/run';
import { RankedAlphabet, type RankedSymbol } from '../alphabet';
import { RuleList, statesOf, TreeAutomaton } from '../automaton';
import { subterms, type Term, termOf } from '../term';

/** `g` has two arities, as names do in real files. */
const SYMBOLS: RankedSymbol[] = [
  { name: 'a', arity: 0 },
  { name: 'b', arity: 0 },
  { name: 'g', arity: 1 },
  { name: 'f', arity: 2 },
  { name: 'g', arity: 3 },
];

export interface PlainRule {
  symbol: RankedSymbol;
  children: number[];
  target: number;
}

export function automatonOf(rules: readonly PlainRule[], final: readonly boolean[]): TreeAutomaton {
  const alphabet = new RankedAlphabet();
  const list = new RuleList(new Run());
  for (const { symbol, children, target } of rules)
    list.add(alphabet.intern(symbol.name, symbol.arity), children, target);
  const states = statesOf(
    final.length,
    (state) => final[state],
    (state) => `q${state}`,
  );
  return new TreeAutomaton(alphabet, states, list.finish());
}

export function plainRules(automaton: TreeAutomaton): PlainRule[] {
  return range(automaton.ruleCount).map((rule) => ({
    symbol: automaton.alphabet.symbols[automaton.symbol[rule]],
    children: [...automaton.children(rule)],
    target: automaton.target[rule],
  }));
}

function randomRules(random: Random, stateCount: number, count: number): PlainRule[] {
  const symbols = SYMBOLS.slice(0, 3 + random.below(3));
  return range(count).map(() => {
    const symbol = random.pick(symbols);
    return {
      symbol,
      children: range(symbol.arity).map(() => random.below(stateCount)),
      target: random.below(stateCount),
    };
  });
}

function generate(random: Random, maxStates: number): TreeAutomaton {
  const stateCount = 1 + random.below(maxStates);
  const final = range(stateCount).map((state) => random.below(state === 0 ? 10 : 3) < (state === 0 ? 9 : 1));
  return automatonOf(randomRules(random, stateCount, stateCount + random.below(4 * stateCount + 3)), final);
}

export function randomAutomaton(maxStates = 4): fc.Arbitrary<TreeAutomaton> {
  return fc.noBias(fc.integer()).map((seed) => generate(new Random(seed), maxStates));
}

/** Two unrelated automata mostly differ at a leaf, so in most pairs the second is a damaged double of the first. */
export function randomPair(maxStates = 4): fc.Arbitrary<[TreeAutomaton, TreeAutomaton]> {
  return fc.noBias(fc.integer()).map((seed) => {
    const random = new Random(seed);
    const first = generate(random, maxStates);
    if (random.below(4) === 0) return [first, generate(random, maxStates)];
    const copyOf = (state: number): number => state + first.stateCount * random.below(2);
    const doubled = range(2 + random.below(4)).flatMap(() =>
      plainRules(first).map(({ symbol, children, target }) => ({
        symbol,
        children: children.map(copyOf),
        target: copyOf(target),
      })),
    );
    const final = [...first.final, ...first.final].map((flag) => flag === 1);
    return [first, automatonOf(doubled.toReversed(), final)];
  });
}

export function acceptsByDefinition(automaton: TreeAutomaton, tree: Term): boolean {
  const rules = plainRules(automaton);
  const reached = new Map<Term, number[]>();
  for (const node of subterms(tree)) {
    const fits = ({ symbol, children }: PlainRule): boolean =>
      symbol.name === node.name &&
      symbol.arity === node.children.length &&
      children.every((child, position) => reached.get(node.children[position])?.includes(child));
    reached.set(
      node,
      rules.filter(fits).map((rule) => rule.target),
    );
  }
  return reached.get(tree)?.some((state) => automaton.final[state] === 1) ?? false;
}

/** Every tree of at most five nodes. */
export const SMALL_TREES: Term[] = range(5).reduce((smaller: Term[], size) => {
  const forests = (count: number, nodes: number): Term[][] => {
    if (count === 0) return nodes === 0 ? [[]] : [];
    return smaller
      .filter((tree) => tree.size <= nodes)
      .flatMap((tree) => forests(count - 1, nodes - tree.size).map((rest) => [tree, ...rest]));
  };
  return [
    ...smaller,
    ...SYMBOLS.flatMap(({ name, arity }) => forests(arity, size).map((children) => termOf(name, children))),
  ];
}, []);

export function smallLanguage(automaton: TreeAutomaton): boolean[] {
  return SMALL_TREES.map((tree) => acceptsByDefinition(automaton, tree));
}
