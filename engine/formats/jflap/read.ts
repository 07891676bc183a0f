// JFLAP 4 to 7 name their model in `<type>`; JFLAP 8 nests `<structure type="…">` elements.
import type { XmlElement } from '@rgrove/parse-xml';
import { CODE_POINT_END } from '../../algebra/character-text';
import { NerodeError } from '../../core/errors';
import { shorten } from '../../core/prose';
import { placeOf } from '../../core/scanner';
import type { Point } from '../../core/trace/views';
import { parseTextbook } from '../../regex/parse/textbook';
import type { RegexDocument } from '../../regex/syntax';
import type { Nfa, State } from '../../word/nfa';
import { Drawing, type DrawingSettings } from '../drawing';
import { type LabelReading, readLabel } from './labels';
import { childNamed, childrenNamed, pointOf, spanOf, XmlFile } from './xml';

export interface JflapSettings extends DrawingSettings {
  labels: LabelReading;
}

const OTHER_MODELS = new Map([
  ['pda', 'a pushdown automaton'],
  ['turing', 'a Turing machine'],
  ['turingbb', 'a Turing machine'],
  ['block_tm', 'a Turing machine'],
  ['grammar', 'a grammar'],
  ['mealy', 'a Mealy machine'],
  ['moore', 'a Moore machine'],
  ['lsystem', 'an L-system'],
  ['regular pumping lemma', 'a regular pumping lemma game'],
  ['context-free pumping lemma', 'a context-free pumping lemma game'],
]);
const WRAPPERS = ['editor_panel', 'transition_graph'];

export function readJflap(text: string, settings: JflapSettings): Nfa | RegexDocument {
  const file = new XmlFile(text);
  const { root } = file;
  if (root.name !== 'structure')
    file.fail(`A JFLAP file starts with \`<structure>\`, not \`<${root.name}>\`.`, root);
  const typeElement = childNamed(root, 'type');
  if (!typeElement) return new JflapReader(file, settings).version8();
  const type = typeElement.text.trim();
  if (type === 'fa') return new JflapReader(file, settings).version7();
  return type === 're' ? readExpression(file) : refuseModel(file, type, typeElement);
}

function refuseModel(file: XmlFile, type: string, at: XmlElement): never {
  const model = OTHER_MODELS.get(type) ?? `a JFLAP structure of the type \`${shorten(type)}\``;
  return file.fail(
    `This is ${model}. Nerode opens finite automata and regular expressions.`,
    at,
    'unsupported',
  );
}

function readExpression(file: XmlFile): RegexDocument {
  const element = file.required(file.root, 'expression');
  const expression = element.text;
  const start = file.text.indexOf('>', element.start) + 1;
  const notation = 'textbook';
  if (expression !== '' && file.text.startsWith(`${expression}<`, start)) {
    const within = { start, end: start + expression.length };
    return { notation, text: file.text, within, tree: parseTextbook(file.text, within) };
  }
  // Entities shift the columns, so an error can only point at the element.
  try {
    return { notation, text: expression, tree: parseTextbook(expression) };
  } catch (error) {
    if (error instanceof NerodeError) file.fail(error.message, element, error.kind);
    throw error;
  }
}

function structuresIn(root: XmlElement): XmlElement[] {
  const structures = [root];
  for (const structure of structures) structures.push(...childrenNamed(structure, 'structure'));
  return structures;
}

class JflapReader {
  private readonly drawing: Drawing;

  constructor(
    private readonly file: XmlFile,
    private readonly settings: JflapSettings,
  ) {
    this.drawing = new Drawing(({ start }) => placeOf(file.text, start), settings);
  }

