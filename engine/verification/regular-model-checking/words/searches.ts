import type { Run } from '../../../core/run';
import type { Word } from '../../../transducer/word-outputs';
import type { Nfa } from '../../../word/nfa';
import { refuted } from '../counterexample';
import type { WordModel } from '../model';
import { rewritingSearch, type Subject } from '../rewriting';
import type { Settings } from '../settings';
import { SmallSearch } from '../small-search';
import type { Move, Search } from '../system';
import { isWordInvariant } from './invariant';
import { relationSystem } from './relation';
import { wordSemantics } from './semantics';
import { type WordSystem, wordSystem } from './system';

export function wordSearches(model: WordModel, run: Run): (settings: Settings) => Search {
  const system = wordSystem(model, run);
  const semantics = wordSemantics(system, run);
  let relation: WordSystem | undefined;
  // A letter of the relation is a pair, whose second half is the present letter. Other letters stay as they are.
  const present = ({ rule, configuration }: Move<Word>): Move<Word> => ({
    rule,
    configuration: configuration.map((letter) => letter % model.alphabet.names.length),
  });
  return (settings) => {
    const searched =
      settings.target === 'relation' ? (relation ??= run.quietly(() => relationSystem(system, run))) : system;
    if (settings.algorithm === 'small-configurations') return new SmallSearch(semantics, run);
    const subject: Subject<Nfa, Word> = {
      ...searched,
      isInvariant: (set) => isWordInvariant(searched, set, run),
      refuted: (moves) => refuted(semantics, moves.map(present), run),
    };
    return rewritingSearch(subject, settings, run);
  };
}
