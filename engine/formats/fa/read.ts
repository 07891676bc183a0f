import { type Guard, NO_LETTER } from '../../algebra/algebra';
import { LetterAlgebra } from '../../algebra/letters';
import { listText } from '../../core/prose';
import type { Run } from '../../core/run';
import { Scanner, type Span } from '../../core/scanner';
import type { Point } from '../../core/trace/views';
import type { Nfa, State } from '../../word/nfa';
import { compileSketch, inNameOrder, type Sketch } from '../../word/sketch';
import { declaredSyntax, LETTER_SORTS } from './label-syntaxes';
import { type LabelSyntax, letterSyntax, readQuoted } from './labels';

const BLANKS = /[^\S\n]*(?:#[^\n]*)?/y;
const KEYWORD = /(?:letters|alphabet|start|initial|accept|accepting|final|state|note)(?=[^\S\n]*:)/iy;
/** Set and pair names, such as {q0,q1} and (p,q), need no quotes. */
export const BARE_NAME =
  /\{[^\s{}#]*\}|\([^\s()#]*\)|(?:[^\s,:#"'{}()→-]|-(?!>))(?:[^\s,:#"{}()→-]|-(?!>))*/uy;
const DECLARATION = /(?:"(?:[^"\\\n]|\\.)*"|[^\n#])+/y;
const NUMBER = /-?\d+(?:\.\d+)?/y;

/** One line of the file, so that an edit to the drawing can change that line and no other. */
export type Statement = { span: Span } & (
  | { type: 'start' | 'accept'; states: State[] }
  | { type: 'state'; state: State }
  | { type: 'edge'; from: State; to: State; labels: Span }
  | { type: 'letters' | 'alphabet' | 'note' }
);

export interface FaFile {
  sketch: Sketch;
  syntax: LabelSyntax;
  declaredLetters: Guard;
  statements: Statement[];
}

export function parseFa(text: string, run: Run): FaFile {
  return new FaParser(text, run).parse();
}

export function readFa(text: string, run: Run): Nfa {
  const { sketch, syntax, declaredLetters, statements } = parseFa(text, run);
  if (!statements.some(({ type }) => type === 'start')) {
    run.warn('No state is initial, so the automaton accepts nothing. Add a line such as `start: q0`.');
  }
  return compileSketch(
    inNameOrder(sketch),
    syntax.algebra,
    syntax.algebra.or(declaredLetters, syntax.impliedLetters),
  );
}

class FaParser {
  private readonly scanner: Scanner;
  private readonly sketch: Sketch = { states: [], edges: [], notes: [] };
  private readonly statements: Statement[] = [];
  private readonly stateOfName = new Map<string, State>();
  private syntax = letterSyntax(new LetterAlgebra());
  private declaredLetters = NO_LETTER;

  constructor(
    text: string,
    private readonly run: Run,
  ) {
    this.scanner = new Scanner(text, BLANKS);
  }

  parse(): FaFile {
    const { scanner, sketch, statements } = this;
    while (!scanner.atEnd) {
      this.run.grow('states', sketch.states.length);
      if (scanner.eat('\n')) continue;
      statements.push(this.statement());
      if (!this.atLineEnd) scanner.expected('a comma or the end of the line');
    }
    return { sketch, statements, syntax: this.syntax, declaredLetters: this.declaredLetters };
  }

  private get atLineEnd(): boolean {
    return this.scanner.atEnd || this.scanner.sees('\n');
  }

  private statement(): Statement {
    const { scanner } = this;
    const start = scanner.offset;
    const keyword = scanner.match(KEYWORD)?.toLowerCase();
    if (keyword === undefined) return this.edge();
    scanner.expect(':');
    switch (keyword) {
      case 'letters':
        this.letters(start);
        return { type: keyword, span: scanner.spanFrom(start) };
      case 'alphabet':
        this.alphabet();
        return { type: keyword, span: scanner.spanFrom(start) };
      case 'state':
        return { type: keyword, state: this.stateDetails(), span: scanner.spanFrom(start) };
      case 'note':
        this.sketch.notes.push({ text: this.quotedText(), ...(this.position() ?? { x: 0, y: 0 }) });
        return { type: keyword, span: scanner.spanFrom(start) };
      case 'start':
      case 'initial':
        return { type: 'start', states: this.flaggedStates('initial'), span: scanner.spanFrom(start) };
      default:
        return { type: 'accept', states: this.flaggedStates('accepting'), span: scanner.spanFrom(start) };
    }
  }

  private edge(): Statement {
    const { scanner } = this;
    const start = scanner.offset;
    const from = this.state();
    if (!scanner.match(/->|→/y)) scanner.expected('`->`, as in `q0 -> q1: a`');
    const to = this.state();
    scanner.expect(':', 'and a label, as in `q0 -> q1: a`');
    const labelsStart = scanner.offset;
    const words = [this.syntax.read(scanner)];
    while (scanner.eat(',')) words.push(this.syntax.read(scanner));
    const span = scanner.spanFrom(start);
    for (const [index, word] of words.entries())
      this.sketch.edges.push({ from, to, word, spans: index === 0 ? [span] : [] });
    return { type: 'edge', from, to, span, labels: scanner.spanFrom(labelsStart) };
  }

  private state(): State {
    const { scanner } = this;
    const start = scanner.offset;
    const name = readQuoted(scanner) ?? scanner.match(BARE_NAME) ?? scanner.expected('the name of a state');
    let state = this.stateOfName.get(name);
    if (state === undefined) {
      state = this.sketch.states.push({ name, initial: false, accepting: false, spans: [] }) - 1;
      this.stateOfName.set(name, state);
    }
    this.sketch.states[state].spans?.push(scanner.spanFrom(start));
    return state;
  }

  private flaggedStates(flag: 'initial' | 'accepting'): State[] {
    const states: State[] = [];
    while (!this.atLineEnd) {
      const state = this.state();
      this.sketch.states[state][flag] = true;
      states.push(state);
      this.scanner.eat(',');
    }
    return states;
  }

  private stateDetails(): State {
    const state = this.state();
    const details = this.sketch.states[state];
    details.position = this.position() ?? details.position;
    if (this.scanner.match(/caption\b/y)) details.caption = this.quotedText();
    if (!this.atLineEnd) this.scanner.expected('`at X, Y`, `caption "…"` or the end of the line');
    return state;
  }

  private quotedText(): string {
    return readQuoted(this.scanner) ?? this.scanner.expected('a text in quotation marks');
  }

  private position(): Point | undefined {
    const { scanner } = this;
    if (!scanner.match(/at\b/y)) return undefined;
    const coordinate = (): number =>
      Number(scanner.match(NUMBER) ?? scanner.expected('a number, as in `at 80, 120`'));
    const x = coordinate();
    scanner.expect(',', 'between the coordinates');
    return { x, y: coordinate() };
  }

  private alphabet(): void {
    const { algebra } = this.syntax;
    while (!this.atLineEnd) {
      for (const guard of this.syntax.read(this.scanner))
        this.declaredLetters = algebra.or(this.declaredLetters, guard);
      this.scanner.eat(',');
    }
  }

  private letters(start: number): void {
    const { scanner } = this;
    if (this.statements.some(({ type }) => type === 'edge' || type === 'alphabet')) {
      scanner.fail('`letters:` must come before the alphabet and the edges.', start, scanner.tokenEnd);
    }
    const sortStart = scanner.offset;
    const syntax = declaredSyntax(scanner.match(/\w+/y) ?? '', scanner.match(DECLARATION)?.trim() ?? '');
    this.syntax =
      syntax ??
      scanner.fail(`The sorts of letter are ${listText(LETTER_SORTS)}.`, sortStart, scanner.tokenEnd);
  }
}
