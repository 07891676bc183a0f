import { FALSE, TRUE } from '../../algebra/bdd/diagrams';
import { shorten } from '../../core/prose';
import type { Run } from '../../core/run';
import { SequenceTable } from '../../core/sequence-table';
import type { Label } from '../../omega/alphabet';
import type { Valuations } from '../../omega/valuations';
import type { Formula } from './syntax';

/** A formula in negation normal form, hash-consed: equal formulas are equal numbers. */
export type Node = number;

const KINDS = ['letter', 'and', 'or', 'next', 'until', 'release'] as const;
export type NodeKind = (typeof KINDS)[number];

const SIGNS = { and: '&', or: '|', next: 'X', until: 'U', release: 'R' };
const LONGEST_TEXT = 80;

/** A whole propositional subformula is one `letter` node, whose only operand is its BDD. */
export class NormalForms {
  readonly truth: Node;
  readonly falsity: Node;
  private readonly table = new SequenceTable();
  private readonly converted = [new Map<Formula, Node>(), new Map<Formula, Node>()];
  private readonly texts = new Map<Node, string>();
  private readonly variableOf: Map<string, number>;

  constructor(
    readonly alphabet: Valuations,
    private readonly run: Run,
  ) {
    this.truth = this.letter(TRUE);
    this.falsity = this.letter(FALSE);
    this.variableOf = new Map(alphabet.names.map((name, index) => [name, index]));
  }

  kind(node: Node): NodeKind {
    return KINDS[this.table.get(node)[0]];
  }

  operands(node: Node): number[] {
    return [...this.table.get(node).subarray(1)];
  }

  /** The formula or, if `isNegated`, its negation. */
  of(formula: Formula, isNegated = false): Node {
    const memo = this.converted[Number(isNegated)];
    let node = memo.get(formula);
    if (node === undefined) {
      this.run.tick();
      node = this.convert(formula, isNegated);
      memo.set(formula, node);
    }
    return node;
  }

  /** The nodes whose conjunction this one is. */
  conjuncts(node: Node): Node[] {
    if (node === this.truth) return [];
    return this.kind(node) === 'and' ? this.operands(node) : [node];
  }

  text(node: Node): string {
    const text = this.texts.get(node) ?? shorten(this.spell(node), LONGEST_TEXT);
    this.texts.set(node, text);
    return text;
  }

  private spell(node: Node): string {
    const kind = this.kind(node);
    const operands = this.operands(node);
    if (kind === 'letter') return this.alphabet.describe(operands[0]);
    const parts = operands.map((operand) => {
      const text = this.text(operand);
      return /^([FGX] )*!?[^\s&|]+$/.test(text) || this.unarySymbol(operand) ? text : `(${text})`;
    });
    const symbol = this.unarySymbol(node);
    if (!symbol) return parts.join(` ${SIGNS[kind]} `);
    const operand = parts[parts.length - 1];
    return operand.startsWith('(') ? symbol + operand : `${symbol} ${operand}`;
  }

  private unarySymbol(node: Node): 'X' | 'F' | 'G' | undefined {
    const kind = this.kind(node);
    const [first] = this.operands(node);
    if (kind === 'until' && first === this.truth) return 'F';
    if (kind === 'release' && first === this.falsity) return 'G';
    return kind === 'next' ? 'X' : undefined;
  }

  private convert(formula: Formula, isNegated: boolean): Node {
    const [and, or] = isNegated ? (['or', 'and'] as const) : (['and', 'or'] as const);
    const [until, release] = isNegated ? (['release', 'until'] as const) : (['until', 'release'] as const);
    const [truth, falsity] = isNegated ? [this.falsity, this.truth] : [this.truth, this.falsity];
    const same = (index: number): Node => this.of(formula.operands[index], isNegated);
    const opposite = (index: number): Node => this.of(formula.operands[index], !isNegated);
    switch (formula.op) {
      case 'atom':
        return this.letter(this.alphabet.bdds.literal(this.variableOf.get(formula.name) ?? 0, !isNegated));
      case 'true':
        return truth;
      case 'false':
      case 'last':
        return falsity;
      case 'not':
        return opposite(0);
      case 'and':
      case 'or':
        return this.junction(
          formula.op === 'and' ? and : or,
          formula.operands.map((_, index) => same(index)),
        );
      case 'implies':
        return this.junction(or, [opposite(0), same(1)]);
      case 'iff':
        return this.parity(formula.operands, isNegated);
      case 'xor':
        return this.parity(formula.operands, !isNegated);
      case 'next':
      case 'weak-next':
        return same(0) === truth || same(0) === falsity ? same(0) : this.make('next', [same(0)]);
      case 'eventually':
        return this.temporal(until, truth, same(0));
      case 'always':
        return this.temporal(release, falsity, same(0));
      case 'until':
        return this.temporal(until, same(0), same(1));
      case 'release':
        return this.temporal(release, same(0), same(1));
      case 'weak-until':
        return this.temporal(release, same(1), this.junction(or, [same(0), same(1)]));
      case 'strong-release':
        return this.temporal(until, same(1), this.junction(and, [same(0), same(1)]));
    }
  }

  /** An odd, or an even, number of the operands holds. */
  private parity(operands: readonly Formula[], isOdd: boolean): Node {
    let [even, odd] = [this.truth, this.falsity];
    for (const operand of operands) {
      const [holds, fails] = [this.of(operand), this.of(operand, true)];
      const either = (ifHolds: Node, ifFails: Node): Node =>
        this.junction('or', [this.junction('and', [holds, ifHolds]), this.junction('and', [fails, ifFails])]);
      [even, odd] = [either(odd, even), either(even, odd)];
    }
    return isOdd ? odd : even;
  }

  private junction(kind: 'and' | 'or', operands: readonly Node[]): Node {
    const { bdds } = this.alphabet;
    const [neutral, absorbing] = kind === 'and' ? [TRUE, FALSE] : [FALSE, TRUE];
    let label = neutral;
    const temporal = new Set<Node>();
    // From the right, since later propositions lie deeper in the BDD.
    for (const operand of operands
      .flatMap((node) => (this.kind(node) === kind ? this.operands(node) : [node]))
      .reverse()) {
      if (this.kind(operand) !== 'letter') temporal.add(operand);
      else label = bdds[kind](label, this.operands(operand)[0]);
    }
    if (label === absorbing || temporal.size === 0) return this.letter(label);
    const parts = [
      ...(label === neutral ? [] : [this.letter(label)]),
      ...[...temporal].sort((a, b) => a - b),
    ];
    return parts.length === 1 ? parts[0] : this.make(kind, parts);
  }

  private temporal(kind: 'until' | 'release', left: Node, right: Node): Node {
    const isDecidedNow = left === right || left === (kind === 'until' ? this.falsity : this.truth);
    const isRepeated = this.kind(right) === kind && this.operands(right)[0] === left;
    if (isDecidedNow || isRepeated || right === this.truth || right === this.falsity) return right;
    return this.make(kind, [left, right]);
  }

  private letter(label: Label): Node {
    return this.make('letter', [label]);
  }

  private make(kind: NodeKind, operands: readonly number[]): Node {
    return this.table.intern([KINDS.indexOf(kind), ...operands]);
  }
}
