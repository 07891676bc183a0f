import { IntList } from '../../core/int-list';
import { formatCount } from '../../core/prose';
import type { Run } from '../../core/run';
import type { Span } from '../../core/scanner';
import { MAX_ARITY, RankedAlphabet, type RankedSymbol } from '../../tree/alphabet';
import { RuleList, statesOf, TreeAutomaton } from '../../tree/automaton';

export type Fail = (message: string, span: Span, kind?: 'input' | 'limit') => never;

const RANK = /:\d+$/;

/** What Timbuk and .vtf readers share. Real files declare unreliably, so the rules are trusted over the declarations. */
export class AutomatonDraft {
  private readonly alphabet = new RankedAlphabet();
  private readonly declared: RankedSymbol[] = [];
  private readonly stateOfName = new Map<string, number>();
  private readonly names: string[] = [];
  private readonly stateSpans: Span[] = [];
  private readonly finals = new Set<number>();
  private readonly rules: RuleList;
  private readonly ruleBounds = new IntList();

  constructor(
    private readonly fail: Fail,
    private readonly run: Run,
  ) {
    this.rules = new RuleList(run);
  }

  /** The state that the name at [start, end) stands for. A rank such as `:0` is no part of a name. */
  state(written: string, start: number, end: number): number {
    let state = this.stateOfName.get(written);
    if (state !== undefined) return state;
    const name = written.replace(RANK, '') || written;
    state = this.stateOfName.get(name) ?? this.names.length;
    if (state === this.names.length) {
      this.run.grow('states', this.names.push(name));
      this.stateSpans.push({ start, end });
    }
    this.stateOfName.set(written, state).set(name, state);
    return state;
  }

  makeFinal(state: number): void {
    this.finals.add(state);
  }

  /** Takes an entry `name:arity`. Without an arity it declares nothing. */
  declareSymbol(entry: string, span: Span): void {
    const rank = RANK.exec(entry);
    if (!rank || rank.index === 0) return;
    this.declared.push({
      name: entry.slice(0, rank.index),
      arity: this.checked(Number(rank[0].slice(1)), span.start, span.end),
    });
  }

  addRule(symbol: string, children: readonly number[], target: number, start: number, end: number): void {
    this.rules.add(this.alphabet.intern(symbol, this.checked(children.length, start, end)), children, target);
    this.ruleBounds.push(start);
    this.ruleBounds.push(end);
  }

  finish(): TreeAutomaton {
    const { alphabet, names, stateSpans } = this;
    for (const { name, arity } of this.declared.filter((symbol) => !alphabet.hasName(symbol.name)))
      alphabet.intern(name, arity);
    const states = statesOf(
      names.length,
      (state) => this.finals.has(state),
      (state) => names[state],
    );
    const bounds = this.ruleBounds.view();
    const ruleSpan = (rule: number): Span => ({ start: bounds[2 * rule], end: bounds[2 * rule + 1] });
    return new TreeAutomaton(alphabet, states, this.rules.finish(), { stateSpans, ruleSpan });
  }

  private checked(arity: number, start: number, end: number): number {
    if (arity <= MAX_ARITY) return arity;
    return this.fail(
      `A symbol may have at most ${formatCount(MAX_ARITY)} children.`,
      { start, end },
      'limit',
    );
  }
}
