// Random automata as plain syntax trees, with a semantics of their own that shares nothing with the engine.
import fc from 'fast-check';
import { range } from '../../core/int-list';
import { Run } from '../../core/run';
import { readMataAfa } from '../../formats/afa/read-mata';
import type { Afa } from '../afa';

type Tree = string | [operator: '&' | '|', left: Tree, right: Tree];

export interface Sample {
  isBits: boolean;
  atoms: string[];
  delta: Tree[];
  initial: Tree;
  final: Tree;
}

function treeOver(leaf: fc.Arbitrary<string>, depth: number): fc.Arbitrary<Tree> {
  if (depth === 0) return leaf;
  const operand = treeOver(leaf, depth - 1);
  const gate = fc.tuple(fc.constantFrom<('&' | '|')[]>('&', '&', '|'), operand, operand);
  return fc.oneof({ withCrossShrink: true }, leaf, { arbitrary: gate, weight: 4 });
}

export function randomAfa(isBits: boolean, atoms: string[], maxStates = 5): fc.Arbitrary<Sample> {
  return fc.integer({ min: 1, max: maxStates }).chain((count) => {
    const state = fc.constantFrom(...range(count).map((index) => `q${index}`));
    const constant = fc.constantFrom('true', 'false');
    const letter = fc.constantFrom(...atoms.flatMap((atom) => [atom, `!${atom}`]), 'true');
    const mostly = (usual: fc.Arbitrary<string>): fc.Arbitrary<string> =>
      fc.oneof({ arbitrary: usual, weight: 25 }, constant);
    const negated = mostly(state.map((name) => `!${name}`));
    return fc.record({
      isBits: fc.constant(isBits),
      atoms: fc.constant(atoms),
      delta: fc.array(treeOver(mostly(fc.oneof(state, state, letter)), 2), {
        minLength: count,
        maxLength: count,
      }),
      initial: treeOver(mostly(state), 1).map((tree): Tree => ['&', 'q0', tree]),
      // Mostly q0 is not final, so that the empty word does not settle the question.
      final: fc
        .tuple(fc.constantFrom('!q0', '!q0', '!q0', '!q0', 'true'), treeOver(negated, 2))
        .map(([first, tree]): Tree => ['&', first, tree]),
    });
  });
}

export const anyAfa = fc.oneof(
  { arbitrary: randomAfa(true, ['a0', 'a1'], 7), weight: 4 },
  { arbitrary: randomAfa(false, ['a0', 'a1', 'a2'], 7), weight: 4 },
  randomAfa(false, ['a0']),
  randomAfa(false, [], 2),
);

export function textOf({ isBits, atoms, delta, initial, final }: Sample): string {
  const print = (tree: Tree): string =>
    typeof tree === 'string' ? tree : `(${print(tree[1])} ${tree[0]} ${print(tree[2])})`;
  return [
    isBits ? '@AFA-bits' : '@AFA-explicit',
    `%Alphabet-enum ${atoms.join(' ')}`,
    `%Initial ${print(initial)}`,
    `%Final true & ${print(final)}`,
    ...delta.map((tree, state) => `q${state} ${print(tree)}`),
  ].join('\n');
}

export function afaOf(sample: Sample): Afa {
  return readMataAfa(textOf(sample), new Run());
}

/** A letter is the list of the atoms that hold on it. */
export type Word = string[][];

export function lettersOf({ isBits, atoms }: Pick<Sample, 'isBits' | 'atoms'>): Word {
  if (!isBits) return atoms.map((atom) => [atom]);
  return range(2 ** atoms.length).map((bits) => atoms.filter((_, index) => (bits >> index) & 1));
}

export function wordsUpTo(length: number, letters: Word): Word[] {
  const words: Word[] = [[]];
  for (const word of words)
    if (word.length < length) words.push(...letters.map((letter) => [...word, letter]));
  return words;
}

export function spell(word: Word, isBits: boolean): string {
  return word.map((letter) => (isBits ? `{${letter.join(',')}}` : letter[0])).join(' ');
}

export function parseWord(text: string): Word {
  return text === '' ? [] : text.split(' ').map((letter) => letter.match(/a\d/g) ?? []);
}

function holds(tree: Tree, trueNames: readonly string[]): boolean {
  if (typeof tree === 'string')
    return tree[0] === '!' ? !trueNames.includes(tree.slice(1)) : tree === 'true' || trueNames.includes(tree);
  return tree[0] === '&'
    ? holds(tree[1], trueNames) && holds(tree[2], trueNames)
    : holds(tree[1], trueNames) || holds(tree[2], trueNames);
}

function finalSets({ delta, final }: Sample): string[][] {
  return lettersOf({ isBits: true, atoms: delta.map((_, state) => `q${state}`) }).filter((set) =>
    holds(final, set),
  );
}

function before({ delta }: Sample, set: string[], letter: string[]): string[] {
  return delta.flatMap((tree, state) => (holds(tree, [...set, ...letter]) ? [`q${state}`] : []));
}

export function acceptsByDefinition(sample: Sample, word: Word): boolean {
  if (!sample.isBits && word.some(([atom]) => !sample.atoms.includes(atom))) return false;
  return finalSets(sample).some((end) =>
    holds(
      sample.initial,
      word.reduceRight((set, letter) => before(sample, set, letter), end),
    ),
  );
}

/** Visits every set of states that accepts a word, with no subsumption. */
export function isEmptyByDefinition(sample: Sample): boolean {
  const reached = new Map(finalSets(sample).map((set) => [set.join(), set]));
  for (const set of reached.values()) {
    if (holds(sample.initial, set)) return false;
    for (const earlier of lettersOf(sample).map((letter) => before(sample, set, letter)))
      reached.set(earlier.join(), earlier);
  }
  return true;
}
