import { ANY_LETTER, type Guard, NO_LETTER } from '../../algebra/algebra';
import { BitAlgebra, bddOfGuard } from '../../algebra/bit-vectors';
import { FieldAlgebra } from '../../algebra/fields/field-algebra';
import { nameText, parseGuard } from '../../algebra/formulas';
import { LetterAlgebra } from '../../algebra/letters';
import { range } from '../../core/int-list';
import { plural } from '../../core/prose';
import type { Run } from '../../core/run';
import type { Nfa } from '../../word/nfa';
import { nfaGraph } from '../../word/picture';
import { currentAutomaton } from '../automata/formula-steps';
import { nfaOfGuarded } from '../automata/to-nfa';
import { BOTTOM, REJECT, type Valued } from '../automata/truth';
import type { Backend, OutputAlgebra } from './backend';
import { withoutAnchor } from './decide';
import { conjunctsOf, TRUE } from './formula';
import { Induction, inductionCode } from './induction';
import type { Model } from './model';
import type { Problem } from './problem';
import { HAS_BOOLEANS } from './relations';

/** The minimal DFA of the words that make the main formula true. */
export function convert<Automaton extends Valued>(
  problem: Problem,
  backend: Backend<Automaton>,
  run: Run,
  output = outputAlgebra(problem),
): Nfa {
  const { formulas, questions, trackNames } = problem;
  const [{ value, care }] = questions;
  const keepsBooleans = hasFreeBooleans(problem);
  const parts = [
    ...(problem.logic === 'ltlf' ? conjunctsOf(value) : [value]),
    ...care,
    keepsBooleans ? formulas.atom(HAS_BOOLEANS) : TRUE,
  ];
  const { automaton, tracks } = new Induction(
    [withoutAnchor(formulas.and(parts), problem)],
    problem,
    backend,
    run,
  ).automatonOf(0);

  const twoValued = { ...automaton, values: automaton.values.map((own) => (own === BOTTOM ? REJECT : own)) };
  const names = tracks.map((track) => trackNames[track]);
  const minimal = problem.isTwoValued ? automaton : run.quietly(() => backend.minimize(twoValued, names));
  const guarded = backend.guardedEdges({ automaton: minimal, tracks }, output);
  const start = problem.hasBooleanLetter && !keepsBooleans ? guarded.edgesFrom(0)[0] : 0;
  const nfa = nfaOfGuarded(guarded, output.algebra, run, output.universe, start);
  run.trace?.step({
    line: inductionCode.answer,
    text: `Without the states that lead to no true word, the minimal DFA has ${plural(nfa.stateCount, 'state')}.`,
    changes: [currentAutomaton.open('Minimal DFA', nfaGraph(nfa))],
  });
  return nfa;
}

function hasFreeBooleans({ free }: Problem): boolean {
  return free.some(({ order }) => order === 0);
}

/** The letters of a converted automaton: a bit for each free variable, beside the letter of the `alphabet` if there is one. */
export function outputAlgebra(problem: Problem): OutputAlgebra {
  const { letters, free, code } = problem;
  const own = letters?.algebra;
  const ownNames =
    own instanceof BitAlgebra ? own.variables : own ? [own instanceof FieldAlgebra ? 'x' : 'char'] : [];
  // No variable of a program has a dot in its name.
  const nameOf = new Map(
    free.map(({ name, track }) => [track, ownNames.includes(name) ? `var.${name}` : name]),
  );
  const names = [...ownNames, ...nameOf.values()];
  const withTracks = (
    output: Omit<OutputAlgebra, 'track'>,
    variable: (name: string) => Guard,
  ): OutputAlgebra => ({
    ...output,
    track: (track) =>
      code && track < code.trackNames.length
        ? output.symbol(code.lettersWith(track))
        : variable(nameOf.get(track) ?? ''),
  });

  if (letters && free.length === 0) {
    const output = {
      algebra: letters.algebra,
      universe: letters.release(ANY_LETTER),
      symbol: (guard: Guard) => guard,
    };
    return withTracks(output, () => NO_LETTER);
  }
  if (!own || own instanceof BitAlgebra) {
    const algebra = new BitAlgebra(names);
    const copy = own && algebra.importer(own.bdds, own.variables);
    const symbol = (guard: Guard): Guard => copy?.(bddOfGuard(guard)) ?? guard;
    return withTracks({ algebra, universe: ANY_LETTER, symbol }, (name) => algebra.variable(name));
  }
  const algebra = new FieldAlgebra(names);
  const symbol = (guard: Guard): Guard =>
    parseGuard(
      own instanceof LetterAlgebra
        ? codePointsText(own.ranges(own.and(guard, own.characters)))
        : own.writeGuard(guard),
      algebra,
    );
  const bits = names.slice(1).map((name) => `${nameText(name)} >= 0 & ${nameText(name)} <= 1`);
  const universe = algebra.and(symbol(ANY_LETTER), parseGuard(bits.join(' & '), algebra));
  return withTracks({ algebra, universe, symbol }, (name) => parseGuard(`${nameText(name)} == 1`, algebra));
}

function codePointsText(ranges: Int32Array): string {
  const intervals = range(ranges.length / 2).map(
    (index) => `char >= ${ranges[2 * index]} & char < ${ranges[2 * index + 1]}`,
  );
  return intervals.join(' | ') || 'false';
}

/** The model as a word of the converted automaton. */
export function wordOfModel(
  { rows, length, symbols }: Model,
  problem: Problem,
  output: OutputAlgebra,
): Guard[] {
  const { algebra } = output;
  const ones = rows.map(({ variable }) => output.track(variable.track));
  return range(length + 1)
    .slice(hasFreeBooleans(problem) ? 0 : 1)
    .map((column) =>
      rows.reduce(
        (letter, { cells }, index) =>
          algebra.and(letter, cells[column] === '1' ? ones[index] : algebra.not(ones[index])),
        algebra.and(output.universe, symbols && column > 0 ? output.symbol(symbols[column - 1]) : ANY_LETTER),
      ),
    );
}
