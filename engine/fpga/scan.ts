import type { Run } from '../core/run';
import type { Nfa, State } from '../word/nfa';
import { LazyDfa } from './lazy-dfa';
import type { PacketAutomaton } from './packet-nfa';
import { ScanSteps } from './scan-steps';
import { type KeptPayload, keep, PassMemo, type Totals, type Traffic } from './traffic';

export interface Match extends KeptPayload {
  /** The names of the rules, or of the states, that matched. */
  causes: string[];
}

export interface Scan extends Totals {
  count: number;
  /** By cause. A packet's run stops at its first match, so a rule that would match later in it is not counted. */
  hits: Map<string, number>;
  firstMatches: Match[];
}

const KEPT_MATCHES = 100;

/** Counts the packets that the automaton accepts (section III). The steps show the packets from `watchedFrom` on. */
export function scan(automaton: PacketAutomaton, traffic: Traffic, run: Run, watchedFrom = 1): Scan {
  const dfa = new LazyDfa(automaton.nfa, run);
  const hits = new Map<string, number>();
  const firstMatches: Match[] = [];
  let count = 0;
  const steps = run.trace && new ScanSteps(automaton.nfa, watchedFrom, run);

  const totals = traffic.forEach(run, (payload) => {
    if (!dfa.read(payload, steps?.begin(payload))) return steps?.rejected();
    count++;
    const causes = causesOf(automaton, dfa.lastStates);
    for (const cause of causes) hits.set(cause, (hits.get(cause) ?? 0) + 1);
    if (firstMatches.length < KEPT_MATCHES) firstMatches.push({ ...keep(payload), causes });
    steps?.matched(causes, hits);
  });
  steps?.ended(count, totals, hits);
  return { ...totals, count, hits, firstMatches };
}

function causesOf({ nfa, origins }: PacketAutomaton, states: Iterable<State>): string[] {
  const causes = new Set<string>();
  for (const state of states) {
    if (!nfa.accepting[state]) continue;
    if (origins) for (const rule of origins.matchedAt.get(state) ?? []) causes.add(origins.rules[rule].name);
    else causes.add(nfa.name(state));
  }
  return [...causes];
}

export interface Acceptance {
  accepted: number;
  payloads: number;
}

const acceptances = new PassMemo<Nfa, Acceptance>();

/** The count alone, without steps. It is remembered. */
export function acceptanceOf(nfa: Nfa, traffic: Traffic, run: Run): Acceptance {
  return acceptances.get(nfa, traffic, run, () => {
    const dfa = new LazyDfa(nfa, run);
    let accepted = 0;
    const { payloads } = traffic.forEach(run, (payload) => {
      if (dfa.read(payload)) accepted++;
    });
    return { accepted, payloads };
  });
}
