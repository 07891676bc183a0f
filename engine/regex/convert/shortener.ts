import { type Algebra, NO_LETTER } from '../../algebra/algebra';
import { EMPTY_WORD, NOTHING, type Term, type Terms } from '../terms';

/** A term seen as a repetition; any other term is itself once. */
interface Power {
  body: Term;
  min: number;
  max: number;
}

/** Factoring recurses into what is left of both sides, so it needs an end that does not depend on their size. */
const DEEPEST_FACTORING = 12;
const MOST_COMPARED_SUMMANDS = 64;

/** Union, concatenation and star that apply the laws which make a regex shorter. */
export class Shortener {
  constructor(
    private readonly terms: Terms,
    private readonly algebra: Algebra,
  ) {}

  /** r r* is r+, and r? r? is r{0,2}. */
  concat(left: Term, right: Term): Term {
    const { terms } = this;
    const [before, after] = [terms.factors(left), terms.factors(right)];
    const head = after.length > 0 ? this.absorbing(after[0], before, true) : undefined;
    if (head !== undefined) after[0] = head;
    const tail = before.length > 0 ? this.absorbing(before[before.length - 1], after, false) : undefined;
    if (tail !== undefined) before[before.length - 1] = tail;
    return terms.sequence([...before, ...after]);
  }

  /** Joins letters into a class, takes out common prefixes and suffixes, and turns r|ε into r?. */
  union(left: Term, right: Term, depth = 0): Term {
    const { terms } = this;
    const summands = this.nonEmptySummands(left);
    for (const summand of this.nonEmptySummands(right)) this.addSummand(summands, summand, depth);
    const sum = terms.union(summands);
    if (terms.isNullable(sum) || !(terms.isNullable(left) || terms.isNullable(right))) return sum;
    const { body, min, max } = this.power(sum);
    return min === 1 ? terms.repeat(body, 0, max) : terms.repeat(sum, 0, 1);
  }

  /** Under a star, r*, r+ and r? are just r, and so are the factors of a product that matches ε. */
  star(term: Term): Term {
    const { terms } = this;
    const bare = (part: Term): Term[] => {
      const shape = terms.shape(part);
      if (shape.type === 'union') return shape.items.flatMap(bare);
      if (shape.type === 'repeat' && shape.min <= 1) return bare(shape.body);
      return terms.isNullable(part) ? terms.factors(part).flatMap(bare) : [part];
    };
    return terms.repeat(
      bare(term).reduce((sum, part) => this.union(sum, part), NOTHING),
      0,
      Infinity,
    );
  }

  private power(term: Term): Power {
    const shape = this.terms.shape(term);
    return shape.type === 'repeat' ? shape : { body: term, min: 1, max: 1 };
  }

  /** If `term` is a repetition, it takes the rounds of its body off the near end of `neighbours`. */
  private absorbing(term: Term, neighbours: Term[], isBehindThem: boolean): Term | undefined {
    const { body, ...bounds } = this.power(term);
    let { min, max } = bounds;
    if (body === term) return undefined;
    const round = this.terms.factors(body);
    const near = (count: number): Term[] =>
      isBehindThem ? neighbours.slice(-count) : neighbours.slice(0, count);
    while (neighbours.length > 0) {
      const next = this.power(near(1)[0]);
      const isWholeRound = next.body !== body && near(round.length).join() === round.join();
      if (next.body !== body && !isWholeRound) break;
      const count = isWholeRound ? round.length : 1;
      neighbours.splice(isBehindThem ? -count : 0, count);
      min += isWholeRound ? 1 : next.min;
      max += isWholeRound ? 1 : next.max;
    }
    return this.terms.repeat(body, min, max);
  }

  private nonEmptySummands(term: Term): Term[] {
    const { body, min, max } = this.power(term);
    return this.terms
      .summands(min === 0 && max === 1 ? body : term)
      .filter((summand) => summand !== EMPTY_WORD);
  }

  private addSummand(summands: Term[], summand: Term, depth: number): void {
    for (let index = 0; index < Math.min(summands.length, MOST_COMPARED_SUMMANDS); index++) {
      const merged = this.merged(summands[index], summand, depth);
      if (merged === undefined) continue;
      summands.splice(index, 1);
      this.addSummand(summands, merged, depth);
      return;
    }
    summands.push(summand);
  }

  /** One term for the union of two, if there is a shorter one. */
  private merged(left: Term, right: Term, depth: number): Term | undefined {
    const { terms } = this;
    if (left === right) return left;
    const guards = [left, right]
      .map((term) => terms.shape(term))
      .map((shape) => (shape.type === 'letter' ? shape.guard : NO_LETTER));
    if (!guards.includes(NO_LETTER)) return terms.letter(this.algebra.or(guards[0], guards[1]));
    const [one, other] = [this.power(left), this.power(right)];
    if (one.body === other.body && one.min <= other.max + 1 && other.min <= one.max + 1) {
      return terms.repeat(one.body, Math.min(one.min, other.min), Math.max(one.max, other.max));
    }
    return depth < DEEPEST_FACTORING
      ? this.factored(terms.factors(left), terms.factors(right), depth)
      : undefined;
  }

  private factored(left: readonly Term[], right: readonly Term[], depth: number): Term | undefined {
    const { terms } = this;
    const shortest = Math.min(left.length, right.length);
    let prefix = 0;
    while (prefix < shortest && left[prefix] === right[prefix]) prefix++;
    let suffix = 0;
    while (prefix + suffix < shortest && left.at(-1 - suffix) === right.at(-1 - suffix)) suffix++;
    if (prefix + suffix === 0) return undefined;
    const [one, other] = [left, right].map((factors) =>
      terms.sequence(factors.slice(prefix, factors.length - suffix)),
    );
    const front = this.concat(terms.sequence(left.slice(0, prefix)), this.union(one, other, depth + 1));
    return this.concat(front, terms.sequence(left.slice(left.length - suffix)));
  }
}
