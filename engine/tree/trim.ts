import { range } from '../core/int-list';
import type { Run } from '../core/run';
import { RuleList, statesOf, TreeAutomaton } from './automaton';
import * as steps from './trim-steps';

export interface Productive {
  /** The states that some tree reaches, those with lower trees first. */
  readonly states: readonly number[];
  /** For each state, the last rule of a lowest tree that reaches it, or -1. */
  readonly ruleInto: Int32Array;
  /** For each rule, how many of its children no tree reaches. */
  readonly unmarkedChildren: Int32Array;
}

/** Marks states from the leaves up: a rule needs all its children, a state one rule (section 4.1 swaps the two). */
export function productiveStates(
  automaton: TreeAutomaton,
  run: Run,
  lines: steps.MarkingLines = steps.trimCode,
): Productive {
  const { start, items } = automaton.rulesByChild();
  const ruleInto = new Int32Array(automaton.stateCount).fill(-1);
  const unmarkedChildren = automaton.symbol.map((_, rule) => automaton.arity(rule));
  const states: number[] = [];
  const fire = (rule: number, lastChild?: number): void => {
    const target = automaton.target[rule];
    if (ruleInto[target] >= 0) return;
    ruleInto[target] = rule;
    states.push(target);
    run.trace?.step(steps.marked(automaton, lines, rule, lastChild));
  };

  run.trace?.step(steps.started(automaton, lines));
  for (let rule = 0; rule < automaton.ruleCount; rule++) if (unmarkedChildren[rule] === 0) fire(rule);
  for (const state of states) {
    run.tick(1 + ((start[state + 1] - start[state]) >>> 6));
    for (let at = start[state]; at < start[state + 1]; at++)
      if (--unmarkedChildren[items[at]] === 0) fire(items[at], state);
  }
  return { states, ruleInto, unmarkedChildren };
}

export interface Useful extends Productive {
  /** One flag a state: whether an accepting run uses it. */
  readonly isUseful: Uint8Array;
  /** For each useful state, a rule on a shortest way up to a final state; -1 at a final one. */
  readonly ruleAbove: Int32Array;
  readonly isUsefulRule: (rule: number) => boolean;
}

/** Productive states first, then those of them below a final state. The other order would leave useless ones. */
export function usefulStates(automaton: TreeAutomaton, run: Run): Useful {
  const productive = productiveStates(automaton, run);
  const { unmarkedChildren } = productive;
  const isUseful = new Uint8Array(automaton.stateCount);
  const ruleAbove = new Int32Array(automaton.stateCount).fill(-1);
  const queue = productive.states.filter((state) => automaton.final[state] === 1);
  for (const state of queue) isUseful[state] = 1;
  run.trace?.step(steps.droppedUnproductive(automaton, productive));
  run.trace?.step(steps.keptFinals(automaton, queue));

  for (const state of queue) {
    for (let rule = automaton.ruleStart[state]; rule < automaton.ruleStart[state + 1]; rule++) {
      if (unmarkedChildren[rule] > 0) continue;
      run.tick();
      const before = queue.length;
      for (let position = 0; position < automaton.arity(rule); position++) {
        const child = automaton.child(rule, position);
        if (isUseful[child]) continue;
        isUseful[child] = 1;
        ruleAbove[child] = rule;
        queue.push(child);
      }
      if (queue.length > before) run.trace?.step(steps.keptChildren(automaton, rule, queue.slice(before)));
    }
  }
  const isUsefulRule = (rule: number): boolean =>
    unmarkedChildren[rule] === 0 && isUseful[automaton.target[rule]] === 1;
  const useful = { ...productive, isUseful, ruleAbove, isUsefulRule };
  run.trace?.step(steps.droppedUnreachable(automaton, useful));
  return useful;
}

/** Keeps the states and rules of accepting runs, in their order, and the whole alphabet. Linear time. */
export function trim(automaton: TreeAutomaton, run: Run): TreeAutomaton {
  const { isUseful, isUsefulRule } = usefulStates(automaton, run);
  return keepStates(automaton, isUseful, run, isUsefulRule);
}

/** Renumbers the flagged states. The rules that stay must use no others. */
export function keepStates(
  automaton: TreeAutomaton,
  isKept: Uint8Array,
  run: Run,
  keepsRule?: (rule: number) => boolean,
): TreeAutomaton {
  const kept = range(automaton.stateCount).filter((state) => isKept[state] === 1);
  if (kept.length === automaton.stateCount) return automaton;
  const image = new Int32Array(automaton.stateCount);
  kept.forEach((state, index) => (image[state] = index));
  const rules = new RuleList(run);
  rules.addImages(automaton, image, keepsRule);
  const { final, name } = automaton;
  const states = statesOf(
    kept.length,
    (state) => final[kept[state]] === 1,
    (state) => name(kept[state]),
  );
  return new TreeAutomaton(automaton.alphabet, states, rules.finish());
}

export function trimQuietly(automaton: TreeAutomaton, run: Run): TreeAutomaton {
  return run.quietly(() => trim(automaton, run));
}

/** The states that trimming takes. */
export function uselessStates(automaton: TreeAutomaton, run: Run): number[] {
  const { isUseful } = run.quietly(() => usefulStates(automaton, run));
  return range(automaton.stateCount).filter((state) => !isUseful[state]);
}

export function usefulSize(automaton: TreeAutomaton, run: Run): { states: number; transitions: number } {
  const { isUseful, isUsefulRule } = run.quietly(() => usefulStates(automaton, run));
  let transitions = 0;
  for (let rule = 0; rule < automaton.ruleCount; rule++) if (isUsefulRule(rule)) transitions++;
  return { states: isUseful.reduce((count, flag) => count + flag, 0), transitions };
}
