import { formatCount, plural } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel, MatrixPanel, show, TablePanel, TapePanel } from '../core/trace/changes';
import { type Change, pseudocode, type Step } from '../core/trace/step';
import type { MatrixView } from '../core/trace/views';
import type { Nfa, State } from '../word/nfa';
import { nfaGraph } from '../word/picture';
import { payloadText } from './bytes';
import { LazyDfa } from './lazy-dfa';
import { hexDump, percent } from './pictures';
import { type KeptPayload, keep, type Payload, type Traffic } from './traffic';

export const accuracyCode = pseudocode('Accuracy', {
  start: 'for each payload, run both automata:',
  truePositives: '  both accept: a true positive',
  falsePositives: '  only the reduced one: a false positive',
  falseNegatives: '  only the exact one: a lost match',
  end: 'precision ← TP/(TP+FP); probability ← (TP+FP)/|S|',
});

export interface Counts {
  truePositives: number;
  falsePositives: number;
  falseNegatives: number;
  payloads: number;
}

type Verdict = Exclude<keyof Counts, 'payloads'>;

export interface Accuracy extends Counts {
  /** The first payloads that only the reduced automaton accepts. */
  wronglyAccepted: KeptPayload[];
}

const KEPT_PAYLOADS = 100;
/** Each verdict gets steps for this many payloads. */
const SHOWN_PAYLOADS = 8;
const MAX_DRAWN_STATES = 30;

export function precisionOf({ truePositives, falsePositives }: Omit<Counts, 'falseNegatives'>): number {
  return truePositives + falsePositives === 0 ? 1 : truePositives / (truePositives + falsePositives);
}

export function probabilityOf({
  truePositives,
  falsePositives,
  payloads,
}: Omit<Counts, 'falseNegatives'>): number {
  return payloads === 0 ? 0 : (truePositives + falsePositives) / payloads;
}

/** Compares a reduced automaton with the exact one, packet by packet (section IV-E). */
export function accuracy(exact: Nfa, reduced: Nfa, traffic: Traffic, run: Run): Accuracy {
  const [exactDfa, reducedDfa] = [new LazyDfa(exact, run), new LazyDfa(reduced, run)];
  const counts = { truePositives: 0, falsePositives: 0, falseNegatives: 0, payloads: 0 };
  const wronglyAccepted: KeptPayload[] = [];
  run.trace?.step(started(exact, reduced, counts));

  traffic.forEach(run, (payload) => {
    counts.payloads++;
    const [isMatch, isAccepted] = [exactDfa.read(payload), reducedDfa.read(payload)];
    if (!isMatch && !isAccepted) return;
    const verdict = !isMatch ? 'falsePositives' : isAccepted ? 'truePositives' : 'falseNegatives';
    counts[verdict]++;
    if (!isMatch && wronglyAccepted.length < KEPT_PAYLOADS) wronglyAccepted.push(keep(payload));
    if (counts[verdict] <= SHOWN_PAYLOADS) {
      run.trace?.step(
        judged(keep(payload), verdict, counts, isDrawn(reduced) && endingOf(reduced, reducedDfa, payload)),
      );
    }
  });
  run.trace?.step(ended(counts));
  return { ...counts, wronglyAccepted };
}

export function confusionMatrix({
  truePositives,
  falsePositives,
  falseNegatives,
  payloads,
}: Counts): MatrixView {
  const rest = payloads - truePositives - falsePositives - falseNegatives;
  return {
    kind: 'matrix',
    title: 'Payloads: does the reduced NFA accept?',
    rowLabels: ['match', 'no match'],
    columnLabels: ['yes', 'no'],
    cells: [truePositives, falseNegatives, falsePositives, rest].map((count, index) => ({
      row: index >> 1,
      column: index & 1,
      text: formatCount(count),
    })),
  };
}

const automaton = new GraphPanel('automaton');
const matrix = new MatrixPanel('counts');
const dump = new TapePanel('payload');
const table = new TablePanel('wrong');

const isDrawn = (nfa: Nfa): boolean => nfa.stateCount <= MAX_DRAWN_STATES;

/** Where the run of a payload ends: at its first match, or else at its last symbol. */
interface Ending {
  column: number;
  active: State[];
}

function endingOf(nfa: Nfa, dfa: LazyDfa, payload: Payload): Ending {
  let ending: Ending = { column: 0, active: [...nfa.initial] };
  dfa.read(payload, (column, active) => {
    ending = { column, active: [...active] };
  });
  return ending;
}

function countsShown(counts: Counts): Change {
  return show(matrix.view, confusionMatrix(counts));
}

function started(exact: Nfa, reduced: Nfa, counts: Counts): Step {
  return {
    line: accuracyCode.start,
    text: `Each payload runs through the exact NFA, with ${plural(exact.stateCount, 'state')}, and the reduced one, with ${formatCount(reduced.stateCount)}.`,
    changes: [
      isDrawn(reduced)
        ? automaton.open('Reduced NFA', nfaGraph(reduced))
        : show('payload', { ...hexDump({ packet: 0, bytes: new Uint8Array() }), title: 'No packet yet' }),
      countsShown(counts),
      table.open('Wrongly accepted', ['Packet', 'Payload']),
    ],
  };
}

const VERDICTS: Record<Verdict, { text: string; cell: [number, number] }> = {
  truePositives: { text: 'matches a rule, and the reduced NFA accepts it: a true positive', cell: [0, 0] },
  falsePositives: { text: 'matches no rule, but the reduced NFA accepts it: a false positive', cell: [1, 0] },
  falseNegatives: { text: 'matches a rule, but the other NFA rejects it: a lost match', cell: [0, 1] },
};

function judged(payload: KeptPayload, verdict: Verdict, counts: Counts, ending: Ending | false): Step {
  const tone = verdict === 'truePositives' ? 'good' : 'bad';
  const [packet, text] = [formatCount(payload.packet), payloadText(payload.bytes)];
  return {
    line: accuracyCode[verdict],
    text: `Packet ${packet}, \`${text}\`, ${VERDICTS[verdict].text}.`,
    changes: [
      show('payload', hexDump(payload)),
      ending && automaton.focus(ending.active, tone),
      ending && ending.column <= payload.bytes.length && dump.head(ending.column, 2, tone),
      countsShown(counts),
      matrix.focus([VERDICTS[verdict].cell], tone),
      verdict === 'falsePositives' && table.put(payload.packet, [packet, text]),
    ],
  };
}

export function accuracyText(counts: Counts): string {
  const { truePositives, falsePositives, payloads } = counts;
  return `The reduced NFA accepts ${formatCount(truePositives + falsePositives)} of ${plural(payloads, 'payload')} (${percent(probabilityOf(counts))}), ${formatCount(falsePositives)} of them wrongly: its precision is ${percent(precisionOf(counts))}.`;
}

function ended(counts: Counts): Step {
  return {
    line: accuracyCode.end,
    text: accuracyText(counts),
    changes: [countsShown(counts), matrix.focus([VERDICTS.truePositives.cell, VERDICTS.falsePositives.cell])],
  };
}
