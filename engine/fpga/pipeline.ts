import { range } from '../core/int-list';
import { formatCount, listText, plural, setText } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel, type IdPair, TablePanel } from '../core/trace/changes';
import type { Graph } from '../core/trace/graph-source';
import { type Change, pseudocode, type Step } from '../core/trace/step';
import type { Nfa, State } from '../word/nfa';
import { nfaGraph } from '../word/picture';
import { byteSets, payloadText, symbolText } from './bytes';
import { type Circuit, circuitLuts, circuitOf, LUTS_A_DECODER, matchLuts, stateLuts } from './circuit';
import { LazyDfa, type SymbolListener } from './lazy-dfa';
import { type KeptPayload, keep, payloadOf, type Traffic } from './traffic';

export const pipelineCode = pseudocode('Pipelined automata', {
  decoders: 'make one decoder for each distinct byte set',
  state: 'for each state r, make a flip-flop with',
  gates: '  next(r) = ⋁ (q ∧ set) over edges q —set→ r',
  match: 'match ← match ∨ an accepting state; it sticks',
  ring: 'put k copies in a ring; in each cycle,',
  cycle: '  copy j reads byte j and hands its states on',
});

export interface Pipeline {
  circuit: Circuit;
  lanes: number;
  /** An estimate. */
  luts: number;
}

const SHOWN_STATES = 200;
const SHOWN_GATES = 6;
const SHOWN_PACKETS = 8;
const SHOWN_CYCLES = 32;

/** `lanes` copies of the NFA's logic in a ring (section II-A). The steps send the first payloads of `traffic` round it. */
export function buildPipeline(nfa: Nfa, lanes: number, traffic: Traffic, run: Run, title = 'NFA'): Pipeline {
  const circuit = circuitOf(nfa);
  const pipeline = { circuit, lanes, luts: lanes * circuitLuts(circuit) };
  if (!run.trace) return pipeline;
  const steps = [
    decoded(circuit, title),
    ...range(Math.min(nfa.stateCount, SHOWN_STATES)).map((state) => wired(circuit, state)),
    matched(circuit),
    ...ringSteps(pipeline, flightsOf(nfa, lanes, traffic, run)),
  ];
  for (const step of steps) run.trace?.step(step);
  return pipeline;
}

const automaton = new GraphPanel('automaton');
const gates = new GraphPanel('gates');
const costs = new TablePanel('luts');
const ring = new TablePanel('ring');
const answers = new TablePanel('answers');

function decoded({ nfa, decoders }: Circuit, title: string): Step {
  const sets = listText(decoders, (guard) => `\`${byteSets.describe(guard)}\``);
  return {
    line: pipelineCode.decoders,
    text: `Leaving out Σ, which is any byte, the edges read ${plural(decoders.length, 'distinct byte set')} (${sets}). Each gets one decoder, which all its edges share.`,
    changes: [
      automaton.open(title, nfaGraph(nfa)),
      costs.open('LUTs of one lane, estimated', ['Part', 'LUTs']),
      costs.put('decoders', [
        plural(decoders.length, 'decoder'),
        formatCount(LUTS_A_DECODER * decoders.length),
      ]),
      costs.focus(['decoders'], 'new'),
    ],
  };
}

function gatesOf({ nfa, decoders, terms }: Circuit, state: State): Graph {
  const graph: Graph = {
    nodes: [{ id: 'next', label: nfa.name(state), caption: 'flip-flop', shape: 'box' }],
    edges: [],
  };
  const feed = (to: string, label: string, caption?: string): string => {
    const id = `part ${graph.nodes.length}`;
    graph.nodes.push({ id, label, caption, shape: 'box' });
    graph.edges.push({ from: id, to, label: '' });
    return id;
  };
  const sum = terms[state].length > 1 ? feed('next', 'OR') : 'next';
  for (const { decoder, sources } of terms[state].slice(0, SHOWN_GATES)) {
    const product = decoder === undefined ? sum : feed(sum, 'AND');
    if (decoder !== undefined) feed(product, byteSets.describe(decoders[decoder]), 'decoder');
    const any = sources.length > 1 ? feed(product, 'OR') : product;
    for (const source of sources.slice(0, SHOWN_GATES)) feed(any, nfa.name(source));
  }
  if (terms[state].length === 0) feed('next', '0');
  return graph;
}

function wired(circuit: Circuit, state: State): Step {
  const { name, initial } = circuit.nfa;
  const terms = circuit.terms[state];
  const products = terms.slice(0, SHOWN_GATES).map(({ decoder, sources }) => {
    const read = decoder === undefined ? 'any byte' : `\`${byteSets.describe(circuit.decoders[decoder])}\``;
    return `${listText(sources, name).replace(/ and (?!.* and )/, ' or ')} is set and ${read} comes`;
  });
  const sources = terms.flatMap((term) => term.sources);
  const idle = initial.includes(state) ? 'is set only before the first byte' : 'stays clear';
  return {
    line: pipelineCode.gates,
    text:
      terms.length > 0
        ? `The flip-flop of ${name(state)} is set next if ${products.join(', or if ')}${terms.length > SHOWN_GATES ? ', and so on' : ''}.`
        : `No byte leads to ${name(state)}, so its flip-flop ${idle}.`,
    question:
      terms.length > 0
        ? { prompt: `Which flip-flops feed that of ${name(state)}?`, view: automaton.view, nodes: sources }
        : undefined,
    changes: [
      automaton.focus([state]),
      automaton.focusEdges(sources.map((source): IdPair => [source, state])),
      gates.open(`Logic of ${name(state)}`, { ...gatesOf(circuit, state), place: 'side' }),
      costs.put(state, [name(state), String(stateLuts(terms))]),
      costs.focus([state]),
    ],
  };
}

