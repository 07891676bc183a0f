import { LetterAlgebra } from '../../algebra/letters';
import { rangesMembers, rangesSize } from '../../algebra/ranges';
import type { Afa } from '../../alternating/afa';
import { FALSE, isNegated, type Literal, TRUE } from '../../alternating/aig/aig';
import { Fold } from '../../alternating/aig/fold';
import { type AfaAlphabet, freshName } from '../../alternating/alphabet';
import { unsupportedError } from '../../core/errors';
import { formatCount } from '../../core/prose';
import type { Run } from '../../core/run';
import { quoteName } from '../mata/lines';
import { uniqueNames } from '../unique-names';

const MAX_LISTED_LETTERS = 10_000;
/** A shared part that is longer than this, and any part nested deeper, becomes a node with a line of its own. */
const MAX_REPEATED_LENGTH = 40;
const MAX_DEPTH = 30;

interface Text {
  text: string;
  operator?: '&' | '|';
  depth: number;
  readsState: boolean;
}

export function writeMataAfa(afa: Afa, run: Run): string {
  const { aig, alphabet } = afa;
  const lettersOfAtom = letterNames(alphabet);
  const letters = lettersOfAtom.flat();
  const states = uniqueNames([...letters, ...afa.names]).slice(letters.length);
  const taken = new Set([...letters, ...states]);
  const nodeLines: string[] = [];

  const leafText = (literal: Literal): string => {
    if (literal === TRUE || literal === FALSE) return literal === TRUE ? '\\true' : '\\false';
    const names = (lettersOfAtom[aig.inputOf(literal)] ?? [states[aig.stateOf(literal)]]).map(quoteName);
    return (isNegated(literal) ? '!' : '') + (names.length === 1 ? names[0] : `(${names.join(' | ')})`);
  };
  const texts = new Fold<Text>(aig, run, {
    leaf: (literal) => ({ text: leafText(literal), depth: 0, readsState: aig.readsState(literal) }),
    gate(isOr, operands, literal) {
      const operator = isOr ? '|' : '&';
      const readsState = aig.readsState(literal);
      const guardsFirst = operands.toSorted(
        (left, right) => Number(left.readsState) - Number(right.readsState),
      );
      const parts = guardsFirst.map((part) =>
        (part.operator ?? operator) === operator ? part.text : `(${part.text})`,
      );
      const text = parts.join(` ${operator} `);
      const depth = 1 + operands.reduce((deepest, part) => Math.max(deepest, part.depth), 0);
      if (depth <= MAX_DEPTH && (text.length <= MAX_REPEATED_LENGTH || !aig.isShared(literal)))
        return { text, operator, depth, readsState };
      const node = freshName(`n${nodeLines.length + 1}`, taken);
      nodeLines.push(`${node} ${text}`);
      return { text: node, depth: 0, readsState };
    },
  });
  const stateLines = afa.delta.map(
    (formula, state) => `${quoteName(states[state])} ${texts.of(formula).text}`,
  );
  const [initial, final] = [texts.of(afa.initial).text, texts.of(afa.final).text];

  const list = (key: string, names: string[]): string => [key, ...names.map(quoteName)].join(' ');
  return [
    alphabet.isBits ? '@AFA-bits' : '@AFA-explicit',
    ...(states.every((name) => name.startsWith('q')) ? [] : [list('%States-enum', states)]),
    list('%Alphabet-enum', letters),
    `%Initial ${initial}`,
    // Without a negation or a constant, the line would be read as a list of final states.
    `%Final ${/^\(*[!\\]/.test(final) ? final : `\\true & (${final})`}`,
    ...stateLines,
    ...nodeLines,
    '',
  ].join('\n');
}

/** The format has no classes of letters, so an atom that is one is spelt out. */
function letterNames({ algebra, isBits, atoms, names }: AfaAlphabet): string[][] {
  if (isBits) return names.map((name) => [name]);
  if (!(algebra instanceof LetterAlgebra))
    throw unsupportedError(`A .mata file cannot hold ${algebra.title}.`);
  if (atoms.reduce((count, atom) => count + rangesSize(algebra.ranges(atom)) - 1, 0) > MAX_LISTED_LETTERS)
    throw unsupportedError(
      `A .mata file lists its letters, and this automaton's classes hold more than ${formatCount(MAX_LISTED_LETTERS)}. Save it as .fa.`,
    );
  const letters = atoms.map((atom) =>
    rangesMembers(algebra.ranges(atom)).map((letter) => algebra.nameOf(letter)),
  );
  if (letters.flat().some((name) => /[\r\n]/.test(name)))
    throw unsupportedError('A line break cannot be a letter in a .mata file. Save the automaton as .fa.');
  return letters;
}
