// The Hanoi Omega-Automata format (Babiak and others), for generalised Büchi acceptance.

import type { Literal } from '../../algebra/bdd/boolean';
import { inputError } from '../../core/errors';
import { range } from '../../core/int-list';
import { readQuoted } from '../../core/names';
import { plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { placeOf, Scanner } from '../../core/scanner';
import { type Label, Symbols } from '../../omega/alphabet';
import type { Buchi, Edge } from '../../omega/buchi';
import { joinMarks, type Marks, singleMark } from '../../omega/marks';
import { Valuations } from '../../omega/valuations';
import { BuchiDraft, type DraftState } from '../buchi-draft';
import { type Header, readHeader, readMark, readStateKey } from './header';
import { LabelReader } from './labels';

/** Of several automata in a file, the first. */
export function readHoa(text: string, run: Run): Buchi {
  const scanner = new Scanner(withoutComments(text), /\s+/y);
  return new BodyReader(scanner, readHeader(scanner), run).read();
}

/** Comments nest, which no pattern can follow, so they are blanked out first. Every place keeps its offset. */
function withoutComments(text: string): string {
  if (!text.includes('/*')) return text;
  const outside = /"[^"\\]*(?:\\[^][^"\\]*)*"|\/\*|--END--/g;
  const inside = /\/\*|\*\//g;
  const pieces: string[] = [];
  let copied = 0;
  for (let token = outside.exec(text); token && token[0] !== '--END--'; token = outside.exec(text)) {
    if (token[0] !== '/*') continue;
    inside.lastIndex = outside.lastIndex;
    for (let depth = 1; depth > 0; ) {
      const bracket = inside.exec(text);
      if (!bracket)
        throw inputError('This comment is never closed.', placeOf(text, token.index, token.index + 2));
      depth += bracket[0] === '/*' ? 1 : -1;
    }
    pieces.push(
      text.slice(copied, token.index),
      text.slice(token.index, inside.lastIndex).replace(/[^\n]/g, ' '),
    );
    copied = outside.lastIndex = inside.lastIndex;
  }
  return pieces.join('') + text.slice(copied);
}

class BodyReader {
  private readonly draft: BuchiDraft;
  private readonly alphabet: Valuations;
  private readonly labels: LabelReader;
  private readonly markIndex: Map<number, number>;
  private readonly defined = new Set<DraftState>();
  private hasEdgeMarks = false;

  constructor(
    private readonly scanner: Scanner,
    private readonly header: Header,
    private readonly run: Run,
  ) {
    this.draft = new BuchiDraft(run);
    this.alphabet = new Valuations(header.propositions, run);
    this.labels = new LabelReader(scanner, this.alphabet);
    this.markIndex = new Map(header.requiredMarks.map((mark, index) => [mark, index]));
  }

  read(): Buchi {
    const { scanner, header, draft } = this;
    this.labels.readAliases(header.aliases);
    for (const { key, span } of header.starts) draft.initial.add(draft.state(key, span).id);
    while (scanner.eat('State:')) this.readState();
    if (scanner.sees('--ABORT--'))
      scanner.fail('The tool that wrote this automaton gave up on it (`--ABORT--`).');
    if (!scanner.eat('--END--')) scanner.expected('`State:`, an edge or `--END--`');
    if (scanner.sees('HOA:')) this.run.warn('The file holds several automata. Only the first was read.');

    const alphabet = header.symbols ? this.decodeSymbols(header.symbols) : this.alphabet;
    const markCount = header.requiredMarks.length;
    return markCount === 1 && !this.hasEdgeMarks
      ? draft.withAcceptingStates(alphabet)
      : draft.withMarks(alphabet, markCount);
  }

  private readState(): void {
    const { scanner, draft } = this;
    const stateLabel = this.labels.bracketed();
    const { key, span } = readStateKey(scanner);
    const state = draft.state(key, span);
    if (this.defined.has(state)) scanner.fail(`State ${key} is defined twice.`, span.start, span.end);
    this.defined.add(state);
    state.span = span;
    state.name = readQuoted(scanner) || key;
    const stateMarks = this.readMarks();
    state.isAccepting = stateMarks !== 0;

    const isImplicit = stateLabel === undefined && !scanner.sees('[');
    while (scanner.sees(/[[\d]/y)) {
      this.run.tick();
      const start = scanner.offset;
      const label = this.labels.bracketed();
      if ((label !== undefined) !== (stateLabel === undefined && !isImplicit))
        scanner.fail(
          'Labels go on the state, or on each of its edges, or nowhere; they cannot be mixed.',
          start,
        );
      const target = readStateKey(scanner);
      const marks = this.readMarks();
      this.hasEdgeMarks ||= marks !== 0;
      state.edges.push({
        label: label ?? stateLabel ?? this.valuationNumbered(state.edges.length),
        target: draft.state(target.key, target.span).id,
        marks: joinMarks(stateMarks, marks),
      });
    }
    const letterCount = 2 ** this.alphabet.names.length;
    if (isImplicit && state.edges.length > 0 && state.edges.length !== letterCount) {
      const message = `Without labels a state needs ${plural(letterCount, 'edge')}, one for each valuation, but this one has ${state.edges.length}.`;
      scanner.fail(message, span.start, span.end);
    }
  }

  private readMarks(): Marks {
    const { scanner } = this;
    let marks: Marks = 0;
    if (!scanner.eat('{')) return marks;
    while (!scanner.eat('}')) {
      const index = this.markIndex.get(readMark(scanner, this.header.declaredMarks));
      if (index !== undefined) marks = joinMarks(marks, singleMark(index));
    }
    return marks;
  }

  /** Proposition j is true where bit j of the number is set. */
  private valuationNumbered(bits: number): Label {
    const { names, bdds } = this.alphabet;
    return bdds.cube(
      range(names.length).map((index): Literal => [index, index < 31 && ((bits >> index) & 1) === 1]),
    );
  }

  private decodeSymbols(symbols: string[]): Symbols {
    const { alphabet } = this;
    if (symbols.length > 2 ** alphabet.names.length)
      this.scanner.fail('There are too few propositions to spell every symbol.', 0);
    const codes = symbols.map((_, index) => this.valuationNumbered(index));
    const decoded = new Map(codes.map((code, index) => [code, [index]]));
    const symbolsIn = (label: Label): number[] => {
      const found =
        decoded.get(label) ??
        range(codes.length).filter((index) => alphabet.bdds.intersects(label, codes[index]));
      decoded.set(label, found);
      return found;
    };
    for (const state of this.draft.states)
      state.edges = state.edges.flatMap((edge) =>
        symbolsIn(edge.label).map((label): Edge => ({ ...edge, label })),
      );
    return new Symbols(symbols);
  }
}
