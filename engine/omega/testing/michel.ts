import { range } from '../../core/int-list';

/** Michel's automaton over # and the letters 1 … n, as a `.ba` text. Its complements need at least n! states. */
export function michelAutomaton(n: number): string {
  const letters = [...range(n).map((index) => `${index + 1}`), '#'];
  const edges = letters.flatMap((own) => [
    `${own},start->q${own}`,
    ...letters.map((letter) => `${letter},q${own}->q${own}`),
    ...(own === '#' ? [] : [`${own},q${own}->start`]),
  ]);
  return ['start', ...edges, 'start', ''].join('\n');
}
