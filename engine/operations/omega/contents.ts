import { readBa } from '../../formats/ba/read';
import { writeBa } from '../../formats/ba/write';
import { readGff } from '../../formats/gff/read';
import { readHoa } from '../../formats/hoa/read';
import { writeHoa } from '../../formats/hoa/write';
import { readLtl } from '../../formats/ltl/read';
import { formulaText } from '../../logic/ltl/syntax';
import { translate } from '../../logic/ltl/tableau';
import { defineConversion, defineWriter, type FamilyContents } from '../family';
import { complementOperation } from './complement';
import { constructionOperations } from './constructions';
import { inclusionOperations } from './inclusion';
import { buchiKind, ltlKind } from './kinds';
import { ltlOperations } from './ltl';
import { acceptsOperation, emptyOperation } from './questions';
import { reduceOperation, simulationOperation } from './reduce';

export const contents: FamilyContents = {
  readers: {
    ba: ({ text, run }) => buchiKind.of(readBa(text(), run)),
    hoa: ({ text, run }) => buchiKind.of(readHoa(text(), run)),
    gff: ({ text, run }) => buchiKind.of(readGff(text(), run)),
    ltl: ({ text }) => ltlKind.of(readLtl(text())),
  },
  writers: [
    defineWriter({
      kind: buchiKind,
      extensions: ['hoa'],
      title: 'Hanoi Omega-Automata',
      write: (buchi, { run }) => writeHoa(buchi, run),
    }),
    defineWriter({
      kind: buchiKind,
      extensions: ['ba'],
      title: 'RABIT',
      write: (buchi, { run }) => writeBa(buchi, run),
    }),
    defineWriter({
      kind: ltlKind,
      extensions: ['ltl'],
      title: 'LTL formula',
      write: (formula) => `${formulaText(formula)}\n`,
    }),
  ],
  conversions: [
    defineConversion({
      from: ltlKind,
      to: buchiKind,
      cost: 1,
      convert: (formula, { run }) => translate(formula, run),
    }),
  ],
  operations: [
    acceptsOperation,
    emptyOperation,
    complementOperation,
    ...inclusionOperations,
    ...constructionOperations,
    reduceOperation,
    simulationOperation,
    ...ltlOperations,
  ],
};
