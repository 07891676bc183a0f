// Recognises looping and advanced looping counting automata (Mikšaník, Definitions 4.2 and 4.5).
import type { Run } from '../../core/run';
import {
  type Condition,
  type CountingAutomaton,
  type Edge,
  edgesOf,
  isIncrement,
  isReset,
  NO_COUNTER,
  resets,
} from '../automaton';
import { clean, Misfit } from '../clean';

/**
 * A state, with all that happens while its counter runs. Main, bridge, counting and simple states differ only in
 * where they stand and in which of these lists are empty.
 */
export interface Block {
  state: number;
  name: string;
  counter: number;
  bound: number;
  /** Self-loops that count. */
  loops: Edge[];
  /** Edges that start a round through the members. */
  starts: Edge[];
  /** The other edges. One that has a guard needs the counter at its bound. */
  exits: Edge[];
  finals: (readonly Condition[])[];
  /** The states that its rounds pass, in topological order. */
  members: Block[];
  parent?: Block;
}

export interface Blocks {
  automaton: CountingAutomaton;
  /** One a state. */
  blocks: Block[];
  /** The main states, and then their members level by level. */
  outermostFirst: Block[];
}

export function adds(edge: Edge, counter: number): boolean {
  return edge.updates.some((update) => update.counter === counter && isIncrement(update));
}

export function isBridge(block: Block): boolean {
  return block.parent !== undefined && block.starts.length > 0;
}

export function recogniseBlocks(automaton: CountingAutomaton, run: Run): Blocks | Misfit {
  const cleaned = reachablePart(clean(automaton, { keepsIdleCounters: true }));
  const counterOf = countersOfStates(automaton, cleaned);
  if (counterOf instanceof Misfit) return counterOf;
  const blocks = counterOf.map((counter, state) => blockOf(cleaned, state, counter));
  for (const block of blocks) {
    const misfit = checkGuards(block) ?? gatherMembers(block, blocks, run);
    if (misfit) return misfit;
  }
  const outer = blocks.filter((block) => block.finals.length > 0 || automaton.initial.includes(block.state));
  const buried = outer.find((block) => block.parent);
  if (buried)
    return new Misfit(`${buried.name} is initial or final, but lies on a round of ${buried.parent?.name}`);

  const outermostFirst = blocks.filter((block) => !block.parent);
  for (const block of outermostFirst) {
    const misfit = checkEdges(block, blocks, automaton, run);
    if (misfit) return misfit;
    for (const member of block.members) outermostFirst.push(member);
  }
  return { automaton, blocks, outermostFirst };
}

/** A state that no edge leads to would pass for a main state, so it loses its edges. */
function reachablePart(automaton: CountingAutomaton): CountingAutomaton {
  const reached = new Set(automaton.initial);
  for (const state of reached) for (const edge of automaton.states[state].edges) reached.add(edge.to);
  const states = automaton.states.map((state, id) =>
    reached.has(id) ? state : { ...state, edges: [], finals: [] },
  );
  return { ...automaton, states };
}

/** A counter belongs to the state that tests it, or else to one whose test `clean` found redundant, or that loops on it. */
function countersOfStates(written: CountingAutomaton, cleaned: CountingAutomaton): number[] | Misfit {
  const { states, counters } = cleaned;
  const counterOf = states.map(() => NO_COUNTER);
  const ownerOf = new Map<number, number>();
  for (const [state, { name, edges, finals }] of states.entries()) {
    for (const { counter } of [...edges.map((edge) => edge.guard), ...finals].flat()) {
      const owner = ownerOf.get(counter) ?? state;
      if (owner !== state)
        return new Misfit(`${states[owner].name} and ${name} both test ${counters[counter].name}`);
      if (![NO_COUNTER, counter].includes(counterOf[state])) return new Misfit(`${name} tests two counters`);
      ownerOf.set(counter, state);
      counterOf[state] = counter;
    }
  }
  const claims = [
    ...edgesOf(written).flatMap((edge) =>
      edge.guard.filter(({ counter }) => adds(edge, counter)).map(({ counter }) => [edge.from, counter]),
    ),
    ...edgesOf(cleaned).flatMap(({ from, to, updates }) =>
      from === to ? updates.filter(isIncrement).map(({ counter }) => [from, counter]) : [],
    ),
  ];
  for (const [state, counter] of claims) {
    if (ownerOf.has(counter) || counterOf[state] !== NO_COUNTER) continue;
    ownerOf.set(counter, state);
    counterOf[state] = counter;
  }
  return counterOf;
}

