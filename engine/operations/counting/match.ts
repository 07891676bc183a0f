import { unsupportedError } from '../../core/errors';
import { formatCount, plural } from '../../core/prose';
import { type Source, sourceOf } from '../../core/source';
import type { View } from '../../core/trace/views';
import { DEFAULT_CACHE_BYTES } from '../../counting/match/lazy-dfa';
import { lazyDfaCode } from '../../counting/match/lazy-dfa-steps';
import { linesAt } from '../../counting/match/lines';
import {
  type MatchResult,
  type MatchSettings,
  matchWithLazyDfa,
  matchWithSets,
  setMachineFor,
  TIERS,
} from '../../counting/match/match';
import { setMatchCode } from '../../counting/match/set-machine-steps';
import { stressCode, stressText } from '../../counting/match/stress';
import { searchFor } from '../../counting/regex/automata';
import { fileKind } from '../kind';
import { type Context, defineOperation, type Outcome } from '../operation';
import type { Option, Options } from '../options';
import { regexKind } from '../regex/kind';
import { COUNTING_SET_PAPER, SYNCHRONIZING_PAPER } from './common';
import { textKind } from './kinds';

const lineOption = {
  type: 'number',
  id: 'line',
  title: 'Line to step through',
  help: 'Leave it empty to step through the first lines. The count is always that of the whole text.',
  min: 1,
  integer: true,
} as const satisfies Option;

const listOption = {
  type: 'number',
  id: 'list',
  title: 'Lines to list',
  help: 'Puts this many matching lines, with their numbers, into the answer as `lines`.',
  min: 0,
  max: 100_000,
  integer: true,
} as const satisfies Option;

const cacheOption = {
  type: 'number',
  id: 'cache',
  title: 'Cache size',
  help: 'In bytes. A full cache is cleared.',
  default: DEFAULT_CACHE_BYTES,
  min: 64,
  max: 2 ** 28,
  integer: true,
} as const satisfies Option;

const SHOWN_LINES = 500;

function settingsOf(options: Options): MatchSettings {
  return { listed: Math.max(SHOWN_LINES, options.get(listOption) ?? 0), tracedLine: options.get(lineOption) };
}

function matchingLines(source: Source, { count, starts }: MatchResult): View {
  return {
    kind: 'table',
    title: 'Matching lines',
    place: 'stage',
    columns: ['Line', 'Text'],
    rows: linesAt(source, starts).map(({ line, text }) => ({ id: line, cells: [`${line}`, text] })),
    clipped:
      count > starts.length
        ? `Only the first ${formatCount(starts.length)} of ${formatCount(count)} are listed.`
        : undefined,
  };
}

function outcomeOf(source: Source, result: MatchResult, { run, options }: Context): Outcome {
  const { count, starts, tier, machine } = result;
  if (machine.replacements > 0)
    run.warn('The text has U+FFFD, or bytes that are not UTF-8 and were read as it.');
  const listed = options.get(listOption);
  const lines = listed === undefined ? undefined : linesAt(source, starts.slice(0, listed));
  return {
    count,
    summary: `${plural(count, 'line matches', 'lines match')}. Tier \`${tier}\`: ${TIERS[tier]}.`,
    details: {
      tier,
      cacheMisses: machine.misses,
      cacheFlushes: machine.flushes,
      ...(lines && { lines: lines.map(({ line, text }) => ({ line, text })) }),
    },
    views: () => [matchingLines(source, result)],
  };
}

const matchOperation = defineOperation({
  id: 'match',
  title: 'Match lines of a text',
  summary: 'Counts and lists the lines of which some part matches the regex.',
  inputs: [regexKind, fileKind],
  options: [lineOption, listOption],
  algorithms: [
    {
      id: 'counting-set',
      title: 'Counting sets',
      description:
        'Builds the counting-set automaton while it reads. A set of counter values is an offset and a queue, so the bounds do not affect the time.',
      complexity: 'O(text) for synchronizing counting',
      citation: `${COUNTING_SET_PAPER}; ${SYNCHRONIZING_PAPER}`,
      pseudocode: setMatchCode,
      run: ([{ tree }, source], context) =>
        outcomeOf(source, matchWithSets(tree, source, context.run, settingsOf(context.options)), context),
    },
    {
      id: 'lazy-dfa',
      title: 'Lazy DFA',
      description:
        'The baseline of grep and RE2: unfolds the counters, and caches the DFA states that the text needs. Large bounds overflow the cache.',
      complexity: 'O(text × bounds) at worst',
      citation: COUNTING_SET_PAPER,
      pseudocode: lazyDfaCode,
      options: [cacheOption],
      run([{ tree }, source], context) {
        const settings = { ...settingsOf(context.options), cacheBytes: context.options.get(cacheOption) };
        return outcomeOf(source, matchWithLazyDfa(tree, source, context.run, settings), context);
      },
    },
  ],
});

const lengthOption = {
  type: 'number',
  id: 'length',
  title: 'Length',
  help: 'The number of characters to write.',
  default: 500,
  min: 1,
  max: 1_000_000,
  integer: true,
} as const satisfies Option;

const stressOperation = defineOperation({
  id: 'stress-text',
  title: 'Write a hard text',
  summary: 'A sample text that makes the counting sets large, to try the matchers on.',
  inputs: [regexKind],
  gives: textKind,
  options: [lengthOption],
  algorithms: [
    {
      id: 'greedy',
      title: 'Greedy growth',
      description:
        'Tries a character of each class on the matcher, and appends the one that leaves the most values in the sets without matching.',
      complexity: 'O(length × classes × size of the sets)',
      citation: COUNTING_SET_PAPER,
      pseudocode: stressCode,
      run([{ tree }], { run, options }) {
        const machine = setMachineFor(searchFor(tree), run);
        if (!machine)
          throw unsupportedError(
            'The nested loops of the regex are too large to flatten, so it has no counting sets.',
          );
        const { text, largest } = stressText(machine, options.get(lengthOption), run);
        if (text === '')
          run.warn('The first character already settles every line, so no text is hard for this regex.');
        return {
          result: textKind.of(sourceOf('hard.txt', text)),
          summary: `The text puts up to ${plural(largest, 'value')} into the counting sets at once.`,
          details: { largestSets: largest },
        };
      },
    },
  ],
});

export const matchOperations = [matchOperation, stressOperation];
