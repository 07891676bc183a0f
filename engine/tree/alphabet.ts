/** One name may have several arities; each makes a symbol of its own. */
export interface RankedSymbol {
  readonly name: string;
  readonly arity: number;
}

export const MAX_ARITY = 1_000;

/** Numbers symbols in the order first seen. */
export class RankedAlphabet {
  readonly symbols: RankedSymbol[] = [];
  /** For each name, its symbols by arity. */
  private readonly byName = new Map<string, Map<number, number>>();

  constructor(symbols: Iterable<RankedSymbol> = []) {
    for (const { name, arity } of symbols) this.intern(name, arity);
  }

  get size(): number {
    return this.symbols.length;
  }

  hasName(name: string): boolean {
    return this.byName.has(name);
  }

  /** The symbol's number, or -1. */
  find(name: string, arity: number): number {
    return this.byName.get(name)?.get(arity) ?? -1;
  }

  intern(name: string, arity: number): number {
    const known = this.find(name, arity);
    if (known >= 0) return known;
    this.byName.set(name, (this.byName.get(name) ?? new Map<number, number>()).set(arity, this.size));
    return this.symbols.push({ name, arity }) - 1;
  }
}
