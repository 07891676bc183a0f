// One copy of an NFA as logic: a flip-flop for each state and one shared decoder for each byte set (section II-A).

import { type Guard, NO_LETTER } from '../algebra/algebra';
import { range } from '../core/int-list';
import type { Nfa, State } from '../word/nfa';
import { acceptingStates } from '../word/nfa';
import { byteSets } from './bytes';
import { forEachEdge } from './packet-nfa';

/** One AND gate: some source is active and the byte is in the set. */
export interface Term {
  /** An index into `Circuit.decoders`; none where every byte will do. */
  decoder: number | undefined;
  sources: State[];
}

export interface Circuit {
  nfa: Nfa;
  decoders: Guard[];
  /** For each state, the terms whose OR is its next value. */
  terms: Term[][];
  accepting: State[];
  /** The states from which the end mark leads to an accepting one. */
  acceptingAtEnd: State[];
}

export function circuitOf(nfa: Nfa): Circuit {
  const decoderOf = new Map<Guard, number>();
  const terms = range(nfa.stateCount).map((): Term[] => []);
  const acceptingAtEnd = new Set<State>();
  forEachEdge(nfa, (source, guard, target) => {
    const bytes = byteSets.and(guard, byteSets.bytes);
    if (bytes !== guard && nfa.accepting[target]) acceptingAtEnd.add(source);
    if (bytes === NO_LETTER) return;
    if (bytes !== byteSets.bytes && !decoderOf.has(bytes)) decoderOf.set(bytes, decoderOf.size);
    const decoder = decoderOf.get(bytes);
    const term = terms[target].find((other) => other.decoder === decoder);
    if (term) term.sources.push(source);
    else terms[target].push({ decoder, sources: [source] });
  });
  const decoders = [...decoderOf.keys()];
  return { nfa, decoders, terms, accepting: acceptingStates(nfa), acceptingAtEnd: [...acceptingAtEnd] };
}

export const LUTS_A_DECODER = 2;

/** A tree of six-input LUTs takes five more inputs with each LUT. */
function lutsFor(inputs: number): number {
  return Math.ceil((inputs - 1) / 5);
}

/** Besides its sources and byte sets, a flip-flop's logic reads its old value and whether the byte counts. */
export function stateLuts(terms: readonly Term[]): number {
  return terms.length === 0
    ? 0
    : lutsFor(terms.reduce((inputs, term) => inputs + term.sources.length + 1, 2));
}

export function matchLuts({ accepting, acceptingAtEnd }: Circuit): number {
  return lutsFor(accepting.length + acceptingAtEnd.length + 3);
}

/** An estimate for one lane. */
export function circuitLuts(circuit: Circuit): number {
  const shared = LUTS_A_DECODER * circuit.decoders.length + matchLuts(circuit);
  return circuit.terms.reduce((sum, terms) => sum + stateLuts(terms), shared);
}

export function estimateLuts(nfa: Nfa): number {
  return circuitLuts(circuitOf(nfa));
}
