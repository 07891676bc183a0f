import { type Ranges, uniteRanges } from '../../algebra/ranges';
import { PairTable } from '../../core/pair-table';
import type { Run } from '../../core/run';
import { childrenOf, type Regex, type Repeat } from '../../regex/syntax';
import {
  type Condition,
  type CountingAutomaton,
  type Edge,
  increment,
  setTo,
  trim,
  type Update,
} from '../automaton';
import { Minterms } from '../minterms';
import { derivationSteps, finished, started } from './conditional-steps';
import { type CounterOperation, Derivative } from './derivative';
import { type Term, Terms, termText } from './terms';

const MAX_STATES = 200_000;
const MAX_EDGES = 1_000_000;
const COUNTER_NAMES = 'cdefgh';

/**
 * The counting automaton of a normalized regex (Veanes et al., Section 5.3). Unlike there, each occurrence of a
 * loop has its own counter, and a loop that has not begun is known to stand at 0; both are needed to be exact.
 */
export function conditionalAutomaton(tree: Regex, run: Run): CountingAutomaton {
  const construction = new Construction(tree, run);
  const { automaton } = construction;
  run.trace?.step(started(automaton));
  let edgeCount = 0;
  for (let state = 0; state < automaton.states.length; state++) {
    const known = automaton.states.length;
    const edges = construction.edgesFrom(state);
    automaton.states[state].edges = edges;
    edgeCount += edges.length;
    run.grow('edges', edgeCount, MAX_EDGES);
    run.grow('derivatives', automaton.states.length, MAX_STATES);
    for (const step of run.trace ? derivationSteps(automaton, state, known) : []) run.trace?.step(step);
  }
  const trimmed = trim(automaton);
  run.trace?.step(finished(automaton, trimmed));
  return trimmed;
}

interface Origin {
  term: Term | undefined;
  begun: ReadonlySet<Term>;
  before: Ranges | undefined;
}

class Construction {
  readonly automaton: CountingAutomaton = { counters: [], states: [], initial: [0] };
  private readonly terms = new Terms();
  private readonly origins: Origin[] = [];
  private readonly stateIds = new PairTable();
  private readonly counterOfLoop = new Map<Term, number>();
  private readonly looksBack = new Map<Term | undefined, boolean>();
  /** The classes of characters that the anchors tell apart. */
  private readonly sides: Ranges[];

  constructor(
    tree: Regex,
    private readonly run: Run,
  ) {
    this.sides = new Minterms(markedCharacters(tree), run).cells;
    this.stateOf({ term: this.terms.join(tree, undefined), begun: new Set(), before: undefined });
  }

  edgesFrom(from: number): Edge[] {
    const origin = this.origins[from];
    const alike = new Map<string, Edge>();
    for (const after of this.sides) {
      for (const { letters, operations, rest } of this.derive(origin, after).parts) {
        const begun = new Set(origin.begun);
        for (const { loop, kind } of operations) {
          if (kind === 'EXIT') begun.delete(loop);
          else begun.add(loop);
        }
        const action = this.actionOf(operations);
        const to = this.stateOf({ term: rest, begun, before: after });
        const key = JSON.stringify([to, action]);
        alike.set(key, { from, to, ...action, letters: uniteRanges(alike.get(key)?.letters ?? [], letters) });
      }
    }
    return [...alike.values()];
  }

  /** A state remembers the class of the last character only if an anchor is about to ask for it. */
  private stateOf(origin: Origin): number {
    const { term, before } = origin;
    if (!this.looksBack.has(term)) this.looksBack.set(term, this.asksForLast(origin));
    const side = this.looksBack.get(term) && before ? this.sides.indexOf(before) : -1;
    const state = this.stateIds.intern(term?.id ?? -1, side);
    if (state === this.origins.length) {
      this.origins.push(origin);
      const { passing } = this.derive(origin, undefined);
      const finals = passing ? [this.actionOf(passing).guard] : [];
      this.automaton.states.push({ name: `q${state}`, meaning: termText(term), finals, edges: [] });
    }
    return state;
  }

  private asksForLast(origin: Origin): boolean {
    // Until the first such anchor is met, a derivation cannot depend on the character before.
    return [undefined, ...this.sides].some((after) => this.derive(origin, after).looksBack);
  }

  private derive({ term, begun, before }: Origin, after: Ranges | undefined): Derivative {
    return new Derivative(term, begun, { before, after }, this.terms, this.run);
  }

  private actionOf(operations: readonly CounterOperation[]): Pick<Edge, 'guard' | 'updates'> {
    const guard: Condition[] = [];
    const updates = new Map<number, Update>();
    for (const { loop, kind } of operations) {
      const { min, max } = loop.head as Repeat;
      const counter = this.counterOf(loop, max);
      if (kind === 'INCR') guard.push({ counter, low: 0, high: max - 1 });
      if (kind === 'EXIT' && min > 0) guard.push({ counter, low: min, high: max });
      updates.set(counter, kind === 'INCR' ? increment(counter) : setTo(counter, kind === 'START' ? 1 : 0));
    }
    return { guard, updates: [...updates.values()] };
  }

  private counterOf(loop: Term, bound: number): number {
    const { counters } = this.automaton;
    const counter = this.counterOfLoop.get(loop) ?? counters.length;
    if (counter === counters.length)
      counters.push({ name: COUNTER_NAMES[counter] ?? `c${counter + 1}`, bound });
    this.counterOfLoop.set(loop, counter);
    return counter;
  }
}

function markedCharacters(node: Regex): Ranges[] {
  if (node.type !== 'anchor') return childrenOf(node).flatMap(markedCharacters);
  return node.anchor === 'start' || node.anchor === 'end' ? [] : [node.characters];
}
