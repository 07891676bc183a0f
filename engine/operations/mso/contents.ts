import { readLtlf } from '../../formats/ltl/read';
import { readMona } from '../../formats/mona/read';
import type { FamilyContents } from '../family';
import { acceptsOperation } from './accepts';
import { convertOperation, wordConversion } from './convert';
import { decideOperation } from './decide';
import { nextOption } from './formats';
import { msoKind } from './kind';

export const contents: FamilyContents = {
  readers: {
    mona: ({ text, run, include }) => msoKind.of(readMona(text(), run, include)),
    ltlf({ text, options }) {
      const [source, next] = [text(), options.get(nextOption)];
      return msoKind.of({
        logic: 'ltlf',
        text: source,
        formula: readLtlf(source, next === 'auto' ? undefined : next),
      });
    },
  },
  conversions: [wordConversion],
  operations: [decideOperation, convertOperation, acceptsOperation],
};
