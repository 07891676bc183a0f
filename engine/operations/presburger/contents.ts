import { readArithmetic } from '../../formats/arithmetic/read';
import { readSmtLib } from '../../formats/smtlib/read';
import type { FamilyContents } from '../family';
import { acceptsOperation } from './accepts';
import { convertOperation, wordConversion } from './convert';
import { decideOperation } from './decide';
import { domainOption } from './formats';
import { presburgerKind } from './kind';

export const contents: FamilyContents = {
  readers: {
    smt2: ({ text, options, run }) => presburgerKind.of(readSmtLib(text(), options.get(domainOption), run)),
    pa({ text, options, run }) {
      const domain = options.has(domainOption) ? options.get(domainOption) : undefined;
      return presburgerKind.of(readArithmetic(text(), domain, run));
    },
  },
  conversions: [wordConversion],
  operations: [decideOperation, convertOperation, acceptsOperation],
};
