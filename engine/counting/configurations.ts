import type { Run } from '../core/run';
import { SequenceTable } from '../core/sequence-table';
import { type Condition, type CountingAutomaton, type Edge, NO_COUNTER } from './automaton';
import { countersInScope } from './scopes';

export const DISABLED = -1;

/** Numbers the pairs of a state and its counter values as they are met. Counters out of scope are left out. */
export class Configurations {
  private table = new SequenceTable();
  private readonly scopes: number[][];
  /** The counter values of the configuration `loaded`; all others are 0. */
  private readonly values: Int32Array;
  private readonly updated: Int32Array;
  private readonly entry: Int32Array;
  private loaded = DISABLED;

  constructor(
    readonly automaton: CountingAutomaton,
    run: Run,
  ) {
    this.scopes = countersInScope(automaton, run);
    this.values = new Int32Array(automaton.counters.length);
    this.updated = new Int32Array(automaton.counters.length);
    this.entry = new Int32Array(automaton.counters.length + 1);
  }

  get count(): number {
    return this.table.size;
  }

  initial(): number[] {
    return this.automaton.initial.map((state) =>
      this.table.intern([state, ...this.scopes[state].map(() => 0)]),
    );
  }

  stateOf(configuration: number): number {
    return this.table.arena.data[this.table.start(configuration)];
  }

  edgesFrom(configuration: number): Edge[] {
    return this.automaton.states[this.stateOf(configuration)].edges;
  }

  isAccepting(configuration: number): boolean {
    this.load(configuration);
    return this.automaton.states[this.stateOf(configuration)].finals.some((guard) => this.holds(guard));
  }

  /** Where an edge of the configuration's state leads, or DISABLED. */
  follow(configuration: number, edge: Edge): number {
    this.load(configuration);
    if (!this.holds(edge.guard)) return DISABLED;
    const { values, updated, entry } = this;
    const scope = this.scopes[edge.to];
    for (const counter of scope) updated[counter] = values[counter];
    for (const { counter, source, add } of edge.updates) {
      const value = add + (source === NO_COUNTER ? 0 : values[source]);
      if (value > this.automaton.counters[counter].bound) return DISABLED;
      updated[counter] = value;
    }
    entry[0] = edge.to;
    for (let index = 0; index < scope.length; index++) entry[index + 1] = updated[scope[index]];
    return this.table.intern(entry, 0, scope.length + 1);
  }

  /** Forgets all configurations but the given ones, and returns their new numbers. */
  keepOnly(kept: Iterable<number>): number[] {
    this.load(DISABLED);
    const old = this.table;
    this.table = new SequenceTable();
    return Array.from(kept, (configuration) => this.table.intern(old.get(configuration)));
  }

  /** `c=2 d=0`, or '' where no counter is in scope. */
  valuesText(configuration: number): string {
    const [state, ...values] = this.table.get(configuration);
    const { counters } = this.automaton;
    return this.scopes[state].map((counter, index) => `${counters[counter].name}=${values[index]}`).join(' ');
  }

  /** `r(2,0)`: the state, and the values in its scope. */
  readonly name = (configuration: number): string => {
    const [state, ...values] = this.table.get(configuration);
    return `${this.automaton.states[state].name}${values.length > 0 ? `(${values.join(',')})` : ''}`;
  };

  private holds(guard: readonly Condition[]): boolean {
    for (const { counter, low, high } of guard) {
      if (this.values[counter] < low || this.values[counter] > high) return false;
    }
    return true;
  }

  private load(configuration: number): void {
    if (configuration === this.loaded) return;
    if (this.loaded !== DISABLED)
      for (const counter of this.scopes[this.stateOf(this.loaded)]) this.values[counter] = 0;
    this.loaded = configuration;
    if (configuration === DISABLED) return;
    let at = this.table.start(configuration);
    const { data } = this.table.arena;
    for (const counter of this.scopes[data[at]]) this.values[counter] = data[++at];
  }
}
