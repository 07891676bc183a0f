import { ANY_LETTER, type Guard, NO_LETTER } from '../../algebra/algebra';
import { IntList } from '../../core/int-list';
import { listText, shorten } from '../../core/prose';
import type { Run } from '../../core/run';
import type { Span } from '../../core/scanner';
import { EPSILON, Labels, type Nfa, NfaBuilder, type State } from '../../word/nfa';
import { compileSketch, inNameOrder, type SketchEdge } from '../../word/sketch';
import { isOperator } from './formula';
import { isBlank, MataFile, type Token } from './lines';
import { readStateSet, type StateSet } from './state-sets';
import { SYMBOLS_OF_TYPE, type Symbols } from './symbols';

/** Larger automata are never drawn whole, so their places in the text are not kept. */
const MAX_SKETCHED = 2000;
const SILENT = -1;

/** Reads a word automaton from .mata or .vtf; the header, not the extension, says which. */
export function readMataNfa(text: string, run: Run): Nfa {
  const file = new MataFile(text, run);
  const symbolsOf = SYMBOLS_OF_TYPE.get(file.type);
  if (!symbolsOf) {
    const known = listText([...SYMBOLS_OF_TYPE.keys()], (type) => `@${type}`);
    const message = file.type.startsWith('NFT')
      ? 'This is a transducer, which .mata files cannot bring here.'
      : `The type \`@${shorten(file.type, 30)}\` is not supported. Word automata are ${known}.`;
    return file.fail(message, file.header, 'unsupported');
  }
  return new NfaReader(file, symbolsOf(file), run).read();
}

class NfaReader {
  private readonly names: string[] = [];
  private readonly stateOfName = new Map<string, State>();
  private readonly mentions: Span[][] = [];
  /** Source, guard or SILENT, and target of each transition. */
  private readonly transitions = new IntList();
  private readonly lines: Span[] = [];
  private readonly guardOfText = new Map<string, Guard>();
  private isSketched = true;

  constructor(
    private readonly file: MataFile,
    private readonly symbols: Symbols,
    private readonly run: Run,
  ) {}

  read(): Nfa {
    const { file, symbols, run } = this;
    for (const token of [...file.values('States-enum'), ...file.values('States')]) this.mention(token);
    for (const token of file.values('Epsilon')) this.guardOfText.set(file.slice(token), SILENT);
    if (!file.type.match(/^NFA-[a-z]/)) this.guardOfText.set('()', SILENT);
    for (const line of file.body()) {
      run.grow('states', this.names.length);
      this.readTransition(line);
    }
    const states = {
      isKnown: (name: string) => this.stateOfName.has(name),
      mention: (token: Token) => this.mention(token),
    };
    const initial = readStateSet(file, 'Initial', states);
    const accepting = readStateSet(file, 'Final', states);
    if (!file.keys.has('Initial'))
      run.warn('The file has no `%Initial` line, so the automaton accepts nothing.');

    const nfa = this.isSketched ? this.sketched(initial, accepting) : this.built(initial, accepting);
    const labels = new Labels(symbols.algebra);
    for (const guard of [...nfa.alphabet.guards, ...this.declaredLabels(nfa)]) labels.of(guard);
    return { ...nfa, alphabet: labels.alphabet(symbols.isWhole ? ANY_LETTER : this.declaredLetters(nfa)) };
  }

  /** A declared symbol that no edge reads gets a label too, so that a complete DFA has one transition for it. */
  private declaredLabels({ alphabet }: Nfa): Guard[] {
    const { algebra, letters } = alphabet;
    return this.symbols
      .declared()
      .filter((guard) => guard !== NO_LETTER && algebra.and(guard, letters) === NO_LETTER);
  }

  private declaredLetters({ alphabet }: Nfa): Guard {
    const { algebra, letters } = alphabet;
    const declared = this.symbols.declared().reduce((all, guard) => algebra.or(all, guard), NO_LETTER);
    const others = algebra.and(letters, algebra.not(declared));
    if (declared !== NO_LETTER && others !== NO_LETTER) {
      this.run.warn(`The declared alphabet lacks \`${algebra.describe(others)}\`, which was added to it.`);
    }
    return declared;
  }

