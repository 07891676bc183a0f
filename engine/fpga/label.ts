import { range } from '../core/int-list';
import { formatCount, listText, plural } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel, show } from '../core/trace/changes';
import { type GraphSource, graphOf } from '../core/trace/graph-source';
import { pseudocode, type Step } from '../core/trace/step';
import type { Nfa, State } from '../word/nfa';
import { payloadText } from './bytes';
import { Labeller } from './labeller';
import { heatMarks, hexDump, sourceWith } from './pictures';
import { type KeptPayload, keep, PassMemo, type Traffic } from './traffic';

export const labelCode = pseudocode('Label the states', {
  start: 'ℓ(q) ← 0 for each state q',
  packet: 'for each training payload, to its very end:',
  warm: '  ℓ(q) ← ℓ(q) + 1 if q was ever active',
  end: 'return ℓ',
});

export interface Labelling {
  /** For each state, the number of payloads on which it is ever active. */
  labels: Float64Array;
  payloads: number;
  /** The first payloads with their states, so that a remembered labelling has the same steps as a fresh one. */
  opening: (KeptPayload & { states: State[] })[];
}

const OPENING_PAYLOADS = 16;
const labellings = new PassMemo<Nfa, Labelling>();

/** The significance of each state (section III-A). It is remembered, so that every ratio uses one labelling. */
export function labelStates(nfa: Nfa, traffic: Traffic, run: Run): Labelling {
  const labelling = labellings.get(nfa, traffic, run, () => {
    const labeller = new Labeller(nfa, run);
    const opening: Labelling['opening'] = [];
    const { payloads } = traffic.forEach(run, (payload) => {
      labeller.add(payload);
      if (opening.length === OPENING_PAYLOADS) return;
      opening.push({ ...keep(payload), states: labeller.activeStates() });
      labeller.settle();
    });
    labeller.settle();
    return { labels: labeller.labels, payloads, opening };
  });
  if (labelling.payloads === 0)
    run.warn('The training traffic has no TCP or UDP payload, so every label is 0.');
  if (run.trace) for (const step of labellingSteps(nfa, labelling)) run.trace?.step(step);
  return labelling;
}

export function heatMap(nfa: Nfa, { labels, payloads }: Pick<Labelling, 'labels' | 'payloads'>): GraphSource {
  return sourceWith(nfa, (state) => heatMarks(labels[state], payloads));
}

const automaton = new GraphPanel('automaton');

function labellingSteps(nfa: Nfa, labelling: Labelling): Step[] {
  const { payloads, opening } = labelling;
  const labels = new Float64Array(nfa.stateCount);
  const started: Step = {
    line: labelCode.start,
    text: `Each of the ${plural(nfa.stateCount, 'state')} will count, in its label ℓ, the training payloads that make it active. All start cold.`,
    changes: [automaton.open('Heat map', graphOf(heatMap(nfa, { labels, payloads })))],
  };
  const warmed = opening.map(({ states, ...payload }): Step => {
    const text = `\`${payloadText(payload.bytes)}\``;
    const question = {
      prompt: `Which states does ${text} ever make active?`,
      view: automaton.view,
      nodes: states,
    };
    return {
      line: labelCode.warm,
      text: `Packet ${formatCount(payload.packet)}, ${text}, warms ${listText(states, nfa.name)} by 1.`,
      question: text.endsWith('…`') ? undefined : question,
      changes: [
        show('payload', hexDump(payload)),
        ...states.map((state) => automaton.update(state, heatMarks(++labels[state], payloads))),
        automaton.focus(states),
      ],
    };
  });
  return [started, ...warmed, ended(nfa, labelling, labels)];
}

/** `shown` has the labels that are on screen. */
function ended(nfa: Nfa, { labels, payloads, opening }: Labelling, shown: Float64Array): Step {
  const states = range(nfa.stateCount);
  const rest =
    payloads > opening.length ? `After ${plural(payloads - opening.length, 'more payload')}` : 'In the end';
  const least = labels.reduce((low, label) => Math.min(low, label), payloads);
  const coldest = states.filter((state) => labels[state] === least);
  return {
    line: labelCode.end,
    text: `${rest}, ${listText(coldest, nfa.name)} ${coldest.length === 1 ? 'is' : 'are'} coldest, with ${formatCount(least)} of ${plural(payloads, 'payload')}. The colours follow the logarithm of ℓ.`,
    changes: [
      ...states
        .filter((state) => labels[state] !== shown[state])
        .map((state) => automaton.update(state, heatMarks(labels[state], payloads))),
      automaton.focus(coldest),
    ],
  };
}
