import { isLimit } from '../../core/errors';
import { listText, plural, wordText } from '../../core/prose';
import { Random } from '../../core/random';
import type { Run } from '../../core/run';
import { show } from '../../core/trace/changes';
import { pseudocode, type Step } from '../../core/trace/step';
import { accepts } from '../accepts';
import type { Buchi } from '../buchi';
import type { Construction } from '../complement/construction';
import { tuplesOf } from '../complement/fribourg';
import { macrostatesOf, trimmedWithOneMark } from '../complement/modular';
import { isSafety, type TypedSccs, typedSccsOf } from '../components';
import { type Lasso, lassoText, wordOf } from '../lasso';
import { lassoTape } from '../picture';
import { reduceCheaply } from '../reduce/reduce';
import { Forklift } from './forklift';
import { searchDifference } from './on-the-fly';
import { leftGraph, openBoth, rightGraph } from './on-the-fly-steps';
import { type Inclusion, prepareLeft, type Simulates, simulationBetween } from './problem';

export const portfolioCode = pseudocode('Inclusion, cheapest test first', {
  trim: 'trim A and B',
  probe: 'try a few short lassos of A on B',
  brief: 'if they are large, try the search below briefly',
  reduce: 'reduce both by simulation',
  simulate: 'if B simulates A from the start: included',
  safety: 'if every run of B accepts: antichains',
  general: 'with a general SCC: antichains, tuples in turn',
  modular: 'else search A × the modular complement of B',
});

const PROBES = 6;
const LONGEST_PROBE = 200;
const EDGES_WORTH_A_BRIEF_SEARCH = 1000;
const EDGES_PER_MS = 100;
const FIRST_TURN_MS = 200;

/** Most inclusions are settled by a short lasso or by simulation; the rest go to the method that suits B's SCCs. */
export function includedByPortfolio(givenLeft: Buchi, givenRight: Buchi, run: Run): Inclusion {
  const trimmedLeft = prepareLeft(givenLeft, run);
  const trimmedRight = trimmedWithOneMark(givenRight, run);
  run.trace?.step(trimmed(trimmedLeft, trimmedRight));
  for (const word of shortLassos(trimmedLeft)) {
    const isAccepted = accepts(trimmedRight, word, run);
    run.trace?.step(probed(trimmedLeft, word, isAccepted));
    if (!isAccepted) return { counterexample: word, visited: 0 };
  }

  const quick = searchBriefly(trimmedLeft, trimmedRight, run);
  if (quick) return quick;

  const [left, right] = [reduceCheaply(trimmedLeft, run), reduceCheaply(trimmedRight, run)];
  run.trace?.step(reducedBoth(left, right));
  const simulates = simulationBetween(left, right, run);
  const unmatched = left.initial.filter((state) => !right.initial.some((other) => simulates?.(state, other)));
  run.trace?.step(compared(left, right, unmatched, simulates));
  if (unmatched.length === 0) return { visited: 0 };

  const sccs = typedSccsOf(right, run);
  run.trace?.step(chose(sccs));
  const [first, second] = searchesFor(left, right, sccs, simulates, run);
  return second ? takeTurns([first, second], run) : run.call(first);
}

type Search = () => Inclusion;

/** The search that suits the SCCs of B or, for a general SCC, two: each is quick on inputs where the other is hopeless. */
function searchesFor(
  left: Buchi,
  right: Buchi,
  sccs: TypedSccs,
  simulates: Simulates | undefined,
  run: Run,
): [Search, Search?] {
  const antichains: Search = () => new Forklift(left, right, sccs, simulates, run).decide();
  const against = (complement: Construction): Inclusion =>
    searchDifference(left, complement, new Set(['direct', 'early']), simulates, run);
  if (isSafety(sccs)) return [antichains];
  if (sccs.types.includes('general')) return [antichains, () => against(tuplesOf(right, 'merge', run))];
  return [() => against(macrostatesOf(right, sccs, run))];
}

/** On large automata simulation often costs more than the search that it would shorten, so that search gets a chance first. */
function searchBriefly(left: Buchi, right: Buchi, run: Run): Inclusion | undefined {
  const edges = left.target.length + right.target.length;
  if (edges < EDGES_WORTH_A_BRIEF_SEARCH) return undefined;
  const sccs = typedSccsOf(right, run);
  if (sccs.types.includes('general')) return undefined;
  run.trace?.step({ ...chose(sccs), line: portfolioCode.brief });
  const [search] = searchesFor(left, right, sccs, undefined, run);
  return run.within(FIRST_TURN_MS + edges / EDGES_PER_MS, () => run.call(search));
}

