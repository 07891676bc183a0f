// Drawing edits the text. Each edit touches only the lines that it concerns, so comments and order survive.
import { inputError } from '../../core/errors';
import { Run } from '../../core/run';
import type { Span } from '../../core/scanner';
import type { Point } from '../../core/trace/views';
import type { State } from '../../word/nfa';
import { type FaFile, parseFa, type Statement } from './read';
import { nameText, stateLine } from './write';

/** States go by name. */
export type DrawingEdit =
  /** Gives these states positions, and adds those that are new. */
  | { type: 'place'; positions: [name: string, position: Point][] }
  | { type: 'rename'; state: string; name: string }
  | { type: 'remove'; state: string }
  | { type: 'toggle'; state: string; flag: 'initial' | 'accepting' }
  /** Sets all the labels between two states. A blank one removes the edge. */
  | { type: 'label'; from: string; to: string; label: string }
  /** Drops all positions, which leaves the layout to the page. */
  | { type: 'tidy' };

export function editFa(text: string, edit: DrawingEdit): string {
  const editor = new FaEditor(text);
  editor.apply(edit);
  const edited = editor.result();
  // Refuses a label that does not parse before it can break the document.
  parseFa(edited, new Run());
  return edited;
}

/** The labels between two states, as their author typed them. */
export function edgeLabel(text: string, from: string, to: string): string {
  const labels = new FaEditor(text).edgesBetween(from, to).map((edge) => edge.labels);
  return labels.map(({ start, end }) => text.slice(start, end)).join(', ');
}

type Of<Type extends Statement['type']> = Statement & { type: Type };

class FaEditor {
  private readonly file: FaFile;
  private readonly patches: (Span & { text: string })[] = [];

  constructor(private readonly text: string) {
    this.file = parseFa(text, new Run());
  }

  apply(edit: DrawingEdit): void {
    switch (edit.type) {
      case 'place':
        for (const [name, position] of edit.positions) this.place(name, position);
        return;
      case 'rename':
        return this.rename(this.stateNamed(edit.state), edit.name.trim());
      case 'remove':
        return this.remove(this.stateNamed(edit.state));
      case 'toggle':
        return this.toggle(this.stateNamed(edit.state), edit.flag);
      case 'label':
        return this.label(edit.from, edit.to, edit.label.replace(/\n/g, ' ').trim());
      case 'tidy':
        return this.tidy();
    }
  }

  result(): string {
    let text = '';
    let copied = 0;
    for (const patch of this.patches.toSorted((a, b) => a.start - b.start)) {
      text += this.text.slice(copied, patch.start) + patch.text;
      copied = Math.max(copied, patch.end);
    }
    return text + this.text.slice(copied);
  }

  edgesBetween(from: string, to: string): Of<'edge'>[] {
    return this.all('edge').filter((edge) => this.name(edge.from) === from && this.name(edge.to) === to);
  }

  private all<Type extends Statement['type']>(type: Type): Of<Type>[] {
    return this.file.statements.filter((statement): statement is Of<Type> => statement.type === type);
  }

  private name(state: State): string {
    return this.file.sketch.states[state].name;
  }

  private find(name: string): State {
    return this.file.sketch.states.findIndex((state) => state.name === name);
  }

  private stateNamed(name: string): State {
    const state = this.find(name);
    if (state < 0) throw inputError(`There is no state ${name}.`);
    return state;
  }

  private lineEnd(offset: number): number {
    const end = this.text.indexOf('\n', offset);
    return end < 0 ? this.text.length : end;
  }

  private removeLine({ span }: Statement): void {
    const start = span.start === 0 ? 0 : this.text.lastIndexOf('\n', span.start - 1) + 1;
    this.patches.push({ start, end: this.lineEnd(span.end) + 1, text: '' });
  }

  /** Adds a line after the last statement of the first of these types that occurs, or else at the end. */
  private addLine(line: string, ...after: Statement['type'][]): void {
    const last = after.map((type) => this.all(type).at(-1)).find((statement) => statement);
    const start = Math.min(this.text.length, last ? this.lineEnd(last.span.end) + 1 : Infinity);
    const isMidLine = start > 0 && this.text[start - 1] !== '\n';
    const needsBreak = isMidLine && !this.patches.some((patch) => patch.start === start || patch.end > start);
    this.patches.push({ start, end: start, text: `${needsBreak ? '\n' : ''}${line}\n` });
  }

