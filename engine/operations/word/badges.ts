// Whether a word automaton is deterministic, complete and minimal, each with its reason.
import { NO_LETTER } from '../../algebra/algebra';
import { range } from '../../core/int-list';
import { listText } from '../../core/prose';
import { Run } from '../../core/run';
import { missingLetters } from '../../word/complete';
import { findChoice } from '../../word/determinism';
import { refineInRounds } from '../../word/minimize/moore-rounds';
import { type Nfa, type State } from '../../word/nfa';
import { restrict } from '../../word/trim';
import { usefulStates } from '../../word/useful';
import type { Badge } from '../extras';

export function determinismOf(nfa: Nfa): Badge {
  const lacking = (reason: string, states: State[]): Badge => ({
    property: 'deterministic',
    holds: false,
    reason,
    states,
  });
  if (nfa.initial.length > 1)
    return lacking(`${listText(nfa.initial, nfa.name)} are all initial.`, [...nfa.initial]);
  const choice = findChoice(nfa);
  if (!choice)
    return {
      property: 'deterministic',
      holds: true,
      reason: 'No state offers a choice on any letter.',
      states: [],
    };
  const offer =
    choice.letters === undefined
      ? 'an ε-move'
      : `more than one edge on \`${nfa.alphabet.algebra.describe(choice.letters)}\``;
  return lacking(`${nfa.name(choice.state)} has ${offer}.`, [choice.state]);
}

export function completenessOf(nfa: Nfa): Badge {
  const states = range(nfa.stateCount).filter((state) => missingLetters(nfa, state) !== NO_LETTER);
  if (states.length === 0)
    return { property: 'complete', holds: true, reason: 'Every state has an edge on every letter.', states };
  const letters = nfa.alphabet.algebra.describe(missingLetters(nfa, states[0]));
  const others =
    states.length > 1 ? ` Letters are also missing at ${listText(states.slice(1), nfa.name)}.` : '';
  return {
    property: 'complete',
    holds: false,
    reason: `${nfa.name(states[0])} has no edge on \`${letters}\`.${others}`,
    states,
  };
}

/** Only a DFA is judged. It may have one sink and still be minimal, as a complete one needs it. */
export function minimalityOf(nfa: Nfa, run: Run): Badge | undefined {
  const lacking = (reason: string, states: State[] = []): Badge => ({
    property: 'minimal',
    holds: false,
    reason,
    states,
  });
  if (!determinismOf(nfa).holds) return undefined;
  const states = range(nfa.stateCount);
  const reached = usefulStates({ ...nfa, accepting: nfa.accepting.map(() => 1) });
  const unreached = states.filter((state) => !reached[state]);
  if (unreached.length > 0) return lacking(`No word reaches ${listText(unreached, nfa.name)}.`, unreached);

  const useful = usefulStates(nfa);
  const dead = states.filter((state) => !useful[state]);
  if (dead.length > 1)
    return lacking(`${listText(dead, nfa.name)} all accept nothing, so one sink would do.`, dead);
  const kept = states.filter((state) => useful[state]);
  const firstInBlock = new Map<number, State>();
  for (const [index, block] of kept.length > 0 ? refineInRounds(restrict(nfa, useful), run).entries() : []) {
    const twin = firstInBlock.get(block);
    if (twin !== undefined) {
      return lacking(
        `${nfa.name(twin)} and ${nfa.name(kept[index])} accept the same words, so they can merge.`,
        [twin, kept[index]],
      );
    }
    firstInBlock.set(block, kept[index]);
  }
  const sink = dead.length > 0 ? ` The sink ${nfa.name(dead[0])} only serves completeness.` : '';
  return {
    property: 'minimal',
    holds: true,
    reason: `Every two states differ on some word.${sink}`,
    states: dead,
  };
}
