import { ANY_LETTER, type Guard, NO_LETTER } from '../../../algebra/algebra';
import { unaryApply } from '../../../algebra/bdd/apply';
import { Bdds } from '../../../algebra/bdd/boolean';
import { type Diagram, FALSE, isLeaf } from '../../../algebra/bdd/diagrams';
import { PairMemo, UNKNOWN } from '../../../algebra/bdd/pair-memo';
import { formulaText } from '../../../algebra/bdd/text';
import type { Run } from '../../../core/run';
import { SequenceTable } from '../../../core/sequence-table';
import { GraphPanel, TextPanel } from '../../../core/trace/changes';
import { pseudocode, type Step } from '../../../core/trace/step';
import type { GraphEdge, GraphNode } from '../../../core/trace/views';
import type { TrackNames } from '../../automata/dfa';
import type { Picture } from '../../automata/picture';
import type { Letters } from '../letters';
import {
  ALWAYS,
  type Branch,
  MAX_NOTES,
  NEVER,
  type Predicate,
  type ProductAlgebra,
} from './product-algebra';

const mergeCode = pseudocode('Conjunction of if-then-else trees', {
  first: 'descend φ, keeping the path condition π',
  second: 'at a leaf of φ, descend ψ; at its test α:',
  cutThen: '  if π & α is empty: take only the else branch',
  cutElse: '  if π & ~α is empty: take only the then branch',
  leaves: 'at two leaves: conjoin their BDDs',
});

const MAX_DRAWN_NODES = 60;

/**
 * Trees that test predicates on letters, with BDDs over the tracks as leaves (sections 6.3 and 6.4). Every path can be
 * taken, so only NEVER is empty; but equivalent trees may differ. A leaf is its BDD if that is constant, else 2 × it; an
 * inner node is odd.
 */
export class IteTrees implements ProductAlgebra {
  readonly bdds: Bdds;
  readonly notes: Step[] = [];
  /** For notes: the tracks of the operation under way. */
  names: TrackNames = [];
  private readonly nodes = new SequenceTable();
  private readonly conjunctions = new PairMemo();
  private readonly negations = new Map<Predicate, Predicate>();
  private readonly isWatched: boolean;

  constructor(
    readonly letters: Letters,
    private readonly run: Run,
  ) {
    this.bdds = new Bdds(run);
    this.isWatched = run.trace !== undefined;
  }

  track(track: number): Predicate {
    return terminal(this.bdds.literal(track));
  }

  letter(guard: Guard): Predicate {
    return guard === NO_LETTER ? NEVER : guard === ANY_LETTER ? ALWAYS : this.node(guard, ALWAYS, NEVER);
  }

  and(left: Predicate, right: Predicate): Predicate {
    if (left === right || left === NEVER || right === ALWAYS) return left;
    if (right === NEVER || left === ALWAYS) return right;
    const known = this.conjunctions.get(left, right);
    return known === UNKNOWN
      ? this.conjunctions.add(left, right, this.merge(left, right, ANY_LETTER))
      : known;
  }

  or(left: Predicate, right: Predicate): Predicate {
    return this.not(this.and(this.not(left), this.not(right)));
  }

  not(predicate: Predicate): Predicate {
    return this.mapLeaves(predicate, (bdd) => this.bdds.not(bdd), this.negations);
  }

  renaming(rename: (track: number) => number, erased?: number): (predicate: Predicate) => Predicate {
    const { bdds } = this;
    const renamed = unaryApply(bdds, bdds, undefined, rename);
    const memo = new Map<Predicate, Predicate>();
    return (predicate) =>
      this.mapLeaves(
        predicate,
        (bdd) => renamed(erased === undefined ? bdd : bdds.exists(bdd, [erased])),
        memo,
      );
  }

  classify(predicates: readonly Predicate[]): number[] {
    const representatives: Predicate[] = [];
    const implies = (left: Predicate, right: Predicate): boolean => this.and(left, this.not(right)) === NEVER;
    return predicates.map((predicate) => {
      this.run.tick(representatives.length);
      const known = representatives.findIndex(
        (other) => implies(predicate, other) && implies(other, predicate),
      );
      return known >= 0 ? known : representatives.push(predicate) - 1;
    });
  }

  branches(predicate: Predicate): Branch[] {
    const { letters } = this;
    const lettersOf = new Map<Diagram, Guard>();
    const descend = (tree: Predicate, path: Guard): void => {
      this.run.tick();
      if (isTerminal(tree))
        lettersOf.set(bddOf(tree), letters.or(lettersOf.get(bddOf(tree)) ?? NO_LETTER, path));
      else {
        const [test, then, otherwise] = this.nodes.get(tree >> 1);
        descend(then, letters.and(path, test));
        descend(otherwise, letters.and(path, letters.not(test)));
      }
    };
    descend(predicate, ANY_LETTER);
    return Array.from(lettersOf, ([bits, own]) => ({ letters: own, bits })).filter(
      ({ bits }) => bits !== FALSE,
    );
  }

