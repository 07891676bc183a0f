import { listText, plural, wordText } from '../../core/prose';
import { Random } from '../../core/random';
import type { Run } from '../../core/run';
import { show } from '../../core/trace/changes';
import { pseudocode, type Step } from '../../core/trace/step';
import { accepts } from '../accepts';
import type { Buchi } from '../buchi';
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
  reduce: 'reduce both by simulation',
  simulate: 'if B simulates A from the start: included',
  antichains: 'if B is safety, or has a general SCC: antichains',
  modular: 'else search A × the modular complement of B',
});

const PROBES = 6;
const LONGEST_PROBE = 200;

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

  const [left, right] = [reduceCheaply(trimmedLeft, run), reduceCheaply(trimmedRight, run)];
  run.trace?.step(reducedBoth(left, right));
  const simulates = simulationBetween(left, right, run);
  const unmatched = left.initial.filter((state) => !right.initial.some((other) => simulates?.(state, other)));
  run.trace?.step(compared(left, right, unmatched, simulates));
  if (unmatched.length === 0) return { visited: 0 };

  const sccs = typedSccsOf(right, run);
  const usesAntichains = isSafety(sccs) || sccs.types.includes('general');
  run.trace?.step(chose(sccs, usesAntichains));
  return run.call(() =>
    usesAntichains
      ? new Forklift(left, right, sccs, simulates, run).decide()
      : searchDifference(left, macrostatesOf(right, sccs, run), new Set(['direct', 'early']), simulates, run),
  );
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

function chose(sccs: TypedSccs, usesAntichains: boolean): Step {
  if (!usesAntichains)
    return {
      line: portfolioCode.modular,
      text: 'Every accepting SCC of B is weak or deterministic, so its modular complement stays small.',
    };
  return {
    line: portfolioCode.antichains,
    text: isSafety(sccs)
      ? 'Every infinite run of B accepts, so antichains of prefixes are enough.'
      : 'B has a general SCC, which is dear to complement, so antichains of prefixes and loops are used.',
  };
}
