import { isLimit, limitError, NerodeError, unsupportedError } from '../../core/errors';
import type { Run } from '../../core/run';
import { GraphPanel, TablePanel } from '../../core/trace/changes';
import { pseudocode, type Step } from '../../core/trace/step';
import { finish, objection, type Result, searchesOf, withProgress } from './check';
import type { Model } from './model';
import { modelGraph } from './picture';
import { DEFAULT_SETTINGS, type Settings, settingsText } from './settings';
import type { Report, Search } from './system';

export const portfolioCode = pseudocode('Several settings in turn', {
  start: 'choose a few settings, and a short slice of time',
  turn: 'resume each for a slice; double it; repeat',
  answer: 'the first to finish answers',
});

const FIRST_SLICE_MS = 4;

/** Best first. `share` scales a setting's slice. */
const CANDIDATES: readonly (Partial<Settings> & { share: number })[] = [
  { algorithm: 'small-configurations', share: 0.25 },
  { algorithm: 'finite-length', share: 1 },
  { algorithm: 'finite-length', languages: 'forward-trace', share: 0.5 },
  { algorithm: 'predicate', share: 0.75 },
  { algorithm: 'finite-length', direction: 'backward', share: 0.5 },
  { algorithm: 'predicate', direction: 'backward', share: 0.125 },
  { algorithm: 'predicate', languages: 'backward', share: 0.125 },
];

interface Entry {
  readonly settings: Settings;
  readonly share: number;
  /** The time that it may still use. A step that runs over is paid for from later slices. */
  creditMs: number;
  search?: Search;
  /** The limit that ended it. */
  failure?: NerodeError;
}

/** No setting wins everywhere (Tables 1 and 2), so several take turns. `fixed` holds in all of them. */
export function checkInTurns(model: Model, fixed: Partial<Settings>, run: Run): Result {
  const entries = entriesFor(model, fixed);
  const start = searchesOf(model, run);
  run.trace?.step(started(model, entries, run));
  try {
    for (let slice = FIRST_SLICE_MS; entries.some((entry) => !entry.failure); slice *= 2) {
      for (const [index, entry] of entries.entries()) {
        run.checkClock();
        if (entry.failure) continue;
        const { settings } = entry;
        const report = run.quietly(() => takeTurn(entry, start, slice * entry.share, run));
        run.trace?.step(report ? answered(entry, index) : paused(entry, index));
        if (!report) continue;
        const result = { ...report, settings, refinements: entry.search?.refinements ?? 0 };
        // The turns were quiet, so the winner runs again for those who watch, as far as time allows.
        if (run.trace) run.within(run.remainingMs / 2, () => run.call(() => finish(start(settings), run)));
        return result;
      }
    }
    throw limitError(`Every setting met a limit. ${entries.at(1)?.failure?.message ?? ''}`);
  } catch (error) {
    const reached = entries.flatMap(({ settings, search }) =>
      search ? [`\`${settingsText(settings)}\` came to ${search.progress()}`] : [],
    );
    throw withProgress(error, reached.length > 0 ? `${reached.join('; ')}.` : 'No search had begun.');
  }
}

function entriesFor(model: Model, fixed: Partial<Settings>): Entry[] {
  const refusal = objection(model, { ...DEFAULT_SETTINGS, ...fixed });
  if (refusal) throw unsupportedError(refusal);
  const entries = new Map<string, Entry>();
  for (const { share, ...candidate } of CANDIDATES) {
    const settings = { ...DEFAULT_SETTINGS, ...candidate, ...fixed };
    const text = settingsText(settings);
    const fits = !objection(model, settings) && (model.type === 'words' || !candidate.languages);
    if (fits && !entries.has(text)) entries.set(text, { settings, share, creditMs: 0 });
  }
  return [...entries.values()];
}

/** A step that is cut off is lost, so one that has begun may take up to two further slices. */
function takeTurn(
  entry: Entry,
  start: (settings: Settings) => Search,
  ms: number,
  run: Run,
): Report | undefined {
  const end = run.elapsedMs + entry.creditMs + ms;
  try {
    return run.within(entry.creditMs + 3 * ms, () => {
      let report: Report | undefined;
      while (!report && run.elapsedMs < end) report = (entry.search ??= start(entry.settings)).advance();
      return report;
    });
  } catch (error) {
    if (!isLimit(error)) throw error;
    entry.failure = error;
    return undefined;
  } finally {
    entry.creditMs = end - run.elapsedMs;
  }
}

const table = new TablePanel('settings');

function started(model: Model, entries: readonly Entry[], run: Run): Step {
  const [title, shown] =
    model.type === 'program'
      ? ['The program', model]
      : ['The initial and the bad configurations', { ...model, rules: [] }];
  const rows = entries.map(({ settings }, id) => ({ id, cells: [settingsText(settings), ''] }));
  return {
    line: portfolioCode.start,
    text: `No setting is best on every model, so ${entries.length} of them take turns.`,
    changes: [
      new GraphPanel('model').open(title, modelGraph(shown, run)),
      table.open('Settings', ['Setting', 'Came to'], { rows }),
    ],
  };
}

function paused({ settings, search, failure }: Entry, index: number): Step {
  const name = settingsText(settings);
  const progress = search?.progress() ?? 'the start';
  return {
    line: portfolioCode.turn,
    text: `\`${name}\` ${failure ? 'meets a limit and drops out' : 'uses up its slice'}, at ${progress}.`,
    changes: [table.put(index, [name, progress], { tone: failure && 'faded' }), table.focus([index])],
  };
}

function answered({ settings }: Entry, index: number): Step {
  const name = settingsText(settings);
  return {
    line: portfolioCode.answer,
    text: `\`${name}\` finishes first; its steps follow.`,
    changes: [table.put(index, [name, 'an answer'], { tone: 'good' }), table.focus([index], 'good')],
  };
}