  private readTransition(line: Span): void {
    const { file, transitions } = this;
    const [source, middle, target] = this.symbols.areFormulas
      ? this.aroundFormula(line)
      : this.threeTokens(line);
    const text = file.slice(middle);
    let guard = this.guardOfText.get(text);
    if (guard === undefined) {
      guard = this.symbols.read(middle);
      this.guardOfText.set(text, guard);
    }
    transitions.push(this.mention(source));
    transitions.push(guard);
    transitions.push(this.mention(target));
    if (this.isSketched) this.isSketched = this.lines.push(line) <= MAX_SKETCHED;
  }

  private threeTokens(line: Span): [Token, Span, Token] {
    const tokens = this.file.tokens(line);
    if (tokens.length < 3) this.failAsIncomplete(line);
    if (tokens.length > 3) {
      this.file.fail(
        'A transition is a source, a symbol and a target; put a name with blanks in quotes.',
        tokens[3],
      );
    }
    return [tokens[0], tokens[1], tokens[2]];
  }

  /** Most formulas repeat, so it cuts off the two states without looking at what lies between. */
  private aroundFormula(line: Span): [Token, Span, Token] {
    const { file } = this;
    const { text } = file;
    let tokens: Token[];
    if (text[line.start] === '"' || text[line.end - 1] === '"') tokens = file.formulaTokens(line);
    else {
      const isInName = (at: number): boolean => !isBlank(text.charCodeAt(at)) && !'!&|()"'.includes(text[at]);
      let [sourceEnd, targetStart] = [line.start + 1, line.end - 1];
      while (sourceEnd < line.end && isInName(sourceEnd)) sourceEnd++;
      while (targetStart > line.start && isInName(targetStart) && isInName(targetStart - 1)) targetStart--;
      tokens = [
        ...file.formulaTokens({ start: line.start, end: sourceEnd }),
        ...file.formulaTokens({ start: targetStart, end: line.end }),
      ];
    }
    const [source, target] = [tokens[0], tokens[tokens.length - 1]];
    for (const end of [source, target]) {
      if (isOperator(end)) file.fail(`Expected a state, but found \`${end.text}\`.`, end);
    }
    const middle = file.trimmed({ start: source.end, end: target.start });
    if (middle.start >= middle.end) this.failAsIncomplete(line);
    return [source, middle, target];
  }

  private failAsIncomplete(line: Span): never {
    const middle = this.symbols.areFormulas ? 'a formula' : 'a symbol';
    return this.file.fail(`A transition needs a source, ${middle} and a target.`, line);
  }

  private mention(token: Token): State {
    let state = this.stateOfName.get(token.text);
    if (state === undefined) {
      state = this.names.push(token.text) - 1;
      this.stateOfName.set(token.text, state);
      if (state >= MAX_SKETCHED) this.isSketched = false;
    }
    if (this.isSketched) {
      this.mentions[state] ??= [];
      this.mentions[state].push({ start: token.start, end: token.end });
    }
    return state;
  }

  private sketched(initial: StateSet, accepting: StateSet): Nfa {
    const { data } = this.transitions;
    const states = this.names.map((name, state) => ({
      name,
      initial: holds(initial, name),
      accepting: holds(accepting, name),
      spans: this.mentions[state],
    }));
    const edges = this.lines.map((line, index): SketchEdge => {
      const [from, guard, to] = data.subarray(3 * index, 3 * index + 3);
      return { from, to, word: guard === SILENT ? [] : [guard], spans: [line] };
    });
    return compileSketch(inNameOrder({ states, edges, notes: [] }), this.symbols.algebra);
  }

  private built(initial: StateSet, accepting: StateSet): Nfa {
    const { names } = this;
    const { data, length } = this.transitions;
    const builder = new NfaBuilder();
    const labels = new Labels(this.symbols.algebra);
    for (const name of names) {
      const state = builder.addState(holds(accepting, name));
      if (holds(initial, name)) builder.addInitial(state);
    }
    for (let at = 0; at < length; at += 3) {
      const guard = data[at + 1];
      if (guard !== NO_LETTER)
        builder.addEdge(data[at], guard === SILENT ? EPSILON : labels.of(guard), data[at + 2]);
    }
    return builder.build(labels.alphabet(), (state) => names[state]);
  }
}

function holds({ names, isInverted }: StateSet, name: string): boolean {
  return names.has(name) !== isInverted;
}
