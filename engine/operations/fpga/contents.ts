import { unsupportedError } from '../../core/errors';
import type { Run } from '../../core/run';
import { readCapture } from '../../formats/capture/read';
import { readCosts } from '../../formats/costs/read';
import { writeCosts, writeStages } from '../../formats/costs/write';
import { writeMata } from '../../formats/mata/write-nfa';
import { readPatterns } from '../../formats/snort/read-patterns';
import { readRules } from '../../formats/snort/read-rules';
import { fromDecimalSymbols, toDecimalSymbols } from '../../fpga/decimal-symbols';
import type { PacketAutomaton } from '../../fpga/packet-nfa';
import { stagesOf } from '../../fpga/stages-steps';
import type { Nfa } from '../../word/nfa';
import { defineConversion, defineWriter, type FamilyContents, type Writer } from '../family';
import type { Kind } from '../kind';
import { wordKind } from '../word/kind';
import { accuracyOperations } from './accuracy';
import { approximateOperation } from './approximate';
import {
  automatonOf,
  captureKind,
  costsKind,
  designKind,
  packetKind,
  planKind,
  reductionKind,
  rulesKind,
} from './kinds';
import { matchingOperations } from './matching';
import { stagesOperations } from './stages';
import { vhdlOperations } from './vhdl';

const translated = new WeakMap<Nfa, PacketAutomaton>();

/** The same file gives the same object, by which labellings are remembered. */
function asPacketAutomaton(nfa: Nfa, run: Run): PacketAutomaton {
  const automaton = translated.get(nfa) ?? { nfa: fromDecimalSymbols(nfa, run) };
  translated.set(nfa, automaton);
  return automaton;
}

function mataWriter<T extends { nfa: Nfa }>(kind: Kind<T>): Writer {
  return defineWriter({
    kind,
    extensions: ['mata'],
    title: 'Mata',
    write: ({ nfa }, { run }) =>
      writeMata(toDecimalSymbols(nfa), run).replace(/^%Alphabet-enum.*/m, '%Alphabet-auto'),
  });
}

export const contents: FamilyContents = {
  readers: {
    snort: ({ text, run }) => rulesKind.of(readRules(text(), run)),
    patterns: ({ text, run }) => rulesKind.of(readPatterns(text(), run)),
    capture: ({ source, run }) => captureKind.of(readCapture(source, run)),
    'stage-costs': ({ text, run }) => costsKind.of(readCosts(text(), run)),
    vhdl: () => {
      throw unsupportedError('Nerode writes VHDL but does not read it.', { line: 1, column: 1 });
    },
  },
  writers: [
    mataWriter(packetKind),
    mataWriter(reductionKind),
    defineWriter({ kind: costsKind, extensions: ['csv'], title: 'Table of costs', write: writeCosts }),
    defineWriter({
      kind: planKind,
      extensions: ['csv'],
      title: 'Table of stages',
      write: (chain) => writeStages(stagesOf(chain)),
    }),
    defineWriter({
      kind: designKind,
      extensions: ['vhd', 'vhdl'],
      title: 'VHDL entity',
      write: ({ text }) => text,
    }),
  ],
  conversions: [
    defineConversion({
      from: rulesKind,
      to: packetKind,
      cost: 1,
      convert: (rules, { run }) => automatonOf(rules, run),
    }),
    defineConversion({
      from: reductionKind,
      to: packetKind,
      cost: 1,
      convert: ({ nfa, training }) => ({ nfa, traffic: training }),
    }),
    // Few word automata are over bytes, so these operations come last among their offers.
    defineConversion({
      from: wordKind,
      to: packetKind,
      cost: 9,
      convert: (nfa, { run }) => asPacketAutomaton(nfa, run),
    }),
  ],
  operations: [
    ...matchingOperations,
    approximateOperation,
    ...accuracyOperations,
    ...stagesOperations,
    ...vhdlOperations,
  ],
};
