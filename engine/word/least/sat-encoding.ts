import type { Run } from '../../core/run';
import { Cnf, FALSE, TRUE } from '../../solvers/cnf';
import { type SatSolver, withSat } from '../../solvers/sat';
import { labelText, type Nfa, type State } from '../nfa';
import { Blueprint, candidateName, type Shape } from './blueprint';
import type { Encoder, Encoding } from './encoding';
import type { Pin, Word } from './lower-bounds';

/** Up to this many possible runs, a word is encoded run by run, which is the form that is easiest to read. */
const MAX_LISTED_PATHS = 9;
const MAX_NAMED_PREFIX = 12;

/** A prefix u of some sample. `reaches[q]` is the literal x[u,q]: "u can lead to q". */
interface PrefixNode {
  name: string;
  reaches: number[];
  children: (PrefixNode | undefined)[];
}

/** Prefers no edge to an edge, which gives candidates that are easy to read. */
export const satEncoder: Encoder = (shape, run, body) =>
  withSat(run, (solver) => body(new SatEncoding(shape, solver, run)), { phase: false });

class SatEncoding implements Encoding {
  readonly cnf: Cnf;
  private readonly blueprint: Blueprint;
  private readonly root: PrefixNode;

  constructor(
    shape: Shape,
    private readonly solver: SatSolver,
    run: Run,
  ) {
    this.cnf = new Cnf(run, solver);
    this.blueprint = new Blueprint(shape, this.cnf, run);
    this.root = { name: '', reaches: this.blueprint.initial, children: [] };
  }

  pin({ prefix, suffix }: Pin, state: State): void {
    const node = this.follow(this.root, prefix);
    this.cnf.addClause([node.reaches[state]]);
    const reaches = this.blueprint.states.map((other) => (other === state ? TRUE : FALSE));
    // In a DFA the prefix reaches nothing else, so longer samples can build on constants.
    if (this.blueprint.shape.isDeterministic) node.reaches = reaches;
    this.acceptAt(this.follow({ name: `${candidateName(state)}·`, reaches, children: [] }, suffix));
  }

  accept(word: Word): void {
    const paths = this.paths(word);
    if (paths) this.cnf.addClause(paths.map((path) => this.cnf.and(path)));
    else this.acceptAt(this.follow(this.root, word));
  }

  reject(word: Word): void {
    const { accepting } = this.blueprint;
    const runs =
      this.paths(word) ??
      this.follow(this.root, word).reaches.map((reaches, state) => [reaches, accepting[state]]);
    for (const literals of runs) this.cnf.addClause(literals.map((literal) => -literal));
  }

  solve(): Nfa | undefined {
    return this.solver.solve()
      ? this.blueprint.automaton((literal) => this.solver.value(literal))
      : undefined;
  }

  file(): string {
    return this.cnf.dimacs();
  }

  /** What each possible run of the word needs, as in section 4.1 of the thesis; nothing if there are too many. */
  private paths(word: Word): number[][] | undefined {
    const { states, initial, accepting, edge } = this.blueprint;
    if (states.length ** (word.length + 1) > MAX_LISTED_PATHS) return undefined;
    let runs = states.map((end) => ({ end, needs: [initial[end]] }));
    for (const label of word) {
      runs = runs.flatMap(({ end, needs }) =>
        states.map((next) => ({ end: next, needs: [...needs, edge[end][label][next]] })),
      );
    }
    return runs.map(({ end, needs }) => [...new Set(needs), accepting[end]]);
  }

  private acceptAt({ reaches }: PrefixNode): void {
    const { cnf, blueprint } = this;
    cnf.addClause(reaches.map((literal, state) => cnf.and([literal, blueprint.accepting[state]])));
  }

  private follow(start: PrefixNode, word: Word): PrefixNode {
    let node = start;
    for (const label of word) {
      node.children[label] ??= this.child(node, label);
      node = node.children[label];
    }
    return node;
  }

  /** x[ua,r] ↔ ⋁ over q of (x[u,q] ∧ T[q,a,r]) */
  private child(parent: PrefixNode, label: number): PrefixNode {
    const { cnf } = this;
    const { states, edge, shape } = this.blueprint;
    const whole = parent.name + labelText(shape.alphabet, label);
    const name = whole.length > MAX_NAMED_PREFIX ? `…${[...whole].slice(-MAX_NAMED_PREFIX).join('')}` : whole;
    const reaches = states.map((to) =>
      cnf.or(
        states.map((from) => cnf.and([parent.reaches[from], edge[from][label][to]])),
        `x[${name},${candidateName(to)}]`,
      ),
    );
    return { name, reaches, children: [] };
  }
}
