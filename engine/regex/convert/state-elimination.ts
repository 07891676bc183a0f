import { LetterAlgebra } from '../../algebra/letters';
import { unsupportedError } from '../../core/errors';
import { Heap } from '../../core/heap';
import { range } from '../../core/int-list';
import type { Run } from '../../core/run';
import type { Nfa, State } from '../../word/nfa';
import { mergedEdgesFrom } from '../../word/sketch';
import { trim } from '../../word/trim';
import { type Notation, type Regex, setOf } from '../syntax';
import { EMPTY_WORD, NOTHING, type Term, Terms } from '../terms';
import { Shortener } from './shortener';
import { EliminationSteps } from './state-elimination-steps';

const LARGEST_REGEX = 1_000_000;

/** An automaton with regexes on its edges, and a start and an end of its own that are never eliminated. */
export class RegexGraph {
  readonly start: State;
  readonly end: State;
  /** Loops are kept apart from the other edges. */
  readonly loop: Term[];
  readonly leaving: Map<State, Term>[];
  readonly entering: Set<State>[];

  constructor(stateCount: number) {
    [this.start, this.end] = [stateCount, stateCount + 1];
    this.loop = range(stateCount + 2).map(() => NOTHING);
    this.leaving = this.loop.map(() => new Map<State, Term>());
    this.entering = this.loop.map(() => new Set<State>());
  }

  get(from: State, to: State): Term {
    return from === to ? this.loop[from] : (this.leaving[from].get(to) ?? NOTHING);
  }

  set(from: State, to: State, term: Term): void {
    if (from === to) this.loop[from] = term;
    else {
      this.leaving[from].set(to, term);
      this.entering[to].add(from);
    }
  }

  /** The paths through a state, each of which its elimination turns into an edge. */
  pathsThrough(state: State): number {
    return this.entering[state].size * this.leaving[state].size;
  }

  remove(state: State): void {
    for (const from of this.entering[state]) this.leaving[from].delete(state);
    for (const to of this.leaving[state].keys()) this.entering[to].delete(state);
  }
}

interface Candidate {
  state: State;
  paths: number;
  /** The length of its edges' regexes. Breaking ties by it keeps the pieces of a long chain balanced. */
  weight: number;
}

/** Brzozowski and McCluskey, "Signal Flow Graph Techniques for Sequential Circuit State Diagrams". */
export function eliminateStates(automaton: Nfa, notation: Notation, run: Run): Regex {
  const nfa = run.quietly(() => trim(automaton, run));
  const algebra = characterAlgebraOf(nfa);
  const terms = new Terms((guard) => setOf(algebra.parts(guard).characters));
  const shortener = new Shortener(terms, algebra);
  const graph = new RegexGraph(nfa.stateCount);
  const addEdge = (from: State, to: State, term: Term): void => {
    const sum = shortener.union(graph.get(from, to), term);
    graph.set(from, to, sum);
    run.grow('subexpressions', terms.count, run.maxStates / 2);
    run.grow('letters in the regex', terms.size(sum), LARGEST_REGEX);
  };
  for (const state of nfa.initial) addEdge(graph.start, state, EMPTY_WORD);
  for (let state = 0; state < nfa.stateCount; state++) {
    for (const { to, word } of mergedEdgesFrom(nfa, state))
      addEdge(state, to, word.length > 0 ? terms.letter(word[0]) : EMPTY_WORD);
    if (nfa.accepting[state]) addEdge(state, graph.end, EMPTY_WORD);
  }
  const steps = run.trace && new EliminationSteps(nfa, graph, terms, notation);
  if (steps) run.trace?.step(steps.started(automaton.stateCount - nfa.stateCount));

  const queue = new Heap<Candidate>((a, b) => a.paths - b.paths || a.weight - b.weight || a.state - b.state);
  // A state is queued afresh whenever its edges change, and only its latest entry counts.
  const latest: Candidate[] = [];
  const enqueue = (state: State): void => {
    if (state >= nfa.stateCount) return;
    let weight = terms.size(graph.loop[state]);
    for (const term of graph.leaving[state].values()) weight += terms.size(term);
    for (const from of graph.entering[state]) weight += terms.size(graph.get(from, state));
    run.tick(graph.leaving[state].size + graph.entering[state].size);
    latest[state] = { state, paths: graph.pathsThrough(state), weight };
    queue.push(latest[state]);
  };
  for (let state = 0; state < nfa.stateCount; state++) enqueue(state);

  for (let next = queue.pop(); next; next = queue.pop()) {
    const { state } = next;
    if (next !== latest[state]) continue;
    if (steps) run.trace?.step(steps.chosen(state));
    const loop = shortener.star(graph.loop[state]);
    for (const from of graph.entering[state]) {
      const prefix = shortener.concat(graph.get(from, state), loop);
      for (const [to, suffix] of graph.leaving[state]) {
        const [before, path] = [graph.get(from, to), shortener.concat(prefix, suffix)];
        addEdge(from, to, path);
        if (steps) run.trace?.step(steps.bypassed(from, state, to, path, before));
      }
    }
    graph.remove(state);
    const neighbours = new Set([...graph.entering[state], ...graph.leaving[state].keys()]);
    for (const neighbour of neighbours) enqueue(neighbour);
    if (steps) run.trace?.step(steps.removed(state, neighbours));
  }
  if (steps) run.trace?.step(steps.ended());
  return terms.tree(graph.get(graph.start, graph.end));
}

function characterAlgebraOf({ alphabet, label }: Nfa): LetterAlgebra {
  const { algebra, guards } = alphabet;
  if (!(algebra instanceof LetterAlgebra))
    throw unsupportedError(`A regex reads characters, not ${algebra.title}.`);
  const named = [...new Set(label)]
    .flatMap((used) => (used < 0 ? [] : algebra.parts(guards[used]).names))
    .at(0);
  if (named === undefined) return algebra;
  throw unsupportedError(`A regex reads single characters, so it cannot have the symbol \`${named}\`.`);
}
