import { dealternate } from '../../alternating/dealternate';
import { fromWord } from '../../alternating/from-word';
import { toCircuit } from '../../alternating/to-circuit';
import { readAfa } from '../../formats/afa/read-afa';
import { readMataAfa } from '../../formats/afa/read-mata';
import { writeMataAfa } from '../../formats/afa/write-mata';
import { writeAsciiAiger, writeBinaryAiger } from '../../formats/aiger/write';
import { regexToNfa } from '../../regex/to-nfa';
import { loadSat } from '../../solvers/sat';
import { defineConversion, defineWriter, type FamilyContents } from '../family';
import { regexKind } from '../regex/kind';
import { wordKind } from '../word/kind';
import { constructionOperations } from './constructions';
import { alternatingKind, circuitKind } from './kind';
import { encodingOption, sweepOption } from './options';
import { questionOperations } from './questions';

const AIGER_FORMATS = [
  { extensions: ['aig'], title: 'AIGER circuit, binary', write: writeBinaryAiger },
  { extensions: ['aag'], title: 'AIGER circuit, text', write: writeAsciiAiger },
];

export const contents: FamilyContents = {
  readers: {
    'mata-afa': ({ text, run }) => alternatingKind.of(readMataAfa(text(), run)),
    afa: ({ text, run }) => alternatingKind.of(readAfa(text(), run)),
  },
  writers: [
    defineWriter({
      kind: alternatingKind,
      extensions: ['mata'],
      title: 'Mata alternating automaton',
      write: (afa, { run }) => writeMataAfa(afa, run),
    }),
    ...AIGER_FORMATS.flatMap((format) => [
      defineWriter({ ...format, kind: circuitKind }),
      defineWriter({
        ...format,
        kind: alternatingKind,
        options: [encodingOption, sweepOption],
        prepare: loadSat,
        write: (afa, { run, options }) =>
          format.write(toCircuit(afa, options.get(encodingOption), options.get(sweepOption), run)),
      }),
    ]),
  ],
  // Removing alternation costs most, so that one alternating input makes an operation stay in this family.
  conversions: [
    defineConversion({
      from: wordKind,
      to: alternatingKind,
      cost: 3,
      convert: (nfa, { run }) => fromWord(nfa, run),
    }),
    defineConversion({
      from: regexKind,
      to: alternatingKind,
      cost: 4,
      convert: (regex, { run }) => fromWord(regexToNfa(regex, run), run),
    }),
    defineConversion({
      from: alternatingKind,
      to: wordKind,
      cost: 5,
      convert: (afa, { run }) => dealternate(afa, run),
    }),
  ],
  operations: [...questionOperations, ...constructionOperations],
};
