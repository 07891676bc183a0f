import { type Diagram, Diagrams, FALSE, hashOfThree, TRUE } from './diagrams';

/** A variable and its bit. */
export type Literal = readonly [variable: number, bit: boolean];

// These stand in the cache where `ite` has its third operand. No leaf is so low.
const EXISTS = -0x7fffffff;
const RESTRICT = EXISTS + 1;
const MISS = EXISTS + 2;
const MAX_CACHE_ENTRIES = 2 ** 20;

/** A store with the Boolean operations (Brace, Rudell and Bryant, "Efficient Implementation of a BDD Package"). */
export class Bdds extends Diagrams {
  /** Entries of (three operands, result); a new one overwrites. (0, 0, 0) is never asked for, so zeros mean empty. */
  private cache = new Int32Array(4 * 16);
  private misses = 0;

  literal(variable: number, bit = true): Diagram {
    return bit ? this.node(variable, FALSE, TRUE) : this.node(variable, TRUE, FALSE);
  }

  /** The conjunction of literals, in any order. With `inside` and `outside`, an MTBDD of one path. */
  cube(literals: readonly Literal[], inside = TRUE, outside = FALSE): Diagram {
    let cube = TRUE;
    for (const [variable, bit] of literals.toSorted((left, right) => right[0] - left[0]))
      cube = this.and(this.literal(variable, bit), cube);
    return this.ite(cube, inside, outside);
  }

  not(operand: Diagram): Diagram {
    return this.ite(operand, FALSE, TRUE);
  }

  and(left: Diagram, right: Diagram): Diagram {
    if (left === right) return left;
    return left < right ? this.ite(left, right, FALSE) : this.ite(right, left, FALSE);
  }

  or(left: Diagram, right: Diagram): Diagram {
    if (left === right) return left;
    return left < right ? this.ite(left, TRUE, right) : this.ite(right, TRUE, left);
  }

  /** `left` and not `right`. */
  minus(left: Diagram, right: Diagram): Diagram {
    return left === right ? FALSE : this.ite(right, FALSE, left);
  }

  intersects(left: Diagram, right: Diagram): boolean {
    return this.and(left, right) !== FALSE;
  }

  /** If-then-else. `test` is a BDD; the branches may have any leaves. */
  ite(test: Diagram, then: Diagram, otherwise: Diagram): Diagram {
    if (test < 0) return test === FALSE ? otherwise : then;
    if (then === test) then = TRUE;
    if (otherwise === test) otherwise = FALSE;
    if (then === otherwise) return then;
    if (then === TRUE && otherwise === FALSE) return test;
    const known = this.recall(test, then, otherwise);
    if (known !== MISS) return known;

    const top = Math.min(this.variable(test), this.variable(then), this.variable(otherwise));
    const low = this.ite(
      this.branch(test, top, 0),
      this.branch(then, top, 0),
      this.branch(otherwise, top, 0),
    );
    const high = this.ite(
      this.branch(test, top, 1),
      this.branch(then, top, 1),
      this.branch(otherwise, top, 1),
    );
    return this.remember(test, then, otherwise, this.node(top, low, high));
  }

  exists(operand: Diagram, variables: Iterable<number>): Diagram {
    return this.eliminate(operand, this.cube(Array.from(variables, (variable) => [variable, true])), EXISTS);
  }

  /** Fixes some variables, each at most once. The diagram may have any leaves. */
  restrict(operand: Diagram, literals: readonly Literal[]): Diagram {
    return this.eliminate(operand, this.cube(literals), RESTRICT);
  }

  /** As `restrict`, for literals that are a BDD already. */
  restrictToCube(operand: Diagram, cube: Diagram): Diagram {
    return this.eliminate(operand, cube, RESTRICT);
  }

  override clear(): void {
    super.clear();
    this.cache.fill(0);
  }

  private eliminate(operand: Diagram, literals: Diagram, how: number): Diagram {
    if (operand < 0) return operand;
    const top = this.variable(operand);
    let cube = literals;
    while (this.variable(cube) < top) cube = this.low(cube) === FALSE ? this.high(cube) : this.low(cube);
    if (cube < 0) return operand;
    const isBound = this.variable(cube) === top;
    if (isBound && how === RESTRICT)
      return this.eliminate(this.low(cube) === FALSE ? this.high(operand) : this.low(operand), cube, how);
    const known = this.recall(operand, cube, how);
    if (known !== MISS) return known;

    const low = this.eliminate(this.low(operand), cube, how);
    if (isBound && low === TRUE) return TRUE;
    const high = this.eliminate(this.high(operand), cube, how);
    return this.remember(operand, cube, how, isBound ? this.or(low, high) : this.node(top, low, high));
  }

  private recall(first: number, second: number, third: number): number {
    const { cache } = this;
    const at = (hashOfThree(first, second, third) << 2) & (cache.length - 1);
    return cache[at] === first && cache[at + 1] === second && cache[at + 2] === third ? cache[at + 3] : MISS;
  }

  private remember(first: number, second: number, third: number, result: Diagram): Diagram {
    this.run?.tick();
    // Sized by misses and not by nodes: much work can make few nodes, and a small cache would make it exponential.
    if (++this.misses > this.cache.length / 2 && this.cache.length < 4 * MAX_CACHE_ENTRIES) {
      this.cache = new Int32Array(this.cache.length * 4);
      this.misses = 0;
    }
    const { cache } = this;
    const at = (hashOfThree(first, second, third) << 2) & (cache.length - 1);
    cache[at] = first;
    cache[at + 1] = second;
    cache[at + 2] = third;
    cache[at + 3] = result;
    return result;
  }
}
