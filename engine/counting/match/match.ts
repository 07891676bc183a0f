import type { Run } from '../../core/run';
import type { Source } from '../../core/source';
import type { Regex } from '../../regex/syntax';
import { Misfit } from '../clean';
import { automatonOfRegex, flatAutomatonOfRegex, searchFor } from '../regex/automata';
import { unfoldedPositions } from '../regex/flatten';
import { recogniseFlat } from '../sets/flat';
import { LazyDfa } from './lazy-dfa';
import { DfaNarrator } from './lazy-dfa-steps';
import type { Machine } from './machine';
import { type Matches, type ScanSettings, scanLines } from './scan';
import { LineWatcher, type Narrator } from './scan-steps';
import { SetMachine } from './set-machine';
import { SetNarrator } from './set-machine-steps';

/** How a text was matched, from the cheapest way to the dearest. Each is exact. */
export const TIERS = {
  unfolded: 'a lazy DFA, with no counter left after unfolding',
  uniform: 'one counting set for each counter, as in the paper',
  shared: 'counting sets that states share without copying',
  copied: 'counting sets that are copied, since the counting is not synchronizing',
  configurations: 'sets of states with counter values, since flattening is too large',
  simulation: 'NFA simulation, since cached states were hardly used again',
} as const;

export interface MatchResult extends Matches {
  tier: keyof typeof TIERS;
  machine: Machine;
}

export interface MatchSettings extends Pick<ScanSettings, 'listed' | 'pieceBytes'> {
  /** The one line whose steps are wanted. Without it, the first lines are traced. */
  tracedLine?: number;
  cacheBytes?: number;
}

/** Below this size speed does not matter, and every loop keeps its counter, for the sake of the steps. */
const LONG_TEXT_BYTES = 2 ** 14;
const TINY_LOOP = 4;
/** Above this size a DFA that fits the cache repays its construction, and beats even constant-time sets. */
const HUGE_TEXT_BYTES = 2 ** 20;
const MOST_UNFOLDED_POSITIONS = 1_000;
const TRIAL_CACHE_BYTES = 2 ** 23;

/** Undefined where flattening is too large. */
export function setMachineFor(tree: Regex, run: Run, tiny = 0): SetMachine | undefined {
  const automaton = run.quietly(() => flatAutomatonOfRegex(tree, run, tiny));
  const flat = automaton && recogniseFlat(automaton, run);
  return flat && !(flat instanceof Misfit) ? new SetMachine(flat, run) : undefined;
}

export function matchWithSets(
  tree: Regex,
  source: Source,
  run: Run,
  settings: MatchSettings = {},
): MatchResult {
  if (source.size >= HUGE_TEXT_BYTES && unfoldedPositions(tree) <= MOST_UNFOLDED_POSITIONS && !run.trace) {
    const machine = lazyDfaFor(tree, run, TRIAL_CACHE_BYTES);
    const givesUp = (): boolean => machine.flushes > 0;
    const matches = scanLines(machine, tree, source, run, { ...settings, givesUp });
    if (!givesUp()) return { ...matches, tier: 'unfolded', machine };
  }
  const machine = setMachineFor(searchFor(tree), run, source.size < LONG_TEXT_BYTES ? 0 : TINY_LOOP);
  if (!machine) return { ...matchWithLazyDfa(tree, source, run, settings), tier: 'configurations' };
  const matches = scanWatched(new SetNarrator(machine), tree, source, run, settings);
  const sharing = machine.hasCopied ? 'copied' : machine.isUniform ? 'uniform' : 'shared';
  return { ...matches, tier: machine.automaton.counters.length > 0 ? sharing : 'unfolded', machine };
}

export function matchWithLazyDfa(
  tree: Regex,
  source: Source,
  run: Run,
  settings: MatchSettings = {},
): MatchResult {
  const machine = lazyDfaFor(tree, run, settings.cacheBytes);
  const matches = scanWatched(new DfaNarrator(machine), tree, source, run, settings);
  return { ...matches, tier: machine.isSimulating ? 'simulation' : 'unfolded', machine };
}

function lazyDfaFor(tree: Regex, run: Run, cacheBytes?: number): LazyDfa {
  return new LazyDfa(
    run.quietly(() => automatonOfRegex(searchFor(tree), run)),
    run,
    cacheBytes,
  );
}

function scanWatched(
  narrator: Narrator,
  tree: Regex,
  source: Source,
  run: Run,
  settings: MatchSettings,
): Matches {
  const watcher = run.trace && new LineWatcher(narrator, run, settings.tracedLine);
  const matches = scanLines(narrator.machine, tree, source, run, { ...settings, watcher });
  watcher?.finish(matches.count);
  return matches;
}
