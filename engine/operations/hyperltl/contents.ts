import { readHq } from '../../formats/hq/read';
import { readSmv } from '../../formats/smv/read';
import { readSys } from '../../formats/sys/read';
import { automatonOfSystem, systemOfAutomaton } from '../../verification/hyperltl/traces';
import { defineConversion, type FamilyContents } from '../family';
import { buchiKind } from '../omega/kinds';
import { lassoOperation } from '../omega/questions';
import { checkOperation } from './check';
import { hyperFormulaKind, systemKind } from './kinds';

export const contents: FamilyContents = {
  readers: {
    hq: ({ text, source }) => hyperFormulaKind.of(readHq(text(), source.name)),
    sys: ({ text, run }) => systemKind.of(readSys(text(), run)),
    smv: ({ text, source, run }) => systemKind.of(readSmv(text(), source.name, run)),
  },
  conversions: [defineConversion({ from: buchiKind, to: systemKind, cost: 1, convert: systemOfAutomaton })],
  operations: [checkOperation, lassoOperation(systemKind, automatonOfSystem)],
};
