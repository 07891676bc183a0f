import { ALL_CHARACTERS } from '../../algebra/character-text';
import { LetterAlgebra } from '../../algebra/letters';
import {
  intersectRanges,
  type Ranges,
  rangesMembers,
  rangesSize,
  subtractRanges,
} from '../../algebra/ranges';
import { unsupportedError } from '../../core/errors';
import type { Run } from '../../core/run';
import type { Point } from '../../core/trace/views';
import type { Nfa } from '../../word/nfa';
import { type Sketch, type SketchEdge, sketchOf } from '../../word/sketch';
import { positionsOf } from '../layout';
import { uniqueNames } from '../unique-names';
import { EMPTY_WORD_SIGN, readLabel } from './labels';

const XML_CHARACTERS: Ranges = [9, 11, 13, 14, 32, 0xd800, 0xe000, 0xfffe, 0x10000, ALL_CHARACTERS[1]];
const LONGEST_LISTED_RANGE = 4;
const ENTITIES: Partial<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escaped(text: string): string {
  return text.toWellFormed().replace(/[&<>"\p{Cc}\ufffe\uffff]/gu, (character) => {
    const codePoint = character.charCodeAt(0);
    const isAllowed = intersectRanges([codePoint, codePoint + 1], XML_CHARACTERS).length > 0;
    return ENTITIES[character] ?? (isAllowed ? `&#${codePoint};` : '\ufffd');
  });
}

function element(name: string, content: string | number): string {
  return content === '' ? `<${name}/>` : `<${name}>${escaped(String(content))}</${name}>`;
}

function coordinates({ x, y }: Point): string {
  return element('x', x.toFixed(1)) + element('y', y.toFixed(1));
}

/** The form of JFLAP 7. */
export function writeJff(nfa: Nfa, run: Run): string {
  const { algebra, letters } = nfa.alphabet;
  if (!(algebra instanceof LetterAlgebra))
    throw unsupportedError(`JFLAP has no ${algebra.title}. Write this automaton as .fa.`);
  const named = algebra.parts(letters).names.at(0);
  if (named !== undefined) {
    throw unsupportedError(
      `JFLAP would read the symbol \`${named}\` letter by letter. Write this automaton as .fa or .mata.`,
    );
  }
  const hasOddWord = nfa.sketch?.edges.some(
    (edge) => edge.word.length > 1 && wordLabel(algebra, edge) === undefined,
  );
  const sketch = withOneInitialState(hasOddWord ? withSpelledWords(nfa) : sketchOf(nfa));
  const positions = positionsOf({
    nodes: sketch.states.map((state, id) => ({ ...state, id, label: state.name })),
    edges: sketch.edges,
  });
  const states = sketch.states.map(({ name, caption, initial, accepting }, id) => {
    const marks = `${caption ? element('label', caption) : ''}${initial ? '<initial/>' : ''}${accepting ? '<final/>' : ''}`;
    return `<state id="${id}" name="${escaped(name)}">${coordinates(positions[id])}${marks}</state>`;
  });
  const transitions = sketch.edges.flatMap((edge) => transitionsOf(algebra, edge, run));
  const notes = sketch.notes.map((note) => `<note>${element('text', note.text)}${coordinates(note)}</note>`);
  return [
    '<?xml version="1.0" encoding="UTF-8" standalone="no"?>',
    '<structure>',
    '  <type>fa</type>',
    '  <automaton>',
    ...[...states, ...transitions, ...notes].map((line) => `    ${line}`),
    '  </automaton>',
    '</structure>\n',
  ].join('\n');
}

/** The author's states and notes, with the states inside word edges made visible. */
function withSpelledWords(nfa: Nfa): Sketch {
  const plain = sketchOf({ ...nfa, sketch: undefined });
  const drawn = sketchOf(nfa);
  return {
    ...drawn,
    states: [...drawn.states, ...plain.states.slice(drawn.states.length)],
    edges: plain.edges,
  };
}

function withOneInitialState(sketch: Sketch): Sketch {
  const initial = sketch.states.flatMap((state, index) => (state.initial ? [index] : []));
  if (initial.length === 1) return sketch;
  const name = uniqueNames([...sketch.states.map((state) => state.name), 'start'])[sketch.states.length];
  return {
    ...sketch,
    states: [
      ...sketch.states.map((state) => ({ ...state, initial: false })),
      { name, initial: true, accepting: false },
    ],
    edges: [...sketch.edges, ...initial.map((to) => ({ from: sketch.states.length, to, word: [] }))],
  };
}

/** The text of a word edge, unless JFLAP or our reader would take that text for something else. */
function wordLabel(algebra: LetterAlgebra, { word }: SketchEdge): string | undefined {
  const sets = word.map((guard) => algebra.ranges(guard));
  if (sets.some((set) => rangesSize(set) !== 1 || subtractRanges(set, XML_CHARACTERS).length > 0))
    return undefined;
  const text = sets.map((set) => String.fromCodePoint(set[0])).join('');
  return text.includes('[') || readLabel(text, 'intended').words.length !== 1 ? undefined : text;
}

function transitionsOf(algebra: LetterAlgebra, edge: SketchEdge, run: Run): string[] {
  run.tick();
  const ends = element('from', edge.from) + element('to', edge.to);
  const transition = (label: string): string => `<transition>${ends}${element('read', label)}</transition>`;
  if (edge.word.length !== 1) return [transition(wordLabel(algebra, edge) ?? '')];

  const { characters } = algebra.parts(edge.word[0]);
  const printable = stretchesOf(intersectRanges(characters, XML_CHARACTERS))
    .flatMap(labelsOf)
    .map(transition);
  const unprintable = stretchesOf(subtractRanges(characters, XML_CHARACTERS)).map(
    ([first, end]) =>
      `<unprintable>${ends}${element('first', first)}${element('last', end - 1)}</unprintable>`,
  );
  if (unprintable.length > 0) {
    run.warn(
      'XML cannot hold control characters. Their edges are in `<unprintable>` elements, which only Nerode reads.',
    );
  }
  return [...printable, ...unprintable];
}

function stretchesOf(ranges: readonly number[]): number[][] {
  return Array.from({ length: ranges.length / 2 }, (_, index) => ranges.slice(2 * index, 2 * index + 2));
}

function labelsOf([first, end]: number[]): string[] {
  if (end - first > LONGEST_LISTED_RANGE)
    return [`[${String.fromCodePoint(first)}-${String.fromCodePoint(end - 1)}]`];
  return rangesMembers([first, end]).map((codePoint) => {
    const symbol = String.fromCodePoint(codePoint);
    // JFLAP takes any `[` for a range, and a bare λ would come back as the empty word.
    return symbol === '[' || EMPTY_WORD_SIGN.test(symbol) ? `[${symbol}-${symbol}]` : symbol;
  });
}
