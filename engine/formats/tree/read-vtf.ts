import type { Run } from '../../core/run';
import type { Span } from '../../core/scanner';
import type { TreeAutomaton } from '../../tree/automaton';
import { MataFile, type Token } from '../mata/lines';
import { AutomatonDraft } from './draft';

/** Reads the section `@NTA`, whose rules name the parent first: `q f (q1 q2)`. */
export function readTreeVtf(text: string, run: Run): TreeAutomaton {
  const file = new MataFile(text, run);
  if (file.type !== 'NTA')
    file.fail(`Expected the header \`@NTA\`, but found \`@${file.type}\`.`, file.header, 'unsupported');
  const draft = new AutomatonDraft((message, span, kind) => file.fail(message, span, kind), run);
  const stateOf = (token: Token): number => draft.state(token.text, token.start, token.end);
  for (const token of file.values('States')) stateOf(token);
  for (const token of file.values('Root')) draft.makeFinal(stateOf(token));
  for (const token of withRanksJoined(file.values('Alphabet'))) draft.declareSymbol(token.text, token);
  if (!file.keys.has('Root')) run.warn('The file has no `%Root` line, so no state is final.');

  for (const line of file.body()) {
    const [parent, symbol, ...children] = namesOfRule(file, line);
    const target = stateOf(parent);
    draft.addRule(symbol.text, children.map(stateOf), target, line.start, line.end);
  }
  return draft.finish();
}

/** `"a b":2` is one entry. */
function withRanksJoined(tokens: Token[]): Token[] {
  return tokens.map((token, index) => {
    const rank = tokens.at(index + 1);
    return rank?.start === token.end ? { ...token, text: token.text + rank.text, end: rank.end } : token;
  });
}

/** The parent, the symbol and the children. */
function namesOfRule(file: MataFile, line: Span): Token[] {
  const tokens = file.tokens(line).flatMap(splitAtBrackets);
  const isBracket = (token: Token | undefined, brackets = '()'): boolean =>
    token !== undefined && !token.isQuoted && brackets.includes(token.text);
  if (tokens.length < 2) file.fail('Expected a rule such as `q f (q1 q2)`: the parent, then a symbol.', line);
  const isBracketed = isBracket(tokens.at(2), '(');
  if (isBracketed && !isBracket(tokens.at(-1), ')'))
    file.fail('This bracket is not closed at the end of the line.', tokens[2]);
  const names = isBracketed ? tokens.toSpliced(2, 1).slice(0, -1) : tokens;
  const stray = names.find((token) => isBracket(token));
  if (stray) file.fail(`Expected a name, but found \`${stray.text}\`.`, stray);
  if (!isBracketed && names.length > 3)
    file.fail('Several children need brackets, as in `q f (q1 q2)`.', names[3]);
  const listed = names
    .slice(2)
    .find((token) => !token.isQuoted && token.text.includes(',') && !/^[[{⟨]/.test(token.text));
  if (listed) file.fail('Children are separated by blanks. Quote a name that has a comma in it.', listed);
  return names;
}

function splitAtBrackets(token: Token): Token[] {
  if (token.isQuoted || !/[()]/.test(token.text)) return [token];
  return Array.from(token.text.matchAll(/[()]|[^()]+/g), ({ 0: text, index }) => {
    const start = token.start + index;
    return { text, start, end: start + text.length, isQuoted: false };
  });
}
