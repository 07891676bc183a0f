type Edge = [from: number, read: string, to: number];

/** A JFLAP 7 file whose state 0 is initial. */
export function jflap(stateCount: number, accepting: number[], edges: Edge[], type = 'fa'): string {
  const states = Array.from({ length: stateCount }, (_, id) => {
    const flags = `${id === 0 ? '<initial/>' : ''}${accepting.includes(id) ? '<final/>' : ''}`;
    return `<state id="${id}" name="q${id}"><x>${80 + 130 * id}</x><y>${120 + 70 * (id % 2)}</y>${flags}</state>`;
  });
  const transitions = edges.map(
    ([from, read, to]) => `<transition><from>${from}</from><to>${to}</to><read>${read}</read></transition>`,
  );
  const note = '<note><text>a remark</text><x>90</x><y>280</y></note>';
  return `<?xml version="1.0"?><structure><type>${type}</type><automaton>${[...states, ...transitions, note].join('\n')}</automaton></structure>`;
}

/** Words that contain ab. Its subset construction is not minimal. */
export const CONTAINS_AB = jflap(
  3,
  [2],
  [
    [0, 'a', 0],
    [0, 'b', 0],
    [0, 'a', 1],
    [1, 'b', 2],
    [2, 'a', 2],
    [2, 'b', 2],
  ],
);

export const EVEN_A =
  'start: even\naccept: even\neven -> odd: a\nodd -> even: a\neven -> even: b\nodd -> odd: b\n';
