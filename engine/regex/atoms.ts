import { type Guard, NO_LETTER } from '../algebra/algebra';
import { LetterAlgebra } from '../algebra/letters';
import { limitError } from '../core/errors';
import { formatCount, shorten } from '../core/prose';
import type { Run } from '../core/run';
import { type Alphabet, EPSILON, Labels } from '../word/nfa';
import {
  type Assertion,
  asLookaround,
  type CharacterSet,
  childrenOf,
  type Regex,
  type RegexDocument,
  unrolledSize,
} from './syntax';

/** The label of a set with no characters: no edge is made for it. */
export const NO_LABEL = -2;

/** A lookaround without its sign, so that `(?=r)` and `(?!r)` share one. */
export interface Condition {
  behind: boolean;
  body: Regex;
}

export interface Test {
  /** An index into `Atoms.conditions`. */
  condition: number;
  expected: boolean;
}

/**
 * The labels of a regex's leaves. Every construction treats an assertion as one more letter, a *test*,
 * and `resolveTests` then turns tests into states. The automata of one regex and of its lookarounds share one Atoms.
 */
export class Atoms {
  readonly algebra = new LetterAlgebra();
  readonly conditions: Condition[] = [];
  /** By label. Those that an anchor is made of are not written in the regex. */
  readonly tests = new Map<number, Test & { isWritten: boolean }>();
  readonly labels = new Labels(this.algebra);
  private readonly labelOfLeaf = new Map<Regex, number>();
  private readonly conditionOfKey = new Map<string, number>();
  private readonly labelOfTest = new Map<string, number>();
  private readonly testNames = new Set<string>();

  constructor(readonly regex: RegexDocument) {}

  labelOf(leaf: CharacterSet | Assertion): number {
    let label = this.labelOfLeaf.get(leaf);
    if (label === undefined) {
      if (leaf.type !== 'set') label = this.testLabel(leaf);
      else label = leaf.characters.length === 0 ? NO_LABEL : this.labels.of(this.algebra.of(leaf.characters));
      this.labelOfLeaf.set(leaf, label);
    }
    return label;
  }

  labelText(label: number): string {
    return label === EPSILON ? 'ε' : this.algebra.describe(this.labels.guards[label]);
  }

  isTest(guard: Guard): boolean {
    return this.algebra.and(guard, this.algebra.characters) === NO_LETTER;
  }

  /** A programmer's regex is over all characters, and a textbook's over the symbols in it. */
  alphabet(): Alphabet {
    return this.labels.alphabet(this.regex.notation === 'textbook' ? NO_LETTER : this.algebra.characters);
  }

  private testLabel(assertion: Assertion): number {
    const { behind, negated, body } = asLookaround(assertion);
    const key = `${behind} ${this.keyOf(body)}`;
    const condition = this.conditionOfKey.get(key) ?? this.conditions.push({ behind, body }) - 1;
    this.conditionOfKey.set(key, condition);
    const testKey = `${condition} ${negated} ${!assertion.span}`;
    const label =
      this.labelOfTest.get(testKey) ?? this.labels.of(this.algebra.symbol(this.freshName(assertion)));
    this.labelOfTest.set(testKey, label);
    if (!this.tests.has(label))
      this.tests.set(label, { condition, expected: !negated, isWritten: !!assertion.span });
    return label;
  }

  private freshName({ span }: Assertion): string {
    const written = span ? shorten(this.regex.text.slice(span.start, span.end), 24) : 'test';
    const name = this.testNames.has(`⟨${written}⟩`) ? `⟨${written} ${this.testNames.size}⟩` : `⟨${written}⟩`;
    this.testNames.add(name);
    return name;
  }

  /** Equal for equal trees. It labels every leaf below, so inner conditions are numbered before outer ones. */
  private keyOf(node: Regex): string {
    if (node.type === 'set' || node.type === 'anchor' || node.type === 'look') return `${this.labelOf(node)}`;
    const bounds = node.type === 'repeat' ? `${node.min},${node.max}` : '';
    return `${node.type}${bounds}(${childrenOf(node)
      .map((child) => this.keyOf(child))
      .join()})`;
  }
}

/** Refuses a regex that is too large to unroll, before any memory goes into it. */
export function checkUnrolledSize(tree: Regex, run: Run): void {
  if (unrolledSize(tree) <= run.maxStates) return;
  throw limitError(
    `With its counted repetitions written out, the regex grows past the limit of ${formatCount(run.maxStates)} states.`,
  );
}
