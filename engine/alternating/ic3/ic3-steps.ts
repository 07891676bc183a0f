import { plural, setText } from '../../core/prose';
import type { Run } from '../../core/run';
import { TablePanel } from '../../core/trace/changes';
import { type Change, pseudocode, type Question } from '../../core/trace/step';
import type { Tone } from '../../core/trace/views';
import type { Afa } from '../afa';
import { type Circuit, gatesOf } from '../aig/circuit';
import { showBoard } from '../emptiness/stage-board';
import type { Direction } from '../encoding';
import { automatonPanel, showAutomaton } from '../picture';
import { affirms, type Cube, latchOf } from './cube';
import type { Frames } from './frames';
import type { Obligation } from './ic3';

export const ic3Code = pseudocode('IC3', {
  start: 'F₀ ← the start of the circuit',
  bad: 'while the last frame has a bad cube: queue it',
  take: '  take the obligation (c, i) with the least i',
  reached: '  if c contains the start: not empty',
  sat: '  if SAT(Fᵢ₋₁ ∧ ¬c ∧ T ∧ c′): queue (model, i−1)',
  unsat: '  else shrink c to the core of the proof,',
  drop: '    drop literals while the query stays UNSAT,',
  block: '    and remove c from F₁ … Fᵢ',
  open: 'add a frame',
  push: 'move each cube on while it has no predecessor',
  end: 'if two frames are equal: empty; else repeat',
});

const MAX_LISTED_OBLIGATIONS = 10;

const obligations = new TablePanel('obligations');

export class Ic3Steps {
  private queues: readonly Obligation[][] = [];

  constructor(
    private readonly afa: Afa,
    private readonly circuit: Circuit,
    private readonly frames: Frames,
    private readonly direction: Direction,
    private readonly run: Run,
  ) {}

  watch(queues: readonly Obligation[][]): void {
    this.queues = queues;
  }

  start(): void {
    if (!this.run.trace) return;
    const meaning =
      this.direction === 'backward'
        ? 'Its latches hold the states that accept the letters read so far, last letter first; it is bad once they satisfy I'
        : 'Its latches hold a case that the letters read so far reach; it is bad once that case is final';
    this.run.trace.step({
      line: ic3Code.start,
      text: `The automaton becomes a circuit of ${plural(gatesOf(this.circuit).length, 'gate')}. ${meaning}.`,
      changes: [showAutomaton(this.afa, this.run), this.list()],
    });
  }

  openFrame(): void {
    const { last } = this.frames;
    this.queues = [];
    this.run.trace?.step({
      line: ic3Code.open,
      text: `Nothing bad is left in F${last - 1}. The new frame F${last} allows everything at first.`,
      changes: [this.board(last), this.list()],
    });
  }

  findBad(bad: Obligation): void {
    this.queues = [[bad]];
    this.run.trace?.step({
      line: ic3Code.bad,
      text: `F${bad.frame} still allows ${this.text(bad.cube)}, which is bad. It must be shown unreachable in ${plural(bad.frame, 'tick')}.`,
      changes: [this.list(), this.focus(bad.cube, 'active')],
    });
  }

  skip({ cube, frame }: Obligation): void {
    this.run.trace?.step({
      line: ic3Code.take,
      text: `F${frame} has lost ${this.text(cube)} meanwhile, so this obligation is met.`,
      changes: [this.list(), this.focus(cube, 'done')],
    });
  }

  findPredecessor(later: Obligation, earlier: Obligation): void {
    this.run.trace?.step({
      line: ic3Code.sat,
      text: `SAT: F${earlier.frame} allows ${this.text(earlier.cube)}, which leads to ${this.text(later.cube)}. That is the next obligation.`,
      question: this.question(later, true),
      changes: [this.list(), this.focus(later.cube, 'active'), this.focus(earlier.cube, 'new')],
    });
  }

  refute(obligation: Obligation, core: Cube): void {
    if (!this.run.trace) return;
    const { cube, frame } = obligation;
    const shrinking = core.length < cube.length ? ` The proof needs only ${this.text(core)}.` : '';
    this.run.trace.step({
      line: ic3Code.unsat,
      text: `UNSAT: nothing in F${frame - 1} leads into ${this.text(cube)} from outside.${shrinking}`,
      question: this.question(obligation, false),
      changes: [this.list(), this.focus(core, 'active')],
    });
  }

