import type { Ranges } from '../../algebra/ranges';
import { NerodeError } from '../../core/errors';
import { inAnyScript } from '../../core/names';
import { formatCount } from '../../core/prose';
import type { Run } from '../../core/run';
import { Scanner } from '../../core/scanner';
import { type GuardedAutomaton, MAX_BOUND } from '../../counting/automaton';
import { parsePattern } from '../../regex/parse/programmer';

const NAME = inAnyScript(/[A-Za-z_]\w*/y);
const LINE_END = /\n|$/y;
const IF = inAnyScript(/if\b/y);
const DO = inAnyScript(/do\b(?![^\S\n]*[<=>])/y);
const STARTS_EDGE = inAnyScript(/[A-Za-z_]\w*[^\S\n]*->/y);

/** The lines that .ca and .csa files share: `initial`, `final` and edges. A subclass reads declarations, tests and updates. */
export abstract class GuardedReader<Test, Change> extends Scanner {
  protected readonly automaton: GuardedAutomaton<Test, Change> = { states: [], initial: [] };
  /** The keyword that declares a counter or register. */
  protected abstract readonly keyword: string;
  private readonly variables = new Map<string, number>();
  private readonly stateOfName = new Map<string, number>();
  private readonly lettersOfToken = new Map<string, Ranges>();
  private readonly initial = new Set<number>();
  private readonly assigned = new Set<number>();

  constructor(
    text: string,
    protected readonly run: Run,
  ) {
    super(text, /[^\S\n]+/y);
  }

  /** Reads what follows the name in a declaration. */
  protected abstract declare(name: string): void;
  protected abstract test(): Test;
  /** Reads what follows `NAME:=`. */
  protected abstract update(variable: number): Change;

  /** Declarations are read first, so that they may stand anywhere. */
  protected readLines(): void {
    const firstToken = this.offset;
    const declaration = new RegExp(`${this.keyword}\\b`, 'y');
    for (const readsDeclarations of [true, false]) {
      for (this.offset = firstToken; !this.atEnd; this.eat('\n')) {
        this.run.tick();
        const declares = !this.sees(STARTS_EDGE) && this.sees(declaration);
        if (this.sees(/#|\n/y) || declares !== readsDeclarations) this.match(/[^\n]*/y);
        else if (declares) this.declaration();
        else this.item();
        if (!this.sees(LINE_END)) this.expected('the end of the line');
      }
    }
    if (this.initial.size === 0) this.fail('No state is initial. Add a line such as `initial q`.', 0);
    this.automaton.initial = [...this.initial];
  }

  protected number(): number {
    const start = this.offset;
    const value = Number(this.match(/\d+\b/y) ?? this.expected('a number'));
    if (value > MAX_BOUND)
      this.fail(`The number is past the limit of ${formatCount(MAX_BOUND)}.`, start, this.tokenEnd, 'limit');
    return value;
  }

  protected variable(): number {
    const start = this.offset;
    const name = this.match(NAME) ?? this.expected(`a ${this.keyword}`);
    return (
      this.variables.get(name) ??
      this.fail(`The ${this.keyword} \`${name}\` is not declared.`, start, this.tokenEnd)
    );
  }

  protected item(): void {
    if (this.sees(STARTS_EDGE)) this.edge();
    else if (this.match(/initial\b/y)) {
      do this.initial.add(this.state());
      while (!this.sees(LINE_END));
    } else if (this.match(/final\b/y)) {
      const states = [this.state()];
      while (!this.sees(LINE_END) && !this.sees(IF)) states.push(this.state());
      const guard = this.guard();
      for (const state of states) this.automaton.states[state].finals.push(guard);
    } else this.expected(`\`${this.keyword}\`, \`initial\`, \`final\` or an edge such as \`p -> q on a\``);
  }

  private declaration(): void {
    this.expect(this.keyword);
    const start = this.offset;
    const name = this.match(NAME) ?? this.expected(`the name of a ${this.keyword}`);
    if (this.variables.has(name))
      this.fail(`The ${this.keyword} \`${name}\` is declared twice.`, start, this.tokenEnd);
    this.variables.set(name, this.variables.size);
    this.declare(name);
  }

  private state(): number {
    const start = this.offset;
    const name = this.match(NAME) ?? this.expected('the name of a state');
    const { states } = this.automaton;
    const state = this.stateOfName.get(name) ?? states.push({ name, finals: [], edges: [], spans: [] }) - 1;
    this.stateOfName.set(name, state);
    states[state].spans?.push(this.spanFrom(start));
    return state;
  }

  private edge(): void {
    const start = this.offset;
    const from = this.state();
    this.expect('->');
    const to = this.state();
    if (!this.match(/on(?!\S)/y)) this.expected('`on` and a class of characters');
    const letters = this.letters();
    const guard = this.guard();
    const updates: Change[] = [];
    this.assigned.clear();
    if (this.match(/do\b/y)) {
      do updates.push(this.assignment());
      while (!this.sees(LINE_END));
    }
    this.automaton.states[from].edges.push({
      from,
      to,
      letters,
      guard,
      updates,
      spans: [this.spanFrom(start)],
    });
  }

  private letters(): Ranges {
    const start = this.offset;
    const token = this.match(/\S+/y) ?? this.expected('a class of characters, such as `a`, `[0-9]` or `[^]`');
    const letters = this.lettersOfToken.get(token) ?? this.parseLetters(token, start);
    this.lettersOfToken.set(token, letters);
    return letters;
  }

  private parseLetters(token: string, start: number): Ranges {
    try {
      const node = parsePattern(token);
      if (node.type === 'set') return node.characters;
    } catch (error) {
      if (!(error instanceof NerodeError)) throw error;
      this.fail(error.message, start + (error.place?.column ?? 1) - 1, start + token.length);
    }
    return this.fail(
      `An edge reads exactly one character, and \`${token}\` is no such class.`,
      start,
      start + token.length,
    );
  }

  private guard(): Test[] {
    const guard: Test[] = [];
    if (!this.match(IF)) return guard;
    do guard.push(this.test());
    while (!this.sees(LINE_END) && !this.sees(DO));
    return guard;
  }

  private assignment(): Change {
    const start = this.offset;
    const variable = this.variable();
    if (this.assigned.has(variable))
      this.fail(`The edge assigns this ${this.keyword} twice.`, start, this.tokenEnd);
    this.assigned.add(variable);
    this.expect(':=');
    return this.update(variable);
  }
}
