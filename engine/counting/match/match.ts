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
import { SnapshotDfa } from './snapshot-dfa';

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
const TRIAL_CACHE_BYTES = 2 ** 19;
/** Many counters at once need a new move for almost each character. A small unfolded automaton is then cheaper. */
const FREE_MISSES = 2_000;
const BYTES_PER_MISS = 500;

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
  const isHuge = source.size >= HUGE_TEXT_BYTES && !run.trace;
  const unfoldsWell = unfoldedPositions(tree) <= MOST_UNFOLDED_POSITIONS && !run.trace;
  if (isHuge && unfoldsWell) {
    const dfa = lazyDfaFor(tree, run, TRIAL_CACHE_BYTES);
    dfa.keepsStates = true;
    const matches = scanLines(dfa, tree, source, run, settings);
    if (!dfa.hasGivenUp) return { ...matches, tier: 'unfolded', machine: dfa };
  }
  const machine = setMachineFor(searchFor(tree), run, source.size < LONG_TEXT_BYTES ? 0 : TINY_LOOP);
  if (!machine) return { ...matchWithLazyDfa(tree, source, run, settings), tier: 'configurations' };
  if (unfoldsWell) machine.mostMisses = FREE_MISSES + source.size / BYTES_PER_MISS;
  if (isHuge) {
    const dfa = new SnapshotDfa(machine, source.size, run);
    const matches = scanLines(dfa, tree, source, run, settings);
    if (!dfa.hasGivenUp) return { ...matches, tier: tierOf(machine), machine: dfa };
  }
  const matches = scanWatched(new SetNarrator(machine), tree, source, run, settings);
  if (machine.hasGivenUp) return matchWithLazyDfa(tree, source, run, settings);
  return { ...matches, tier: tierOf(machine), machine };
}

function tierOf({ automaton, hasCopied, isUniform }: SetMachine): MatchResult['tier'] {
  if (automaton.counters.length === 0) return 'unfolded';
  return hasCopied ? 'copied' : isUniform ? 'uniform' : 'shared';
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
