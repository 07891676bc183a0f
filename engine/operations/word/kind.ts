import { plural } from '../../core/prose';
import { guardDiagrams } from '../../symbolic/guard-diagrams';
import { isDeterministic } from '../../word/determinism';
import type { Nfa } from '../../word/nfa';
import { authoredSource } from '../../word/picture';
import { usefulSize } from '../../word/useful';
import { defineKind } from '../kind';

export const FIRST_COURSE = ['accepts', 'determinize', 'minimize', 'equivalent', 'included'];

export const wordKind = defineKind<Nfa>({
  id: 'word',
  title: 'word automaton',
  extension: 'fa',
  describe: (nfa) =>
    `${isDeterministic(nfa) ? 'DFA' : 'NFA'} with ${plural(nfa.stateCount, 'state')} and ${plural(nfa.target.length, 'transition')}`,
  size: usefulSize,
  graph: authoredSource,
  views: guardDiagrams,
  extras: async () => (await import('./extras')).extras,
  leadingOperations: FIRST_COURSE,
});
