import { wordText } from '../../core/prose';
import type { Alphabet } from '../../omega/alphabet';
import { type Lasso, lassoText } from '../../omega/lasso';
import { lassoTape } from '../../omega/picture';
import type { Outcome } from '../operation';

/** An answer that a lasso proves. `sentence` gets the word, ready to be put into the summary. */
export function provenBy(
  verdict: boolean,
  alphabet: Alphabet,
  word: Lasso,
  sentence: (word: string) => string,
): Outcome {
  const witness = lassoText(alphabet, word);
  return {
    verdict,
    witness,
    summary: sentence(wordText(witness)),
    views: () => [lassoTape('Witness', alphabet, word)],
  };
}
