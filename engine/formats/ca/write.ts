import type { Condition, Counter, CountingAutomaton, GuardedAutomaton } from '../../counting/automaton';
import { lettersSource } from '../../counting/letters';
import { assignmentText, type Spelling } from '../../counting/picture';
import { type CountingSetAutomaton, expressionText, shiftedText } from '../../counting/sets/automaton';
import { uniqueNames } from '../unique-names';

function guardedText<Test, Change>(
  header: readonly string[],
  { states, initial }: GuardedAutomaton<Test, Change>,
  spelling: Spelling<Test, Change>,
): string {
  const names = states.map((state) => state.name);
  const clause = (keyword: string, parts: string[]): string =>
    parts.length > 0 ? ` ${keyword} ${parts.join(' ')}` : '';
  const guardText = (guard: readonly Test[]): string =>
    clause(
      'if',
      guard.map((test) => spelling.test(test)),
    );
  const lines = [
    ...header,
    // The format needs an initial state, and one with no edge changes no language.
    `initial ${initial.map((state) => names[state]).join(' ') || 'nowhere'}`,
    ...states.flatMap(({ name, finals }) => finals.map((guard) => `final ${name}${guardText(guard)}`)),
    ...states.flatMap(({ name, meaning, edges }) => [
      ...(meaning === undefined ? [] : [`# ${name} = ${meaning}`]),
      ...edges.map(({ to, letters, guard, updates }) => {
        const action = clause(
          'do',
          updates.map((update) => spelling.update(update)),
        );
        return `${name} -> ${names[to]} on ${lettersSource(letters)}${guardText(guard)}${action}`;
      }),
    ]),
  ];
  return `${lines.join('\n')}\n`;
}

function withUniqueNames<T extends { name: string }>(variables: readonly T[]): T[] {
  const names = uniqueNames(variables.map(({ name }) => name));
  return variables.map((variable, index) => ({ ...variable, name: names[index] }));
}

function conditionSource({ name, bound }: Counter, { low, high }: Condition): string {
  if (low === 0) return high < bound ? `${name}<${high + 1}` : `${name}>=0`;
  if (low === high) return `${name}=${low}`;
  return high >= bound ? `${name}>=${low}` : `${name}>=${low} ${name}<=${high}`;
}

export function writeCa(automaton: CountingAutomaton): string {
  const counters = withUniqueNames(automaton.counters);
  return guardedText(
    counters.map(({ name, bound }) => `counter ${name} ${bound}`),
    automaton,
    {
      test: (condition) => conditionSource(counters[condition.counter], condition),
      update: (update) => assignmentText(counters, update),
    },
  );
}

export function writeCsa(automaton: CountingSetAutomaton): string {
  const registers = withUniqueNames(automaton.registers);
  const nameOf = (register: number): string => registers[register].name;
  const header = registers.map(({ name, min, max }) => `register ${name} ${min} ${max}`);
  return guardedText(automaton.isOverApproximation ? ['over-approximation', ...header] : header, automaton, {
    test: (test) =>
      `${test.expected ? '' : '!'}${test.kind === 'exit' ? 'exit' : 'incr'}(${shiftedText(nameOf, test)})`,
    update: (update) => `${nameOf(update.register)}:=${expressionText(nameOf, update, '|')}`,
  });
}
