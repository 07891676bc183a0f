import { unaryApply } from '../../algebra/bdd/apply';
import { leafValues } from '../../algebra/bdd/inspect';
import type { Run } from '../../core/run';
import { RankedAlphabet } from '../alphabet';
import { RuleList, type States, TreeAutomaton } from '../automaton';
import { keepStates, usefulStates } from '../trim';
import { type DiagramEncoding, SymbolCoding } from './coding';
import { DiagramRules } from './diagram-rules';
import { encodeAsDiagrams } from './encode';

/** Section 4.1 of the VATA paper: marks a graph read off the leaves, whatever the symbols, then filters the leaves. */
export function trimDiagrams(automaton: TreeAutomaton, encoding: DiagramEncoding, run: Run): TreeAutomaton {
  const coding = new SymbolCoding(automaton.alphabet, encoding);
  const encoded = run.call(() => encodeAsDiagrams(automaton, coding, run));
  const { isUseful } = usefulStates(andOrGraph(encoded, automaton, run), run);

  const keepsState = (state: number): boolean => isUseful[state] === 1;
  const keepsTuple = (tuple: number): boolean => encoded.tuples.get(tuple).every(keepsState);
  const [keepsKey, keepsMember] = coding.isTopDown ? [keepsState, keepsTuple] : [keepsTuple, keepsState];
  const trimmed = new DiagramRules(coding, automaton.name, run, encoded.tuples);
  const filter = unaryApply(encoded.store, trimmed.store, (set) =>
    trimmed.sets.of(encoded.sets.members(set).filter(keepsMember)),
  );
  for (const [key, root] of encoded.roots) if (keepsKey(key)) trimmed.roots.set(key, filter(root));
  return keepStates(trimmed.decode(automaton), isUseful, run);
}

/** An automaton with one rule for each tuple and target, whose symbol `*` stands for any. */
function andOrGraph(
  { coding, store, roots, sets, tuples }: DiagramRules,
  states: States,
  run: Run,
): TreeAutomaton {
  const alphabet = new RankedAlphabet();
  const rules = new RuleList(run, tuples);
  for (const [key, root] of roots) {
    for (const member of leafValues(store, root).flatMap((set) => [...sets.members(set)])) {
      const [tuple, target] = coding.isTopDown ? [member, key] : [key, member];
      rules.addInterned(alphabet.intern('*', tuples.get(tuple).length), tuple, target);
    }
  }
  return new TreeAutomaton(alphabet, states, rules.finish());
}
