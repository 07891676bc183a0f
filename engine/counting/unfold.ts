import { LetterAlgebra } from '../algebra/letters';
import type { Ranges } from '../algebra/ranges';
import { listText, plural } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel } from '../core/trace/changes';
import { type Change, pseudocode, type Step } from '../core/trace/step';
import { Labels, type Nfa, NfaBuilder } from '../word/nfa';
import { type CountingAutomaton, type Edge, hasLetters } from './automaton';
import { Configurations, DISABLED } from './configurations';
import { lettersText } from './letters';
import { joinWords, type LongWord, letterWord } from './long-word';
import { counterSpelling, countingGraph, guardText } from './picture';

export const unfoldCode = pseudocode('Unfold the counters', {
  start: 'queue ← initial states, all counters 0',
  take: 'for each configuration (q, m) in the queue:',
  accepting: '  it accepts if m meets a final condition of q',
  edge: '  for each edge q → r whose guard holds in m:',
  add: '    add (r, updated m), if within the bounds',
  end: 'the configurations form an NFA',
});

/** The NFA of all reachable configurations (Veanes et al., Section 4). */
export function unfold(automaton: CountingAutomaton, run: Run): Nfa {
  const configurations = new Configurations(automaton, run);
  const builder = new NfaBuilder();
  const labels = new CharacterLabels();
  for (const configuration of configurations.initial()) builder.addInitial(configuration);
  run.trace?.step(started(configurations));
  for (let source = 0; source < configurations.count; source++) {
    builder.addState(configurations.isAccepting(source));
    expand(configurations, source, run, (edge, target) =>
      builder.addEdge(source, labels.ofLetters(edge.letters), target),
    );
  }
  run.trace?.step(finished(configurations, 'They are the states of an NFA for the same language.'));
  return builder.build(labels.overCharacters(), configurations.name);
}

/** A shortest accepted word, by a breadth-first unfolding that stops at the first accepting configuration. */
export function wordByUnfolding(automaton: CountingAutomaton, run: Run): LongWord | undefined {
  const configurations = new Configurations(automaton, run);
  const parents = configurations.initial().map(() => DISABLED);
  const arrivals: Ranges[] = parents.map(() => []);
  run.trace?.step(started(configurations));
  for (let source = 0; source < configurations.count; source++) {
    if (configurations.isAccepting(source)) {
      run.trace?.step(found(configurations, source));
      return wordTo(source, parents, arrivals);
    }
    expand(configurations, source, run, (edge, target) => {
      if (target < parents.length) return;
      parents.push(source);
      arrivals.push(edge.letters);
    });
  }
  run.trace?.step(finished(configurations, 'None of them accepts, so the language is empty.'));
  return undefined;
}

function expand(
  configurations: Configurations,
  source: number,
  run: Run,
  visit: (edge: Edge, target: number) => void,
): void {
  const known = configurations.count;
  const edges = configurations.edgesFrom(source);
  for (const edge of edges) {
    const target = hasLetters(edge) ? configurations.follow(source, edge) : DISABLED;
    if (target !== DISABLED) visit(edge, target);
  }
  run.tick(edges.length);
  run.grow('configurations', configurations.count);
  run.trace?.step(expanded(configurations, source, known));
}

function wordTo(last: number, parents: readonly number[], arrivals: readonly Ranges[]): LongWord {
  const stretches: { letters: Ranges; times: number }[] = [];
  for (let at = last; parents[at] !== DISABLED; at = parents[at]) {
    const stretch = stretches.at(-1);
    if (stretch?.letters === arrivals[at]) stretch.times++;
    else stretches.push({ letters: arrivals[at], times: 1 });
  }
  return joinWords(stretches.reverse().map(({ letters, times }) => letterWord(letters, times)));
}

/** Labels of an NFA over all characters, for classes that are met again and again. */
export class CharacterLabels {
  private readonly algebra = new LetterAlgebra();
  private readonly labels = new Labels(this.algebra);

  ofLetters(letters: Ranges): number {
    return this.labels.of(this.algebra.of(letters));
  }

  overCharacters(): Nfa['alphabet'] {
    return this.labels.alphabet(this.algebra.characters);
  }
}

const input = new GraphPanel('automaton');
const unfolded = new GraphPanel('unfolded');

function added(configurations: Configurations, id: number, initial = false): Change {
  const { name } = configurations.automaton.states[configurations.stateOf(id)];
  const caption = configurations.valuesText(id) || undefined;
  return unfolded.addNode({
    id,
    label: name,
    caption,
    initial,
    accepting: configurations.isAccepting(id),
    tone: 'pending',
  });
}

function started(configurations: Configurations): Step {
  const initial = configurations.initial();
  return {
    line: unfoldCode.start,
    text: `A configuration is a state with its counter values. All counters start at 0, in ${listText(initial, configurations.name)}.`,
    changes: [
      input.open('Counting automaton', countingGraph(configurations.automaton)),
      unfolded.open('Configurations'),
      ...initial.map((id) => added(configurations, id, true)),
      input.focus(configurations.automaton.initial),
    ],
  };
}

function expanded(configurations: Configurations, source: number, known: number): Step {
  const moves = configurations
    .edgesFrom(source)
    .filter(hasLetters)
    .map((edge) => ({ edge, target: configurations.follow(source, edge) }));
  const taken = moves.filter(({ target }) => target !== DISABLED);
  const blocked = moves.filter(({ target }) => target === DISABLED).map(({ edge }) => edge);
  const spelling = counterSpelling(configurations.automaton.counters);
  const reaches =
    taken.length > 0
      ? `goes ${listText(taken, ({ edge, target }) => `on \`${lettersText(edge.letters)}\` to ${configurations.name(target)}`)}`
      : 'has no successor';
  const obstacle = (edge: Edge): string =>
    edge.guard.length > 0 ? `\`${guardText(spelling, edge.guard)}\`` : "the counter's bound";
  const fresh = Array.from({ length: configurations.count - known }, (_, index) => known + index);
  return {
    line: unfoldCode.add,
    text: `${configurations.name(source)} ${reaches}${blocked.length > 0 ? `; ${blocked.length === 1 ? 'one edge is' : `${blocked.length} edges are`} shut by ${listText([...new Set(blocked.map(obstacle))])}` : ''}.`,
    changes: [
      ...fresh.map((id) => added(configurations, id)),
      ...taken.map(({ edge, target }) => unfolded.addEdge(source, target, lettersText(edge.letters))),
      unfolded.mark([source], undefined),
      unfolded.focus([source]),
      unfolded.focus(fresh, 'new'),
      input.focus([configurations.stateOf(source)]),
      input.focusEdges(
        blocked.map(({ from, to }) => [from, to]),
        'bad',
      ),
      input.focusEdges(taken.map(({ edge }) => [edge.from, edge.to])),
    ],
  };
}

function found(configurations: Configurations, id: number): Step {
  return {
    line: unfoldCode.accepting,
    text: `${configurations.name(id)} meets a final condition, so the language is not empty.`,
    changes: [unfolded.focus([id], 'good'), input.focus([configurations.stateOf(id)], 'good')],
  };
}

function finished(configurations: Configurations, conclusion: string): Step {
  return {
    line: unfoldCode.end,
    text: `The queue has run dry after ${plural(configurations.count, 'configuration')}. ${conclusion}`,
  };
}
