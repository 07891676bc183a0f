import { formatCount, plural } from '../../core/prose';
import { encodingOf, type Source } from '../../core/source';
import { type CountingAutomaton, edgesOf, usefulSize } from '../../counting/automaton';
import { countingSource } from '../../counting/picture';
import { type CountingSetAutomaton, countingSetSource } from '../../counting/sets/automaton';
import type { Regex } from '../../regex/syntax';
import { defineKind } from '../kind';

/** One that comes from a regex keeps it, since the monadic and the flat automaton are built from the regex. */
export interface Counting extends CountingAutomaton {
  regex?: Regex;
}

export const countingKind = defineKind<Counting>({
  id: 'counting',
  title: 'counting automaton',
  extension: 'ca',
  describe: (automaton) =>
    `Counting automaton with ${plural(automaton.states.length, 'state')}, ${plural(edgesOf(automaton).length, 'transition')} and ${plural(automaton.counters.length, 'counter')}`,
  size: usefulSize,
  graph: countingSource,
});

export const countingSetKind = defineKind<CountingSetAutomaton>({
  id: 'counting-set',
  title: 'counting-set automaton',
  extension: 'csa',
  describe: (automaton) =>
    `${automaton.isOverApproximation ? 'Over-approximating counting' : 'Counting'}-set automaton with ${plural(automaton.states.length, 'state')}, ${plural(edgesOf(automaton).length, 'transition')} and ${plural(automaton.registers.length, 'register')}`,
  size: usefulSize,
  graph: countingSetSource,
});

const PREVIEW_BYTES = 20_000;

export const textKind = defineKind<Source>({
  id: 'text',
  title: 'text',
  extension: 'txt',
  describe: (source) => `Text of ${plural(source.size, 'byte')}`,
  views: (source) => {
    const head = source.read(0, PREVIEW_BYTES);
    const text = new TextDecoder(encodingOf(head)).decode(head, { stream: true });
    const clipped =
      source.size > PREVIEW_BYTES
        ? `Only the first ${formatCount(PREVIEW_BYTES)} bytes are shown.`
        : undefined;
    return [{ kind: 'text', title: 'Text', text, code: true, place: 'stage', clipped }];
  },
});
