import { isLimit, NerodeError } from '../../core/errors';
import { Run } from '../../core/run';
import { complement } from '../../word/complement';
import type { Nfa } from '../../word/nfa';
import { product } from '../../word/product';
import { byteSets } from '../bytes';
import { forEachEdge, trimForPrefixes, withStatesOf } from '../packet-nfa';
import { chainsOf, type Rule } from '../rules';
import { chainNfa, MAX_STATES } from './chain';

/** Chains may match in any order and overlap, so a rule is their intersection. No edge enters its one start. */
export function ruleNfa(rule: Rule, run: Run): Nfa {
  try {
    return chainsOf(rule)
      .map((chain) => (chain[0].isNegated ? negation(chainNfa(chain, run), run) : chainNfa(chain, run)))
      .reduce((left, right) => {
        const both = product(followedByAnything(left, run), followedByAnything(right, run), bounded(run));
        return trimForPrefixes(both, run);
      });
  } catch (error) {
    if (!isLimit(error)) throw error;
    throw new NerodeError('limit', `This rule is too large. ${error.message}`, {
      line: rule.line,
      column: 1,
    });
  }
}

/** The same clock, with the lower limit on states that rule sets have. */
function bounded(run: Run): Run {
  return new Run({ maxStates: Math.min(MAX_STATES, run.maxStates), onProgress: () => run.checkClock() });
}

/** Every match leads into one accepting state that loops, so that whole words are accepted and not just prefixes. */
function followedByAnything(nfa: Nfa, run: Run): Nfa {
  const builder = withStatesOf(nfa);
  const matched = builder.states.addState(true);
  builder.addMove(matched, byteSets.symbols, matched);
  for (const state of nfa.initial)
    if (nfa.accepting[state]) builder.addMove(state, byteSets.symbols, matched);
  forEachEdge(nfa, (source, guard, target) =>
    builder.addMove(source, guard, nfa.accepting[target] ? matched : target),
  );
  return builder.finish(run);
}

/** Only the end mark shows that no match is still to come. */
function negation(nfa: Nfa, run: Run): Nfa {
  const unmatched = complement(followedByAnything(nfa, run), bounded(run));
  const builder = withStatesOf(unmatched, new Uint8Array(unmatched.stateCount));
  const ended = builder.states.addState(true);
  forEachEdge(unmatched, (source, guard, target) => {
    if (!unmatched.accepting[target]) return;
    builder.addMove(source, byteSets.and(guard, byteSets.bytes), target);
    builder.addMove(source, byteSets.and(guard, byteSets.endMark), ended);
  });
  return trimForPrefixes(builder.finish(run), run);
}
