import type { Run } from '../../core/run';
import { pseudocode, type Step } from '../../core/trace/step';
import { defaultName } from '../../word/nfa';
import { blocksOf, classesByKey, classesText, collapse, colours, setPanel } from './collapse';
import type { Languages, Settings } from './settings';
import type { Abstraction, Automaton, Round, Sets } from './system';

export const boundedCode = pseudocode('Bounded abstraction', {
  start: 'α(M): part the states that differ at distance 0',
  round: '  n times: part those that differ one further',
  collapse: '  collapse each class',
  refine: 'refine: raise n',
});

/** F_n and B_n on words or traces (section 4.4), and H_n on the contexts of trees (5.1.2). */
export class BoundedAbstraction<S extends Automaton, C> implements Abstraction<S> {
  private bound: number;
  private languages: Languages;

  constructor(
    private readonly sets: Sets<S, C>,
    private readonly settings: Pick<Settings, 'languages' | 'bound' | 'increment'>,
    private readonly run: Run,
  ) {
    this.bound = settings.bound;
    this.languages = settings.languages;
  }

  describe(): string {
    const [direction, trace] = this.languages.split('-');
    const compared =
      this.sets.measure === 'height' ? 'contexts' : `${direction} ${trace ? 'traces' : 'words'}`;
    return `${compared} of ${this.sets.measure} up to ${this.bound}`;
  }

  apply(set: S): S {
    const { run, sets } = this;
    const rounds = sets.rounds(set, this.bound, this.languages);
    run.trace?.step(this.started(set, rounds[0]));
    for (let index = 1; index < rounds.length; index++) run.trace?.step(parted(rounds, index));
    return collapse(sets, set, classesByKey(rounds[rounds.length - 1].classOf), boundedCode.collapse, run);
  }

  refine(set: S, culprit: S): void {
    const before = this.describe();
    // Traces may never tell the states apart, however long they are.
    if (this.languages.endsWith('trace') && this.bound > set.stateCount) {
      this.languages = this.languages === 'forward-trace' ? 'forward' : 'backward';
    } else {
      const [m, x] = [set.stateCount, culprit.stateCount];
      const increments = { one: 1, m, 'half-m': m >>> 1, x, 'half-x': x >>> 1 };
      this.bound += Math.max(1, increments[this.settings.increment]);
    }
    this.run.trace?.step({
      line: boundedCode.refine,
      text: `Comparing ${before} merged too much, so from now on states must agree on ${this.describe()}.`,
    });
  }

  private started(set: S, { classOf }: Round): Step {
    const classes = classesByKey(classOf);
    return {
      line: boundedCode.start,
      text: `States will be compared by ${this.describe()}. At ${this.sets.measure} 0 ${classes.count === 1 ? 'the one class is' : 'the classes are'} ${classesText(classes)}.`,
      changes: [setPanel.open('Set', this.sets.graph(set)), ...colours(classes)],
    };
  }
}

function parted(rounds: readonly Round[], index: number): Step {
  const round = rounds[index];
  const classes = classesByKey(round.classOf);
  for (const [first, ...others] of blocksOf(classesByKey(rounds[index - 1].classOf))) {
    const other = others.find((state) => round.classOf[state] !== round.classOf[first]);
    if (other === undefined) continue;
    return {
      line: boundedCode.round,
      text: `Round ${index} parts ${defaultName(first)} from ${defaultName(other)}, since ${round.difference(first, other)}; there are now ${classes.count} classes.`,
      changes: [...colours(classes), setPanel.focus([first, other])],
    };
  }
  return {
    line: boundedCode.round,
    text: `Round ${index} parts no states, which leaves ${classesText(classes)}.`,
  };
}
