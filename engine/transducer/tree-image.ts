import { PairTable } from '../core/pair-table';
import type { Run } from '../core/run';
import { SequenceTable } from '../core/sequence-table';
import { MAX_RULES, RuleList, statesOf, TreeAutomaton } from '../tree/automaton';
import { forEachChoice } from '../tree/choices';
import { treeAutomatonGraph } from '../tree/picture';
import { ProductSteps } from './product-steps';
import {
  type LazyTransducer,
  moveText,
  type Output,
  type TransducerRule,
  TreeTransducer,
  treeTransducerGraph,
} from './tree-transducer';

type RuleVisitor = (symbol: number, children: readonly number[], output: Output, pair: number) => void;

/** Finds the pairs (state of the set, state of the transducer) that some tree reaches, and visits each rule among them. */
export function explorePairs(
  transducer: LazyTransducer,
  set: TreeAutomaton,
  run: Run,
  visit?: RuleVisitor,
  pairs = new PairTable(),
): PairTable {
  const fire = (rule: number, children: readonly number[]): void => {
    run.grow('product states', pairs.size);
    const states = children.map((child) => pairs.second(child));
    for (const { output, target } of transducer.moves(set.symbol[rule], states)) {
      const pair = pairs.intern(set.target[rule], target);
      visit?.(set.symbol[rule], children, output, pair);
    }
  };
  for (let rule = 0; rule < set.ruleCount; rule++) if (set.arity(rule) === 0) fire(rule, []);

  const { start, items } = set.rulesByChild();
  const finished = Array.from(set.final, (): number[] => []);
  for (let pair = 0; pair < pairs.size; pair++) {
    const state = pairs.first(pair);
    finished[state].push(pair);
    for (let use = start[state]; use < start[state + 1]; use++) {
      const rule = items[use];
      if (use > start[state] && rule === items[use - 1]) continue;
      const lists: number[][] = [];
      for (let position = 0; position < set.arity(rule); position++)
        lists.push(finished[set.child(rule, position)]);
      for (let position = 0; position < lists.length; position++) {
        if (lists[position] === finished[state])
          forEachChoice(lists, position, pair, 0, keepAll, (children) => fire(rule, children));
      }
    }
  }
  return pairs;
}

const keepAll = (): number => 0;

/** The transducer on the trees of `set` alone, with its rules listed. Some tree reaches each of its states. */
export function restrict(
  transducer: LazyTransducer,
  set: TreeAutomaton,
  run: Run,
  steps?: ProductSteps,
): TreeTransducer {
  const rules: TransducerRule[] = [];
  const pairs = new PairTable();
  let shown = 0;
  const collect: RuleVisitor = (symbol, children, output, target) => {
    run.grow('rules', rules.push({ symbol, children: [...children], output, target }), MAX_RULES);
    if (!steps || target < shown) return;
    const via = moveText(set.alphabet, symbol, output);
    run.trace?.step(steps.reached(shown++, pairs.first(target), pairs.second(target), via));
  };
  explorePairs(transducer, set, run, collect, pairs);
  const isFinal = (pair: number): boolean =>
    set.final[pairs.first(pair)] === 1 && transducer.isFinal(pairs.second(pair));
  return new TreeTransducer(set.alphabet, statesOf(pairs.size, isFinal, pairName), rules);
}

function pairName(pair: number): string {
  return `p${pair}`;
}

/** All outputs of a restricted transducer. Its states are productive, so a deleted subtree is known to exist. */
export function rangeOf({ alphabet, states, rules }: TreeTransducer, run: Run): TreeAutomaton {
  const count = states.final.length;
  // A rule that writes only `$i` is an ε-move from that child to its target.
  const passesTo = Array.from(states.final, () => new Set<number>());
  for (const { output, children, target } of rules)
    if (typeof output === 'number') passesTo[children[output]].add(target);
  const closureOf = (state: number): Set<number> => {
    const closure = new Set([state]);
    for (const member of closure) for (const next of passesTo[member]) closure.add(next);
    return closure;
  };

  const list = new RuleList(run);
  const innerNodes = new SequenceTable();
  const stateOf = (output: Output, children: readonly number[]): number => {
    if (typeof output === 'number') return children[output];
    const below = output.children.map((part) => stateOf(part, children));
    const state = count + innerNodes.intern([output.symbol, ...below]);
    list.add(output.symbol, below, state);
    return state;
  };
  for (const { output, children, target } of rules) {
    if (typeof output === 'number') continue;
    const below = output.children.map((part) => stateOf(part, children));
    for (const state of closureOf(target)) list.add(output.symbol, below, state);
  }
  const all = statesOf(count + innerNodes.size, (state) => states.final[state] === 1, pairName);
  return new TreeAutomaton(alphabet, all, list.finish());
}

