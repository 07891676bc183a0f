import { FALSE, TRUE } from '../../algebra/bdd/diagrams';
import { PairTable } from '../../core/pair-table';
import type { Run } from '../../core/run';
import { SequenceTable } from '../../core/sequence-table';
import type { Label } from '../../omega/alphabet';
import { includesMarks, joinMarks, listMarks, type Marks, singleMark, withoutMarks } from '../../omega/marks';
import type { Node, NormalForms } from './normal-form';

/** An interned set of formulas, all of which must hold. */
export type Obligations = number;

/** One way to meet a formula: a condition on this letter, what is left for the next, and the U formulas put off. */
export interface Term {
  now: Label;
  next: Obligations;
  postponed: Marks;
}

const NO_OBLIGATION: Obligations = 0;
const MAX_TERMS = 1_000_000;
/** Comparing terms is quadratic, and only makes the automaton smaller. */
const MAX_COMPARED_TERMS = 200;
/** Beyond so many terms they are thinned. A search loses nothing by that, but a complement loses determinism. */
const MAX_UNTHINNED_TERMS = { search: MAX_COMPARED_TERMS, automaton: 5_000 };

export type Purpose = keyof typeof MAX_UNTHINNED_TERMS;

/** Splits formulas into now and next, by `a U b = b | (a & X(a U b))` and `a R b = b & (a | X(a R b))`. */
export class Expansion {
  /** The U formulas. Each owns the mark with its index. */
  readonly promises: Node[] = [];
  private readonly sets = new SequenceTable();
  private readonly termsOfNode = new Map<Node, Term[]>();
  private readonly unionIds = new PairTable();
  private readonly unions: Obligations[] = [];

  constructor(
    private readonly forms: NormalForms,
    root: Node,
    private purpose: Purpose,
    private readonly run: Run,
  ) {
    this.sets.intern([]);
    const nodes = new Set([root]);
    for (const node of nodes) {
      if (forms.kind(node) === 'until') this.promises.push(node);
      if (forms.kind(node) !== 'letter') for (const operand of forms.operands(node)) nodes.add(operand);
    }
  }

  members(set: Obligations): Node[] {
    return [...this.sets.get(set)];
  }

  /** `a R b` asks for b now in any case, so b is left out beside it. That keeps `G F a` and `F a` in one state. */
  setOf(nodes: readonly Node[]): Obligations {
    const { forms } = this;
    const members = new Set(nodes.flatMap((node) => forms.conjuncts(node)));
    const implied = [...members].flatMap((node) =>
      forms.kind(node) === 'release' ? forms.conjuncts(forms.operands(node)[1]) : [],
    );
    for (const node of implied) members.delete(node);
    this.run.tick(members.size);
    return this.sets.intern([...members].sort((left, right) => left - right));
  }

  termsOfSet(set: Obligations): Term[] {
    return this.all(this.members(set));
  }

  termsOf(node: Node): Term[] {
    const terms = this.termsOfNode.get(node) ?? this.expand(node);
    this.termsOfNode.set(node, terms);
    return terms;
  }

  private expand(node: Node): Term[] {
    const operands = this.forms.operands(node);
    const [left, right] = operands;
    const later = (formula: Node, postponed: Marks = 0): Term[] => [
      { now: TRUE, next: this.setOf([formula]), postponed },
    ];
    switch (this.forms.kind(node)) {
      case 'letter':
        return left === FALSE ? [] : [{ now: left, next: NO_OBLIGATION, postponed: 0 }];
      case 'and':
        return this.all(operands);
      case 'or':
        return this.simplified(operands.flatMap((operand) => this.termsOf(operand)));
      case 'next':
        return later(left);
      case 'until': {
        const postponing = this.both(
          this.termsOf(left),
          later(node, singleMark(this.promises.indexOf(node))),
        );
        return this.simplified([...this.termsOf(right), ...postponing]);
      }
      case 'release':
        return this.both(this.termsOf(right), [...this.termsOf(left), ...later(node)]);
    }
  }

