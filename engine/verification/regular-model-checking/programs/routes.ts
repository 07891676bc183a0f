import { range } from '../../../core/int-list';
import type { Run } from '../../../core/run';
import { eliminateStates } from '../../../regex/convert/state-elimination';
import { printRegex } from '../../../regex/print';
import { PairAlphabet } from '../../../transducer/word-transducer';
import type { TreeAutomaton } from '../../../tree/automaton';
import { EPSILON, type Nfa, NfaBuilder } from '../../../word/nfa';
import { type WordSets, wordSets } from '../words/sets';
import { type HeapLetters, holds } from './letters';

export const upFrom = (child: number): number => 2 * child;
export const downTo = (child: number): number => 2 * child + 1;

/** The regex printer wants characters. No two of these are neighbours, so it makes no ranges of them. */
const STAND_INS = [...'aAcCeEgGiIkKmMoOqQsSuUwW'];
const MAX_SPELT_STATES = 12;

/** The routing expressions (section 6.5.2): for each descriptor, a DFA of the ways up and then down the backbone. */
export class Routes {
  private readonly alphabet: PairAlphabet;
  private readonly sets: WordSets;
  private readonly known = new Map<number, Nfa>();
  private readonly none: Nfa;

  constructor(
    private readonly letters: HeapLetters,
    private readonly run: Run,
  ) {
    this.alphabet = new PairAlphabet(STAND_INS.slice(0, 2 * letters.width));
    this.sets = wordSets(this.alphabet, run);
    this.none = new NfaBuilder().build(this.alphabet.letters);
  }

  of(descriptor: number): Nfa {
    return this.known.get(descriptor) ?? this.none;
  }

  /** The route with the paths added, or undefined if it has them all. */
  extended(descriptor: number, paths: Nfa): Nfa | undefined {
    const route = this.sets.union(this.of(descriptor), paths);
    return this.sets.equal(route, this.of(descriptor)) ? undefined : route;
  }

  set(descriptor: number, route: Nfa): void {
    this.known.set(descriptor, route);
  }

  clear(): void {
    this.known.clear();
  }

  oneStepDown(selector: number): Nfa {
    return this.sets.singleton([downTo(selector)]);
  }

  /** The shortest paths from the cell of one variable to that of another, in all trees of a trimmed automaton (6.5.3). */
  pathsBetween(set: TreeAutomaton, from: number, to: number): Nfa {
    const { letters } = this;
    const below = letters.variablesBelow(set);
    const has = (state: number, variable: number): boolean => holds({ variables: below[state] }, variable);
    // State q stands for the path at a node that reaches q: on its way up if q has `from`, and else on its way down.
    const builder = new NfaBuilder();
    for (let state = 0; state < set.stateCount; state++) builder.addState();
    const [start, end] = [builder.addState(), builder.addState(true)];
    builder.addInitial(start);
    for (let rule = 0; rule < set.ruleCount; rule++) {
      const children = set.children(rule);
      if (children.some((child) => has(child, from) && has(child, to))) continue;
      const state = set.target[rule];
      const node = has(state, from) && has(state, to) ? builder.addState() : state;
      const letter = letters.bySymbol[set.symbol[rule]];
      if (holds(letter, from)) builder.addEdge(start, EPSILON, node);
      if (holds(letter, to)) builder.addEdge(node, EPSILON, end);
      children.forEach((child, position) => {
        if (has(child, from)) builder.addEdge(child, upFrom(position), node);
        if (has(child, to)) builder.addEdge(node, downTo(position), child);
      });
    }
    return this.sets.minimal(builder.build(this.alphabet.letters));
  }

  /** "↑1* ↓2": up from a first child any number of times, then down to a second child. */
  text(descriptor: number): string {
    const route = this.of(descriptor);
    if (route.stateCount === 0) return 'none yet';
    if (route.stateCount > MAX_SPELT_STATES) return `a DFA of ${route.stateCount} states`;
    if (route.target.length === 0) return 'stay';
    const names = range(this.letters.width).flatMap((child) => [`↑${child + 1}`, `↓${child + 1}`]);
    const regex = this.run.quietly(() => eliminateStates(route, 'programmer', this.run));
    return printRegex(regex, { notation: 'programmer' })
      .replaceAll('(?:', '(')
      .replace(/[a-z]/gi, (standIn) => ` ${names[STAND_INS.indexOf(standIn)]}`)
      .replace(/(^|[([]) /g, '$1');
  }
}
