// What both formats of alternating automata come down to: formulas over names, some of which stand for other formulas.
import type { Afa } from '../../alternating/afa';
import { Aig, FALSE, type Literal, not, TRUE } from '../../alternating/aig/aig';
import { bitAlphabet, explicitAlphabet } from '../../alternating/alphabet';
import type { FailureKind } from '../../core/errors';
import { shorten } from '../../core/prose';
import type { Run } from '../../core/run';
import type { Span } from '../../core/scanner';

export interface Name extends Span {
  text: string;
}

export type Role = 'state' | 'letter' | 'node';

type Fail = (message: string, span: Span, kind?: FailureKind) => never;

/** A finished formula, with one place for each thing that some contexts forbid. */
interface Meaning {
  literal: Literal;
  plainState?: Name;
  negatedState?: Name;
  letter?: Name;
}

/** A formula that may have to wait for a node that is defined further down. */
export type Formula = Meaning | Waiting;

interface Waiting {
  operator: 'and' | 'or' | 'not';
  operands: Formula[];
  /** For a node, its first mention. */
  node?: Name;
  meaning?: Meaning;
  isOpen?: boolean;
}

export class AfaDraft {
  private readonly aig = new Aig();
  private readonly states = new Map<string, number>();
  private readonly letters = new Map<string, number>();
  private readonly nodes = new Map<string, Waiting>();
  private readonly alternatives: Formula[][] = [];
  private readonly spans: Span[][] = [];

  constructor(
    private readonly fail: Fail,
    private readonly run: Run,
  ) {}

  get stateNames(): string[] {
    return [...this.states.keys()];
  }

  /** States and letters are numbered as they are first named. */
  name(name: Name, role: Role): Formula {
    this.run.tick();
    if (role === 'node') return this.node(name);
    if (role === 'state') return { literal: this.aig.state(this.state(name.text)), plainState: name };
    const letter = this.letters.get(name.text) ?? this.letters.size;
    this.letters.set(name.text, letter);
    return { literal: this.aig.input(letter), letter: name };
  }

  constant(value: boolean): Formula {
    return { literal: value ? TRUE : FALSE };
  }

  gate(operator: Waiting['operator'], operands: Formula[]): Formula {
    return operands.every(isFinished) ? this.combine(operator, operands) : { operator, operands };
  }

  /** Several definitions of one name are alternatives. */
  define(name: Name, role: 'state' | 'node', formula: Formula, line: Span): void {
    if (role === 'node') this.node(name).operands.push(formula);
    else {
      this.alternatives[this.state(name.text)].push(formula);
      this.spans[this.state(name.text)].push(line);
    }
  }

  /** `letterRefusal` is how the format answers a letter in the initial or the final formula. */
  finish(initialFormula: Formula, finalFormula: Formula, isBits: boolean, letterRefusal: FailureKind): Afa {
    for (const node of this.nodes.values()) this.meaningOf(node);
    const delta = this.alternatives.map((operands) => this.meaningOf({ operator: 'or', operands }));
    const [initial, final] = [this.meaningOf(initialFormula), this.meaningOf(finalFormula)];
    for (const { negatedState: name } of [initial, ...delta])
      if (name)
        this.fail(`The state ${quoted(name)} is negated. Only the final formula may negate a state.`, name);
    if (final.plainState)
      this.fail(
        `A final formula must negate every state that it names, and ${quoted(final.plainState)} is not negated.`,
        final.plainState,
      );
    for (const { letter } of [initial, final])
      if (letter)
        this.fail(
          `The initial and final formulas cannot read a letter such as ${quoted(letter)}.`,
          letter,
          letterRefusal,
        );
    const letters = [...this.letters.keys()];
    return {
      alphabet: isBits ? bitAlphabet(letters) : explicitAlphabet(letters),
      aig: this.aig,
      names: this.stateNames,
      delta: delta.map(({ literal }) => literal),
      initial: initial.literal,
      final: final.literal,
      spans: this.spans,
    };
  }

  private state(name: string): number {
    let state = this.states.get(name);
    if (state === undefined) {
      state = this.states.size;
      this.states.set(name, state);
      this.aig.state(state);
      this.alternatives.push([]);
      this.spans.push([]);
    }
    return state;
  }

  private node(name: Name): Waiting {
    const node = this.nodes.get(name.text) ?? { operator: 'or', operands: [], node: name };
    this.nodes.set(name.text, node);
    return node;
  }

  /** A depth-first search with a stack of its own, as chains of nodes can be thousands long. */
  private meaningOf(root: Formula): Meaning {
    const known = (formula: Formula): Meaning | undefined =>
      isFinished(formula) ? formula : formula.meaning;
    const pending = [root];
    for (;;) {
      this.run.tick();
      const formula = pending[pending.length - 1];
      if (isFinished(formula) || formula.meaning) {
        const meaning = known(formula);
        pending.pop();
        if (meaning && pending.length === 0) return meaning;
      } else if (formula.isOpen) {
        formula.meaning = this.combine(
          formula.operator,
          formula.operands.flatMap((operand) => known(operand) ?? []),
        );
      } else this.open(formula, pending);
    }
  }

  private open(formula: Waiting, pending: Formula[]): void {
    if (formula.node && formula.operands.length === 0)
      this.fail(`The shared formula ${quoted(formula.node)} is never defined.`, formula.node);
    formula.isOpen = true;
    for (const operand of formula.operands) {
      if (isFinished(operand) || operand.meaning) continue;
      if (operand.isOpen && operand.node)
        this.fail(`The shared formula ${quoted(operand.node)} is defined in terms of itself.`, operand.node);
      pending.push(operand);
    }
  }

  private combine(operator: Waiting['operator'], operands: Meaning[]): Meaning {
    if (operator === 'not') {
      const [{ literal, plainState, negatedState, letter }] = operands;
      return { literal: not(literal), plainState: negatedState, negatedState: plainState, letter };
    }
    const literals = operands.map(({ literal }) => literal);
    const meaning: Meaning = {
      literal: operator === 'and' ? this.aig.all(literals) : this.aig.any(literals),
    };
    for (const operand of operands) {
      meaning.plainState ??= operand.plainState;
      meaning.negatedState ??= operand.negatedState;
      meaning.letter ??= operand.letter;
    }
    return meaning;
  }
}

function isFinished(formula: Formula): formula is Meaning {
  return 'literal' in formula;
}

export function quoted({ text }: Name): string {
  return `\`${shorten(text, 40)}\``;
}
