import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { Misfit } from '../clean';
import { caOf, hasAcceptingRun, randomCaText } from '../testing/random';
import { wordByUnfolding } from '../unfold';
import { type Blocks, isBridge, recogniseBlocks } from './blocks';
import { wordOfAdvancedLooping, wordOfLooping } from './looping';
import { mergeIntervals, solveSum } from './sums';

/** A main state with rounds through simple, counting and bridge states; `choices` makes every decision. */
function blocksText(choices: number[]): string {
  let taken = 0;
  const pick = (count: number) => choices[taken++ % choices.length] % count;
  const letters = () => (pick(12) === 0 ? '[]' : 'ab'[pick(2)]);
  const lines: string[] = [];
  const edge = (from: string, to: string, guard: string, updates: string[]) =>
    lines.push(
      `${from} -> ${to} on ${letters()}${guard && ` if ${guard}`}${updates.length > 0 ? ` do ${updates.join(' ')}` : ''}`,
    );
  const block = (main: string, bound: number, depth: number) => {
    const adding = `c${main}:=c${main}+1`;
    const sometimes = () => (pick(4) === 0 ? [adding] : []);
    const members = Array.from({ length: 1 + pick(3) }, (_, index) => `${main}${index}`);
    for (const [index, member] of members.entries()) {
      const own = pick(6);
      lines.push(`counter c${member} ${own}`);
      if (depth > 0 && pick(3) === 0) block(member, own, depth - 1);
      else
        edge(member, member, `c${member}<${own}`, [
          `c${member}:=c${member}+1`,
          ...(pick(4) > 0 ? [adding] : []),
        ]);
      if (index === 0 || pick(2) === 0)
        edge(main, member, `c${main}<${bound}`, [`c${member}:=0`, ...sometimes()]);
      const guard = pick(5) > 0 ? `c${member}=${own}` : '';
      const next = members.at(index + 1);
      if (next && pick(2) === 0) edge(member, next, guard, [`c${next}:=0`, ...sometimes()]);
      if (!next || pick(2) === 0) edge(member, main, guard, sometimes());
    }
  };
  const [first, second] = [pick(14), pick(9)];
  block('p', first, 1);
  block('q', second, 1);
  edge('p', 'q', `cp=${first}`, ['cq:=0']);
  return [
    `counter cp ${first}`,
    `counter cq ${second}`,
    'initial p',
    `final q if cq=${second}`,
    ...lines,
  ].join('\n');
}

function expectVerdictOfUnfolding(structure: Blocks) {
  const isEmpty = wordByUnfolding(structure.automaton, new Run()) === undefined;
  const algorithms = structure.outermostFirst.some(isBridge)
    ? [wordOfAdvancedLooping]
    : [wordOfAdvancedLooping, wordOfLooping];
  for (const algorithm of algorithms) {
    const word = traced((run) => algorithm(structure, run));
    expect(word === undefined).toBe(isEmpty);
    if (!word) continue;
    expect(hasAcceptingRun(structure.automaton, word.spell())).toBe(true);
    expect(word.spell()).toMatch(new RegExp(`^${word.pattern}$`));
  }
}

test('looping and advanced looping automata are recognised, and decided as by unfolding', () => {
  fc.assert(
    fc.property(fc.noBias(fc.array(fc.nat(5039), { minLength: 97, maxLength: 97 })), (choices) => {
      const structure = recogniseBlocks(caOf(blocksText(choices)), new Run());
      if (structure instanceof Misfit) throw new Error(`${structure.reason}\n${blocksText(choices)}`);
      expectVerdictOfUnfolding(structure);
    }),
    { numRuns: 150 },
  );
});

test('an arbitrary automaton is either refused or decided rightly', () => {
  fc.assert(
    fc.property(randomCaText(), (text) => {
      const structure = recogniseBlocks(caOf(text), new Run());
      if (structure instanceof Misfit) return fc.pre(false);
      expectVerdictOfUnfolding(structure);
    }),
    { numRuns: 200 },
  );
});

test('a sum is found exactly when a table of all sums has it', () => {
  const interval = fc.tuple(fc.nat(25), fc.nat(1)).map(([low, more]) => ({ low, high: low + more }));
  fc.assert(
    fc.property(
      fc.array(interval, { maxLength: 3 }),
      fc.integer({ min: 1, max: 120 }),
      (intervals, target) => {
        const numbers = intervals.flatMap(({ low, high }) => [low, high]);
        const sums = new Set([0]);
        for (const sum of sums) for (const value of numbers) if (sum + value <= target) sums.add(sum + value);
        const summands = solveSum(mergeIntervals(intervals), target, new Run());
        expect(summands?.reduce((sum, { value, times }) => sum + value * times, 0)).toBe(
          sums.has(target) ? target : undefined,
        );
        expect(numbers).toEqual(expect.arrayContaining(summands?.map(({ value }) => value) ?? []));
      },
    ),
    { numRuns: 150 },
  );
});
