/**
 * A set of counter valuations, as a difference-bound matrix over the integers: `x[i] − x[j] ≤ bounds[i × size + j]`.
 * Variable 0 is the constant 0. A zone is never empty, never changes, and has the tightest bounds.
 */
export class Zone {
  private constructor(
    readonly size: number,
    private readonly bounds: Float64Array,
  ) {}

  /** The one valuation in which all variables are 0. */
  static origin(size: number): Zone {
    return new Zone(size, new Float64Array(size * size));
  }

  lowest(variable: number): number {
    return 0 - this.bounds[variable];
  }

  highest(variable: number): number {
    return this.bounds[variable * this.size];
  }

  /** The most by which one variable exceeds another. */
  lead(variable: number, other: number): number {
    return this.bounds[variable * this.size + other];
  }

  /** Difference constraints are closed under minima, so all lowest values are taken together. */
  lowestPoint(): number[] {
    return Array.from({ length: this.size }, (_, variable) => this.lowest(variable));
  }

  includes(other: Zone): boolean {
    const { bounds } = this;
    for (let at = 0; at < bounds.length; at++) if (other.bounds[at] > bounds[at]) return false;
    return true;
  }

  /** The part with low ≤ variable ≤ high, if there is one. */
  within(variable: number, low: number, high: number): Zone | undefined {
    if (low > this.highest(variable) || high < this.lowest(variable)) return undefined;
    return this.tightened(variable, 0, high).tightened(0, variable, -low);
  }

  /** New variable i is the old `sources[i]` plus 1, or 0 where that source is variable 0. */
  stepped(sources: readonly number[]): Zone {
    const size = sources.length;
    const bounds = new Float64Array(size * size);
    for (let row = 0; row < size; row++) {
      const oldRow = sources[row] * this.size;
      const raise = sources[row] === 0 ? 0 : 1;
      for (let column = 0; column < size; column++) {
        const source = sources[column];
        bounds[row * size + column] = this.bounds[oldRow + source] + (source === 0 ? raise : raise - 1);
      }
    }
    return new Zone(size, bounds);
  }

  /** Lets the running variables grow together without end. All others must be 0. */
  grown(isRunning: (variable: number) => boolean): Zone {
    const { size } = this;
    const bounds = this.bounds.map((bound, at) =>
      isRunning(Math.floor(at / size)) && !isRunning(at % size) ? Infinity : bound,
    );
    return new Zone(size, bounds);
  }

  /** Adds `x[left] − x[right] ≤ limit`, which must leave some valuation. */
  private tightened(left: number, right: number, limit: number): Zone {
    if (this.lead(left, right) <= limit) return this;
    const { size } = this;
    const bounds = this.bounds.slice();
    for (let row = 0; row < size; row++) {
      const toRight = this.lead(row, left) + limit;
      for (let column = 0; column < size; column++) {
        const through = toRight + this.lead(right, column);
        if (through < bounds[row * size + column]) bounds[row * size + column] = through;
      }
    }
    return new Zone(size, bounds);
  }
}
