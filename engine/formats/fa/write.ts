import { addTo } from '../../core/collections';
import type { Point } from '../../core/trace/views';
import type { Nfa } from '../../word/nfa';
import { type SketchState, sketchOf } from '../../word/sketch';
import { uniqueNames } from '../unique-names';
import { syntaxOf } from './label-syntaxes';
import { quote } from './labels';
import { BARE_NAME } from './read';

export function nameText(name: string): string {
  BARE_NAME.lastIndex = 0;
  return BARE_NAME.exec(name)?.[0] === name && !/\p{C}/u.test(name) ? name : quote(name);
}

function positionText({ x, y }: Point): string {
  return `at ${Math.round(x)}, ${Math.round(y)}`;
}

export function stateLine({
  name,
  position,
  caption,
}: Pick<SketchState, 'name' | 'position' | 'caption'>): string {
  return [
    'state:',
    nameText(name),
    position && positionText(position),
    caption && `caption ${quote(caption)}`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function writeFa(nfa: Nfa): string {
  const { algebra, letters } = nfa.alphabet;
  const syntax = syntaxOf(algebra);
  const sketch = sketchOf(nfa);
  const names = uniqueNames(sketch.states.map((state) => state.name));
  const written = names.map(nameText);
  const flagged = (flag: 'initial' | 'accepting'): string =>
    written.filter((_, state) => sketch.states[state][flag]).join(', ');

  const labelsOf = new Map<string, string[]>();
  const isOnEdge = new Uint8Array(names.length);
  const usedGuards = new Set<number>();
  for (const { from, to, word } of sketch.edges) {
    const ends = `${written[from]} -> ${written[to]}`;
    addTo(labelsOf, ends, syntax.write(word));
    isOnEdge[from] = isOnEdge[to] = 1;
    for (const guard of word) usedGuards.add(guard);
  }
  const evident = [...usedGuards].reduce((all, guard) => algebra.or(all, guard), syntax.impliedLetters);

  const header = [
    ...(syntax.declaration ? [`letters: ${syntax.declaration}`] : []),
    ...(algebra.or(evident, letters) === evident ? [] : [`alphabet: ${syntax.write([letters])}`]),
    `start: ${flagged('initial')}`.trimEnd(),
    `accept: ${flagged('accepting')}`.trimEnd(),
  ];
  const edges = Array.from(labelsOf, ([ends, labels]) => `${ends}: ${[...new Set(labels)].join(', ')}`);
  const states = sketch.states.flatMap((state, index) => {
    const isMentioned = isOnEdge[index] || state.initial || state.accepting;
    return state.position || state.caption || !isMentioned
      ? [stateLine({ ...state, name: names[index] })]
      : [];
  });
  const notes = sketch.notes.map((note) => `note: ${quote(note.text)} ${positionText(note)}`);
  const sections = [header, edges, [...states, ...notes]].filter((lines) => lines.length > 0);
  return `${sections.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
