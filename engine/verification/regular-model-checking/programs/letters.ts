// Heaps as trees (section 6.5.1): unset(null(backbone)), where a cell has a child for each selector.

import { range } from '../../../core/int-list';
import type { Run } from '../../../core/run';
import { SequenceTable } from '../../../core/sequence-table';
import { RankedAlphabet } from '../../../tree/alphabet';
import { RuleList, statesOf, TreeAutomaton } from '../../../tree/automaton';
import { defaultName } from '../../../word/nfa';
import { NULL, type Program, UNDEFINED } from './program';

export interface Letter {
  /** The root holds the undefined variables, and its child the null ones. */
  readonly role: 'unset' | 'null' | 'cell' | 'freed' | 'leaf';
  /** A bit for each variable. */
  readonly variables: number;
  /** The descriptors that may point here, ascending. */
  readonly markers: readonly number[];
  readonly value: number;
  /** For each selector a descriptor, NULL or UNDEFINED. */
  readonly links: readonly number[];
}

export const LEAF: Letter = { role: 'leaf', variables: 0, markers: [], value: 0, links: [] };
const ROLES: readonly Letter['role'][] = ['unset', 'null', 'cell', 'freed', 'leaf'];

export function holds({ variables }: Pick<Letter, 'variables'>, variable: number): boolean {
  return ((variables >>> variable) & 1) === 1;
}

export function withVariable(letter: Letter, variable: number, isHere: boolean): Letter {
  return {
    ...letter,
    variables: isHere ? letter.variables | (1 << variable) : letter.variables & ~(1 << variable),
  };
}

export function descriptorName(descriptor: number): string {
  return `D${descriptor + 1}`;
}

/** Numbers the letters as they appear. There are far too many to list. */
export class HeapLetters {
  readonly alphabet = new RankedAlphabet();
  readonly bySymbol: Letter[] = [];
  /** The children of a cell. */
  readonly width: number;
  /** A variable that the program does not have, for a new cell that has no other yet. */
  readonly helper: number;
  private readonly table = new SequenceTable();

  constructor(readonly program: Program) {
    this.width = Math.max(1, program.selectors.length);
    this.helper = program.variables.length;
  }

  symbol(letter: Letter): number {
    const { role, variables, value, links, markers } = letter;
    const symbol = this.table.intern([ROLES.indexOf(role), variables, value, ...links, ...markers]);
    if (symbol === this.bySymbol.length) {
      this.bySymbol.push(letter);
      this.alphabet.intern(this.text(letter), this.arity(letter));
    }
    return symbol;
  }

  arity({ role }: Letter): number {
    return role === 'leaf' ? 0 : role === 'unset' || role === 'null' ? 1 : this.width;
  }

  newCell(): Letter {
    return { ...LEAF, role: 'cell', links: this.program.selectors.map(() => UNDEFINED) };
  }

  emptyHeap(run: Run): TreeAutomaton {
    const rules = new RuleList(run);
    rules.add(this.symbol(LEAF), [], 0);
    rules.add(this.symbol({ ...LEAF, role: 'null' }), [0], 1);
    rules.add(this.symbol({ ...LEAF, role: 'unset', variables: 2 ** (this.helper + 1) - 1 }), [1], 2);
    return new TreeAutomaton(
      this.alphabet,
      statesOf(3, (state) => state === 2, defaultName),
      rules.finish(),
    );
  }

  /** For each state of a trimmed automaton, the variables in its trees. All its trees have the same ones. */
  variablesBelow(set: TreeAutomaton): Int32Array {
    const below = new Int32Array(set.stateCount);
    for (let isGrowing = true; isGrowing; ) {
      isGrowing = false;
      for (let rule = 0; rule < set.ruleCount; rule++) {
        let { variables } = this.bySymbol[set.symbol[rule]];
        for (let position = 0; position < set.arity(rule); position++)
          variables |= below[set.child(rule, position)];
        isGrowing ||= (variables & ~below[set.target[rule]]) !== 0;
        below[set.target[rule]] |= variables;
      }
    }
    return below;
  }

  /** States may merge only if they agree on their variables and their level, so that each variable stays in one place. */
  sorts(set: TreeAutomaton): Int32Array {
    const levels = new Int32Array(set.stateCount);
    set.symbol.forEach((symbol, rule) => {
      const { role } = this.bySymbol[symbol];
      levels[set.target[rule]] |= 1 << ROLES.indexOf(role === 'freed' ? 'cell' : role);
    });
    const sorts = new SequenceTable();
    return this.variablesBelow(set).map((variables, state) => sorts.intern([variables, levels[state]]));
  }

  /** "{x,y} M1 [D2 null]". Different letters have different texts. */
  private text(letter: Letter): string {
    const { role, markers, links, value } = letter;
    if (role === 'leaf') return '•';
    const { variables, values } = this.program;
    const names = range(this.helper)
      .filter((variable) => holds(letter, variable))
      .map((variable) => variables[variable]);
    // The helper is unset nearly always, so it is named where it is not.
    if (holds(letter, this.helper) !== (role === 'unset')) names.push('+');
    if (role === 'unset' || role === 'null') return `${role} {${names.join(',')}}`;
    const targets = links.map((link) =>
      link === NULL ? 'null' : link === UNDEFINED ? '?' : descriptorName(link),
    );
    return [
      ...(names.length > 0 ? [`{${names.join(',')}}`] : []),
      ...markers.map((marker) => `M${marker + 1}`),
      role === 'freed' ? 'freed' : `[${[...targets, ...values.slice(value, value + 1)].join(' ')}]`,
    ].join(' ');
  }
}
