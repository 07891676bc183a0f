import { range } from '../core/int-list';
import type { Run } from '../core/run';
import { SequenceTable } from '../core/sequence-table';
import type { Graph } from '../core/trace/graph-source';
import { RankedAlphabet } from '../tree/alphabet';
import { RuleList, type States, TreeAutomaton } from '../tree/automaton';
import { applied, treeAutomatonGraph } from '../tree/picture';

/** What a rule writes. A number stands for the output of that child, and occurs at most once. */
export type Output = number | { readonly symbol: number; readonly children: readonly Output[] };

export interface TreeMove {
  readonly output: Output;
  readonly target: number;
}

export interface TransducerRule extends TreeMove {
  readonly symbol: number;
  readonly children: readonly number[];
}

/** A linear bottom-up transducer whose rules are asked for, so that its alphabet need not be listed. */
export interface LazyTransducer {
  moves(symbol: number, children: readonly number[]): readonly TreeMove[];
  isFinal(state: number): boolean;
}

export class TreeTransducer implements LazyTransducer {
  private index: { sides: SequenceTable; moves: TreeMove[][] } | undefined;

  constructor(
    readonly alphabet: RankedAlphabet,
    readonly states: States,
    readonly rules: readonly TransducerRule[],
  ) {}

  moves(symbol: number, children: readonly number[]): readonly TreeMove[] {
    if (!this.index) {
      this.index = { sides: new SequenceTable(), moves: [] };
      for (const rule of this.rules)
        (this.index.moves[this.index.sides.intern([rule.symbol, ...rule.children])] ??= []).push(rule);
    }
    const side = this.index.sides.find([symbol, ...children]);
    return side < 0 ? [] : this.index.moves[side];
  }

  isFinal(state: number): boolean {
    return this.states.final[state] === 1;
  }
}

/** Writes `symbol` over the outputs of all children, in their order. */
export function relabelled(symbol: number, arity: number): Output {
  return { symbol, children: range(arity) };
}

export function identityOn(automaton: TreeAutomaton): TreeTransducer {
  const rules = Array.from(automaton.symbol, (symbol, rule) => ({
    symbol,
    children: [...automaton.children(rule)],
    target: automaton.target[rule],
    output: relabelled(symbol, automaton.arity(rule)),
  }));
  return new TreeTransducer(automaton.alphabet, automaton, rules);
}

/** The trees that have some output. */
export function domainOf({ alphabet, states, rules }: TreeTransducer, run: Run): TreeAutomaton {
  const list = new RuleList(run);
  for (const { symbol, children, target } of rules) list.add(symbol, children, target);
  return new TreeAutomaton(alphabet, states, list.finish());
}

/** `f` for a copy, `f/g` for a relabelling, or `f ⇒ g($2,$1)`. */
export function moveText({ symbols }: RankedAlphabet, symbol: number, output: Output): string {
  const { name, arity } = symbols[symbol];
  const text = (part: Output): string =>
    typeof part === 'number' ? `$${part + 1}` : applied(symbols[part.symbol].name, part.children.map(text));
  const keepsChildren =
    typeof output !== 'number' &&
    output.children.length === arity &&
    output.children.every((child, position) => child === position);
  if (!keepsChildren) return `${name} ⇒ ${text(output)}`;
  // The symbols of a relation are pairs, and have a `/` of their own.
  const sign = name.includes('/') ? ' ⇒ ' : '/';
  return output.symbol === symbol ? name : `${name}${sign}${symbols[output.symbol].name}`;
}

/** Drawn as a tree automaton. Rules that differ only in their symbols share a junction. */
export function treeTransducerGraph({ alphabet, states, rules }: TreeTransducer, run: Run): Graph {
  const junctions = new SequenceTable();
  const texts: string[][] = [];
  for (const { symbol, children, target, output } of rules)
    (texts[junctions.intern([target, ...children])] ??= []).push(moveText(alphabet, symbol, output));
  const labels = new RankedAlphabet();
  const list = new RuleList(run);
  texts.forEach((moves, junction) => {
    const [target, ...children] = junctions.get(junction);
    list.add(labels.intern(moves.join(', '), children.length), children, target);
  });
  return treeAutomatonGraph(new TreeAutomaton(labels, states, list.finish()));
}
