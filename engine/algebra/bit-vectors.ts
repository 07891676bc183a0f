import { limitError } from '../core/errors';
import { formatCount, shorten } from '../core/prose';
import type { Run } from '../core/run';
import type { Scanner } from '../core/scanner';
import type { GraphView } from '../core/trace/views';
import {
  type Algebra,
  ANY_LETTER,
  type Guard,
  incomparable,
  type Junction,
  type Minterms,
  NO_LETTER,
} from './algebra';
import { Bdds, type Literal } from './bdd/boolean';
import { type Diagram, FALSE, isLeaf } from './bdd/diagrams';
import { diagramGraph } from './bdd/picture';
import { cover, formulaText } from './bdd/text';
import { type FormulaAlgebra, nameText, readLetters, readName, readString } from './formulas';
import { mintermsByTree } from './minterm-tree';

/** The kernel recurses once a variable. */
const MAX_VARIABLES = 2_000;
const MAX_NODES = 2 ** 23;
const MAX_WRITTEN_CUBES = 20_000;
const FEW_CUBES = 4;

export function guardOfBdd(bdd: Diagram): Guard {
  return bdd < 0 ? ~bdd : bdd + 2;
}

export function bddOfGuard(guard: Guard): Diagram {
  return guard < 2 ? ~guard : guard - 2;
}

/** How a format spells names and constants. */
export interface Spelling {
  name: (name: string) => string;
  true: string;
  false: string;
}

const PLAIN_SPELLING: Spelling = { name: nameText, true: 'true', false: 'false' };

/**
 * Letters are assignments to named Boolean variables, and guards are BDDs. Variables are ordered as they are first
 * named. In a word, a letter lists its true variables: `{a0,a5} {}`.
 */
export class BitAlgebra implements FormulaAlgebra {
  readonly title = 'bit vectors';
  /** `guardOfBdd` and `bddOfGuard` lead in and out of this store. Variable i is `variables[i]`. */
  readonly bdds = new Bdds(undefined, 64, MAX_NODES);
  readonly variables: string[] = [];
  private readonly indexOfName = new Map<string, number>();
  private readonly descriptions = new Map<Guard, string>();

  /** @param isClosed A formula may use the given variables only. */
  constructor(
    variables: Iterable<string> = [],
    private readonly isClosed = false,
  ) {
    for (const name of variables) this.indexOf(name);
  }

  /** The variable's number. It is made known if it is new. */
  indexOf(name: string): number {
    let index = this.indexOfName.get(name);
    if (index === undefined) {
      if (this.variables.length === MAX_VARIABLES)
        throw limitError(`The guards have more than the limit of ${formatCount(MAX_VARIABLES)} variables.`);
      index = this.variables.push(name) - 1;
      this.indexOfName.set(name, index);
    }
    return index;
  }

  /** The letters in which the variable has that bit. */
  variable(name: string, bit = true): Guard {
    return guardOfBdd(this.bdds.literal(this.indexOf(name), bit));
  }

  /** The one letter whose true variables are these. Unknown names are ignored, as no guard depends on them. */
  letter(trueVariables: Iterable<string>): Guard {
    const isTrue = new Set(trueVariables);
    return guardOfBdd(
      this.bdds.cube(this.variables.map((name, index): Literal => [index, isTrue.has(name)])),
    );
  }

  /** The true variables of one letter of a non-empty guard: it sets a bit only where it must. */
  trueVariables(guard: Guard): string[] {
    const { bdds } = this;
    const names: string[] = [];
    for (let node = bddOfGuard(guard); !isLeaf(node); ) {
      const mustBeSet = bdds.low(node) === FALSE;
      if (mustBeSet) names.push(this.variables[bdds.variable(node)]);
      node = mustBeSet ? bdds.high(node) : bdds.low(node);
    }
    return names;
  }

  and(left: Guard, right: Guard): Guard {
    return guardOfBdd(this.bdds.and(bddOfGuard(left), bddOfGuard(right)));
  }

  or(left: Guard, right: Guard): Guard {
    return guardOfBdd(this.bdds.or(bddOfGuard(left), bddOfGuard(right)));
  }

  not(guard: Guard): Guard {
    return guardOfBdd(this.bdds.not(bddOfGuard(guard)));
  }

  minterms(guards: readonly Guard[], run: Run): Minterms {
    return mintermsByTree(this, guards, run);
  }

