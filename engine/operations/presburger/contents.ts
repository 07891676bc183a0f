import { readArithmetic } from '../../formats/arithmetic/read';
import { readSmtLib } from '../../formats/smtlib/read';
import type { FamilyContents } from '../family';
import { acceptsOperation } from './accepts';
import { convertOperation, wordConversion } from './convert';
import { decideOperation } from './decide';
import { domainOption, statedDomainOption } from './formats';
import { presburgerKind } from './kind';

export const contents: FamilyContents = {
  readers: {
    smt2: ({ text, options, run }) => presburgerKind.of(readSmtLib(text(), options.get(domainOption), run)),
    pa({ text, options, run }) {
      const domain = options.get(statedDomainOption);
      return presburgerKind.of(readArithmetic(text(), domain === 'auto' ? undefined : domain, run));
    },
  },
  conversions: [wordConversion],
  operations: [decideOperation, convertOperation, acceptsOperation],
};