  tryDropping(cube: Cube, entry: number, smaller: Cube | undefined, frame: number, depth: number): void {
    if (!this.run.trace || cube.length === 1) return;
    const name = `The literal \`${this.entryText(entry)}\``;
    const rest = this.text(cube.filter((other) => other !== entry));
    this.run.trace.step({
      line: ic3Code.drop,
      text: smaller
        ? `${name} can go: even ${this.text(smaller)} is unreachable in ${plural(frame, 'tick')}.`
        : `${name} must stay: for all that F${frame - 1} says, ${rest} may be reached.`,
      depth: depth + 1,
      changes: [this.focus(cube, 'active'), this.focus([entry], smaller ? 'faded' : 'good')],
    });
  }

  meetObstacle(cube: Cube, obstacle: Cube, frame: number, depth: number): void {
    this.run.trace?.step({
      line: ic3Code.drop,
      text: `${this.text(obstacle)} leads to ${this.text(cube)}, but has no predecessor in F${frame - 1}. This counterexample to generalisation is blocked first.`,
      depth: depth + 1,
      changes: [this.focus(obstacle, 'new')],
    });
  }

  block(cube: Cube, frame: number, depth: number): void {
    this.run.trace?.step({
      line: ic3Code.block,
      text: `${this.text(cube)} cannot be reached within ${plural(frame, 'tick')}, so it is removed from the frames up to F${frame}.`,
      depth,
      changes: [this.board(frame, cube), this.focus(cube, 'bad')],
    });
  }

  push(cube: Cube, frame: number): void {
    this.run.trace?.step({
      line: ic3Code.push,
      text: `${this.text(cube)} has no predecessor in F${frame - 1} either, so it moves on to F${frame}.`,
      changes: [this.board(frame, cube), this.focus(cube, 'bad')],
    });
  }

  converge(frame: number): void {
    this.run.trace?.step({
      line: ic3Code.end,
      text: `No cube is left at F${frame}, so F${frame} = F${frame + 1}: no tick leaves this frame, and it has nothing bad. The language is empty.`,
      changes: [this.board(frame, undefined, frame)],
    });
  }

  reachStart(first: Obligation, ticks: number): void {
    this.run.trace?.step({
      line: ic3Code.reached,
      text: `${this.text(first.cube)} holds at the start, and the obligations lead from it to a bad state in ${plural(ticks, 'tick')}. Their inputs spell an accepted word.`,
      changes: [this.focus(first.cube, 'good')],
    });
  }

  private question({ cube, frame }: Obligation, isSatisfiable: boolean): Question {
    return {
      prompt: `Does F${frame - 1} allow a predecessor of ${this.text(cube)} outside of it?`,
      choices: ['Yes: SAT', 'No: UNSAT'],
      correct: isSatisfiable ? 0 : 1,
    };
  }

  private entryText(entry: number): string {
    return (affirms(this.circuit, entry) ? '' : '¬') + this.circuit.latches[latchOf(entry)].name;
  }

  private text(cube: Cube): string {
    return setText(cube, (entry) => this.entryText(entry));
  }

  private focus(cube: Cube, tone: Tone): Change {
    return automatonPanel.focus(
      cube.map(latchOf).filter((latch) => latch < this.afa.names.length),
      tone,
    );
  }

  private list(): Change {
    const waiting = this.queues.flatMap((queue) => queue.slice(-MAX_LISTED_OBLIGATIONS).reverse());
    const rows = waiting.slice(0, MAX_LISTED_OBLIGATIONS).map(({ cube, frame }, id) => ({
      id,
      cells: [this.text(cube), `F${frame}`],
      tone: id === 0 ? ('active' as const) : undefined,
    }));
    const clipped = waiting.length > rows.length ? `the first ${rows.length}` : undefined;
    return obligations.open('Obligations', ['Cube', 'Frame'], { rows, clipped });
  }

  private board(around: number, newest?: Cube, provedAfter = Infinity): Change {
    return showBoard({
      title: 'Frames: the cubes blocked up to each',
      stages: this.frames.blocked,
      around,
      heading: (frame) => `F${frame}`,
      text: (cube) => this.text(cube),
      tone: (cube, frame) => (frame > provedAfter ? 'good' : cube === newest ? 'new' : undefined),
    });
  }
}