  /** Formulas with few terms go first: they often rule out most terms of the others. */
  private all(nodes: readonly Node[]): Term[] {
    const factors = nodes.map((node) => this.termsOf(node)).sort((left, right) => left.length - right.length);
    return factors.reduce(
      (terms, factor) => this.both(terms, factor),
      [{ now: TRUE, next: NO_OBLIGATION, postponed: 0 }],
    );
  }

  private both(lefts: readonly Term[], rights: readonly Term[]): Term[] {
    const terms: Term[] = [];
    for (const left of lefts) {
      for (const right of rights) {
        const now = this.forms.alphabet.meet(left.now, right.now);
        if (now === FALSE) continue;
        terms.push({
          now,
          next: this.union(left.next, right.next),
          postponed: joinMarks(left.postponed, right.postponed),
        });
      }
      this.run.tick(rights.length);
      this.run.grow('edges of one tableau state', terms.length, MAX_TERMS);
    }
    return this.simplified(terms);
  }

  private union(left: Obligations, right: Obligations): Obligations {
    const id = this.unionIds.intern(left, right);
    if (id === this.unions.length)
      this.unions.push(this.setOf([...this.sets.get(left), ...this.sets.get(right)]));
    return this.unions[id];
  }

  /** Groups terms by what they leave, and takes from each the letters on which another leaves strictly less. */
  private simplified(terms: readonly Term[]): Term[] {
    const { alphabet } = this.forms;
    const markIds = new Map<Marks, number>();
    const groups = new PairTable();
    const grouped: Term[] = [];
    for (const term of terms) {
      const markId = markIds.get(term.postponed) ?? markIds.set(term.postponed, markIds.size).size - 1;
      const group = groups.intern(term.next, markId);
      grouped[group] =
        group < grouped.length ? { ...term, now: alphabet.join(grouped[group].now, term.now) } : term;
    }
    if (grouped.length > MAX_UNTHINNED_TERMS[this.purpose]) return this.thinned(grouped);
    if (grouped.length > MAX_COMPARED_TERMS) return grouped;
    return grouped.flatMap((term) => {
      this.run.tick(1 + (grouped.length >> 3));
      const easier = grouped.filter(
        (other) =>
          other !== term &&
          includesMarks(term.postponed, other.postponed) &&
          this.isSubset(other.next, term.next),
      );
      const now = easier.reduce((rest, other) => alphabet.minus(rest, other.now), term.now);
      return now === FALSE ? [] : [{ ...term, now }];
    });
  }

  /**
   * A run may keep its promises one at a time. So of the terms that leave the same obligations, it needs one for each
   * promise and one for none: n + 1 for n conjuncts `G F p`, in place of 2^n.
   */
  private thinned(terms: readonly Term[]): Term[] {
    const { alphabet } = this.forms;
    const lettersOf = (some: readonly Term[]): Label =>
      some.reduce((letters, { now }) => alphabet.join(letters, now), FALSE);
    const groups = new Map<Obligations, Term[]>();
    for (const term of terms) if (!groups.get(term.next)?.push(term)) groups.set(term.next, [term]);
    return [...groups].flatMap(([next, group]) => {
      const postponed = group.reduce<Marks>((marks, term) => joinMarks(marks, term.postponed), 0);
      const promises = group.length > 2 ? listMarks(postponed) : undefined;
      if (!promises || group.length <= promises.length + 1) return group;
      // Determinism is gone now, so nothing is gained by waiting the next time.
      this.purpose = 'search';
      const keeping = promises.map(singleMark).map((mark) => {
        this.run.tick(group.length);
        const now = lettersOf(group.filter((term) => !includesMarks(term.postponed, mark)));
        return { now, next, postponed: withoutMarks(postponed, mark) };
      });
      return [...keeping.filter(({ now }) => now !== FALSE), { now: lettersOf(group), next, postponed }];
    });
  }

  private isSubset(part: Obligations, whole: Obligations): boolean {
    const { sets } = this;
    const { data } = sets.arena;
    let inPart = sets.start(part);
    for (let inWhole = sets.start(whole); inWhole < sets.end(whole) && inPart < sets.end(part); inWhole++)
      if (data[inWhole] === data[inPart]) inPart++;
    return inPart === sets.end(part);
  }
}
