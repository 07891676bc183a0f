import { formatCount, plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { placeOf } from '../../core/scanner';
import { combinations } from '../../transducer/tree-outputs';
import {
  domainOf,
  type Output,
  relabelled,
  type TransducerRule,
  TreeTransducer,
} from '../../transducer/tree-transducer';
import { RankedAlphabet } from '../../tree/alphabet';
import { statesOf, type TreeAutomaton } from '../../tree/automaton';
import type { TreeModel } from '../../verification/regular-model-checking/model';
import { openAlphabet, type PartReader, readParts } from './parts';
import type { Name, RmcScanner } from './scanner';

const MAX_RANK = 32;
const MAX_BLOCK_RULES = 200_000;

/** A symbol, whose rank must fit, or a set of symbols, of which those count that fit. */
type Head = Name | number[];

export function readTreeModel(scanner: RmcScanner, run: Run): TreeModel {
  openAlphabet(scanner);
  const alphabet = new RankedAlphabet();
  const symbols = new Map<string, number>();
  while (!scanner.atBoundary) {
    const name = scanner.name('a symbol');
    if (symbols.has(name.text)) scanner.refuse(name, `\`${name.text}\` is declared twice.`);
    if (!scanner.takes(':')) scanner.missing(`\`:\` and the rank of \`${name.text}\``);
    const rank = scanner.name('a rank');
    if (!/^\d+$/.test(rank.text)) scanner.refuse(rank, `A rank is a number, not \`${rank.text}\`.`);
    if (Number(rank.text) > MAX_RANK)
      scanner.fail(`The rank is above the limit of ${MAX_RANK}.`, rank.start, scanner.tokenEnd, 'limit');
    symbols.set(name.text, alphabet.intern(name.text, Number(rank.text)));
  }
  return { type: 'trees', alphabet, ...readParts(scanner, new BlockReader(scanner, alphabet, symbols, run)) };
}

class BlockReader implements PartReader<TreeAutomaton, TreeTransducer> {
  constructor(
    private readonly scanner: RmcScanner,
    private readonly alphabet: RankedAlphabet,
    private readonly symbols: ReadonlyMap<string, number>,
    private readonly run: Run,
  ) {}

  set(): TreeAutomaton {
    return domainOf(this.block(false), this.run);
  }

  relation(): TreeTransducer {
    return this.block(true);
  }

  private block(mayWrite: boolean): TreeTransducer {
    const { scanner } = this;
    const start = scanner.offset;
    const states = new Map<string, number>();
    const final = new Set<number>();
    const rules: TransducerRule[] = [];
    scanner.block(() => {
      if (scanner.takesKeyword('final'))
        for (const name of scanner.names()) final.add(scanner.state(states, name));
      else this.rule(states, mayWrite, rules);
    });
    if (final.size === 0)
      this.run.warn(
        `The block on line ${placeOf(scanner.text, start).line} has no final state, so it accepts nothing.`,
      );
    const names = [...states.keys()];
    return new TreeTransducer(
      this.alphabet,
      statesOf(
        names.length,
        (state) => final.has(state),
        (state) => names[state],
      ),
      rules,
    );
  }

  private rule(states: Map<string, number>, mayWrite: boolean, rules: TransducerRule[]): void {
    const { scanner } = this;
    const start = scanner.offset;
    const takesWriting = (token: string): boolean => {
      if (!mayWrite && scanner.has(token))
        scanner.fail(`\`initial\` and \`bad\` take sets, so \`${token}\` cannot occur here.`);
      return scanner.takes(token);
    };
    const head = this.head();
    const newHead = takesWriting('/') ? this.head() : undefined;
    const choices = this.arguments(() => {
      const options = [scanner.state(states)];
      while (scanner.takes('|')) options.push(scanner.state(states));
      return options;
    });
    const rank = choices.length;
    const inputs = this.ofRank(head, rank);
    let outputs = newHead && this.ofRank(newHead, rank).map((symbol) => relabelled(symbol, rank));
    scanner.need('->');
    const target = scanner.state(states);
    if (outputs && scanner.has('=>'))
      scanner.fail('A rule writes either with `/` or with `=>`, not with both.');
    if (takesWriting('=>')) outputs = [this.term(rank, new Set())];

    const count = choices.reduce((all, { length }) => all * length, inputs.length * (outputs?.length ?? 1));
    if (rules.length + count > MAX_BLOCK_RULES)
      scanner.fail(
        `The block stands for more than the limit of ${formatCount(MAX_BLOCK_RULES)} rules.`,
        start,
        scanner.tokenEnd,
        'limit',
      );
    for (const children of count > 0 ? combinations(choices, this.run) : []) {
      for (const symbol of inputs)
        for (const output of outputs ?? [relabelled(symbol, rank)])
          rules.push({ symbol, children, target, output });
    }
  }

  private head(): Head {
    return (
      this.scanner.letterSet(this.alphabet.size, (name) => [this.symbol(name)]) ??
      this.scanner.name('a symbol')
    );
  }

  private symbol(name: Name): number {
    return (
      this.symbols.get(name.text) ?? this.scanner.refuse(name, `\`${name.text}\` is not in the alphabet.`)
    );
  }

  private ofRank(head: Head, rank: number): number[] {
    const { symbols } = this.alphabet;
    if (Array.isArray(head)) return head.filter((symbol) => symbols[symbol].arity === rank);
    const symbol = this.symbol(head);
    const { arity } = symbols[symbol];
    if (arity !== rank)
      this.scanner.refuse(
        head,
        `\`${head.text}\` has rank ${arity}, but here it has ${plural(rank, 'child', 'children')}.`,
      );
    return [symbol];
  }

  private arguments<T>(readOne: () => T): T[] {
    const { scanner } = this;
    if (!scanner.takes('(') || scanner.takes(')')) return [];
    const items = [readOne()];
    while (scanner.takes(',')) items.push(readOne());
    scanner.need(')');
    return items;
  }

  private term(rank: number, used: Set<number>): Output {
    const { scanner } = this;
    const start = scanner.offset;
    const text = scanner.match(/\$\d+/y);
    if (text === undefined) {
      const head = scanner.name('a symbol, or a child such as `$1`');
      const children = this.arguments(() => scanner.nested(() => this.term(rank, used)));
      return { symbol: this.ofRank(head, children.length)[0], children };
    }
    const child = Number(text.slice(1)) - 1;
    if (child < 0 || child >= rank)
      scanner.refuse(
        { text, start },
        `The rule has ${plural(rank, 'child', 'children')}, so there is no \`${text}\`.`,
      );
    if (used.has(child))
      scanner.refuse(
        { text, start },
        `\`${text}\` is used twice. A transducer that copies a subtree does not keep sets regular.`,
      );
    used.add(child);
    return child;
  }
}