  picture(predicate: Predicate, names: TrackNames): Picture {
    const nodes: GraphNode[] = [];
    const edges: GraphEdge[] = [];
    const trees = new Set([predicate]);
    for (const id of trees) {
      if (isTerminal(id) || trees.size > MAX_DRAWN_NODES) {
        const label = isTerminal(id)
          ? formulaText(this.bdds, bddOf(id), (track) => names[track] ?? `track ${track}`, {
              not: '~',
              maxCubes: 3,
            })
          : '…';
        nodes.push({ id, label, shape: 'box' });
        continue;
      }
      const [test, then, otherwise] = this.nodes.get(id >> 1);
      nodes.push({ id, label: this.letters.describe(test), shape: 'box' });
      edges.push(
        { from: id, to: then, label: 'then' },
        { from: id, to: otherwise, label: 'else', dashed: true },
      );
      trees.add(then).add(otherwise);
    }
    return { nodes, edges, direction: 'down' };
  }

  /** Fig. 5 of the paper. `path` is the condition under which this point is reached, and is not empty. */
  private merge(left: Predicate, right: Predicate, path: Guard): Predicate {
    const { letters } = this;
    this.run.tick();
    if (left === NEVER || right === NEVER) return NEVER;
    if (isTerminal(left) && isTerminal(right)) return terminal(this.bdds.and(bddOf(left), bddOf(right)));
    const [test, then, otherwise] = this.nodes.get((isTerminal(left) ? right : left) >> 1);
    const [thenPath, elsePath] = [letters.and(path, test), letters.and(path, letters.not(test))];
    if (!isTerminal(left))
      return this.node(test, this.merge(then, right, thenPath), this.merge(otherwise, right, elsePath));
    if (thenPath !== NO_LETTER && elsePath !== NO_LETTER)
      return this.node(test, this.merge(left, then, thenPath), this.merge(left, otherwise, elsePath));
    const isThenCut = thenPath === NO_LETTER;
    if (this.isWatched && this.notes.length < MAX_NOTES) this.noteCut(right, path, isThenCut);
    return this.merge(left, isThenCut ? otherwise : then, path);
  }

  private node(test: Guard, then: Predicate, otherwise: Predicate): Predicate {
    if (then === otherwise) return then;
    const id = this.nodes.intern([test, then, otherwise]);
    this.run.grow('nodes of if-then-else trees', this.nodes.size);
    return 2 * id + 1;
  }

  private mapLeaves(
    tree: Predicate,
    onLeaf: (bdd: Diagram) => Diagram,
    memo: Map<Predicate, Predicate>,
  ): Predicate {
    if (isTerminal(tree)) return terminal(onLeaf(bddOf(tree)));
    const [test, then, otherwise] = this.nodes.get(tree >> 1);
    const mapped =
      memo.get(tree) ??
      this.node(test, this.mapLeaves(then, onLeaf, memo), this.mapLeaves(otherwise, onLeaf, memo));
    memo.set(tree, mapped);
    return mapped;
  }

  private noteCut(tree: Predicate, path: Guard, isThenCut: boolean): void {
    const [test, then, otherwise] = this.nodes.get(tree >> 1);
    const [pathText, testText] = [path, test].map((guard) => this.letters.describe(guard));
    const text = `Under the path condition \`${pathText}\` the test \`${testText}\` ${isThenCut ? 'never holds, so its then' : 'always holds, so its else'} branch is cut off.`;
    if (this.notes.some((note) => note.text === text)) return;
    const panel = new GraphPanel('tree');
    const changes = [
      panel.open('The second tree, from this test down', this.picture(tree, this.names)),
      panel.focus([tree]),
      panel.focusEdges([[tree, isThenCut ? then : otherwise]], 'bad'),
      new TextPanel('path').show('Path condition', pathText, { code: true }),
    ];
    this.notes.push({ line: isThenCut ? mergeCode.cutThen : mergeCode.cutElse, text, changes });
  }
}

function terminal(bdd: Diagram): Predicate {
  return isLeaf(bdd) ? bdd : 2 * bdd;
}

function isTerminal(tree: Predicate): boolean {
  return tree < 0 || tree % 2 === 0;
}

function bddOf(tree: Predicate): Diagram {
  return tree < 0 ? tree : tree / 2;
}
