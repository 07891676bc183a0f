import { ANY_LETTER, type Guard, NO_LETTER } from '../../../algebra/algebra';
import {
  abstraction,
  type BinaryOperation,
  binaryApply,
  type UnaryOperation,
  unaryApply,
} from '../../../algebra/bdd/apply';
import { Bdds } from '../../../algebra/bdd/boolean';
import { isLeaf, leaf, leafValue, TRUE } from '../../../algebra/bdd/diagrams';
import { guardsByLeaf } from '../../../algebra/bdd/inspect';
import { diagramGraph } from '../../../algebra/bdd/picture';
import type { Run } from '../../../core/run';
import type { Step } from '../../../core/trace/step';
import type { TrackNames } from '../../automata/dfa';
import type { Picture } from '../../automata/picture';
import type { Letters } from '../letters';
import { PredicateTrie } from './predicate-trie';
import {
  ALWAYS,
  type Branch,
  MAX_NOTES,
  NEVER,
  type Predicate,
  type ProductAlgebra,
} from './product-algebra';

const MAX_SHOWN_LEAVES = 16;

/** BDDs over the tracks whose leaves are predicates on letters (section 3.2). Leaves are kept unique, so the BDDs are canonical. */
export class PredicateBdds implements ProductAlgebra {
  readonly bdds: Bdds;
  readonly notes: Step[] = [];
  readonly not: UnaryOperation;
  private readonly conjoin: BinaryOperation;
  private readonly disjoin: BinaryOperation;
  /** Predicates on bits have no atoms. They are BDDs themselves, and canonical without a trie. */
  private readonly trie: PredicateTrie | undefined;
  private readonly isWatched: boolean;

  constructor(
    readonly letters: Letters,
    run: Run,
  ) {
    const bdds = new Bdds(run);
    this.bdds = bdds;
    this.trie = letters.sort === 'bits' ? undefined : new PredicateTrie(letters);
    this.isWatched = run.trace !== undefined;
    const operation = (
      onLeaves: (left: Guard, right: Guard) => Guard,
      neutral: Predicate,
      absorbing: Predicate,
    ): BinaryOperation =>
      binaryApply(bdds, bdds, bdds, (left, right) => this.unique(onLeaves(left, right)), {
        shortcut: (left, right) =>
          left === right || left === absorbing || right === neutral
            ? left
            : right === absorbing || left === neutral
              ? right
              : undefined,
      });
    this.conjoin = operation((left, right) => letters.and(left, right), ALWAYS, NEVER);
    this.disjoin = operation((left, right) => letters.or(left, right), NEVER, ALWAYS);
    this.not = unaryApply(bdds, bdds, (guard) =>
      guard === NO_LETTER ? ANY_LETTER : guard === ANY_LETTER ? NO_LETTER : this.unique(letters.not(guard)),
    );
  }

  track(track: number): Predicate {
    return this.bdds.literal(track);
  }

  letter(guard: Guard): Predicate {
    return leaf(this.unique(guard));
  }

  and(left: Predicate, right: Predicate): Predicate {
    return this.conjoin(Math.min(left, right), Math.max(left, right));
  }

  or(left: Predicate, right: Predicate): Predicate {
    return this.disjoin(Math.min(left, right), Math.max(left, right));
  }

  renaming(rename: (track: number) => number, erased?: number): UnaryOperation {
    const { bdds } = this;
    const renamed = unaryApply(bdds, bdds, undefined, rename);
    if (erased === undefined) return renamed;
    const freed = abstraction(bdds, bdds, (track) => track === erased, this.disjoin);
    return (predicate) => renamed(freed(predicate));
  }

  classify(predicates: readonly Predicate[]): readonly number[] {
    return predicates;
  }

  branches(predicate: Predicate): Branch[] {
    if (isLeaf(predicate)) return predicate === NEVER ? [] : [{ letters: leafValue(predicate), bits: TRUE }];
    const all = Array.from(guardsByLeaf(this.bdds, predicate, this.bdds), ([letters, bits]) => ({
      letters,
      bits,
    }));
    return all.filter(({ letters }) => letters !== NO_LETTER);
  }

  picture(predicate: Predicate, names: TrackNames): Picture {
    const leafText = (guard: Guard): string =>
      guard === NO_LETTER ? 'false' : guard === ANY_LETTER ? 'true' : this.letters.describe(guard);
    return diagramGraph(this.bdds, [{ diagram: predicate }], {
      variable: (track) => names[track],
      leaf: leafText,
    });
  }

  private unique(guard: Guard): Guard {
    const { trie, notes } = this;
    if (!trie) return guard;
    const search = trie.search(guard);
    const isNoteworthy = search.outcome !== 'same' || (notes.length === 0 && guard > ANY_LETTER);
    if (this.isWatched && isNoteworthy && notes.length < MAX_NOTES && trie.leafCount <= MAX_SHOWN_LEAVES)
      notes.push(trie.step(search));
    return search.representative;
  }
}
