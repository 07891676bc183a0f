import type { Run } from '../../../core/run';
import { wordImage, wordPreimage } from '../../../transducer/word-image';
import type { Word } from '../../../transducer/word-outputs';
import { type PairAlphabet, type WordTransducer, wordTransducer } from '../../../transducer/word-transducer';
import type { Nfa } from '../../../word/nfa';
import type { Part, WordModel } from '../model';
import type { Rule, System } from '../system';
import { wordSets } from './sets';

export interface WordRule extends Rule<Nfa> {
  readonly transducer: WordTransducer;
}

export interface WordSystem extends System<Nfa, Word> {
  readonly alphabet: PairAlphabet;
  readonly rules: readonly WordRule[];
}

type Named = Pick<Part<Nfa>, 'name' | 'content'>;
type Description = Pick<WordModel, 'alphabet'> & Record<'initial' | 'bad' | 'rules', readonly Named[]>;

export function wordSystem({ alphabet, initial, bad, rules }: Description, run: Run): WordSystem {
  const sets = wordSets(alphabet, run);
  const united = (parts: readonly Named[]): Nfa =>
    parts.map(({ content }) => sets.minimal(content)).reduce((all, part) => sets.union(all, part));
  const ruleOf = ({ name, content }: Named): WordRule => {
    const transducer = wordTransducer(alphabet, content, run);
    return {
      name,
      transducer,
      image: (set) => sets.minimal(wordImage(transducer, set, run)),
      preimage: (set) => sets.minimal(wordPreimage(transducer, set, run)),
    };
  };
  return { alphabet, sets, initial: united(initial), bad: united(bad), rules: rules.map(ruleOf) };
}
