import { range } from '../../core/int-list';
import { inAnyScript } from '../../core/names';
import { formatCount } from '../../core/prose';
import type { Run } from '../../core/run';
import { placeOf } from '../../core/scanner';
import { PairAlphabet } from '../../transducer/word-transducer';
import type { WordModel } from '../../verification/regular-model-checking/model';
import { complement } from '../../word/complement';
import { minimize } from '../../word/minimize/minimize';
import { EPSILON, type Nfa, NfaBuilder } from '../../word/nfa';
import { product } from '../../word/product';
import { openAlphabet, type PartReader, readParts } from './parts';
import { NAME, type Name, type RmcScanner } from './scanner';

const MAX_LETTERS = 1_000;
const MAX_EDGES = 2_000_000;
const STARTS_OPERAND = inAnyScript(/[\w.[({!]|-(?!>)/y);

interface Expression {
  /** Over the pairs. */
  readonly nfa: Nfa;
  /** Where it has a `/`, or a name that stands for one. */
  readonly slashAt?: number;
}

/** An edge that reads a whole expression, or nothing. */
type Link = readonly [from: number, to: number, expression?: Expression];

export function readWordModel(scanner: RmcScanner, run: Run): WordModel {
  openAlphabet(scanner);
  const names = scanner.distinctNames();
  scanner.endStatement();
  if (names.length > MAX_LETTERS)
    scanner.fail(
      `The alphabet has more than the limit of ${formatCount(MAX_LETTERS)} letters.`,
      names[MAX_LETTERS].start,
      undefined,
      'limit',
    );
  const alphabet = new PairAlphabet(names.map(({ text }) => text));
  return { type: 'words', alphabet, ...readParts(scanner, new ExpressionReader(scanner, alphabet, run)) };
}

class ExpressionReader implements PartReader<Nfa, Nfa> {
  private readonly letters: Map<string, number>;
  private readonly defined = new Map<string, Expression>();

  constructor(
    private readonly scanner: RmcScanner,
    private readonly alphabet: PairAlphabet,
    private readonly run: Run,
  ) {
    this.letters = new Map(alphabet.names.map((name, letter) => [name, letter]));
  }

  set(): Nfa {
    return this.asSet(this.union(), '`initial` and `bad` take sets');
  }

  relation(): Nfa {
    return this.union().nfa;
  }

  definition(): void {
    const { scanner } = this;
    const name = scanner.name('a name');
    if (this.letters.has(name.text))
      scanner.refuse(name, `\`${name.text}\` is a letter, so \`let\` cannot define it.`);
    if (this.defined.has(name.text)) scanner.refuse(name, `\`${name.text}\` is defined twice.`);
    scanner.need('=');
    this.defined.set(name.text, this.union());
  }

  private asSet({ nfa, slashAt }: Expression, why: string): Nfa {
    if (slashAt !== undefined) this.scanner.fail(`${why}, so \`/\` cannot occur here.`, slashAt);
    return { ...nfa, alphabet: this.alphabet.letters };
  }

  private fromSet(nfa: Nfa): Expression {
    return { nfa: { ...nfa, alphabet: this.alphabet.pairs } };
  }

  private union(): Expression {
    const options = [this.intersection()];
    while (this.scanner.takes('|')) options.push(this.intersection());
    return options.length === 1
      ? options[0]
      : this.assemble(
          2,
          [0],
          [1],
          options.map((option) => [0, 1, option]),
        );
  }

  private intersection(): Expression {
    const operand = (expression: Expression): Nfa =>
      minimize(this.asSet(expression, '`&` takes sets'), this.run);
    let all = this.sequence();
    while (this.scanner.takes('&'))
      all = this.fromSet(product(operand(all), operand(this.sequence()), this.run));
    return all;
  }

  private sequence(): Expression {
    const items = [this.negation()];
    while (this.scanner.has(STARTS_OPERAND)) items.push(this.negation());
    if (items.length === 1) return items[0];
    return this.assemble(
      items.length + 1,
      [0],
      [items.length],
      items.map((item, index) => [index, index + 1, item]),
    );
  }

  private negation(): Expression {
    const { scanner, run } = this;
    if (!scanner.takes('!')) return this.repetition();
    const operand = this.asSet(
      scanner.nested(() => this.negation()),
      '`!` takes a set',
    );
    return this.fromSet(complement(minimize(operand, run), run));
  }

  private repetition(): Expression {
    const { scanner } = this;
    const body = this.atom();
    let marks = '';
    while (scanner.has(/[*+?]/y)) marks += scanner.next();
    if (marks === '') return body;
    const links: Link[] = [[0, 1, body]];
    if (/[*+]/.test(marks)) links.push([1, 0]);
    return this.assemble(2, [0], /[*?]/.test(marks) ? [0, 1] : [1], links);
  }

  private atom(): Expression {
    const { scanner } = this;
    if (scanner.has('{')) return scanner.nested(() => this.block());
    if (scanner.takes('(')) {
      const inner = scanner.has(')') ? this.assemble(1, [0], [0], []) : scanner.nested(() => this.union());
      scanner.need(')');
      return inner;
    }
    if (!scanner.has(NAME)) return this.pair(this.side());
    const name = scanner.name('a letter');
    const known = this.defined.get(name.text);
    if (!known || scanner.has('/')) return this.pair(this.letter(name));
    return { nfa: known.nfa, slashAt: known.slashAt === undefined ? undefined : name.start };
  }

  private letter(name: Name): number[] {
    const letter = this.letters.get(name.text);
    if (letter !== undefined) return [letter];
    const problem = this.defined.has(name.text)
      ? 'names an expression, but only letters stand in `[ ]` and beside `/`'
      : 'is not in the alphabet';
    return this.scanner.refuse(name, `\`${name.text}\` ${problem}.`);
  }

  private side(): number[] {
    const { scanner } = this;
    if (scanner.takes('-')) return [EPSILON];
    return (
      scanner.letterSet(this.letters.size, (name) => this.letter(name)) ??
      this.letter(scanner.name('a letter or an expression'))
    );
  }

  private pair(inputs: readonly number[]): Expression {
    const { scanner, alphabet } = this;
    const builder = new NfaBuilder();
    const [start, end] = [builder.addState(), builder.addState(true)];
    builder.addInitial(start);
    const slashAt = scanner.has('/') ? scanner.offset : undefined;
    const outputs = scanner.takes('/') ? this.side() : undefined;
    if (!outputs && inputs.includes(EPSILON)) scanner.missing('`/` after `-`');
    for (const input of inputs) {
      this.run.tick(outputs?.length);
      for (const output of outputs ?? [input]) builder.addEdge(start, alphabet.label(input, output), end);
    }
    return { nfa: builder.build(alphabet.pairs), slashAt };
  }

  private block(): Expression {
    const { scanner } = this;
    const start = scanner.offset;
    const states = new Map<string, number>();
    const ends = { start: [] as number[], final: [] as number[] };
    const links: Link[] = [];
    scanner.block(() => {
      const first = scanner.name('`start`, `final` or an edge');
      if (first.text === 'start' || first.text === 'final') {
        for (const name of scanner.names()) ends[first.text].push(scanner.state(states, name));
        return;
      }
      const from = scanner.state(states, first);
      scanner.need('->');
      const to = scanner.state(states);
      scanner.need(':');
      links.push([from, to, this.union()]);
    });
    if (ends.start.length === 0 || ends.final.length === 0)
      this.run.warn(
        `The block on line ${placeOf(scanner.text, start).line} lacks a start or a final state, so it accepts nothing.`,
      );
    return this.assemble(states.size, ends.start, ends.final, links);
  }

  private assemble(
    stateCount: number,
    initial: number[],
    final: number[],
    links: readonly Link[],
  ): Expression {
    const builder = new NfaBuilder();
    for (const _ of range(stateCount)) builder.addState();
    for (const state of initial) builder.addInitial(state);
    for (const state of final) builder.setAccepting(state);
    for (const [from, to, expression] of links) {
      if (expression) embed(builder, from, expression.nfa, to);
      else builder.addEdge(from, EPSILON, to);
      this.run.grow('transitions of an expression', builder.edgeCount, MAX_EDGES);
    }
    this.run.tick(builder.edgeCount >>> 3);
    const slashAt = links.find(([, , expression]) => expression?.slashAt !== undefined)?.[2]?.slashAt;
    return { nfa: builder.build(this.alphabet.pairs), slashAt };
  }
}

function embed(builder: NfaBuilder, from: number, nfa: Nfa, to: number): void {
  const offset = builder.stateCount;
  for (const state of nfa.initial) builder.addEdge(from, EPSILON, offset + state);
  for (let state = 0; state < nfa.stateCount; state++) {
    const copy = builder.addState();
    if (nfa.accepting[state]) builder.addEdge(copy, EPSILON, to);
    for (let edge = nfa.edgeStart[state]; edge < nfa.edgeStart[state + 1]; edge++)
      builder.addEdge(copy, nfa.label[edge], offset + nfa.target[edge]);
  }
}
