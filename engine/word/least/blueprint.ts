import { range } from '../../core/int-list';
import type { Run } from '../../core/run';
import { type Cnf, TRUE } from '../../solvers/cnf';
import { type Alphabet, labelText, type Nfa, NfaBuilder, type State } from '../nfa';

const MAX_EDGE_VARIABLES = 200_000;

export interface Shape {
  alphabet: Alphabet;
  size: number;
  isDeterministic: boolean;
  /** The first so many states have parts to play of their own. The others are interchangeable. */
  pinnedCount: number;
}

export function candidateName(state: State): string {
  return `s${state}`;
}

/** The variables that describe an unknown automaton of a given size: I[q], F[q] and T[q,a,r]. */
export class Blueprint {
  readonly states: State[];
  readonly initial: number[];
  readonly accepting: number[];
  /** By source, label and target. */
  readonly edge: number[][][];

  constructor(
    readonly shape: Shape,
    readonly cnf: Cnf,
    run: Run,
  ) {
    const { alphabet, size } = shape;
    run.grow('possible transitions of a candidate', size * size * alphabet.guards.length, MAX_EDGE_VARIABLES);
    const states = range(size);
    this.states = states;
    this.initial = states.map((state) => cnf.newVariable(`I[${candidateName(state)}]`));
    this.accepting = states.map((state) => cnf.newVariable(`F[${candidateName(state)}]`));
    this.edge = states.map((from) =>
      alphabet.guards.map((_, label) =>
        states.map((to) =>
          cnf.newVariable(`T[${candidateName(from)},${labelText(alphabet, label)},${candidateName(to)}]`),
        ),
      ),
    );
    if (shape.isDeterministic) this.allowNoChoice();
    this.orderFreeStates(Math.max(shape.pinnedCount, shape.isDeterministic ? 1 : 0));
  }

  automaton(value: (literal: number) => boolean): Nfa {
    const builder = new NfaBuilder();
    for (const from of this.states) {
      builder.addState(value(this.accepting[from]));
      if (value(this.initial[from])) builder.addInitial(from);
      for (const [label, targets] of this.edge[from].entries()) {
        for (const to of this.states) if (value(targets[to])) builder.addEdge(from, label, to);
      }
    }
    return builder.build(this.shape.alphabet, candidateName);
  }

  /** A partial DFA: the sink is left out, so nothing demands that an edge exists. */
  private allowNoChoice(): void {
    const { cnf } = this;
    for (const [state, variable] of this.initial.entries())
      cnf.addClause([state === 0 ? variable : -variable]);
    for (const targets of this.edge.flat()) {
      for (const [index, one] of targets.entries()) {
        for (const other of targets.slice(index + 1)) cnf.addClause([-one, -other]);
      }
    }
  }

  /**
   * Any automaton can be renumbered so that its free states are sorted by traits that do not depend on their numbers.
   * Demanding that order spares the solver from refuting each renumbering anew.
   */
  private orderFreeStates(firstFree: State): void {
    const { cnf, edge } = this;
    const traits = (state: State): number[] => [
      this.initial[state],
      this.accepting[state],
      ...range(Math.min(firstFree, this.shape.size)).flatMap((pinned) =>
        edge[pinned].map((targets) => targets[state]),
      ),
      ...edge[state].map((targets) => targets[state]),
    ];
    for (let state = firstFree; state + 1 < this.shape.size; state++) {
      const later = traits(state + 1);
      let isTied = TRUE;
      for (const [index, trait] of traits(state).entries()) {
        const staysTied = cnf.newVariable();
        cnf.addClause([-isTied, trait, -later[index]]);
        cnf.addClause([-isTied, trait, staysTied]);
        cnf.addClause([-isTied, -later[index], staysTied]);
        isTied = staysTied;
      }
    }
  }
}
