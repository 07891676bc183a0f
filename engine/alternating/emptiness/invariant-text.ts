import { formatCount, plural, setText } from '../../core/prose';
import type { TableView } from '../../core/trace/views';
import type { Afa } from '../afa';
import { signalName } from '../aig/picture';
import { caseText } from '../cases';
import { type Invariant, sizeOfInvariant } from './verdict';

const MAX_LISTED = 100;

const WORDING = {
  cover: { noun: 'set', nouns: 'sets', column: 'Every case that accepts a word lies inside one of these' },
  'dead cases': {
    noun: 'dead case',
    nouns: 'dead cases',
    column: 'No word but the empty one is accepted by all of',
  },
  'equal signals': {
    noun: 'equality',
    nouns: 'equalities',
    column: 'These signals of the circuit are always equal',
  },
};

/** "3 dead cases". */
export function invariantSizeText(invariant: Invariant): string {
  const { noun, nouns } = WORDING[invariant.kind];
  return plural(sizeOfInvariant(invariant), noun, nouns);
}

/** The first entries, for people. */
export function invariantLines(afa: Afa, invariant: Invariant): string[] {
  if (invariant.kind === 'cover') return invariant.sets.slice(0, MAX_LISTED).map((set) => caseText(afa, set));
  if (invariant.kind === 'equal signals') {
    const { circuit, pairs } = invariant;
    return pairs
      .slice(0, MAX_LISTED)
      .map((pair) => pair.map((signal) => signalName(circuit, signal)).join(' = '));
  }
  const groupText = (group: number): string =>
    invariant.groups[group]
      .slice(0, 4)
      .map((state) => afa.names[state])
      .join('∨') + (invariant.groups[group].length > 4 ? '∨…' : '');
  return invariant.cases.slice(0, MAX_LISTED).map((members) => setText(members, groupText));
}

export function invariantTable(afa: Afa, invariant: Invariant, title: string): TableView {
  const size = sizeOfInvariant(invariant);
  return {
    kind: 'table',
    title,
    columns: [WORDING[invariant.kind].column],
    rows: invariantLines(afa, invariant).map((line, id) => ({ id, cells: [line] })),
    clipped: size > MAX_LISTED ? `the first ${MAX_LISTED} of ${formatCount(size)}` : undefined,
  };
}
