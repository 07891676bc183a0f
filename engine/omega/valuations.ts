import { Bdds } from '../algebra/bdd/boolean';
import { FALSE, TRUE } from '../algebra/bdd/diagrams';
import { formulaText } from '../algebra/bdd/text';
import { bitsOf, hasBit, setBit, wordsFor } from '../core/bits';
import { limitError } from '../core/errors';
import { inAnyScript, inQuotes } from '../core/names';
import { formatCount } from '../core/prose';
import type { Run } from '../core/run';
import { SequenceTable } from '../core/sequence-table';
import { type Label, type LabelAlgebra, type Letter } from './alphabet';

/** BDD operations recurse once for each proposition. */
export const MAX_PROPOSITIONS = 2000;
/** With more propositions than this, a letter names only the true ones. */
const MAX_SPELLED_OUT = 6;
const BARE_NAME = inAnyScript(/^[A-Za-z_][\w.]*$/);

export function propositionText(name: string): string {
  return BARE_NAME.test(name) ? name : inQuotes(name);
}

/** Letters are valuations of the propositions `names`; proposition i is BDD variable i. They are never enumerated. */
export class Valuations implements LabelAlgebra {
  readonly kind = 'propositions';
  readonly everything: readonly Label[] = [TRUE];
  readonly bdds: Bdds;
  /** Propositions that no label reads any more. A letter names them only if they hold. */
  readonly projected = new Set<number>();
  /** Each letter is a bit set of its true propositions. */
  private readonly letters = new SequenceTable();
  /** For a label, twice its picked letter, plus one if it has no other. */
  private readonly picks = new Map<Label, number>();
  private readonly descriptions = new Map<Label, string>();

  constructor(
    readonly names: readonly string[],
    run: Run,
  ) {
    if (names.length > MAX_PROPOSITIONS)
      throw limitError(`There are more propositions than the limit of ${formatCount(MAX_PROPOSITIONS)}.`);
    this.bdds = new Bdds(run);
  }

  workFor(run: Run): void {
    this.bdds.run = run;
  }

  meet(left: Label, right: Label): Label {
    return this.bdds.and(left, right);
  }

  join(left: Label, right: Label): Label {
    return this.bdds.or(left, right);
  }

  minus(left: Label, right: Label): Label {
    return this.bdds.minus(left, right);
  }

  areDisjoint(labels: readonly Label[]): boolean {
    let seen = FALSE;
    for (const label of labels) {
      if (this.bdds.intersects(seen, label)) return false;
      seen = this.bdds.or(seen, label);
    }
    return true;
  }

  isOneLetter(label: Label): boolean {
    return (this.picked(label) & 1) === 1;
  }

  split(guard: Label, labels: Iterable<Label>, limit: number): Label[] | undefined {
    const cells = [guard];
    for (const label of labels) {
      this.bdds.run?.tick(1 + (cells.length >> 3));
      for (let index = cells.length - 1; index >= 0; index--) {
        const inside = this.bdds.and(cells[index], label);
        if (inside === FALSE || inside === cells[index]) continue;
        cells.push(this.bdds.minus(cells[index], label));
        cells[index] = inside;
      }
      if (cells.length > limit) return undefined;
    }
    return cells;
  }

  pick(label: Label): Letter {
    return this.picked(label) >> 1;
  }

  reads(label: Label, letter: Letter): boolean {
    const { nodes } = this.bdds;
    const { data } = this.letters.arena;
    const base = this.letters.start(letter);
    let node = label;
    while (node >= 0) node = nodes[3 * node + (hasBit(data, nodes[3 * node], base) ? 2 : 1)];
    return node === TRUE;
  }

  /** The letter in which just these propositions hold. */
  letterWith(propositions: Iterable<number>): Letter {
    const bits = new Int32Array(wordsFor(this.names.length));
    for (const proposition of propositions) setBit(bits, proposition);
    return this.letters.intern(bits);
  }

  truePropositions(letter: Letter): number[] {
    return bitsOf(this.letters.get(letter));
  }

  describe(label: Label): string {
    let text = this.descriptions.get(label);
    if (text === undefined) {
      // Pictures are drawn long after the deadline of the last run, and a few cubes need no budget.
      const { run } = this.bdds;
      this.bdds.run = undefined;
      text = formulaText(this.bdds, label, (index) => this.names[index], { and: '&', maxCubes: 4 });
      this.bdds.run = run;
      this.descriptions.set(label, text);
    }
    return text;
  }

  letterText(letter: Letter): string {
    const holding = new Set(this.truePropositions(letter));
    const literals = this.names.flatMap((name, index) => {
      if (holding.has(index)) return [propositionText(name)];
      return this.names.length - this.projected.size <= MAX_SPELLED_OUT && !this.projected.has(index)
        ? [`!${propositionText(name)}`]
        : [];
    });
    return literals.join('&') || '1';
  }

  private picked(label: Label): number {
    let pick = this.picks.get(label);
    if (pick !== undefined) return pick;
    const { bdds } = this;
    const holding: number[] = [];
    let forced = 0;
    for (let node = label; node >= 0; ) {
      const [low, high] = [bdds.low(node), bdds.high(node)];
      if (low === FALSE || high === FALSE) forced++;
      if (low === FALSE) holding.push(bdds.variable(node));
      node = low === FALSE ? high : low;
    }
    pick = 2 * this.letterWith(holding) + (forced === this.names.length ? 1 : 0);
    this.picks.set(label, pick);
    return pick;
  }
}

/** Copies BDDs from one store into another, putting `image(v)` in the place of each variable v. */
export function substitution(
  from: Bdds,
  into: Bdds,
  image: (variable: number) => Label,
): (label: Label) => Label {
  const copies = new Map<Label, Label>();
  return function copy(label: Label): Label {
    if (label < 0) return label;
    let result = copies.get(label);
    if (result === undefined) {
      result = into.ite(image(from.variable(label)), copy(from.high(label)), copy(from.low(label)));
      copies.set(label, result);
    }
    return result;
  };
}
