import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../core/run';
import { traced } from '../core/testing/traced';
import { hasAcceptingPath, wordsUpTo } from '../word/testing/random-nfa';
import { acceptsByConfigurations } from './accepts';
import { clean } from './clean';
import { codePointsOf } from './letters';
import { caOf, hasAcceptingRun, randomCaText } from './testing/random';
import { unfold, wordByUnfolding } from './unfold';

test('unfolding, cleaning and running a word all follow the definition', () => {
  fc.assert(
    fc.property(randomCaText(), (text) => {
      const automaton = caOf(text);
      const nfa = traced((run) => unfold(automaton, run));
      const words = wordsUpTo(5);
      const accepted = words.filter((word) => hasAcceptingRun(automaton, word));
      expect(words.filter((word) => hasAcceptingPath(nfa, word))).toEqual(accepted);
      expect(words.filter((word) => hasAcceptingRun(clean(automaton), word))).toEqual(accepted);
      expect(
        words.filter((word) => acceptsByConfigurations(automaton, codePointsOf(word), new Run())),
      ).toEqual(accepted);

      const witness = traced((run) => wordByUnfolding(automaton, run))?.spell();
      if (accepted.length > 0) expect(witness).toHaveLength(accepted[0].length);
      if (witness !== undefined) expect(hasAcceptingRun(automaton, witness)).toBe(true);
    }),
    { numRuns: 100 },
  );
});
