import { expect, test } from 'vitest';
import { range } from '../core/int-list';
import { Random } from '../core/random';
import { Run } from '../core/run';
import { readMataNfa } from '../formats/mata/read-nfa';
import { determinize } from './determinize';
import { SubsetAutomaton } from './subset-automaton';

test.each([9, 40])('sets of %i states get the same numbers, looked up together or one by one', (size) => {
  const random = new Random(size);
  const edges = range(60 + 5 * size).map((at) => `q${at % size} a${random.below(11)} q${random.below(size)}`);
  const nfa = readMataNfa(['@NFA-explicit', '%Initial q0 q1', '%Final q2', ...edges].join('\n'), new Run());
  const { sets } = new SubsetAutomaton(nfa, new Run());
  const targets = [];
  for (let subset = sets.of(nfa.initial); subset < sets.size; subset++) {
    sets.gather(subset);
    for (const at of range(sets.labels.length)) targets.push(sets.successor(sets.labels.data, at, at + 1));
  }
  expect(targets.length).toBeGreaterThan(300);
  expect([...determinize(nfa, new Run()).target]).toEqual(targets);
});
