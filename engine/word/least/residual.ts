import { range } from '../../core/int-list';
import { listText, plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { GraphPanel, TablePanel } from '../../core/trace/changes';
import { type CodeLine, pseudocode, type Step } from '../../core/trace/step';
import { determinize, type SubsetDfa } from '../determinize';
import { minimize } from '../minimize/minimize';
import { acceptingStates, type Nfa, NfaBuilder, type State } from '../nfa';
import { drawnEdgesFrom, nfaGraph } from '../picture';
import { reverse } from '../reverse';
import { trim } from '../trim';
import { type IncomingEdges, incomingEdges } from '../useful';

export const residualCode = pseudocode('Canonical residual automaton', {
  backward: 'B ← reverse(minimal DFA of reverse(A))',
  forward: 'D ← subsets(B)',
  state: 'for each set P of D, smallest first:',
  prime: '  if the sets inside P miss a state: keep P',
  cover: '  else lead the edges into P to those sets,',
  remove: '    and remove P',
  end: 'the sets that are left are the prime residuals',
});

/**
 * The automaton whose states are the residuals of the language that are no union of others (Denis, Lemay and
 * Terlutte, "Residual Finite State Automata"). It is never larger than the minimal DFA, but may exceed the input.
 */
export function residual(nfa: Nfa, run: Run): Nfa {
  const mirror = run.quietly(() => reverse(trim(nfa, run), run));
  run.trace?.step(
    stage(
      residualCode.backward,
      'Automaton',
      nfa,
      `First the automaton is reversed, so that it starts in ${listText(acceptingStates(nfa), nfa.name)}, and determinized.`,
    ),
  );
  const backward = run.call(() => determinize(mirror, run));
  // No word is accepted from two states of `base`, so inclusion between sets of them is inclusion of languages.
  // Minimizing keeps that so, and makes every set smaller.
  const base = {
    ...run.quietly(() => reverse(minimize(backward, run), run)),
    name: (state: State) => String(state + 1),
  };
  run.trace?.step(
    stage(
      residualCode.forward,
      'B',
      base,
      `Minimized, turned forwards again and numbered, these ${plural(base.stateCount, 'state')} share no word, so a larger set of them accepts more.`,
    ),
  );
  const dfa = run.call(() => determinize(base, run));
  const steps = run.trace && new ResidualSteps(dfa);
  if (steps) run.trace?.step(steps.started());

  const finder = new CoverFinder(dfa, base.stateCount, run);
  const covers = new Array<State[]>(dfa.stateCount);
  for (const state of bySize(dfa)) {
    const { parts, missing } = finder.cover(state);
    covers[state] = missing === undefined ? parts : [state];
    if (steps)
      run.trace?.step(
        missing === undefined ? steps.covered(state, parts, covers) : steps.kept(state, parts, missing),
      );
  }
  const result = onPrimes(dfa, covers, run);
  if (steps) run.trace?.step(steps.ended(result));
  return result;
}

function bySize(dfa: SubsetDfa): State[] {
  const sizes = Int32Array.from(dfa.accepting, (_, state) => dfa.members(state).length);
  return range(dfa.stateCount).sort((one, other) => sizes[one] - sizes[other]);
}

/** Must be asked for smaller sets first: a union of sets inside P is then a union of primes that it has seen. */
class CoverFinder {
  private readonly primes: { state: State; members: Int32Array }[] = [];
  /** For each state of the base: the last set that held it, and the last set in which a prime covered it. */
  private readonly heldBy: Int32Array;
  private readonly coveredIn: Int32Array;

  constructor(
    private readonly dfa: SubsetDfa,
    baseCount: number,
    private readonly run: Run,
  ) {
    this.heldBy = new Int32Array(baseCount).fill(-1);
    this.coveredIn = new Int32Array(baseCount).fill(-1);
  }

  /** The primes inside the set that each add something, largest first; and a member that none of them has. */
  cover(state: State): { parts: State[]; missing: State | undefined } {
    const { primes, heldBy, coveredIn } = this;
    const members = this.dfa.members(state);
    for (const member of members) heldBy[member] = state;
    const parts: State[] = [];
    let uncovered = members.length;
    this.run.tick(1 + (primes.length >> 5));
    for (let index = primes.length - 1; index >= 0 && uncovered > 0; index--) {
      const inner = primes[index].members;
      let at = 0;
      while (at < inner.length && heldBy[inner[at]] === state) at++;
      if (at < inner.length) continue;
      const before = uncovered;
      for (const member of inner) {
        if (coveredIn[member] !== state) uncovered--;
        coveredIn[member] = state;
      }
      if (uncovered < before) parts.push(primes[index].state);
    }
    if (uncovered > 0) primes.push({ state, members });
    return { parts, missing: members.find((member) => coveredIn[member] !== state) };
  }
}

/** `covers[q]` is `[q]` for a prime. A covered initial set makes its parts initial. */
function onPrimes(dfa: Nfa, covers: readonly State[][], run: Run): Nfa {
  const primes = range(dfa.stateCount).filter((state) => covers[state][0] === state);
  const numberOf = new Int32Array(dfa.stateCount);
  const builder = new NfaBuilder();
  for (const prime of primes) numberOf[prime] = builder.addState(dfa.accepting[prime] === 1);
  for (const state of dfa.initial) for (const part of covers[state]) builder.addInitial(numberOf[part]);
  for (const prime of primes) {
    for (let edge = dfa.edgeStart[prime]; edge < dfa.edgeStart[prime + 1]; edge++) {
      for (const part of covers[dfa.target[edge]])
        builder.addEdge(numberOf[prime], dfa.label[edge], numberOf[part]);
    }
    run.grow('transitions', builder.edgeCount, 10 * run.maxStates);
  }
  return builder.build(dfa.alphabet, (state) => dfa.name(primes[state]));
}

const automaton = new GraphPanel('automaton');
const table = new TablePanel('covers');

function stage(line: CodeLine, title: string, nfa: Nfa, text: string): Step {
  return { line, text, changes: [automaton.open(title, nfaGraph(nfa))] };
}

class ResidualSteps {
  private readonly incoming: IncomingEdges;
  private readonly primes: State[] = [];

  constructor(private readonly dfa: Nfa) {
    this.incoming = incomingEdges(dfa);
  }

  started(): Step {
    return {
      line: residualCode.state,
      text: `This is the minimal DFA, with ${plural(this.dfa.stateCount, 'state')}; a set that is a union of others adds no word of its own.`,
      changes: [
        automaton.open('D', nfaGraph(this.dfa)),
        table.open('Covers', ['Set', 'Sets inside', 'Fate']),
      ],
    };
  }

  kept(state: State, parts: readonly State[], missing: State): Step {
    const { name } = this.dfa;
    this.primes.push(state);
    return {
      line: residualCode.prime,
      text: `${name(state)} stays: ${parts.length === 0 ? 'no other set lies inside it' : `no set inside it holds ${missing + 1}`}.`,
      question: this.question(state, 1),
      changes: [
        automaton.mark([state], 'good'),
        automaton.focus(parts, 'new'),
        automaton.focus([state]),
        table.put(state, [name(state), listText(parts, name), 'prime'], { tone: 'good' }),
        table.focus([state]),
      ],
    };
  }

  covered(state: State, parts: readonly State[], covers: readonly State[][]): Step {
    const { dfa } = this;
    const { start, edge, source } = this.incoming;
    const sources = new Set(
      Array.from(edge.subarray(start[state], start[state + 1]), (index) => source[index]),
    );
    const redirected = [...sources]
      .filter((from) => (covers[from]?.[0] ?? from) === from)
      .flatMap((from) => drawnEdgesFrom(dfa, from).filter(({ to }) => to === state))
      .flatMap(({ from, label }) => parts.map((part) => ({ from, part, label })));
    const isInitial = dfa.initial.includes(state);
    return {
      line: residualCode.cover,
      text: `${dfa.name(state)} is the union of ${listText(parts, dfa.name)}, so it goes, and they take its incoming edges${isInitial ? ' and become initial' : ''}.`,
      question: this.question(state, 0),
      changes: [
        automaton.remove([state]),
        ...redirected.map(({ from, part, label }) => automaton.addEdge(from, part, label)),
        ...(isInitial ? parts.map((part) => automaton.update(part, { initial: true })) : []),
        automaton.focus(parts, 'new'),
        automaton.focusEdges(
          redirected.map(({ from, part }) => [from, part]),
          'new',
        ),
        table.put(state, [dfa.name(state), listText(parts, dfa.name), 'covered'], { tone: 'faded' }),
        table.focus([state]),
      ],
    };
  }

  ended(result: Nfa): Step {
    return {
      line: residualCode.end,
      text: `Of the minimal DFA's ${plural(this.dfa.stateCount, 'state')}, ${result.stateCount} ${result.stateCount === 1 ? 'is' : 'are'} prime: no union of others.`,
      changes: [automaton.focus(this.primes, 'good')],
    };
  }

  private question(state: State, correct: number): Step['question'] {
    return {
      prompt: `Is ${this.dfa.name(state)} a union of other sets of the DFA?`,
      choices: ['Yes', 'No'],
      correct,
    };
  }
}
