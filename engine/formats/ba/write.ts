import { unsupportedError } from '../../core/errors';
import { range } from '../../core/int-list';
import type { Run } from '../../core/run';
import type { Alphabet, Label } from '../../omega/alphabet';
import type { Buchi } from '../../omega/buchi';
import { withAcceptingStates } from '../../omega/degeneralize';
import { uniqueNames } from '../unique-names';

const MAX_SPELLED_PROPOSITIONS = 10;

/** Other tools need one initial state, accepting states, and names without commas. */
export function writeBa(given: Buchi, run: Run): string {
  const buchi = withAcceptingStates(given, run);
  const { symbols, symbolsOf } = symbolsFor(buchi.alphabet, run);
  const states = range(buchi.stateCount);
  const keepsNames = states.every((state) =>
    /^(?!%)[^\s,>]([^\n,>]*[^\s,>])?(?<!-)$/.test(buchi.name(state)),
  );
  const names = uniqueNames([
    ...states.map((state) => (keepsNames ? buchi.name(state) : `[${state}]`)),
    '[start]',
    '[unreachable]',
  ]);
  const [addedStart, unreachable] = names.slice(-2);

  const lines = [buchi.initial.length === 1 ? names[buchi.initial[0]] : addedStart];
  const unused = new Set(symbols);
  const writeEdges = (state: number, source: string): void => {
    for (let edge = buchi.edgeStart[state]; edge < buchi.edgeStart[state + 1]; edge++) {
      for (const symbol of symbolsOf(buchi.label[edge])) {
        run.tick();
        unused.delete(symbol);
        lines.push(`${symbol},${source}->${names[buchi.target[edge]]}`);
      }
    }
  };
  if (buchi.initial.length > 1) for (const state of buchi.initial) writeEdges(state, addedStart);
  for (const state of states) writeEdges(state, names[state]);
  for (const symbol of unused) lines.push(`${symbol},${unreachable}->${unreachable}`);
  // With no accepting line, every state would accept.
  const accepting = states.filter((state) => buchi.accepting?.[state] === 1).map((state) => names[state]);
  return `${[...lines, ...(accepting.length > 0 ? accepting : [unreachable])].join('\n')}\n`;
}

/** Over propositions, each valuation becomes a symbol. */
function symbolsFor(
  alphabet: Alphabet,
  run: Run,
): { symbols: readonly string[]; symbolsOf: (label: Label) => string[] } {
  const { names } = alphabet;
  const odd = names.find((name) => /^%|[,\n]/.test(name));
  if (odd !== undefined)
    throw unsupportedError(`A .ba file cannot hold the name \`${odd}\`. Write .hoa instead.`);
  if (alphabet.kind === 'symbols') return { symbols: names, symbolsOf: (label) => [names[label]] };
  if (names.length > MAX_SPELLED_PROPOSITIONS) {
    throw unsupportedError(
      `A .ba file needs a symbol for each valuation, which is limited to ${MAX_SPELLED_PROPOSITIONS} propositions. Write .hoa instead.`,
    );
  }
  run.warn('A .ba file has no propositions, so each valuation became a named symbol.');
  const letters = range(2 ** names.length).map((bits) =>
    alphabet.letterWith(range(names.length).filter((index) => (bits >> index) & 1)),
  );
  const symbols = letters.map((letter) => alphabet.letterText(letter));
  return {
    symbols,
    symbolsOf: (label) => symbols.filter((_, index) => alphabet.reads(label, letters[index])),
  };
}
