// The counting automata that one regex has, for the algorithms that need each.
import { ALL_CHARACTERS } from '../../algebra/character-text';
import { LetterAlgebra } from '../../algebra/letters';
import { range } from '../../core/int-list';
import type { Run } from '../../core/run';
import { concatOf, type Regex, setOf } from '../../regex/syntax';
import { regexToNfa } from '../../regex/to-nfa';
import { hasEpsilon } from '../../word/nfa';
import { removeEpsilon } from '../../word/remove-epsilon';
import { type CountingAutomaton, trim } from '../automaton';
import { Misfit } from '../clean';
import { type Monadic, recogniseMonadic } from '../monadic/structure';
import { conditionalAutomaton } from './conditional';
import { flatten, monadicForm } from './flatten';
import { countedLoops, looksFar, normalize, repeatOf } from './normalize';
import { factorText } from './terms';

/** The words of which some part matches. */
export function searchFor(tree: Regex): Regex {
  const anything = (): Regex => repeatOf(setOf(ALL_CHARACTERS), 0, Infinity);
  return concatOf([anything(), tree, anything()]);
}

/** With a counter for every counted loop. */
export function automatonOfRegex(tree: Regex, run: Run): CountingAutomaton {
  return looksFar(tree) ? withoutCounters(tree, run) : conditionalAutomaton(normalize(tree), run);
}

const MAX_FLAT_POSITIONS = 20_000;

/** With at most one counter running at a time; undefined where that takes too many states. */
export function flatAutomatonOfRegex(tree: Regex, run: Run, tiny = 0): CountingAutomaton | undefined {
  if (looksFar(tree)) return withoutCounters(tree, run);
  const flat = flatten(normalize(tree), tiny);
  return flat.positions <= MAX_FLAT_POSITIONS ? conditionalAutomaton(flat.tree, run) : undefined;
}

export function monadicOfRegex(tree: Regex, run: Run): Monadic | Misfit {
  if (looksFar(tree)) return recogniseMonadic(withoutCounters(tree, run));
  const normal = normalize(tree);
  const wide = countedLoops(normal).find((loop) => loop.body.type !== 'set');
  if (wide) return new Misfit(`\`${factorText(wide)}\` counts more than a single class`);
  return recogniseMonadic(conditionalAutomaton(monadicForm(normal), run));
}

/** Lookarounds are resolved on word automata, so such a regex has all its loops unrolled. */
function withoutCounters(tree: Regex, run: Run): CountingAutomaton {
  const nfa = run.quietly(() => {
    const unrolled = regexToNfa({ tree, text: '', notation: 'programmer' }, run);
    return hasEpsilon(unrolled) ? removeEpsilon(unrolled, run) : unrolled;
  });
  const { algebra, guards } = nfa.alphabet;
  const classes = guards.map((guard) =>
    algebra instanceof LetterAlgebra ? algebra.parts(guard).characters : [],
  );
  const states = range(nfa.stateCount).map((from) => ({
    name: `q${from}`,
    finals: nfa.accepting[from] ? [[]] : [],
    edges: Array.from(nfa.target.subarray(nfa.edgeStart[from], nfa.edgeStart[from + 1]), (to, index) => {
      run.tick();
      return { from, to, letters: classes[nfa.label[nfa.edgeStart[from] + index]], guard: [], updates: [] };
    }),
  }));
  return trim({ counters: [], states, initial: [...nfa.initial] });
}