function matched(circuit: Circuit): Step {
  const { nfa, accepting, acceptingAtEnd } = circuit;
  const atEnd =
    acceptingAtEnd.length > 0 ? ` At the packet's end, ${setText(acceptingAtEnd, nfa.name)} counts too.` : '';
  return {
    line: pipelineCode.match,
    text: `The match bit is set once a state of ${setText(accepting, nfa.name)} is, and stays so for the rest of the packet.${atEnd}`,
    changes: [
      gates.close(),
      automaton.focus([...accepting, ...acceptingAtEnd], 'good'),
      costs.put('match', ['match bit', String(matchLuts(circuit))]),
      costs.focus(['match']),
    ],
  };
}

/** A packet in a slot of the ring, with the states after each of its bytes. */
interface Flight extends KeptPayload {
  states: Int32Array[];
  matches: boolean;
}

function flightsOf(nfa: Nfa, lanes: number, traffic: Traffic, run: Run): Flight[] {
  const dfa = new LazyDfa(nfa, run);
  const flights: Flight[] = [];
  traffic.forEach(
    run,
    (payload) => {
      const kept = keep(payload);
      const states: Int32Array[] = [];
      const listener: SymbolListener = (index, active) => {
        if (index < SHOWN_CYCLES) states.push(active);
      };
      // Like the circuit, the run goes on after a match.
      const matches = dfa.read(payloadOf(kept.bytes), listener, true);
      flights.push({ ...kept, states, matches });
    },
    () => flights.length >= Math.min(lanes, SHOWN_PACKETS),
  );
  return flights;
}

function answerRow({ packet, bytes }: Flight, answer: string): Change {
  return answers.put(packet, [String(packet), payloadText(bytes, 16), answer], { group: packet });
}

/** The packet in slot s has its byte i read in cycle s + i, by copy i mod k. */
function ringSteps({ circuit: { nfa }, lanes, luts }: Pipeline, flights: readonly Flight[]): Step[] {
  const idle = (lane: number): string[] => [`copy ${lane}`, '–', '', ''];
  const rows = range(lanes).map((lane) => ({ id: lane, cells: idle(lane) }));
  const packets = listText(
    flights,
    ({ packet, bytes }) => `packet ${packet} (\`${payloadText(bytes, 12)}\`)`,
  );
  const opening: Step = {
    line: pipelineCode.ring,
    text: `With ${plural(lanes, 'lane')} the ring takes about ${plural(luts, 'LUT')} and reads ${plural(lanes, 'byte')} a cycle. In ${flights.length === 1 ? 'goes' : 'go'} ${packets}.`,
    changes: [
      costs.close(),
      ring.open('The ring', ['Lane', 'Packet', 'Reads', 'Hands on'], { rows }),
      answers.open('Packets', ['Packet', 'Payload', 'Answer']),
      ...flights.map((flight) => answerRow(flight, '')),
      answers.focus(
        flights.map(({ packet }) => packet),
        'new',
      ),
    ],
  };
  const answeredAt = flights.map(({ bytes }, slot) => slot + lanes * Math.ceil(bytes.length / lanes));
  const cycles = range(Math.min(SHOWN_CYCLES, Math.max(-1, ...answeredAt) + 1)).map((cycle): Step => {
    const reading = flights.flatMap(({ packet, bytes, states }, slot) => {
      const index = cycle - slot;
      if (index < 0 || index >= bytes.length) return [];
      return [
        {
          packet,
          lane: index % lanes,
          byte: symbolText(bytes[index]),
          active: states[index] ?? new Int32Array(),
        },
      ];
    });
    const answered = flights.filter((_, slot) => answeredAt[slot] === cycle);
    const events = [
      ...reading.map(({ packet, lane, byte }) => `copy ${lane} reads \`${byte}\` of packet ${packet}`),
      ...answered.map(
        ({ packet, matches }) =>
          `the answer for packet ${packet} is out: ${matches ? 'a match' : 'no match'}`,
      ),
    ];
    return {
      line: pipelineCode.cycle,
      text: `In cycle ${cycle}, ${events.length > 0 ? listText(events) : 'the last states travel on round the ring'}.`,
      changes: [
        ...range(lanes).map((lane) => ring.put(lane, idle(lane), { group: undefined })),
        ...reading.map(({ packet, lane, byte, active }) =>
          ring.put(lane, [`copy ${lane}`, String(packet), byte, setText(active, nfa.name)], {
            group: packet,
          }),
        ),
        automaton.focus(reading.flatMap(({ active }) => [...active])),
        ...answered.flatMap((flight) => [
          answerRow(flight, flight.matches ? 'match' : 'no match'),
          answers.focus([flight.packet], flight.matches ? 'good' : 'active'),
        ]),
      ],
    };
  });
  return [opening, ...cycles];
}