  private place(name: string, position: Point): void {
    const state = this.find(name);
    const line = stateLine({ ...this.file.sketch.states[state], name, position });
    const statement = this.all('state').findLast((candidate) => candidate.state === state);
    if (statement) this.patches.push({ ...statement.span, text: line });
    else this.addLine(line, 'state');
  }

  private rename(state: State, name: string): void {
    if (name === '') throw inputError('A state needs a name.');
    if (![-1, state].includes(this.find(name))) throw inputError(`There is a state ${name} already.`);
    for (const span of this.file.sketch.states[state].spans ?? [])
      this.patches.push({ ...span, text: nameText(name) });
  }

  private setList(statement: Of<'start' | 'accept'>, states: State[]): void {
    const keyword = this.text.slice(statement.span.start, this.text.indexOf(':', statement.span.start) + 1);
    const names = states.map((state) => nameText(this.name(state)));
    this.patches.push({ ...statement.span, text: `${keyword} ${names.join(', ')}`.trimEnd() });
  }

  private remove(doomed: State): void {
    const dropped = this.file.statements.filter(
      (statement) =>
        statement.type !== 'start' && statement.type !== 'accept' && statesOf(statement).includes(doomed),
    );
    for (const statement of dropped) this.removeLine(statement);
    for (const list of [...this.all('start'), ...this.all('accept')]) {
      if (list.states.includes(doomed))
        this.setList(
          list,
          list.states.filter((state) => state !== doomed),
        );
    }
    this.keepMentioned(
      dropped.flatMap(statesOf).filter((state) => state !== doomed),
      dropped,
    );
  }

  private toggle(state: State, flag: 'initial' | 'accepting'): void {
    const type = flag === 'initial' ? 'start' : 'accept';
    const lists = this.all(type);
    const listing = lists.filter((list) => list.states.includes(state));
    if (listing.length > 0) {
      for (const list of listing)
        this.setList(
          list,
          list.states.filter((other) => other !== state),
        );
      this.keepMentioned([state], listing);
    } else if (lists.length > 0) this.setList(lists[0], [...lists[0].states, state]);
    else this.addLine(`${type}: ${nameText(this.name(state))}`, 'start', 'accept');
  }

  private label(from: string, to: string, label: string): void {
    const edges = this.edgesBetween(from, to);
    for (const edge of edges.slice(label === '' ? 0 : 1)) this.removeLine(edge);
    if (label === '') this.keepMentioned(edges.flatMap(statesOf), edges);
    else if (edges.length > 0) this.patches.push({ ...edges[0].labels, text: label });
    else this.addLine(`${nameText(from)} -> ${nameText(to)}: ${label}`, 'edge', 'accept', 'start');
  }

  private tidy(): void {
    const lines = this.all('state');
    for (const statement of lines) {
      const { name, caption } = this.file.sketch.states[statement.state];
      if (caption === undefined && this.isMentioned(statement.state, lines)) this.removeLine(statement);
      else this.patches.push({ ...statement.span, text: stateLine({ name, caption }) });
    }
  }

  private isMentioned(state: State, besides: readonly Statement[]): boolean {
    return this.file.statements.some(
      (statement) => !besides.includes(statement) && statesOf(statement).includes(state),
    );
  }

  /** A state exists by being named, so one that loses its last mention gets a line of its own. */
  private keepMentioned(states: State[], gone: readonly Statement[]): void {
    for (const state of new Set(states)) {
      if (!this.isMentioned(state, gone)) this.addLine(stateLine({ name: this.name(state) }));
    }
  }
}

function statesOf(statement: Statement): State[] {
  switch (statement.type) {
    case 'start':
    case 'accept':
      return statement.states;
    case 'state':
      return [statement.state];
    case 'edge':
      return [statement.from, statement.to];
    default:
      return [];
  }
}
