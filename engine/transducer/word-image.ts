import { PairTable } from '../core/pair-table';
import type { Run } from '../core/run';
import { EPSILON, type Nfa, NfaBuilder } from '../word/nfa';
import { ProductSteps } from './product-steps';
import { pairGraph } from './word-picture';
import type { WordTransducer } from './word-transducer';

/** The words that the transducer writes for words of `set`, which has no ε-moves. The result may have some. */
export function wordImage(transducer: WordTransducer, set: Nfa, run: Run): Nfa {
  return transduce(transducer, set, false, run);
}

export function wordPreimage(transducer: WordTransducer, set: Nfa, run: Run): Nfa {
  return transduce(transducer, set, true, run);
}

function transduce(transducer: WordTransducer, set: Nfa, isInverse: boolean, run: Run): Nfa {
  const { alphabet, automaton } = transducer;
  const { start, read, write, target } = isInverse ? transducer.backward : transducer.forward;
  const pairs = new PairTable();
  const builder = new NfaBuilder();
  const steps =
    run.trace && new ProductSteps(pairGraph(alphabet, set), pairGraph(alphabet, automaton, 't'), isInverse);
  const moveText = (move: number): string =>
    alphabet.text(
      isInverse ? alphabet.label(write[move], read[move]) : alphabet.label(read[move], write[move]),
    );
  const reach = (state: number, own: number, move: number): number => {
    const pair = pairs.intern(state, own);
    if (pair < builder.stateCount) return pair;
    builder.addState(set.accepting[state] === 1 && automaton.accepting[own] === 1);
    run.grow('product states', pairs.size);
    if (steps) run.trace?.step(steps.reached(pair, state, own, move < 0 ? undefined : moveText(move)));
    return pair;
  };

  if (steps) run.trace?.step(steps.started());
  for (const state of set.initial)
    for (const own of automaton.initial) builder.addInitial(reach(state, own, -1));
  for (let pair = 0; pair < pairs.size; pair++) {
    const state = pairs.first(pair);
    const own = pairs.second(pair);
    const end = set.edgeStart[state + 1];
    let first = set.edgeStart[state];
    for (let move = start[own]; move < start[own + 1]; move++) {
      if (read[move] === EPSILON) builder.addEdge(pair, write[move], reach(state, target[move], move));
      while (first < end && set.label[first] < read[move]) first++;
      for (let edge = first; edge < end && set.label[edge] === read[move]; edge++)
        builder.addEdge(pair, write[move], reach(set.target[edge], target[move], move));
    }
    run.tick(1 + ((start[own + 1] - start[own]) >>> 3));
  }
  const result = builder.build(alphabet.letters);
  if (steps) run.trace?.step(steps.finished(pairs.size, pairGraph(alphabet, result, 'p')));
  return result;
}
