import { isLimit } from '../../core/errors';
import { formatCount, plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { TablePanel } from '../../core/trace/changes';
import { pseudocode, type Step } from '../../core/trace/step';
import type { Afa } from '../afa';
import { DEFAULT_IC3, ic3 } from '../ic3/ic3';
import { DEFAULT_IIC, iic } from '../iic/iic';
import { letterClasses } from '../letter-classes';
import { showAutomaton } from '../picture';
import { backwardAntichain } from './backward';
import type { Search } from './decide';
import { signalCorrespondence } from './signal-correspondence';
import type { Verdict } from './verdict';

export const portfolioCode = pseudocode('Portfolio', {
  start: 'count the classes of letters',
  attempt: 'give each search a slice of time, in turn',
  end: 'stop at the first answer; else quadruple the slice',
});

const FIRST_SLICE_MS = 40;
/** Recording steps slows a search down, and an attempt that is cut off teaches little. */
const FIRST_TRACED_SLICE_MS = 500;
const GROWTH = 4;

interface Entrant {
  id: string;
  title: string;
  search: Search;
  /** The part of a slice that it gets, if not all. */
  share?: number;
}

const ANTICHAIN: Entrant = {
  id: 'antichain-backward',
  title: 'the backward antichain',
  search: (afa, run) => backwardAntichain(afa, 'size', run),
};
const IC3: Entrant = { id: 'ic3', title: 'IC3', search: (afa, run) => ic3(afa, DEFAULT_IC3, run) };
const IIC: Entrant = { id: 'iic', title: 'IIC', search: (afa, run) => iic(afa, DEFAULT_IIC, run) };
/** It succeeds soon or hardly ever. Its invariant cannot be restated for another automaton, so it takes the one given. */
const CORRESPONDENCE: Entrant = {
  id: 'signal-correspondence',
  title: 'signal correspondence',
  search: (_, run, given) => signalCorrespondence(given, run),
  share: 1 / 4,
};

/**
 * Long words defeat IC3 and wide alphabets the antichain, so each gets growing slices of time. Where the letters can be
 * listed IIC joins them, for the deep but small invariants that both miss. Signal correspondence comes last, for
 * states that are always equal or opposite, as in a wide counter.
 */
export function portfolio(afa: Afa, run: Run, given = afa): Verdict & { algorithm: string } {
  const classCount = letterClasses(afa, run)?.cells.length;
  let entrants =
    classCount === undefined ? [IC3, ANTICHAIN, CORRESPONDENCE] : [ANTICHAIN, IIC, IC3, CORRESPONDENCE];
  run.trace?.step(started(afa, classCount, entrants[0], run));
  let attempts = 0;
  for (let full = run.trace ? FIRST_TRACED_SLICE_MS : FIRST_SLICE_MS; ; full *= GROWTH) {
    for (const entrant of entrants) {
      const slice = full * (entrant.share ?? 1);
      run.trace?.step(attempted(++attempts, entrant, slice));
      const search = (): Verdict => run.call(() => entrant.search(afa, run, given));
      let verdict: Verdict | undefined;
      try {
        verdict = entrants.length === 1 ? search() : run.within(slice, search);
      } catch (error) {
        // One search that outgrows its limit leaves all the time to the others.
        if (!isLimit(error) || entrants.length === 1) throw error;
        entrants = entrants.filter((other) => other !== entrant);
      }
      run.trace?.step(ended(attempts, entrant, slice, verdict));
      if (verdict) return { ...verdict, algorithm: entrant.id };
    }
  }
}

const table = new TablePanel('attempts');

function started(afa: Afa, classCount: number | undefined, first: Entrant, run: Run): Step {
  const classes =
    classCount === undefined ? 'too many classes to list' : plural(classCount, 'class', 'classes');
  return {
    line: portfolioCode.start,
    text: `The letters fall into ${classes}, so ${first.title} goes first.`,
    changes: [showAutomaton(afa, run), table.open('Attempts', ['Search', 'Slice', 'Outcome'])],
  };
}

function attempted(attempt: number, { title }: Entrant, slice: number): Step {
  return {
    line: portfolioCode.attempt,
    text: `Attempt ${attempt} gives ${title} ${formatCount(slice)} ms.`,
    changes: [table.put(attempt, [title, `${formatCount(slice)} ms`, '…']), table.focus([attempt])],
  };
}

function ended(attempt: number, { title }: Entrant, slice: number, verdict: Verdict | undefined): Step {
  const outcome = verdict ? (verdict.word ? 'not empty' : 'empty') : 'no answer';
  return {
    line: portfolioCode.end,
    text: verdict
      ? `The language is ${outcome}, as ${title} found within its slice.`
      : `There is no answer from ${title} yet.`,
    changes: [
      table.put(attempt, [title, `${formatCount(slice)} ms`, outcome], { tone: verdict ? 'good' : 'faded' }),
    ],
  };
}
