import { ALL_CHARACTERS } from '../../algebra/character-text';
import { type Ranges, subtractRanges, uniteAllRanges } from '../../algebra/ranges';
import { type FailureKind, NerodeError } from '../../core/errors';
import { shorten } from '../../core/prose';
import { placeOf } from '../../core/scanner';
import type { Point } from '../../core/trace/views';
import type { Nfa } from '../../word/nfa';
import { Drawing, type DrawingSettings } from '../drawing';
import { type JsonNode, parseJson } from './json';

const RANGE_ORDER = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
const OTHER_MODELS = new Map([
  ['PDA', 'a pushdown automaton'],
  ['TM', 'a Turing machine'],
]);

/** A null counts as missing. */
function field(node: JsonNode | undefined, key: string): JsonNode | undefined {
  const found = node?.value instanceof Map ? node.value.get(key) : undefined;
  return found?.value === null ? undefined : found;
}

function textOf(node: JsonNode | undefined): string | undefined {
  return typeof node?.value === 'string' || typeof node?.value === 'number' ? String(node.value) : undefined;
}

function pointOf(node: JsonNode): Point | undefined {
  const [x, y] = [field(node, 'x')?.value, field(node, 'y')?.value];
  return typeof x === 'number' && typeof y === 'number' && Number.isFinite(x + y) ? { x, y } : undefined;
}

/** A label is a set, not a word: `ab[0-9]`, or all characters but some, as in `!a`, `!(a&b)` and `![a-z]`. */
function charactersOf(label: string): Ranges {
  const isNegated = label.length > 1 && label.startsWith('!');
  let listed = isNegated ? label.slice(1) : label;
  if (isNegated && /^\([^]+\)$/.test(listed)) listed = listed.slice(1, -1).replace(/([^])&/gu, '$1');
  const members = listed.replace(/\[([\da-zA-Z])-([\da-zA-Z])\]/g, (_, first: string, last: string) =>
    RANGE_ORDER.slice(RANGE_ORDER.indexOf(first), RANGE_ORDER.indexOf(last) + 1),
  );
  const codePoints = Array.from(members, (member) => member.codePointAt(0) ?? 0);
  const characters = uniteAllRanges(codePoints.map((codePoint) => [codePoint, codePoint + 1]));
  return isNegated ? subtractRanges(ALL_CHARACTERS, characters) : characters;
}

export function readAutomatarium(text: string, settings: DrawingSettings): Nfa {
  const project = parseJson(text);
  const fail = (message: string, at: JsonNode, kind: FailureKind = 'input'): never => {
    throw new NerodeError(kind, message, placeOf(text, at.span.start));
  };
  const listOf = (node: JsonNode | undefined): JsonNode[] => {
    if (node === undefined) return [];
    return Array.isArray(node.value) ? node.value : fail('Expected a list here.', node);
  };
  const idOf = (node: JsonNode, key: string): string =>
    textOf(field(node, key)) ?? fail(`This entry needs a number under \`${key}\`.`, node);

  const typeNode = field(project, 'projectType') ?? field(field(project, 'config'), 'type');
  const type = textOf(typeNode) ?? fail('This is no Automatarium project: it has no `projectType`.', project);
  if (type !== 'FSA') {
    const model = OTHER_MODELS.get(type) ?? `a project of the type \`${shorten(type)}\``;
    fail(
      `This is ${model}. Nerode opens Automatarium's finite automata.`,
      typeNode ?? project,
      'unsupported',
    );
  }

  const drawing = new Drawing(({ start }) => placeOf(text, start), settings);
  const { sketch } = drawing;
  const prefix = textOf(field(field(project, 'config'), 'statePrefix')) ?? 'q';
  for (const state of listOf(field(project, 'states'))) {
    const id = idOf(state, 'id');
    drawing.addState(id, state.span, {
      name: textOf(field(state, 'name')) || `${prefix}${id}`,
      initial: false,
      accepting: field(state, 'isFinal')?.value === true,
      position: pointOf(state),
      caption: textOf(field(state, 'label')) || undefined,
    });
  }
  const initial = field(project, 'initialState');
  if (initial) sketch.states[drawing.state(idOf(project, 'initialState'), initial.span)].initial = true;
  for (const edge of listOf(field(project, 'transitions'))) {
    const [from, to] = ['from', 'to'].map((end) => drawing.state(idOf(edge, end), edge.span));
    const read = field(edge, 'read');
    const label = read ? (textOf(read) ?? fail('Expected a string here.', read)) : '';
    const word = label === '' ? [] : [charactersOf(label)];
    if (word.at(0)?.length === 0)
      drawing.warnOfEdge(from, to, `has \`${shorten(label)}\`, which matches nothing.`);
    else drawing.addEdge(from, to, word, edge.span);
  }
  for (const comment of listOf(field(project, 'comments'))) {
    const note = textOf(field(comment, 'text'));
    if (note) sketch.notes.push({ text: note, x: 0, y: 0, ...pointOf(comment) });
  }
  const tests = listOf(field(field(project, 'tests'), 'batch')).flatMap((test) => textOf(test) ?? []);
  // A new project has one blank row, which is nobody's test.
  if (tests.some((word) => word !== '')) sketch.testWords = tests;
  return drawing.finish(project.span, 'Give `initialState` the id of a state.');
}
