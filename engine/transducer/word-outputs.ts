// A transducer on single words, with no automaton construction: it checks what those constructions find.
import { PairTable } from '../core/pair-table';
import type { Run } from '../core/run';
import { SequenceTable } from '../core/sequence-table';
import { EPSILON } from '../word/nfa';
import type { WordTransducer } from './word-transducer';

export type Word = readonly number[];

/** The words of at most `maxLength` letters that the transducer may write for `word`. */
export function wordOutputs(transducer: WordTransducer, word: Word, maxLength: number, run: Run): Word[] {
  return outputsWith(transducer, word, (length) => length < maxLength, run);
}

export function relatesWords(transducer: WordTransducer, from: Word, to: Word, run: Run): boolean {
  const prefixes = outputsWith(transducer, from, (length, letter) => to[length] === letter, run);
  return prefixes.some((prefix) => prefix.length === to.length);
}

function outputsWith(
  { automaton, forward }: WordTransducer,
  word: Word,
  mayWrite: (length: number, letter: number) => boolean,
  run: Run,
): Word[] {
  // Outputs share their prefixes in a trie: a node is (parent, last letter), and node 0 is the empty word.
  const trie = new PairTable();
  trie.intern(-1, EPSILON);
  const seen = new SequenceTable();
  const complete = new Set<number>();
  for (const state of automaton.initial) seen.intern([state, 0, 0, 0]);
  for (let index = 0; index < seen.size; index++) {
    run.grow('partial outputs', seen.size);
    const [state, position, node, length] = seen.get(index);
    if (position === word.length && automaton.accepting[state]) complete.add(node);
    for (let move = forward.start[state]; move < forward.start[state + 1]; move++) {
      const [read, write] = [forward.read[move], forward.write[move]];
      if (read !== EPSILON && read !== word[position]) continue;
      const next = read === EPSILON ? position : position + 1;
      if (write === EPSILON) seen.intern([forward.target[move], next, node, length]);
      else if (mayWrite(length, write))
        seen.intern([forward.target[move], next, trie.intern(node, write), length + 1]);
    }
  }
  return Array.from(complete, (last) => {
    const letters: number[] = [];
    for (let node = last; node > 0; node = trie.first(node)) letters.push(trie.second(node));
    return letters.reverse();
  });
}