  describe(guard: Guard): string {
    let text = this.descriptions.get(guard);
    if (text === undefined) {
      text = shorten(
        formulaText(this.bdds, bddOfGuard(guard), (index) => this.variables[index]),
        80,
      );
      this.descriptions.set(guard, text);
    }
    return text;
  }

  diagram(title: string, roots: readonly { guard: Guard; label?: string }[]): GraphView {
    const diagrams = roots.map(({ guard, label }) => ({ diagram: bddOfGuard(guard), label }));
    const graph = diagramGraph(this.bdds, diagrams, { variable: (index) => this.variables[index] });
    return { ...graph, kind: 'graph', title };
  }

  pick(guard: Guard): Guard {
    return this.letter(this.trueVariables(guard));
  }

  readAtom(scanner: Scanner): Guard {
    const start = scanner.offset;
    const name = readName(scanner) ?? scanner.expected('a variable, `!`, `(` or `true`');
    if (this.isClosed && !this.indexOfName.has(name))
      scanner.fail(`The variable \`${name}\` is not declared.`, start, scanner.tokenEnd);
    return this.variable(name);
  }

  /** A sum of products, or the negation of one where that is shorter. */
  writeGuard(guard: Guard, spelling = PLAIN_SPELLING): string {
    if (guard === NO_LETTER || guard === ANY_LETTER)
      return guard === ANY_LETTER ? spelling.true : spelling.false;
    const { bdds } = this;
    const literalText = ([index, bit]: Literal): string =>
      (bit ? '' : '!') + spelling.name(this.variables[index]);
    const sumText = (cubes: Literal[][]): string =>
      cubes.map((cube) => cube.map(literalText).join(' & ')).join(' | ');
    const inside = cover(bdds, bddOfGuard(guard), MAX_WRITTEN_CUBES);
    if (inside.length <= FEW_CUBES) return sumText(inside);
    const outside = cover(bdds, bdds.not(bddOfGuard(guard)), inside.length);
    if (outside.length < inside.length) return `!(${sumText(outside)})`;
    if (inside.length < MAX_WRITTEN_CUBES) return sumText(inside);
    throw limitError(
      `As a formula, a guard needs more than the limit of ${formatCount(MAX_WRITTEN_CUBES)} products.`,
    );
  }

  readWord(text: string): Guard[] {
    return readLetters(text, (scanner) => {
      const names: string[] = [];
      scanner.expect('{', 'and the true variables of a letter, as in `{a0,a2} {}`');
      while (!scanner.eat('}')) {
        names.push(
          readString(scanner) ?? scanner.match(/[^\s,{}"]+/y) ?? scanner.expected('a variable or `}`'),
        );
        scanner.eat(',');
      }
      return this.letter(names);
    });
  }

  writeWord(guards: readonly Guard[]): string {
    const byNumber = (left: string, right: string): number =>
      left.length - right.length || (left < right ? -1 : 1);
    return guards
      .map((guard) => `{${this.trueVariables(guard).sort(byNumber).map(nameText).join(',')}}`)
      .join(' ');
  }

  join(other: Algebra): Junction {
    if (!(other instanceof BitAlgebra)) throw incomparable(this, other);
    const algebra = new BitAlgebra([...this.variables, ...other.variables]);
    return {
      algebra,
      fromLeft: algebra.adoption(this),
      fromRight: algebra.adoption(other),
    };
  }

  /** Brings in BDDs of another store, whose variable i has the name `variables[i]`. Its order may differ. */
  importer(store: Bdds, variables: readonly string[]): (bdd: Diagram) => Guard {
    const copies = new Map<Diagram, Diagram>();
    const copyOf = (node: Diagram): Diagram => {
      let copy = isLeaf(node) ? node : copies.get(node);
      if (copy === undefined) {
        const test = this.bdds.literal(this.indexOf(variables[store.variable(node)]));
        copy = this.bdds.ite(test, copyOf(store.high(node)), copyOf(store.low(node)));
        copies.set(node, copy);
      }
      return copy;
    };
    return (bdd) => guardOfBdd(copyOf(bdd));
  }

  private adoption(owner: BitAlgebra): (guard: Guard) => Guard {
    const copy = this.importer(owner.bdds, owner.variables);
    return (guard) => copy(bddOfGuard(guard));
  }
}
