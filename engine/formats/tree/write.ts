import { unsupportedError } from '../../core/errors';
import { range } from '../../core/int-list';
import type { Run } from '../../core/run';
import type { RankedSymbol } from '../../tree/alphabet';
import type { TreeAutomaton } from '../../tree/automaton';
import { quoteName } from '../mata/lines';
import { uniqueNames } from '../unique-names';

const SAFE_PUNCTUATION: Record<string, string> = { '(': '[', ')': ']', ',': '|' };

export function writeTimbuk(automaton: TreeAutomaton, run: Run): string {
  const { symbols } = automaton.alphabet;
  const unwritable = symbols.find(({ name }) => /^$|[\s(),\p{Cc}]|->/u.test(name));
  if (unwritable)
    throw unsupportedError(
      `Timbuk cannot spell the symbol \`${unwritable.name}\`. Write a .vtf file instead.`,
    );
  const { states, finals, rules } = layOut(
    automaton,
    run,
    (name) => name.replace(/[\s(),\p{Cc}]|->/gu, (found) => SAFE_PUNCTUATION[found] ?? '_'),
    (name) => name,
    (symbol, children, target) =>
      `${symbol}${children.length > 0 ? `(${children.join(',')})` : ''} -> ${target}`,
  );
  const headers = [
    ['Ops', ...symbols.map(({ name, arity }) => `${name}:${arity}`)],
    ['Automaton A'],
    ['States', ...states],
    ['Final States', ...finals],
    ['Transitions'],
  ];
  return `${[...headers.map((line) => line.join(' ')), ...rules].join('\n')}\n`;
}

export function writeTreeVtf(automaton: TreeAutomaton, run: Run): string {
  const { states, finals, rules } = layOut(
    automaton,
    run,
    (name) => name.replace(/[\r\n]/g, ' '),
    (name) => (name.includes(',') && quoteName(name) === name ? `"${name}"` : quoteName(name)),
    (symbol, children, target) => `${target} ${quoteName(symbol)} (${children.join(' ')})`,
  );
  const symbols = automaton.alphabet.symbols.map(({ name, arity }) => quoteName(`${name}:${arity}`));
  const headers = [['@NTA'], ['%Root', ...finals], ['%States', ...states], ['%Alphabet', ...symbols]];
  return `${[...headers.map((line) => line.join(' ')), ...rules].join('\n')}\n`;
}

function layOut(
  automaton: TreeAutomaton,
  run: Run,
  clean: (name: string) => string,
  quote: (name: string) => string,
  ruleLine: (symbol: string, children: string[], target: string) => string,
): { states: string[]; finals: string[]; rules: string[] } {
  const { symbols } = automaton.alphabet;
  const hidden = hiddenSymbols(automaton);
  const names = [
    ...range(automaton.stateCount).map(automaton.name),
    ...(hidden.length > 0 ? ['unused'] : []),
  ];
  // Readers strip a rank from the end of a state's name.
  const states = uniqueNames(names.map((name) => clean(name).replace(/:(\d+)$/, '_$1') || '_')).map(quote);
  const rules = range(automaton.ruleCount)
    .toSorted((one, other) => automaton.arity(one) - automaton.arity(other))
    .map((rule) => {
      run.tick();
      const children = Array.from(automaton.children(rule), (child) => states[child]);
      return ruleLine(symbols[automaton.symbol[rule]].name, children, states[automaton.target[rule]]);
    });
  const unused = states[automaton.stateCount];
  for (const { name, arity } of hidden)
    rules.push(
      ruleLine(
        name,
        range(arity).map(() => unused),
        unused,
      ),
    );
  return { states, finals: automaton.finalStates().map((state) => states[state]), rules };
}

/** Readers ignore the declaration of a name that a rule uses. Its other arities survive only in rules of their own. */
function hiddenSymbols({ alphabet, symbol }: TreeAutomaton): RankedSymbol[] {
  const used = new Set(symbol);
  const usedNames = new Set(Array.from(used, (id) => alphabet.symbols[id].name));
  return alphabet.symbols.filter(({ name }, id) => usedNames.has(name) && !used.has(id));
}