  version7(): Nfa {
    const { file, drawing } = this;
    const automaton = childNamed(file.root, 'automaton') ?? file.root;
    for (const state of childrenNamed(automaton, 'state')) {
      const id = this.idOf(state.attributes.id, state);
      drawing.addState(id, spanOf(state), {
        name: state.attributes.name || `q${id}`,
        initial: childNamed(state, 'initial') !== undefined,
        accepting: childNamed(state, 'final') !== undefined,
        position: pointOf(state),
        caption: childNamed(state, 'label')?.text || undefined,
      });
    }
    const ends = (edge: XmlElement): State[] =>
      ['from', 'to'].map((end) => this.stateAt(file.required(edge, end)));
    for (const edge of childrenNamed(automaton, 'transition')) this.addEdges(edge, ends(edge), 'read');
    for (const edge of childrenNamed(automaton, 'unprintable')) {
      const [first, last] = ['first', 'last'].map((bound) => Number(file.required(edge, bound).text));
      const isRange = Number.isInteger(first) && Number.isInteger(last) && first >= 0 && first <= last;
      if (!isRange || last >= CODE_POINT_END) file.fail('This is no range of code points.', edge);
      const [from, to] = ends(edge);
      drawing.addEdge(from, to, [[first, last + 1]], spanOf(edge));
    }
    for (const note of childrenNamed(automaton, 'note'))
      this.addNote(childNamed(note, 'text'), pointOf(note));
    return drawing.finish(spanOf(automaton), 'Put `<initial/>` inside a `<state>`.');
  }

  version8(): Nfa {
    const { file, drawing } = this;
    const structures = structuresIn(file.root);
    const fsa =
      structures.find(({ attributes }) => attributes.type === 'fsa') ?? this.refuseVersion8(structures);
    const part = (type: string, item: string): XmlElement[] =>
      childrenNamed(
        childrenNamed(fsa, 'structure').find(({ attributes }) => attributes.type === type),
        item,
      );
    const mapped = (map: string, item: string): XmlElement[] =>
      structures.flatMap((structure) => childrenNamed(childNamed(structure, map), item));
    const stateOf = (element: XmlElement): State => this.stateAt(file.required(element, 'id'));
    const { states } = drawing.sketch;

    for (const state of part('state_set', 'state')) {
      const id = this.idOf(childNamed(state, 'id')?.text, state);
      drawing.addState(id, spanOf(state), {
        name: childNamed(state, 'name')?.text || `q${id}`,
        initial: false,
        accepting: false,
      });
    }
    for (const state of part('start_state', 'state')) states[stateOf(state)].initial = true;
    for (const state of part('final_states', 'state')) states[stateOf(state)].accepting = true;
    for (const edge of part('transition_set', 'fsa_trans')) {
      this.addEdges(
        edge,
        ['from', 'to'].map((end) => stateOf(file.required(edge, end))),
        'input',
      );
    }
    for (const entry of mapped('state_point_map', 'state_point')) {
      const state = drawing.find(childNamed(entry, 'state')?.text.trim() ?? '');
      if (state !== undefined) states[state].position = pointOf(childNamed(entry, 'point'));
    }
    // A caption is tied to its state only by standing at the same point.
    for (const note of mapped('state_label_map', 'note')) {
      const [value, point] = [childNamed(note, 'value'), pointOf(childNamed(note, 'point'))];
      const owner = point && states.find(({ position }) => position?.x === point.x && position.y === point.y);
      if (owner) owner.caption = value?.text || undefined;
      else this.addNote(value, point);
    }
    for (const note of mapped('note_map', 'note'))
      this.addNote(childNamed(note, 'value'), pointOf(childNamed(note, 'point')));
    return drawing.finish(spanOf(fsa), 'Put a `<state>` inside the structure `start_state`.');
  }

  private refuseVersion8(structures: readonly XmlElement[]): never {
    const model = structures.find(({ attributes }) => attributes.type && !WRAPPERS.includes(attributes.type));
    if (model) refuseModel(this.file, model.attributes.type, model);
    return this.file.fail('The file names no `<type>`, such as `<type>fa</type>`.', this.file.root);
  }

  private idOf(text: string | undefined, at: XmlElement): string {
    if (!text?.trim()) this.file.fail(`This \`<${at.name}>\` has no id.`, at);
    return text.trim().replace(/^0+(?=\d)/, '');
  }

  private stateAt(element: XmlElement): State {
    return this.drawing.state(this.idOf(element.text, element), spanOf(element));
  }

  private addEdges(edge: XmlElement, [from, to]: State[], labelName: string): void {
    const { words, warning } = readLabel(childNamed(edge, labelName)?.text ?? '', this.settings.labels);
    if (warning) this.drawing.warnOfEdge(from, to, warning);
    for (const word of words) this.drawing.addEdge(from, to, word, spanOf(edge));
  }

  private addNote(content: XmlElement | undefined, point: Point = { x: 0, y: 0 }): void {
    if (content?.text)
      this.drawing.sketch.notes.push({ text: content.text.replace(/\r\n?/g, '\n'), ...point });
  }
}