function openSteps(
  transducer: TreeTransducer,
  set: TreeAutomaton,
  isInverse: boolean,
  run: Run,
): ProductSteps {
  const steps = new ProductSteps(treeAutomatonGraph(set), treeTransducerGraph(transducer, run), isInverse);
  run.trace?.step(steps.started());
  return steps;
}

export function treeImage(transducer: TreeTransducer, set: TreeAutomaton, run: Run): TreeAutomaton {
  const steps = run.trace && openSteps(transducer, set, false, run);
  const product = restrict(transducer, set, run, steps);
  const image = rangeOf(product, run);
  if (steps) run.trace?.step(steps.finished(product.states.final.length, treeAutomatonGraph(image)));
  return image;
}

/** In a pair, instead of a state of the set: the subtree is deleted, and only needs a run of the transducer. */
const DELETED = -1;

/** Built from the root down. The pair (q, t) takes the trees that reach t with an output that reaches q. */
export function treePreimage(transducer: TreeTransducer, set: TreeAutomaton, run: Run): TreeAutomaton {
  const steps = run.trace && openSteps(transducer, set, true, run);
  const rulesInto = Array.from(transducer.states.final, (): TransducerRule[] => []);
  for (const rule of transducer.rules) rulesInto[rule.target].push(rule);
  const pairs = new PairTable();
  const reach = (state: number, own: number, via?: TransducerRule): number => {
    const known = pairs.size;
    const pair = pairs.intern(state, own);
    run.grow('product states', pairs.size);
    if (steps && pair === known)
      run.trace?.step(steps.reached(pair, state, own, via && moveText(set.alphabet, via.symbol, via.output)));
    return pair;
  };
  for (const state of set.finalStates())
    for (const own of rulesInto.keys()) if (transducer.isFinal(own)) reach(state, own);
  const finalCount = pairs.size;

  const list = new RuleList(run);
  for (let pair = 0; pair < pairs.size; pair++) {
    const state = pairs.first(pair);
    for (const rule of rulesInto[pairs.second(pair)]) {
      const unbound = rule.children.map(() => DELETED);
      for (const bound of state === DELETED ? [unbound] : matches(set, rule.output, state, unbound, run)) {
        const children = rule.children.map((own, position) => reach(bound[position], own, rule));
        list.add(rule.symbol, children, pair);
      }
    }
  }
  const states = statesOf(pairs.size, (pair) => pair < finalCount, pairName);
  const preimage = new TreeAutomaton(set.alphabet, states, list.finish());
  if (steps) run.trace?.step(steps.finished(pairs.size, treeAutomatonGraph(preimage)));
  return preimage;
}

/** The ways to give the `$i` of `output` states, on top of `bound`, so that it reaches `state`. */
function matches(set: TreeAutomaton, output: Output, state: number, bound: number[], run: Run): number[][] {
  run.tick();
  if (typeof output === 'number') return [bound.with(output, state)];
  const first = set.findCluster(state, output.symbol);
  if (first < 0) return [];
  const found: number[][] = [];
  for (let rule = first, end = set.clusterEnd(first); rule < end; rule++) {
    let ways = [bound];
    for (const [position, part] of output.children.entries())
      ways = ways.flatMap((way) => matches(set, part, set.child(rule, position), way, run));
    for (const way of ways) run.grow('rules', found.push(way), MAX_RULES);
  }
  return found;
}
