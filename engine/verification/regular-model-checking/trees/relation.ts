import { limitError, unsupportedError } from '../../../core/errors';
import { range } from '../../../core/int-list';
import type { Run } from '../../../core/run';
import { relabelled, type TransducerRule, TreeTransducer } from '../../../transducer/tree-transducer';
import { RankedAlphabet } from '../../../tree/alphabet';
import { MAX_RULES, RuleList, statesOf, TreeAutomaton } from '../../../tree/automaton';
import { subterms, type Term, termOf } from '../../../tree/term';
import { defaultName } from '../../../word/nfa';
import type { TreeModel } from '../model';

const MAX_SYMBOLS = 64;

/** The model whose configurations are two trees of one shape, the first and the present one, so that it reaches τ*. */
export function relationModel(model: TreeModel, run: Run): TreeModel {
  const { symbols } = model.alphabet;
  if (symbols.length > MAX_SYMBOLS)
    throw limitError(`The reachability relation takes at most ${MAX_SYMBOLS} symbols.`);
  const alphabet = new RankedAlphabet();
  const pair = (first: number, present: number): number =>
    alphabet.intern(`${symbols[first].name}/${symbols[present].name}`, symbols[first].arity);
  const sameRank = symbols.map(({ arity }) =>
    range(symbols.length).filter((other) => symbols[other].arity === arity),
  );
  for (const [first, others] of sameRank.entries()) for (const present of others) pair(first, present);

  const rules = model.rules.map((part) => {
    const lifted: TransducerRule[] = [];
    for (const rule of part.content.rules) {
      const written = newLabelOf(rule);
      if (written === undefined)
        throw unsupportedError(
          `The reachability relation needs rules that keep the shape of a tree, and \`${part.name}\` does not.`,
        );
      for (const first of sameRank[rule.symbol]) {
        const output = relabelled(pair(first, written), rule.children.length);
        run.grow('rules', lifted.push({ ...rule, symbol: pair(first, rule.symbol), output }), MAX_RULES);
      }
    }
    return { ...part, content: new TreeTransducer(alphabet, part.content.states, lifted) };
  });

  const diagonal = new RuleList(run);
  for (const [symbol, { arity }] of symbols.entries())
    diagonal.add(pair(symbol, symbol), Array<number>(arity).fill(0), 0);
  const identity = new TreeAutomaton(
    alphabet,
    statesOf(1, () => true, defaultName),
    diagonal.finish(),
  );
  const bad = model.initial.flatMap(({ content }) =>
    model.bad.map((part) => ({ ...part, content: sideBySide(content, part.content, alphabet, pair, run) })),
  );
  return { type: 'trees', alphabet, initial: [{ ...model.initial[0], content: identity }], bad, rules };
}

/** The second tree of a configuration of the relation. No symbol of a model has a `/` in its name. */
export function presentTree(tree: Term): Term {
  const images = new Map<Term, Term>();
  const imageOf = (node: Term): Term => images.get(node) ?? node;
  for (const node of subterms(tree))
    images.set(node, termOf(node.name.split('/')[1], node.children.map(imageOf)));
  return imageOf(tree);
}

/** The symbol that a rule writes, if it leaves the children where they are. */
function newLabelOf({ output, children }: TransducerRule): number | undefined {
  if (typeof output === 'number' || output.children.length !== children.length) return undefined;
  return output.children.every((child, position) => child === position) ? output.symbol : undefined;
}

/** The pairs of a tree of each automaton that have one shape. */
function sideBySide(
  first: TreeAutomaton,
  present: TreeAutomaton,
  alphabet: RankedAlphabet,
  pair: (first: number, present: number) => number,
  run: Run,
): TreeAutomaton {
  const width = present.stateCount;
  run.grow('product states', first.stateCount * width);
  const rules = new RuleList(run);
  for (let rule = 0; rule < first.ruleCount; rule++) {
    run.tick(present.ruleCount >> 4);
    for (let other = 0; other < present.ruleCount; other++) {
      if (first.arity(rule) !== present.arity(other)) continue;
      const children = first
        .children(rule)
        .map((child, position) => child * width + present.child(other, position));
      rules.add(
        pair(first.symbol[rule], present.symbol[other]),
        children,
        first.target[rule] * width + present.target[other],
      );
    }
  }
  const isFinal = (state: number): boolean =>
    first.final[Math.floor(state / width)] === 1 && present.final[state % width] === 1;
  return new TreeAutomaton(
    alphabet,
    statesOf(first.stateCount * width, isFinal, defaultName),
    rules.finish(),
  );
}
