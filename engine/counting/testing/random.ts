import fc from 'fast-check';
import { rangesContain } from '../../algebra/ranges';
import { Run } from '../../core/run';
import { readCa } from '../../formats/ca/read';
import { type Condition, type CountingAutomaton, NO_COUNTER } from '../automaton';

const counts = fc.oneof(fc.constantFrom('*', '+', '?', '{2,}', '{3,}'), {
  arbitrary: fc.tuple(fc.nat(3), fc.nat(2)).map(([min, more]) => `{${min},${min + more}}`),
  weight: 3,
});

/** Valid in ECMAScript, with bounds nested up to three deep. */
export function randomCountedPattern(
  leaves = ['a', 'a', 'b', '[ab]', '.', 'ab', 'aa', ''],
): fc.Arbitrary<string> {
  const leaf = fc.constantFrom(...leaves);
  const nested = (depth: number): fc.Arbitrary<string> => {
    if (depth === 0) return leaf;
    const inner = nested(depth - 1);
    return fc.oneof(
      leaf,
      { arbitrary: fc.tuple(inner, inner).map((parts) => parts.join('')), weight: 2 },
      { arbitrary: fc.tuple(inner, inner).map((parts) => `(${parts.join('|')})`), weight: 1 },
      { arbitrary: fc.tuple(inner, counts).map(([body, count]) => `(${body})${count}`), weight: 3 },
    );
  };
  return nested(3);
}

export function randomMonadicPattern(): fc.Arbitrary<string> {
  const factor = fc
    .tuple(fc.constantFrom('a', 'b', '[ab]'), fc.oneof(fc.constant(''), counts, counts))
    .map((parts) => parts.join(''));
  const sequence = fc.array(factor, { minLength: 1, maxLength: 2 }).map((factors) => factors.join(''));
  const group = fc.oneof(
    sequence,
    fc
      .tuple(sequence, sequence, fc.constantFrom('', '*', '?'))
      .map(([one, other, count]) => `(${one}|${other})${count}`),
    sequence.map((body) => `(${body}b)*`),
  );
  return fc.array(group, { minLength: 1, maxLength: 2 }).map((groups) => groups.join(''));
}

/** Any guards and updates at all. */
export function randomCaText(): fc.Arbitrary<string> {
  const state = fc.constantFrom('p', 'q', 'r');
  const guard = fc.constantFrom(
    '',
    '',
    ' if c<3',
    ' if c=3',
    ' if c>=2',
    ' if d=2',
    ' if d<2',
    ' if c>0 d<=1',
    ' if c<0',
  );
  const update = fc.constantFrom(
    '',
    ' do c:=c+1',
    ' do c:=c+1',
    ' do c:=0',
    ' do d:=d+1',
    ' do d:=0',
    ' do c:=1',
    ' do c:=d+2 d:=c',
    ' do c:=0 d:=d+1',
  );
  const edge = fc.tuple(state, state, fc.constantFrom('a', 'b', '[ab]', '[]'), guard, update);
  return fc
    .tuple(fc.array(edge, { minLength: 1, maxLength: 5 }), state, guard)
    .map(([edges, final, condition]) => {
      const lines = edges.map(
        ([from, to, letters, test, change]) => `${from} -> ${to} on ${letters}${test}${change}`,
      );
      return ['counter c 3', 'counter d 2', 'initial p', `final ${final}${condition}`, ...lines].join('\n');
    });
}

export function caOf(text: string): CountingAutomaton {
  return readCa(text, new Run());
}

/** The definition: a search for one accepting path. */
export function hasAcceptingRun({ states, counters, initial }: CountingAutomaton, word: string): boolean {
  const holds = (guard: readonly Condition[], values: number[]): boolean =>
    guard.every(({ counter, low, high }) => low <= values[counter] && values[counter] <= high);
  const failed = new Set<string>();
  const accepts = (state: number, values: number[], position: number): boolean => {
    if (position === word.length) return states[state].finals.some((guard) => holds(guard, values));
    const key = `${state} ${position} ${values.join()}`;
    if (failed.has(key)) return false;
    failed.add(key);
    return states[state].edges.some(({ to, letters, guard, updates }) => {
      const next = [...values];
      for (const { counter, source, add } of updates)
        next[counter] = add + (source === NO_COUNTER ? 0 : values[source]);
      const isEnabled =
        rangesContain(letters, word.charCodeAt(position)) &&
        holds(guard, values) &&
        next.every((value, counter) => value <= counters[counter].bound);
      return isEnabled && accepts(to, next, position + 1);
    });
  };
  return initial.some((state) =>
    accepts(
      state,
      counters.map(() => 0),
      0,
    ),
  );
}
