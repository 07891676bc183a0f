// Büchi automata read named symbols or valuations of propositions. Algorithms see both through `Alphabet`.

import { FALSE } from '../algebra/bdd/diagrams';
import { range } from '../core/int-list';
import { inQuotes } from '../core/names';
import type { Run } from '../core/run';
import type { Valuations } from './valuations';

/** What an edge reads: the index of one symbol, or a BDD over the propositions. */
export type Label = number;
/** The index of a symbol, or of a valuation that the alphabet has interned. */
export type Letter = number;

/** The label of no letter, and the letter that no label reads. */
export const NOTHING = FALSE;

export interface LabelAlgebra {
  /** The symbols or the propositions. */
  readonly names: readonly string[];
  /** Disjoint labels that hold every letter between them. */
  readonly everything: readonly Label[];
  /** An alphabet outlives the run that made it, so each algorithm says whose budget its work counts against. */
  workFor(run: Run): void;
  meet(left: Label, right: Label): Label;
  /** One label for the letters of both, or NOTHING if there is none. */
  join(left: Label, right: Label): Label;
  minus(left: Label, right: Label): Label;
  areDisjoint(labels: readonly Label[]): boolean;
  isOneLetter(label: Label): boolean;
  /** Cuts `guard` into cells that no label cuts further. Undefined if there would be more than `limit`. */
  split(guard: Label, labels: Iterable<Label>, limit: number): Label[] | undefined;
  /** A letter of the label: always the same one. */
  pick(label: Label): Letter;
  reads(label: Label, letter: Letter): boolean;
  describe(label: Label): string;
  /** In the syntax of lassos. */
  letterText(letter: Letter): string;
}

export type Alphabet = Symbols | Valuations;

export class Symbols implements LabelAlgebra {
  readonly kind = 'symbols';
  readonly everything: readonly Label[];

  constructor(readonly names: readonly string[]) {
    this.everything = range(names.length);
  }

  workFor(_run: Run): void {}

  meet(left: Label, right: Label): Label {
    return left === right ? left : NOTHING;
  }

  join(left: Label, right: Label): Label {
    return this.meet(left, right);
  }

  minus(left: Label, right: Label): Label {
    return left === right ? NOTHING : left;
  }

  areDisjoint(labels: readonly Label[]): boolean {
    return new Set(labels).size === labels.length;
  }

  isOneLetter(_label: Label): boolean {
    return true;
  }

  split(guard: Label): Label[] {
    return [guard];
  }

  pick(label: Label): Letter {
    return label;
  }

  reads(label: Label, letter: Letter): boolean {
    return label === letter;
  }

  describe(label: Label): string {
    return this.names[label];
  }

  letterText(letter: Letter): string {
    const name = this.names[letter] ?? '?';
    return /^[^\s;{}"]+$/.test(name) ? name : inQuotes(name);
  }
}
