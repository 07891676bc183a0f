import { formatCount, plural, shorten } from '../../core/prose';
import type { Run } from '../../core/run';
import { GraphPanel, TablePanel, TapePanel } from '../../core/trace/changes';
import type { CodeLine, Step } from '../../core/trace/step';
import { codePointsOf, letterText } from '../letters';
import { countingGraph } from '../picture';
import type { Machine } from './machine';
import type { Watcher } from './scan';
import { codePointAt, LINE_FEED } from './utf8';

/** What a machine says of its own steps. */
export interface Narrator {
  readonly machine: Machine;
  readonly code: Record<'build' | 'line' | 'verdict' | 'end', CodeLine>;
  readonly introduction: string;
  /** Shows the machine as it stands. */
  views(): NonNullable<Step['changes']>;
  /** `read` feeds the character to the machine. */
  character(codePoint: number, read: () => void): Step;
}

export const automatonPanel = new GraphPanel('automaton');
const tape = new TapePanel('line');
const lines = new TablePanel('lines');

const TRACED_CHARACTERS = 5_000;
const TRACED_LINES = 200;

/** Turns a scan into steps: of the first lines, or of the one that was asked for. */
export class LineWatcher implements Watcher {
  private line = 0;
  private column = 0;
  private charactersLeft = TRACED_CHARACTERS;
  private text = '';
  private letters: number[] = [];
  private isFollowing = false;

  constructor(
    private readonly narrator: Narrator,
    private readonly run: Run,
    private readonly tracedLine?: number,
  ) {
    run.trace?.step({
      line: narrator.code.build,
      text: `A match may lie anywhere in a line, so the regex gets \`Σ*\` at both ends. ${narrator.introduction}`,
      changes: [
        automatonPanel.open('Counting automaton of the search', countingGraph(narrator.machine.automaton)),
        ...narrator.views(),
        automatonPanel.focus(narrator.machine.automaton.initial),
        lines.open('Lines', ['Line', 'Text', 'Match']),
      ],
    });
  }

  get isActive(): boolean {
    const lastLine = this.tracedLine ?? TRACED_LINES;
    return (
      this.run.trace !== undefined && this.charactersLeft > 0 && (this.isFollowing || this.line < lastLine)
    );
  }

  lineStarts(bytes: Uint8Array, at: number): void {
    this.line++;
    this.isFollowing = this.tracedLine === undefined || this.line === this.tracedLine;
    if (!this.isFollowing) return;
    const ahead = bytes.subarray(at, at + 4 * this.charactersLeft);
    const end = ahead.indexOf(LINE_FEED);
    this.text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(
      end < 0 ? ahead : ahead.subarray(0, end),
    );
    this.letters = codePointsOf(this.text).slice(0, this.charactersLeft);
    this.column = 0;
    this.run.trace?.step({
      line: this.narrator.code.line,
      text: `Line ${formatCount(this.line)} starts afresh, in the initial state.`,
      changes: [
        tape.open(`Line ${formatCount(this.line)}`, [{ letters: this.letters.map(letterText) }]),
        ...this.narrator.views(),
        lines.put(this.line, [`${this.line}`, shorten(this.text, 30), '…']),
      ],
    });
  }

  character(bytes: Uint8Array, at: number, read: () => number): number {
    if (!this.isFollowing) return this.narrator.machine.advance(bytes, at, bytes.length);
    const codePoint = codePointAt(bytes, at);
    let next = at;
    const step = this.narrator.character(codePoint, () => {
      next = read();
    });
    const onTape = [tape.set(0, this.column, letterText(codePoint), 'done'), tape.head(this.column)];
    this.run.trace?.step({ ...step, depth: 1, changes: [...(step.changes ?? []), ...onTape] });
    this.column++;
    this.charactersLeft--;
    return next;
  }

  lineEnds(isMatch: boolean): void {
    if (!this.isFollowing) return;
    this.isFollowing = false;
    const { machine, code } = this.narrator;
    const reasons = machine.isDecided
      ? ['every run has died', 'a run has passed the whole regex, and the rest need not be read']
      : ['no final condition holds at its end', 'a final condition holds at its end'];
    const cut =
      this.charactersLeft === 0 ? ` Steps stop after ${formatCount(TRACED_CHARACTERS)} characters.` : '';
    const tone = isMatch ? 'good' : 'faded';
    this.run.trace?.step({
      line: code.verdict,
      text: `Line ${formatCount(this.line)} ${isMatch ? 'matches' : 'does not match'}: ${reasons[Number(isMatch)]}.${cut}`,
      question: {
        prompt: `Does line ${formatCount(this.line)} match?`,
        choices: ['Yes', 'No'],
        correct: isMatch ? 0 : 1,
      },
      changes: [
        lines.put(this.line, [`${this.line}`, shorten(this.text, 30), isMatch ? 'yes' : 'no'], { tone }),
        lines.focus([this.line], isMatch ? 'good' : 'bad'),
      ],
    });
  }

  finish(count: number): void {
    const hint = this.isActive ? '' : ' To step through a later line, give its number as the option `line`.';
    this.run.trace?.step({
      line: this.narrator.code.end,
      text: `The whole text has ${plural(count, 'matching line')}.${hint}`,
    });
  }
}
