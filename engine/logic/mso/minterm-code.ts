import { ANY_LETTER, type Guard, NO_LETTER } from '../../algebra/algebra';
import { bitsToNumber } from '../../core/bits';
import { range } from '../../core/int-list';
import { listText, plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { TablePanel, TreePanel } from '../../core/trace/changes';
import { pseudocode, type Step } from '../../core/trace/step';
import type { TreeNode } from '../../core/trace/views';
import type { Letters } from './letters';

const mintermCode = pseudocode('Minterm reduction', {
  start: 'M ← {all letters}',
  split: 'for each predicate α: split each m ∈ M by α',
  encode: 'number M in binary, one new track a bit',
});

const MAX_MINTERMS = 4_096;
const MAX_LISTED = 64;
const MAX_DRAWN = 8;

/**
 * Letters that no predicate tells apart are one minterm, and a minterm is a number on extra tracks (D'Antoni and
 * Veanes, "Monadic Second-Order Logic on Finite Sequences", section 1). Spare numbers also mean the last minterm.
 */
export class MintermCode {
  readonly trackNames: string[];
  private minterms = [ANY_LETTER];
  /** For steps: each part hangs under the minterm that it was split from. */
  private readonly splits: TreeNode[] = [{ id: ANY_LETTER, label: 'all letters' }];

  constructor(
    private readonly letters: Letters,
    predicates: Iterable<Guard>,
    run: Run,
  ) {
    for (const predicate of predicates) {
      const sides = [predicate, letters.not(predicate)];
      const before = this.minterms;
      this.minterms = before
        .flatMap((minterm) => sides.map((side) => letters.and(minterm, side)))
        .filter((minterm) => minterm !== NO_LETTER);
      run.tick(this.minterms.length);
      run.grow('minterms (the algorithm `symbolic` needs none)', this.minterms.length, MAX_MINTERMS);
      if (run.trace && this.minterms.length <= MAX_DRAWN) this.noteSplits(before, sides);
      run.trace?.step(this.listed(predicate));
    }
    this.trackNames = range(this.width).map((bit) => `#${bit}`);
    run.trace?.step(this.listed());
  }

  /** The minterm with this code, lowest bit first. */
  decode(bits: readonly boolean[]): Guard {
    const number = bits.reduceRight((higher, bit) => 2 * higher + Number(bit), 0);
    return this.minterms[Math.min(number, this.minterms.length - 1)];
  }

  /** The letters whose code has this bit. */
  lettersWith(bit: number): Guard {
    return this.minterms.reduce(
      (all, minterm, number) => ((number >> bit) & 1 ? this.letters.or(all, minterm) : all),
      NO_LETTER,
    );
  }

  private get width(): number {
    return bitsToNumber(this.minterms.length);
  }

  private noteSplits(before: readonly Guard[], sides: readonly Guard[]): void {
    const { letters } = this;
    for (const parent of before) {
      if (!sides.every((side) => letters.intersects(parent, side))) continue;
      for (const side of sides)
        this.splits.push({ id: letters.and(parent, side), parent, label: letters.describe(side) });
    }
  }

  private listed(predicate?: Guard): Step {
    const { letters, minterms, width } = this;
    const table = new TablePanel('minterms');
    const codeOf = (number: number): string =>
      range(width)
        .map((bit) => (number >> bit) & 1)
        .join('');
    const rows = minterms.slice(0, MAX_LISTED).map((minterm, id) => ({
      id,
      cells: [letters.describe(minterm), predicate === undefined ? codeOf(id) : ''],
    }));
    const tree = new TreePanel('splits');
    const isDrawn = minterms.length <= MAX_DRAWN;
    const changes = [
      isDrawn ? tree.open('Each leaf is a minterm', { nodes: [...this.splits], drawn: true }) : tree.close(),
      table.open('Minterms', ['Letters', 'Code'], { rows, place: isDrawn ? 'side' : 'stage' }),
    ];
    const count = plural(minterms.length, 'minterm');
    if (predicate !== undefined) {
      const inside = rows.filter(({ id }) => letters.intersects(minterms[id], predicate)).map(({ id }) => id);
      const text = `Splitting by \`${letters.describe(predicate)}\` leaves ${count}, and the predicate is ${inside.length === 1 ? 'the marked one' : 'the union of the marked ones'}.`;
      return {
        line: mintermCode.split,
        text,
        changes: [...changes, table.focus(inside), isDrawn && tree.focus(inside.map((id) => minterms[id]))],
      };
    }
    const tracks = width === 0 ? 'no track' : `${plural(width, 'track')}, ${listText(this.trackNames)}`;
    return {
      line: mintermCode.encode,
      text: `To number ${count} takes ${tracks}. From here on, a letter is its code.`,
      changes: [
        ...changes,
        table.focus(
          rows.map(({ id }) => id),
          'new',
        ),
      ],
    };
  }
}