function blockOf({ states, counters }: CountingAutomaton, state: number, counter: number): Block {
  const { name, edges, finals } = states[state];
  const bound = counters[counter]?.bound ?? 0;
  const block: Block = { state, name, counter, bound, loops: [], starts: [], exits: [], finals, members: [] };
  for (const edge of edges) {
    // A self-loop that changes nothing cannot matter for emptiness.
    if (edge.to === state && edge.updates.length === 0) continue;
    if (edge.to === state && adds(edge, counter)) block.loops.push(edge);
    else if (adds(edge, counter) || edge.guard.some(({ high }) => high < bound)) block.starts.push(edge);
    else block.exits.push(edge);
  }
  return block;
}

function checkGuards({ name, state, bound, loops, starts, exits, finals }: Block): Misfit | undefined {
  const isInner = ({ low, high }: Condition): boolean => low === 0 && high === bound - 1;
  const isPlain =
    [...loops, ...starts].every((edge) => edge.guard.every(isInner)) &&
    [...exits.map((edge) => edge.guard), ...finals].flat().every(({ low }) => low === bound);
  if (!isPlain)
    return new Misfit(`${name} tests its counter for something else than being below or at the bound`);
  if (starts.some((edge) => edge.to === state))
    return new Misfit(`a guarded self-loop of ${name} does not add 1 to its counter`);
  return undefined;
}

function gatherMembers(block: Block, blocks: readonly Block[], run: Run): Misfit | undefined {
  const inner = (edges: Edge[]): Block[] =>
    edges.map((edge) => blocks[edge.to]).filter((next) => next !== block);
  const unpassed = new Map(inner(block.starts).map((member) => [member, 0]));
  for (const member of unpassed.keys()) {
    run.tick();
    if (member.parent)
      return new Misfit(`${member.name} lies on rounds of both ${member.parent.name} and ${block.name}`);
    member.parent = block;
    for (const next of inner(member.exits)) unpassed.set(next, (unpassed.get(next) ?? 0) + 1);
  }
  block.members = [...unpassed.keys()].filter((member) => unpassed.get(member) === 0);
  for (const member of block.members) {
    for (const next of inner(member.exits)) {
      unpassed.set(next, (unpassed.get(next) ?? 0) - 1);
      if (unpassed.get(next) === 0) block.members.push(next);
    }
  }
  return block.members.length < unpassed.size
    ? new Misfit(`the rounds of ${block.name} hold a cycle that avoids it`)
    : undefined;
}

function checkEdges(
  block: Block,
  blocks: readonly Block[],
  { counters }: CountingAutomaton,
  run: Run,
): Misfit | undefined {
  const { name, parent, loops, starts, exits } = block;
  const outerCounter = parent?.counter ?? NO_COUNTER;
  const feeding = loops.filter((loop) => adds(loop, outerCounter)).length;
  if (feeding > 0 && (feeding < loops.length || starts.length > 0)) {
    return new Misfit(`only some of the ways in which ${name} counts add to ${counters[outerCounter].name}`);
  }
  const placed = [
    ...loops.map((edge) => ({ edge, home: block, mayAdd: [block.counter, outerCounter] })),
    ...starts.map((edge) => ({ edge, home: block, mayAdd: [block.counter] })),
    ...exits.map((edge) => ({ edge, home: parent, mayAdd: [outerCounter] })),
  ];
  for (const { edge, home, mayAdd } of placed) {
    const target = blocks[edge.to];
    const misfit = (fault: string): Misfit => new Misfit(`the edge from ${name} to ${target.name} ${fault}`);
    run.tick(1 + target.exits.length);
    for (const update of edge.updates) {
      const isAllowed = isReset(update)
        ? !isRunning(update.counter, home)
        : isIncrement(update) && mayAdd.includes(update.counter);
      if (!isAllowed) return misfit(`may not change ${counters[update.counter].name} in this way`);
    }
    if (target === home) continue;
    if (target.parent !== home) return misfit(`enters a round of ${target.parent?.name} from outside`);
    const startsAtZero =
      resets(edge, target.counter) || target.exits.every((exit) => resets(exit, target.counter));
    if (target.counter !== NO_COUNTER && !startsAtZero)
      return misfit(`does not reset ${counters[target.counter].name}`);
  }
  return undefined;
}

function isRunning(counter: number, innermost: Block | undefined): boolean {
  for (let block = innermost; block; block = block.parent) if (block.counter === counter) return true;
  return false;
}
