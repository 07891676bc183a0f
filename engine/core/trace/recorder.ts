import { addTo } from '../collections';
import { LIMITS } from '../limits';
import { formatCount } from '../prose';
import { idKey } from './items';
import type { Change, CodeLine, Question, Step, Tracer } from './step';
import { indexAt, ViewHistory } from './view-history';
import type { Tone, View } from './views';

/** The views of one algorithm or sub-algorithm. Each name has its openings in order; no history means closed. */
interface Scope {
  parent: Scope | undefined;
  depth: number;
  views: Map<string, { step: number; history: ViewHistory | undefined }[]>;
}

interface Focus {
  history: ViewHistory;
  keys: string[];
  tone: Tone;
}

export interface RecordedStep {
  line: CodeLine;
  text: string;
  depth: number;
  question?: Question;
}

export interface ShownView {
  name: string;
  content: View;
  /** Every item that this opening of a figure or chart ever has, if they are few enough to lay out together. */
  everything?: View;
}

const MAX_LAID_OUT_ITEMS = 400;
const CHARACTERS_PER_ITEM = 64;

/** Keeps a trace, and shows its views as they were at any step. */
export class Recorder implements Tracer {
  readonly steps: RecordedStep[] = [];
  /** Changes that named a view or an item that was not there. Tests expect none; the page just skips them. */
  readonly problems: string[] = [];
  /** Says why the trace ends early, if it does. */
  cutBecause: string | undefined;
  private readonly details: { scope: Scope; focus: Focus[] }[] = [];
  private readonly tapeOpenings: { step: number }[] = [];
  private scope: Scope = { parent: undefined, depth: 0, views: new Map() };
  private weight = 0;

  constructor(private readonly maxSteps: number = LIMITS.steps) {}

  get isFull(): boolean {
    return this.cutBecause !== undefined;
  }

  enter(): void {
    this.scope = { parent: this.scope, depth: this.scope.depth + 1, views: new Map() };
  }

  leave(): void {
    this.scope = this.scope.parent ?? this.scope;
  }

  step({ line, text, depth = 0, changes = [], question }: Step): void {
    if (this.isFull) return;
    const present = changes.filter((change) => change !== false && change !== undefined);
    if (
      present.some(
        (change) => change.op === 'open' && change.content.kind === 'graph' && change.content.oversized,
      )
    ) {
      this.cutBecause = `an automaton has more than ${formatCount(LIMITS.tracedGraphNodes)} states`;
      return;
    }
    if (question) this.checkQuestion(question);
    const focus: Focus[] = [];
    for (const change of present) this.apply(change, focus);
    this.steps.push({ line, text, depth: this.scope.depth + depth, question });
    this.details.push({ scope: this.scope, focus });

    this.weight += text.length / CHARACTERS_PER_ITEM;
    if (this.steps.length >= this.maxSteps)
      this.cutBecause = `it reached ${formatCount(this.maxSteps)} steps`;
    else if (this.weight > LIMITS.traceItems) this.cutBecause = 'its views grew too large to keep';
  }

  viewsAt(step: number): ShownView[] {
    const { scope, focus } = this.details[step];
    return this.historiesAt(scope, step).map(([name, history]) => {
      const tones = focus
        .filter((entry) => entry.history === history)
        .flatMap(({ keys, tone }) => keys.map((key): [string, Tone] => [key, tone]));
      const content = history.at(step, new Map(tones));
      return {
        name,
        content,
        everything:
          content.kind === 'graph' || content.kind === 'chart' || (content.kind === 'tree' && content.drawn)
            ? history.union(MAX_LAID_OUT_ITEMS)
            : undefined,
      };
    });
  }

  /** The tapes that open next above a figure of this step, if it has no tape yet. */
  tapesAfter(step: number): View[] {
    const shownAt = (at: number): ViewHistory[] =>
      this.historiesAt(this.details[at].scope, at).map(([, history]) => history);
    const isTape = (history: ViewHistory): boolean => history.kind === 'tape';
    const opening = this.tapeOpenings[indexAt(this.tapeOpenings, step) + 1];
    if (!opening) return [];
    const [now, then] = [shownAt(step), shownAt(opening.step)];
    if (now.some(isTape) || !now.some((history) => history.kind === 'graph' && then.includes(history)))
      return [];
    const tapes = then.filter(isTape).map((history) => history.at(opening.step, new Map()));
    return tapes.filter((tape) => tape.place !== 'side');
  }

  /** A scope shows its own views and the pinned ones around it; with none of its own, it shows all of its caller's. */
  private historiesAt(scope: Scope, step: number): [string, ViewHistory][] {
    const own: [string, ViewHistory][] = [];
    for (const [name, openings] of scope.views) {
      const history = openings[indexAt(openings, step)]?.history;
      if (history) own.push([name, history]);
    }
    const outer = scope.parent ? this.historiesAt(scope.parent, step) : [];
    const inherited = outer.filter(
      ([name, history]) => own.length === 0 || (history.isPinned && !scope.views.has(name)),
    );
    return [...inherited, ...own];
  }

  private current(name: string): ViewHistory | undefined {
    for (let scope: Scope | undefined = this.scope; scope; scope = scope.parent) {
      const history = scope.views.get(name)?.at(-1)?.history;
      if (history) return history;
    }
    this.complain(`the view "${name}" is not open`);
    return undefined;
  }

  private apply(change: Change, focus: Focus[]): void {
    const step = this.steps.length;
    if (change.op === 'open' || change.op === 'close') {
      const history = change.op === 'open' ? new ViewHistory(change.content, step, this.complain) : undefined;
      addTo(this.scope.views, change.view, { step, history });
      if (history?.kind === 'tape') this.tapeOpenings.push({ step });
      this.weight += 4 + (history?.versionCount ?? 0);
      if (change.op === 'open' && change.content.kind === 'text') {
        this.weight += change.content.text.length / CHARACTERS_PER_ITEM;
      }
      return;
    }
    const history = this.current(change.view);
    if (!history) return;
    const before = history.versionCount;
    history.apply(change, step);
    this.weight += history.versionCount - before;
    if (change.op === 'focus') {
      focus.push({ history, keys: change.keys, tone: change.tone });
      this.weight += change.keys.length / 4;
    }
  }

  private checkQuestion(question: Question): void {
    const isAnswerable =
      'view' in question
        ? question.nodes.every((node) => this.current(question.view)?.has(idKey(node)))
        : question.correct in question.choices;
    if (!isAnswerable) this.complain(`"${question.prompt}" cannot be answered from the step before`);
  }

  private readonly complain = (problem: string): void => {
    if (this.problems.length < 20) this.problems.push(`Step ${this.steps.length + 1}: ${problem}.`);
  };
}