/** Each search starts afresh with three times the time. One that outgrows a limit leaves all the time to the other. */
function takeTurns(searches: readonly [Search, Search], run: Run): Inclusion {
  for (let turn = 0; ; turn++) {
    const ms = FIRST_TURN_MS * 3 ** (turn >> 1);
    const search = searches[turn % 2];
    try {
      const answer = run.within(ms, () => run.call(search));
      if (answer) return answer;
    } catch (error) {
      if (!isLimit(error)) throw error;
      return run.call(searches[(turn + 1) % 2]);
    }
  }
}

/** Seeded random walks, each up to its first accepting cycle. In a trimmed automaton a walk cannot get stuck. */
function shortLassos(left: Buchi): Lasso[] {
  const random = new Random(left.stateCount);
  const words = new Map<string, Lasso>();
  for (let probe = 0; probe < PROBES && left.initial.length > 0; probe++) {
    const firstVisit = new Map<number, number>();
    const labels: number[] = [];
    let lastMarked = -1;
    let state = random.pick(left.initial);
    while (labels.length < LONGEST_PROBE) {
      const loopStart = firstVisit.get(state);
      if (loopStart === undefined) firstVisit.set(state, labels.length);
      else if (loopStart <= lastMarked) {
        const word = wordOf(left.alphabet, { labels, loopStart });
        words.set(lassoText(left.alphabet, word), word);
        break;
      }
      const edge = left.edgeStart[state] + random.below(left.edgeStart[state + 1] - left.edgeStart[state]);
      if (left.marks[edge] === left.markCount) lastMarked = labels.length;
      labels.push(left.label[edge]);
      state = left.target[edge];
    }
  }
  return [...words.values()].sort((a, b) => a.letters.length - b.letters.length);
}

function trimmed(left: Buchi, right: Buchi): Step {
  return {
    line: portfolioCode.trim,
    text: `Does B accept every word of A? On accepting runs, A has ${plural(left.stateCount, 'state')} and B has ${right.stateCount}.`,
    changes: openBoth(left, right),
  };
}

function probed({ alphabet }: Buchi, word: Lasso, isAccepted: boolean): Step {
  const text = wordText(lassoText(alphabet, word));
  return {
    line: portfolioCode.probe,
    text: `A accepts ${text}, ${isAccepted ? 'and so does B' : 'but B does not: a counterexample'}.`,
    question: { prompt: `A accepts ${text}. Does B?`, choices: ['Yes', 'No'], correct: isAccepted ? 0 : 1 },
    changes: [show('lasso', lassoTape(isAccepted ? 'A word of A' : 'Counterexample', alphabet, word))],
  };
}

function reducedBoth(left: Buchi, right: Buchi): Step {
  return {
    line: portfolioCode.reduce,
    text: `After reduction, A has ${plural(left.stateCount, 'state')} and B has ${right.stateCount}.`,
    changes: [...openBoth(left, right), { view: 'lasso', op: 'close' }],
  };
}

function compared(left: Buchi, right: Buchi, unmatched: number[], simulates: Simulates | undefined): Step {
  let text = `No initial state of B simulates ${listText(unmatched, left.name)}, so a search must decide.`;
  if (unmatched.length === 0)
    text = 'From its start, B can answer every move of A and every mark at once, so A is included.';
  else if (!simulates) text = 'Simulation between the two would take too long, so a search must decide.';
  const tone = unmatched.length === 0 ? 'good' : 'bad';
  return {
    line: portfolioCode.simulate,
    text,
    changes: [leftGraph.focus(left.initial, tone), rightGraph.focus(right.initial, tone)],
  };
}

function chose(sccs: TypedSccs): Step {
  if (isSafety(sccs))
    return {
      line: portfolioCode.safety,
      text: 'Every infinite run of B accepts, so antichains of prefixes are enough.',
    };
  if (sccs.types.includes('general'))
    return {
      line: portfolioCode.general,
      text: 'B has a general SCC, so antichains and the Fribourg complement take turns until one of them answers.',
    };
  return {
    line: portfolioCode.modular,
    text: 'Every accepting SCC of B is weak or deterministic, so its modular complement stays small.',
  };
}
