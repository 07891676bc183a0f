import { plural, shorten } from '../../core/prose';
import type { Run } from '../../core/run';
import { GraphPanel, show, TapePanel } from '../../core/trace/changes';
import { pseudocode, type Step } from '../../core/trace/step';
import { defaultName } from '../../word/nfa';
import { successor } from '../automata/dfa';
import { dfaPicture, titleWithTracks } from '../automata/picture';
import { ACCEPT } from '../automata/truth';
import type { Solutions } from './constructions';
import { bitAt, encodingTape, wordLength } from './encoding';
import type { Domain } from './formula';
import type { Model } from './linear';
import { namesOf } from './text';

export const columnsCode = pseudocode('Run numbers', {
  encode: 'write the numbers in binary, lowest bit first',
  column: 'for each column: follow its edge',
  end: 'they are a solution if the last state accepts',
  substitute: 'with no small automaton: substitute, and decide',
});

/** Runs the shortest encoding of the values. */
export function acceptsValues(solutions: Solutions, model: Model, domain: Domain, run: Run): boolean {
  const { dfa, free } = solutions;
  const length = wordLength(model, free, domain);
  const steps = run.trace && new ColumnSteps(solutions, model, domain, length);
  if (steps) run.trace?.step(steps.encoded());
  let state = 0;
  for (let column = 0; column < length; column++) {
    run.tick(1 + (length >> 8));
    const target = successor(dfa, state, (track) => bitAt(model, free[track], column));
    if (steps) run.trace?.step(steps.moved(column, state, target));
    state = target;
  }
  if (steps) run.trace?.step(steps.ended(state));
  return dfa.values[state] === ACCEPT;
}

const automaton = new GraphPanel('automaton');
const tape = new TapePanel('numbers');

class ColumnSteps {
  private drawnCount = 0;
  private tapeSize = { rows: 0, columns: 0 };

  constructor(
    private readonly solutions: Solutions,
    private readonly model: Model,
    private readonly domain: Domain,
    private readonly length: number,
  ) {}

  encoded(): Step {
    const { dfa, free } = this.solutions;
    const picture = dfaPicture(dfa, namesOf(free));
    const view = encodingTape(this.model, free, this.domain);
    this.drawnCount = picture.nodes.length;
    this.tapeSize = { rows: view.tracks.length, columns: view.cells.length / view.tracks.length };
    const sign = this.domain === 'integers' ? ' The last one is the sign, and its weight is negative.' : '';
    return {
      line: columnsCode.encode,
      text: `The numbers take ${plural(this.length, 'column')}, with one track a variable.${sign}`,
      changes: [
        automaton.open(titleWithTracks('Solutions', namesOf(free)), picture),
        show(tape.view, view),
        automaton.focus([0]),
      ],
    };
  }

  moved(column: number, state: number, target: number): Step {
    const bits =
      shorten(this.solutions.free.map((variable) => bitAt(this.model, variable, column)).join('')) || 'Σ';
    const isSign = this.domain === 'integers' && column === this.length - 1;
    const isDrawn = this.drawnCount > 1 && Math.max(state, target) < this.drawnCount;
    return {
      line: columnsCode.column,
      text: `${isSign ? 'The sign column' : `Column ${column + 1}`}, \`${bits}\`, leads from ${defaultName(state)} to ${defaultName(target)}.`,
      question: isDrawn
        ? {
            prompt: `Where does \`${bits}\` lead from ${defaultName(state)}?`,
            view: automaton.view,
            nodes: [target],
          }
        : undefined,
      changes: [
        column < this.tapeSize.columns && tape.head(column, this.tapeSize.rows),
        isDrawn && automaton.focus([target]),
        isDrawn && automaton.focusEdges([[state, target]]),
      ],
    };
  }

  ended(state: number): Step {
    const accepts = this.solutions.dfa.values[state] === ACCEPT;
    return {
      line: columnsCode.end,
      text: `${defaultName(state)} ${accepts ? 'accepts, so the numbers are a' : 'does not accept, so the numbers are no'} solution.`,
      changes: [state < this.drawnCount && automaton.focus([state], accepts ? 'good' : 'bad')],
    };
  }
}
