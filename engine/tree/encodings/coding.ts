import { type Diagram, type Diagrams, FALSE, isLeaf, leaf, leafValue } from '../../algebra/bdd/diagrams';
import { bitsToNumber } from '../../core/bits';
import type { RankedAlphabet } from '../alphabet';

export type DiagramEncoding = 'bdd-bu' | 'bdd-td';

const bitsFor = (largest: number): number => Math.max(1, bitsToNumber(largest + 1));

/**
 * Symbols as paths of a diagram: the number of the name in binary, highest bit first. Top-down the arity follows;
 * bottom-up the tuple that owns the diagram tells it. Automata that are combined must share one coding.
 */
export class SymbolCoding {
  readonly nameBits: number;
  readonly bitCount: number;
  private readonly names: string[];
  private readonly arityBits: number;
  private readonly codes: number[];

  constructor(
    readonly alphabet: RankedAlphabet,
    readonly encoding: DiagramEncoding,
  ) {
    const { symbols } = alphabet;
    this.names = [...new Set(symbols.map(({ name }) => name))];
    this.nameBits = bitsFor(this.names.length - 1);
    this.arityBits = this.isTopDown
      ? bitsFor(symbols.reduce((most, { arity }) => Math.max(most, arity), 0))
      : 0;
    this.bitCount = this.nameBits + this.arityBits;
    const numberOf = new Map(this.names.map((name, index) => [name, index]));
    this.codes = symbols.map(
      ({ name, arity }) => (numberOf.get(name) ?? 0) * 2 ** this.arityBits + (this.isTopDown ? arity : 0),
    );
  }

  get isTopDown(): boolean {
    return this.encoding === 'bdd-td';
  }

  readonly variableName = (variable: number): string =>
    variable < this.nameBits ? `s${variable + 1}` : `n${variable - this.nameBits + 1}`;

  bit(symbol: number, variable: number): number {
    return Math.floor(this.codes[symbol] / this.weight(variable)) % 2;
  }

  codeText(symbol: number): string {
    const bits = this.codes[symbol].toString(2).padStart(this.bitCount, '0');
    return `${bits.slice(0, this.nameBits)} ${bits.slice(this.nameBits)}`.trim();
  }

  /** The diagram that leads from the symbol to `value`, and from all others to 0. */
  path(store: Diagrams, symbol: number, value: number): Diagram {
    let diagram = leaf(value);
    for (let variable = this.bitCount - 1; variable >= 0; variable--)
      diagram = this.bit(symbol, variable)
        ? store.node(variable, FALSE, diagram)
        : store.node(variable, diagram, FALSE);
    return diagram;
  }

  /** A symbol on a path that ends in a non-empty leaf. `arity` counts bottom-up only. */
  symbolOnPath(path: readonly (readonly [number, boolean])[], arity: number): number {
    return this.symbolOf(
      path.reduce((code, [variable, bit]) => code + (bit ? this.weight(variable) : 0), 0),
      arity,
    );
  }

  /** Visits each symbol whose leaf is not 0. `arity` counts bottom-up only. */
  forEachSymbol(
    store: Diagrams,
    root: Diagram,
    arity: number,
    visit: (symbol: number, value: number) => void,
  ): void {
    const walk = (diagram: Diagram, variable: number, code: number): void => {
      if (diagram === FALSE) return;
      if (isLeaf(diagram) && variable === this.bitCount)
        return visit(this.symbolOf(code, arity), leafValue(diagram));
      for (let bit = 0; bit < 2; bit++)
        walk(store.branch(diagram, variable, bit), variable + 1, 2 * code + bit);
    };
    walk(root, 0, 0);
  }

  private weight(variable: number): number {
    return 2 ** (this.bitCount - 1 - variable);
  }

  private symbolOf(code: number, arity: number): number {
    const arities = 2 ** this.arityBits;
    return this.alphabet.find(
      this.names[Math.floor(code / arities)],
      this.isTopDown ? code % arities : arity,
    );
  }
}
