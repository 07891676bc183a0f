import { NO_LETTER } from '../../algebra/algebra';
import { range } from '../../core/int-list';
import { setText } from '../../core/prose';
import { Run } from '../../core/run';
import { type GraphSource, graphOf, sourceOfGraph } from '../../core/trace/graph-source';
import { overMinterms } from '../../word/alphabets';
import { shortestAcceptedWord, shortestRejectedWord } from '../../word/compare/inclusion';
import { missingLetters } from '../../word/complete';
import { EPSILON, hasEpsilon, labelText, type Nfa, type State } from '../../word/nfa';
import { usefulStates } from '../../word/useful';
import type { Columns, Extras, Facts } from '../extras';
import { attempt } from '../workbench/attempt';
import { completenessOf, determinismOf, minimalityOf } from './badges';

/** Facts come while the user types, so each gets only a moment. */
export const FACT_MS = 150;
const MAX_LETTER_COLUMNS = 12;

export const extras: Extras<Nfa> = { facts, withSink, columns: letterColumns };

async function quickly<T>(find: (run: Run) => T): Promise<T | undefined> {
  return (await attempt(() => find(new Run({ timeoutMs: FACT_MS })))).value;
}

export async function shortestWords(nfa: Nfa): Promise<Pick<Facts, 'shortestAccepted' | 'shortestRejected'>> {
  return {
    shortestAccepted: await quickly((run) => shortestAcceptedWord(nfa, run)?.text ?? null),
    shortestRejected: await quickly((run) => shortestRejectedWord(nfa, run)?.text ?? null),
  };
}

async function facts(nfa: Nfa): Promise<Facts> {
  const badges = [determinismOf(nfa), completenessOf(nfa), await quickly((run) => minimalityOf(nfa, run))];
  return {
    badges: badges.filter((badge) => badge !== undefined),
    ...(await shortestWords(nfa)),
    testWords: nfa.sketch?.testWords,
  };
}

function withSink(nfa: Nfa, source: GraphSource, sink: 'shown' | 'hidden'): GraphSource {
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
function letterColumns(given: Nfa, source: GraphSource, run: Run): Columns | undefined {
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
