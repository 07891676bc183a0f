import type { Alphabet, Label, Letter } from './alphabet';

/** An infinite word: all the letters, then those from `loopStart` on for ever. */
export interface Lasso {
  letters: readonly Letter[];
  loopStart: number;
}

/** `states[i]` reads `labels[i]`, and the last edge leads back to `states[loopStart]`. */
export interface LassoRun {
  states: number[];
  labels: Label[];
  loopStart: number;
}

export function nextPosition({ letters, loopStart }: Lasso, position: number): number {
  return position + 1 < letters.length ? position + 1 : loopStart;
}

/** The same word with the shortest cycle and the shortest prefix. */
export function shortened({ letters, loopStart }: Lasso): Lasso {
  const cycle = letters.slice(loopStart);
  const repeatsAfter = (period: number): boolean =>
    cycle.length % period === 0 && cycle.every((letter, index) => letter === cycle[index % period]);
  let period = 1;
  while (!repeatsAfter(period)) period++;
  let start = loopStart;
  while (start > 0 && letters[start - 1] === letters[start - 1 + period]) start--;
  return { letters: letters.slice(0, start + period), loopStart: start };
}

export function wordOf(alphabet: Alphabet, { labels, loopStart }: Omit<LassoRun, 'states'>): Lasso {
  return shortened({ letters: labels.map((label) => alphabet.pick(label)), loopStart });
}

/** "a b cycle{c d}". */
export function spellLasso(letters: readonly string[], loopStart: number): string {
  return [...letters.slice(0, loopStart), `cycle{${letters.slice(loopStart).join(' ')}}`].join(' ');
}

export function lassoText(alphabet: Alphabet, { letters, loopStart }: Lasso): string {
  return spellLasso(
    letters.map((letter) => alphabet.letterText(letter)),
    loopStart,
  );
}
