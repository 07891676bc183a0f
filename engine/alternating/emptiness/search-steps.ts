import { type Guard, NO_LETTER } from '../../algebra/algebra';
import { bitsOf } from '../../core/bits';
import { listText, plural, wordText } from '../../core/prose';
import type { Run } from '../../core/run';
import { TablePanel } from '../../core/trace/changes';
import { type Change, pseudocode, type Question } from '../../core/trace/step';
import type { Afa } from '../afa';
import { type Case, caseText } from '../cases';
import { automatonPanel, lettersText, showAutomaton } from '../picture';
import type { Antichain, Extreme } from './antichain';

export const backwardCode = pseudocode('Backward antichain', {
  start: 'keep a maximal model of F that is not covered',
  take: 'while a case c waits in the frontier:',
  neighbour: '  for each predecessor p of c:',
  drop: '    if p ⊆ a kept case: drop p',
  keep: '    else keep p, and drop its subsets',
  goal: '    if p satisfies I: not empty',
  end: 'once all of F is covered: empty',
});

export const forwardCode = pseudocode('Forward antichain', {
  start: 'keep the minimal models of I',
  take: 'while a case c waits in the frontier:',
  neighbour: '  for each minimal successor s of c:',
  drop: '    if s ⊇ a kept case: drop s',
  keep: '    else keep s, and drop its supersets',
  goal: '    if s satisfies F: not empty',
  end: 'empty',
});

const WORDING = {
  largest: {
    code: backwardCode,
    start: 'is a largest final case: these states accept the empty word',
    neighbour: 'predecessor',
    subsumed: 'lies inside',
    goal: 'the initial formula I',
    end: 'Whatever case accepts a word lies inside one of them, and none satisfies I',
  },
  smallest: {
    code: forwardCode,
    start: 'is a smallest case, a set of states that must all accept, that satisfies the initial formula I',
    neighbour: 'successor',
    subsumed: 'contains',
    goal: 'the final formula F',
    end: 'Every reachable case contains one of them, and none satisfies F',
  },
};

const table = new TablePanel('antichain');

export class SearchSteps {
  private readonly wording: (typeof WORDING)[Extreme];
  private readonly evicted: number[] = [];
  private readonly kept = new Set<number>();
  private isOpen = false;
  private current = 0;

  constructor(
    private readonly afa: Afa,
    private readonly antichain: Antichain,
    private readonly keeps: Extreme,
    private readonly run: Run,
  ) {
    this.wording = WORDING[keeps];
  }

  readonly noteEvicted = (id: number): void => {
    if (this.run.trace) this.evicted.push(id);
  };

  expand(id: number): void {
    this.current = id;
    this.run.trace?.step({
      line: this.wording.code.take,
      text: `${this.textOf(id)} leaves the frontier, and its ${this.wording.neighbour}s are computed.`,
      changes: [
        table.put(id, [this.textOf(id), 'expanded'], { tone: 'done' }),
        table.focus([id]),
        automatonPanel.focus(bitsOf(this.antichain.get(id))),
      ],
    });
  }

  drop(set: Case, letter: Guard, subsuming: number): void {
    if (!this.run.trace || letter === NO_LETTER) return;
    const [text, other] = [caseText(this.afa, set), this.textOf(subsuming)];
    const reason =
      text === other
        ? 'is kept already'
        : `${this.wording.subsumed} the kept case ${other}, so it is dropped`;
    this.run.trace.step({
      line: this.wording.code.drop,
      text: `${this.origin(letter)} ${text} ${reason}.`,
      depth: 1,
      question: this.question(text, false),
      changes: [table.focus([subsuming], 'bad'), automatonPanel.focus(bitsOf(set), 'bad')],
    });
  }

  keep(id: number, letter: Guard): void {
    if (!this.run.trace) return;
    const { code, start } = this.wording;
    const evicted = this.evicted.splice(0);
    this.kept.add(id);
    for (const other of evicted) this.kept.delete(other);
    const isStart = letter === NO_LETTER;
    const text = this.textOf(id);
    const ousts =
      evicted.length > 0 ? ` It replaces ${listText(evicted, (other) => this.textOf(other))}.` : '';
    this.run.trace.step({
      line: isStart ? code.start : code.keep,
      text:
        (isStart ? `${text} ${start}.` : `${this.origin(letter)} ${text} is new, and joins the frontier.`) +
        ousts,
      depth: isStart ? 0 : 1,
      question: isStart ? undefined : this.question(text, true),
      changes: [
        ...this.opening(),
        table.remove(evicted),
        table.put(id, [text, 'in the frontier'], { tone: 'pending' }),
        table.focus([id], 'new'),
        automatonPanel.focus(bitsOf(this.antichain.get(id)), 'new'),
      ],
    });
  }

  reachGoal(id: number, path: readonly Guard[]): void {
    if (!this.run.trace) return;
    const word = this.afa.alphabet.algebra.writeWord(this.keeps === 'largest' ? path.toReversed() : path);
    this.run.trace.step({
      line: this.wording.code.goal,
      text: `${this.textOf(id)} satisfies ${this.wording.goal}. The way to it spells ${wordText(word)}.`,
      changes: [table.mark([id], 'good'), automatonPanel.focus(bitsOf(this.antichain.get(id)), 'good')],
    });
  }

  converge(): void {
    this.run.trace?.step({
      line: this.wording.code.end,
      text: `The frontier is empty, with ${plural(this.antichain.size, 'case')} kept. ${this.wording.end}: the language is empty.`,
      changes: [...this.opening(), table.focus(this.kept, 'done')],
    });
  }

  private textOf(id: number): string {
    return caseText(this.afa, this.antichain.get(id));
  }

  private origin(letter: Guard): string {
    return `On \`${lettersText(this.afa, letter)}\`, the ${this.wording.neighbour}`;
  }

  private question(text: string, isKept: boolean): Question {
    return {
      prompt: `${text} is a ${this.wording.neighbour} of ${this.textOf(this.current)}. What becomes of it?`,
      choices: ['It is kept', 'A kept case subsumes it'],
      correct: isKept ? 0 : 1,
    };
  }

  private opening(): Change[] {
    if (this.isOpen) return [];
    this.isOpen = true;
    return [showAutomaton(this.afa, this.run), table.open('Antichain', ['Case', 'Status'])];
  }
}
