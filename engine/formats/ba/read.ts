import { inputError } from '../../core/errors';
import { shorten } from '../../core/prose';
import type { Run } from '../../core/run';
import { placeOf, type Span } from '../../core/scanner';
import { Symbols } from '../../omega/alphabet';
import type { Buchi } from '../../omega/buchi';
import { BuchiDraft, type DraftState } from '../buchi-draft';

interface Field extends Span {
  text: string;
}

/** RABIT's format: the initial state, edges `symbol,source->target`, then the accepting states. */
export function readBa(text: string, run: Run): Buchi {
  const draft = new BuchiDraft(run);
  const symbols = new Map<string, number>();
  const fail = (message: string, { start, end }: Span): never => {
    throw inputError(message, placeOf(text, start, end));
  };
  const fieldOf = (from: number, to: number): Field => {
    const raw = text.slice(from, to);
    const start = to - raw.trimStart().length;
    const trimmed = raw.trim();
    return { text: trimmed, start, end: start + trimmed.length };
  };
  const required = (what: string, from: number, to: number): Field => {
    const field = fieldOf(from, to);
    return field.text === ''
      ? fail(`This edge has no ${what}. Write it as \`symbol,source->target\`.`, field)
      : field;
  };
  const stateOf = (field: Field): DraftState => draft.state(field.text, field);

  const beforeEdges: DraftState[] = [];
  const afterEdges: DraftState[] = [];
  const loneNames: Field[] = [];
  for (const match of text.matchAll(/^.+$/gm)) {
    run.tick();
    const line = fieldOf(match.index, match.index + match[0].length);
    if (line.text === '' || line.text.startsWith('%')) continue;
    if (!line.text.includes('->')) {
      if (!draft.find(line.text)) loneNames.push(line);
      (symbols.size === 0 ? beforeEdges : afterEdges).push(stateOf(line));
      continue;
    }
    const comma = line.text.indexOf(',');
    const arrow = line.text.indexOf('->', comma);
    if (comma < 0 || arrow < 0)
      fail('An edge needs a symbol and a comma first: `symbol,source->target`.', line);
    const symbol = required('symbol', line.start, line.start + comma).text;
    const source = stateOf(required('source', line.start + comma + 1, line.start + arrow));
    const target = stateOf(required('target', line.start + arrow + 2, line.end));
    const label = symbols.get(symbol) ?? symbols.set(symbol, symbols.size).size - 1;
    source.edges.push({ label, target: target.id, marks: 0 });
  }
  if (draft.states.length === 0) fail('The file names no state.', { start: 0, end: 1 });
  for (const { text: name, start } of loneNames.slice(0, 20)) {
    if (symbols.has(name.split(',')[0]) && name.includes(','))
      run.warn(
        `Line ${placeOf(text, start).line}, \`${shorten(name)}\`, has no \`->\`, so it was read as the name of a state.`,
      );
  }

  const initial = symbols.size === 0 || beforeEdges.length === 0 ? [draft.states[0]] : beforeEdges;
  const accepting = symbols.size === 0 ? beforeEdges.slice(1) : afterEdges;
  for (const state of initial) draft.initial.add(state.id);
  for (const state of accepting.length > 0 ? accepting : draft.states) state.isAccepting = true;
  return draft.withAcceptingStates(new Symbols([...symbols.keys()]));
}
