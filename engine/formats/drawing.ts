import { LetterAlgebra } from '../algebra/letters';
import type { Ranges } from '../algebra/ranges';
import { inputError, type Place } from '../core/errors';
import { listText, shorten } from '../core/prose';
import type { Run } from '../core/run';
import type { Span } from '../core/scanner';
import type { Nfa, State } from '../word/nfa';
import { compileSketch, inNameOrder, type Sketch, type SketchState } from '../word/sketch';

export interface DrawingSettings {
  run: Run;
  /** The name of the initial state, for a file that marks none. */
  start?: string;
  /** Lets the file do without an initial state. */
  isDraft?: boolean;
}

/** Collects an automaton from a drawing tool's file, where edges refer to states by id. */
export class Drawing {
  readonly sketch: Sketch = { states: [], edges: [], notes: [] };
  private readonly algebra = new LetterAlgebra();
  private readonly stateOfId = new Map<string, State>();
  private readonly edgeKeys = new Set<string>();

  /** @param placeOf Is asked only for an error, since finding a line is slow. */
  constructor(
    private readonly placeOf: (span: Span) => Place,
    private readonly settings: DrawingSettings,
  ) {}

  addState(id: string, span: Span, state: SketchState): void {
    this.settings.run.grow('states', this.sketch.states.length);
    if (this.stateOfId.has(id))
      throw inputError(`Two states have the id \`${shorten(id)}\`.`, this.placeOf(span));
    this.stateOfId.set(id, this.sketch.states.push({ ...state, spans: [span] }) - 1);
  }

  find(id: string): State | undefined {
    return this.stateOfId.get(id);
  }

  /** `span` is where the id is used. */
  state(id: string, span: Span): State {
    const state = this.find(id);
    if (state === undefined) throw inputError(`No state has the id \`${shorten(id)}\`.`, this.placeOf(span));
    return state;
  }

  /** A repeated edge counts once. */
  addEdge(from: State, to: State, letters: readonly Ranges[], span: Span): void {
    this.settings.run.tick();
    const word = letters.map((ranges) => this.algebra.of(ranges));
    const key = `${from} ${to} ${word.join()}`;
    if (!this.edgeKeys.has(key)) this.sketch.edges.push({ from, to, word, spans: [span] });
    this.edgeKeys.add(key);
  }

  warnOfEdge(from: State, to: State, rest: string): void {
    const { states } = this.sketch;
    this.settings.run.warn(`The edge from ${states[from].name} to ${states[to].name} ${rest}`);
  }

  /** @param advice How to mark an initial state in this format. */
  finish(whole: Span, advice: string): Nfa {
    const { states } = this.sketch;
    const initial = states.filter((state) => state.initial);
    if (initial.length > 1) {
      this.settings.run.warn(
        `Several states are initial: ${listText(initial, ({ name }) => name)}. All are kept.`,
      );
    }
    if (initial.length === 0 && !this.settings.isDraft) {
      const chosen = states.find(({ name }) => name === this.settings.start);
      if (!chosen) {
        const choice =
          states.length > 0
            ? ` Or name one of ${listText(states, ({ name }) => name)} in the option \`start\`.`
            : '';
        throw inputError(
          `No state is initial. ${advice}${choice}`,
          this.placeOf(states[0]?.spans?.[0] ?? whole),
        );
      }
      chosen.initial = true;
    }
    return compileSketch(inNameOrder(this.sketch), this.algebra);
  }
}
