// What the page tells a student about a word automaton, besides its picture.
import { NO_LETTER } from '../../algebra/algebra';
import { unsupportedError } from '../../core/errors';
import { range } from '../../core/int-list';
import { listText, setText } from '../../core/prose';
import { Run } from '../../core/run';
import { type GraphSource, graphOf, sourceOfGraph } from '../../core/trace/graph-source';
import { overMinterms } from '../../word/alphabets';
import { shortestAcceptedWord, shortestRejectedWord } from '../../word/compare/inclusion';
import { missingLetters } from '../../word/complete';
import { findChoice } from '../../word/determinism';
import { refineInRounds } from '../../word/minimize/moore-rounds';
import { EPSILON, hasEpsilon, labelText, type Nfa, type State } from '../../word/nfa';
import { restrict } from '../../word/trim';
import { usefulStates } from '../../word/useful';
import { fitSlot } from '../fit';
import type { Value } from '../kind';
import { Options } from '../options';
import { loadRegistryFor } from '../registry';
import { wordKind } from '../word/kind';
import { attempt } from './attempt';
import type { Columns } from './transition-table';

export interface Badge {
  property: 'deterministic' | 'complete' | 'minimal';
  holds: boolean;
  reason: string;
  /** The states to point at. */
  states: State[];
}

export interface Facts {
  badges: Badge[];
  /** Null where there is no such word; absent where the search took too long. */
  shortestAccepted?: string | null;
  shortestRejected?: string | null;
  testWords?: string[];
}

/** Facts are extras that come while the user types, so each gets only a moment. */
const FACT_MS = 150;
const MAX_LETTER_COLUMNS = 12;

export async function asWordAutomaton({ kind, data }: Value, run: Run): Promise<Nfa> {
  const { cost, conversion } = fitSlot(await loadRegistryFor([kind]), kind, wordKind);
  if (cost === Infinity)
    throw unsupportedError(`A word automaton or a regex is needed here, not a ${kind.title}.`);
  return (conversion?.convert(data, { run, options: new Options() }) ?? data) as Nfa;
}

export async function factsOf(value: Value): Promise<Facts> {
  const quickly = async <T>(find: (run: Run) => T): Promise<T | undefined> =>
    (await attempt(() => find(new Run({ timeoutMs: FACT_MS })))).value;
  const nfa = await asWordAutomaton(value, new Run({ timeoutMs: FACT_MS }));
  const badges =
    value.kind === wordKind
      ? [determinismOf(nfa), completenessOf(nfa), await quickly((run) => minimalityOf(nfa, run))]
      : [];
  return {
    badges: badges.filter((badge) => badge !== undefined),
    shortestAccepted: await quickly((run) => shortestAcceptedWord(nfa, run)?.text ?? null),
    shortestRejected: await quickly((run) => shortestRejectedWord(nfa, run)?.text ?? null),
    testWords: nfa.sketch?.testWords,
  };
}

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

function completenessOf(nfa: Nfa): Badge {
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
function minimalityOf(nfa: Nfa, run: Run): Badge | undefined {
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

/** The picture without the states that accept nothing, or with one that takes all missing letters. */
export function withSink(value: Value, source: GraphSource, sink: 'shown' | 'hidden'): GraphSource {
  const nfa = value.data as Nfa;
  const graph = graphOf(source);
  if (sink === 'hidden') {
    const alive = usefulStates({ ...nfa, initial: Int32Array.from(range(nfa.stateCount)) });
    return sourceOfGraph({
      ...graph,
      nodes: graph.nodes.filter(({ id, initial }) => initial || alive[Number(id)]),
    });
  }
  const { algebra, letters } = nfa.alphabet;
  const id = source.nodeCount;
  const edges = range(id).flatMap((from) => {
    const missing = missingLetters(nfa, from);
    return missing === NO_LETTER ? [] : [{ from, to: id, label: algebra.describe(missing), dashed: true }];
  });
  if (edges.length === 0) return source;
  const loop = { from: id, to: id, label: algebra.describe(letters), dashed: true };
  return sourceOfGraph({
    ...graph,
    nodes: [...graph.nodes, { id, label: '∅' }],
    edges: [...graph.edges, ...edges, loop],
  });
}

/** The textbook's table, one column a letter, where there are few enough letters. */
export function letterColumns(value: Value, source: GraphSource, run: Run): Columns | undefined {
  const given = value.data as Nfa;
  if (given.alphabet.guards.length > MAX_LETTER_COLUMNS || given.stateCount !== source.nodeCount)
    return undefined;
  const [nfa] = overMinterms([given], run);
  if (nfa.alphabet.guards.length > MAX_LETTER_COLUMNS) return undefined;
  const titleOf = (label: number): string => labelText(nfa.alphabet, label);
  const labels = range(nfa.alphabet.guards.length).sort((a, b) => titleOf(a).localeCompare(titleOf(b)));
  if (hasEpsilon(nfa)) labels.push(EPSILON);
  const cell = (state: State, label: number): string => {
    const first = nfa.edgeStart[state];
    const targets = nfa.target
      .subarray(first, nfa.edgeStart[state + 1])
      .filter((_, offset) => nfa.label[first + offset] === label);
    return targets.length === 0
      ? '–'
      : targets.length === 1
        ? nfa.name(targets[0])
        : setText(targets, nfa.name);
  };
  return { titles: labels.map(titleOf), cells: (state) => labels.map((label) => cell(state, label)) };
}
