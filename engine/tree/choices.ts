/**
 * Tries one item from each list, with `newest` fixed at `position`. `newest` is the last item of every list that has it,
 * and is left out before `position`, so that over all its positions each choice that contains it comes up once.
 * `narrow` carries a summary of the choice along, and prunes by returning undefined.
 */
export function forEachChoice(
  lists: readonly (readonly number[])[],
  position: number,
  newest: number,
  start: number,
  narrow: (summary: number, item: number, position: number) => number | undefined,
  visit: (choice: readonly number[], summary: number) => void,
): void {
  if (lists.some((list) => list.length === 0)) return;
  const choice = lists.map(() => newest);
  const extend = (next: number, summary: number): void => {
    if (next === lists.length) return visit(choice, summary);
    if (next === position) return extend(next + 1, summary);
    for (const item of lists[next]) {
      if (next < position && item === newest) return;
      const narrowed = narrow(summary, item, next);
      if (narrowed === undefined) continue;
      choice[next] = item;
      extend(next + 1, narrowed);
    }
  };
  extend(0, start);
}
