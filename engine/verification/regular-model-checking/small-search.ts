import { limitError } from '../../core/errors';
import { formatCount, plural, wordText } from '../../core/prose';
import type { Run } from '../../core/run';
import { show, TablePanel } from '../../core/trace/changes';
import { type Change, pseudocode, type Step } from '../../core/trace/step';
import { refuted } from './counterexample';
import type { Move, Report, Search, Semantics } from './system';

export const smallSearchCode = pseudocode('Search small configurations', {
  size: 'for n = 1, 2, …: take the initial ones up to size n',
  layer: '  add their successors up to size n, by distance',
  bad: '  if one is bad: false, with the way to it',
});

const MAX_SIZE = 64;
const MAX_CONFIGURATIONS = 200_000;

const table = new TablePanel('layers');

interface Visit<C> extends Move<C> {
  readonly parent?: Visit<C>;
}

/** Breadth-first search of the configurations up to a growing size. It finds most bugs first, and proves nothing. */
export class SmallSearch<C> implements Search {
  readonly refinements = 0;
  private size = 0;
  private distance = 0;
  private seen = new Set<string>();
  private layer: Visit<C>[] = [];
  private nextLayer: Visit<C>[] = [];
  /** How many of `layer` have been expanded. */
  private expanded = 0;

  constructor(
    private readonly semantics: Semantics<C>,
    private readonly run: Run,
  ) {}

  progress(): string {
    return `configurations of up to ${plural(this.size, this.semantics.unit)}`;
  }

  advance(): Report | undefined {
    const { semantics, run } = this;
    if (this.layer.length === 0) this.startOver();
    if (this.layer.length === 0) return undefined;
    for (; this.expanded < this.layer.length; this.expanded++) {
      const visit = this.layer[this.expanded];
      run.grow('configurations', this.seen.size, MAX_CONFIGURATIONS);
      run.tick(20);
      if (semantics.isBad(visit.configuration)) {
        run.trace?.step({
          line: smallSearchCode.bad,
          text: `${wordText(semantics.key(visit.configuration))}, at distance ${this.distance}, is bad.`,
          changes: [table.focus([this.distance], 'bad'), this.pictured(visit, true)],
        });
        return refuted(semantics, wayTo(visit), run);
      }
      for (const move of semantics.successors(visit.configuration, this.size)) {
        if (this.isNew(move.configuration)) this.nextLayer.push({ ...move, parent: visit });
      }
    }
    [this.layer, this.nextLayer, this.expanded] = [this.nextLayer, [], 0];
    this.distance++;
    run.trace?.step(this.widened());
    return undefined;
  }

  private startOver(): void {
    if (this.size === MAX_SIZE)
      throw limitError('No small configuration is bad, which proves nothing of larger ones.');
    const initial = this.semantics.initial(this.size + 1);
    this.size++;
    this.distance = 0;
    this.seen = new Set();
    this.layer = initial
      .filter((configuration) => this.isNew(configuration))
      .map((configuration) => ({ configuration }));
    if (this.layer.length === 0) return;
    this.run.trace?.step({
      line: smallSearchCode.size,
      text: `With at most ${plural(this.size, this.semantics.unit)}, the search starts from ${plural(initial.length, 'initial configuration')}${this.example()}.`,
      changes: [
        table.open(`Up to ${plural(this.size, this.semantics.unit)}`, ['Distance', 'New', 'For example'], {
          place: 'stage',
        }),
        table.put(0, this.row()),
        table.focus([0]),
        this.pictured(this.layer[0]),
      ],
    });
  }

  private isNew(configuration: C): boolean {
    return this.seen.size < this.seen.add(this.semantics.key(configuration)).size;
  }

  private widened(): Step {
    const { distance, layer } = this;
    return {
      line: smallSearchCode.layer,
      text: `No configuration at distance ${distance - 1} is bad, and the rules give ${layer.length === 0 ? 'no new one of this size' : `${plural(layer.length, 'new one')}${this.example()}`}.`,
      changes: [
        table.put(distance, this.row()),
        table.focus([distance]),
        ...layer.slice(0, 1).map((visit) => this.pictured(visit)),
      ],
    };
  }

  private pictured(visit: Visit<C>, isBad = false): Change {
    const moves = wayTo(visit);
    // The end of a run is drawn as bad, so the run of a harmless configuration must go on.
    const shown = isBad ? moves : [...moves, visit];
    return show('configuration', this.semantics.explain(shown, moves.length - 1).view);
  }

  private example(): string {
    const text = wordText(this.semantics.key(this.layer[0].configuration));
    return this.layer.length > 1 ? `, such as ${text}` : `, ${text}`;
  }

  private row(): string[] {
    const example = this.layer.at(0);
    return [
      String(this.distance),
      formatCount(this.layer.length),
      example ? this.semantics.key(example.configuration) : '',
    ];
  }
}

function wayTo<C>(last: Visit<C>): Move<C>[] {
  const moves: Move<C>[] = [];
  for (let visit: Visit<C> | undefined = last; visit; visit = visit.parent) moves.push(visit);
  return moves.reverse();
}
