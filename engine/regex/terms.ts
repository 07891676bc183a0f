import { type Guard, NO_LETTER } from '../algebra/algebra';
import { SequenceTable } from '../core/sequence-table';
import { type Regex, setOf } from './syntax';

/** An interned regex: two terms are the same number exactly when they are equal up to the laws that `Terms` applies. */
export type Term = number;

export const NOTHING: Term = 0;
export const EMPTY_WORD: Term = 1;

export type Shape =
  | { type: 'constant' }
  | { type: 'letter'; guard: Guard }
  /** `head` is no concatenation, so that a term's suffixes are terms too. */
  | { type: 'concat'; head: Term; tail: Term }
  /** None is a union or NOTHING. They keep the order of the first such union made, which is the author's. */
  | { type: 'union'; items: readonly Term[] }
  | { type: 'repeat'; body: Term; min: number; max: number };

const TAGS = { constant: 0, letter: 1, concat: 2, union: 3, repeat: 4 };

/** Hash-consed regexes. Unions are compared as sets, which is what makes derivatives finite. */
export class Terms {
  private readonly table = new SequenceTable();
  private readonly shapes: Shape[] = [];
  private readonly nullable: boolean[] = [];
  private readonly sizes: number[] = [];
  private readonly trees = new Map<Term, Regex>();

  /** @param leafOf The syntax of a letter, for printing. */
  constructor(private readonly leafOf: (guard: Guard) => Regex) {
    this.intern({ type: 'constant' }, [NOTHING], false, 1);
    this.intern({ type: 'constant' }, [EMPTY_WORD], true, 1);
  }

  get count(): number {
    return this.shapes.length;
  }

  shape(term: Term): Shape {
    return this.shapes[term];
  }

  /** Whether it matches the empty word. */
  isNullable(term: Term): boolean {
    return this.nullable[term];
  }

  /** Its leaves, counting a shared one each time it occurs. */
  size(term: Term): number {
    return this.sizes[term];
  }

  letter(guard: Guard): Term {
    return guard === NO_LETTER ? NOTHING : this.intern({ type: 'letter', guard }, [guard], false, 1);
  }

  concat(left: Term, right: Term): Term {
    return right === EMPTY_WORD ? left : this.sequence(this.factors(left), right);
  }

  /** The factors, none of them a concatenation, and then `rest`. */
  sequence(factors: readonly Term[], rest = EMPTY_WORD): Term {
    return factors.reduceRight((tail, head) => {
      if (head === NOTHING || tail === NOTHING) return NOTHING;
      if (head === EMPTY_WORD || tail === EMPTY_WORD) return head === EMPTY_WORD ? tail : head;
      const isNullable = this.nullable[head] && this.nullable[tail];
      return this.intern(
        { type: 'concat', head, tail },
        [head, tail],
        isNullable,
        this.sizes[head] + this.sizes[tail],
      );
    }, rest);
  }

  union(terms: readonly Term[]): Term {
    const items = [...new Set(terms.flatMap((term) => this.summands(term)))];
    if (items.length <= 1) return items[0] ?? NOTHING;
    const size = items.reduce((sum, item) => sum + this.sizes[item], 0);
    return this.intern(
      { type: 'union', items },
      items.toSorted((a, b) => a - b),
      items.some((item) => this.nullable[item]),
      size,
    );
  }

  repeat(body: Term, least: number, max: number): Term {
    if (max === 0 || body === EMPTY_WORD) return EMPTY_WORD;
    if (body === NOTHING) return least === 0 ? EMPTY_WORD : NOTHING;
    const min = this.nullable[body] ? 0 : least;
    if (max === 1 && (min === 1 || this.nullable[body])) return body;
    const key = [body, min, max === Infinity ? -1 : max];
    return this.intern({ type: 'repeat', body, min, max }, key, min === 0, this.sizes[body]);
  }

  factors(term: Term): Term[] {
    const factors: Term[] = [];
    let rest = term;
    for (let shape = this.shapes[rest]; shape.type === 'concat'; shape = this.shapes[rest]) {
      factors.push(shape.head);
      rest = shape.tail;
    }
    return rest === EMPTY_WORD ? factors : [...factors, rest];
  }

  summands(term: Term): readonly Term[] {
    const shape = this.shapes[term];
    return shape.type === 'union' ? shape.items : term === NOTHING ? [] : [term];
  }

  /** Equal subterms give the very same node. */
  tree(term: Term): Regex {
    const tree = this.trees.get(term) ?? this.unfold(term);
    this.trees.set(term, tree);
    return tree;
  }

  private unfold(term: Term): Regex {
    const shape = this.shapes[term];
    switch (shape.type) {
      case 'constant':
        return term === NOTHING ? setOf([]) : { type: 'empty' };
      case 'letter':
        return this.leafOf(shape.guard);
      case 'concat':
        return { type: 'concat', items: this.factors(term).map((factor) => this.tree(factor)) };
      case 'union':
        return { type: 'union', items: shape.items.map((item) => this.tree(item)) };
      case 'repeat':
        return { ...shape, body: this.tree(shape.body) };
    }
  }

  private intern(shape: Shape, key: readonly number[], isNullable: boolean, size: number): Term {
    const term = this.table.intern([TAGS[shape.type], ...key]);
    if (term === this.shapes.length) {
      this.shapes.push(shape);
      this.nullable.push(isNullable);
      this.sizes.push(size);
    }
    return term;
  }
}
