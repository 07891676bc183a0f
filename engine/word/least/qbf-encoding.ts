import { bitsToNumber } from '../../core/bits';
import { range } from '../../core/int-list';
import { plural } from '../../core/prose';
import type { Run } from '../../core/run';
import type { Cnf } from '../../solvers/cnf';
import { TwoLevelQbf } from '../../solvers/qbf';
import { type SatSolver, withSat } from '../../solvers/sat';
import type { Nfa, State } from '../nfa';
import { Blueprint, type Shape } from './blueprint';
import type { CodedPath, Encoder, Encoding } from './encoding';
import type { Pin, Word } from './lower-bounds';

/** The bits of one state's number, highest first. */
type Vector = number[];

/** "If the vectors spell these states, the automaton has this part." No part means that no state has that number. */
interface Demand {
  spelled: number[];
  part?: number;
}

const SETTINGS = { phase: false, manyQueries: true };

export const qbfEncoder: Encoder = (shape, run, body) =>
  withSat(
    run,
    (proposer) => withSat(run, (refuter) => body(new QbfEncoding(shape, proposer, refuter, run)), SETTINGS),
    SETTINGS,
  );

/** Section 4.2 of the thesis: some path meets all demands for an accepted word, and no path does for a rejected one. */
class QbfEncoding implements Encoding {
  readonly cnf: Cnf;
  onRefutation: Encoding['onRefutation'];
  private readonly qbf: TwoLevelQbf;
  private readonly blueprint: Blueprint;
  private readonly bitCount: number;
  private readonly accepted: { word: Word; path: Vector[] }[] = [];
  private readonly rejected: Word[] = [];
  /** ∀ distributes over ∧, so all rejected words share one path. */
  private readonly anyPath: Vector[] = [];

  constructor(
    shape: Shape,
    private readonly proposer: SatSolver,
    refuter: SatSolver,
    run: Run,
  ) {
    this.qbf = new TwoLevelQbf(proposer, refuter, run);
    this.cnf = this.qbf.clauses;
    this.blueprint = new Blueprint(shape, this.cnf, run);
    this.bitCount = bitsToNumber(shape.size);
    this.qbf.onRefutation = ({ requirement, value, clause }) => {
      const word = this.rejected[requirement];
      this.onRefutation?.(coded(word, this.anyPath, value), this.cnf.clauseText(clause));
    };
  }

  pin({ prefix, suffix }: Pin, state: State): void {
    const path = this.accept([...prefix, ...suffix]);
    for (const literal of this.spell(path[prefix.length], state)) this.cnf.addClause([literal]);
  }

  accept(word: Word): Vector[] {
    const { cnf } = this;
    const name = `P${this.accepted.length + 1}`;
    const path = range(word.length + 1).map((position) =>
      this.newVector((bit) => cnf.newVariable(`${name}[${position},${bit}]`)),
    );
    for (const { spelled, part } of this.demands(word, path)) {
      cnf.addClause([...spelled.map((literal) => -literal), ...(part === undefined ? [] : [part])]);
    }
    this.accepted.push({ word, path });
    return path;
  }

  reject(word: Word): void {
    const { anyPath, qbf } = this;
    while (anyPath.length <= word.length)
      anyPath.push(this.newVector((bit) => qbf.newUniversal(`Q[${anyPath.length},${bit}]`)));
    qbf.require(
      this.demands(word, anyPath).map(({ spelled, part }) => ({ inner: spelled, outer: part && -part })),
    );
    this.rejected.push(word);
  }

  solve(): Nfa | undefined {
    return this.qbf.solve() ? this.blueprint.automaton((literal) => this.proposer.value(literal)) : undefined;
  }

  file(): string {
    return this.qbf.qdimacs();
  }

  prefix(): string {
    const pathBits = this.accepted.reduce((sum, { path }) => sum + path.length * this.bitCount, 0);
    return [
      `∃ T, I, F and ${plural(pathBits, 'bit')} of accepting paths P`,
      `∀ ${plural(this.qbf.universalCount, 'bit')} of a path Q`,
      '∃ gates',
    ].join('\n');
  }

  acceptingPaths(): CodedPath[] {
    return this.accepted.map(({ word, path }) =>
      coded(word, path, (literal) => this.proposer.value(literal)),
    );
  }

  private demands(word: Word, path: readonly Vector[]): Demand[] {
    const { states, initial, accepting, edge } = this.blueprint;
    const unusedCodes = range(2 ** this.bitCount).slice(states.length);
    const at = (position: number, state: State): number[] => this.spell(path[position], state);
    return [
      ...range(word.length + 1).flatMap((position) =>
        unusedCodes.map((code) => ({ spelled: at(position, code) })),
      ),
      ...states.map((state) => ({ spelled: at(0, state), part: initial[state] })),
      ...word.flatMap((label, position) =>
        states.flatMap((from) =>
          states.map((to) => ({
            spelled: [...at(position, from), ...at(position + 1, to)],
            part: edge[from][label][to],
          })),
        ),
      ),
      ...states.map((state) => ({ spelled: at(word.length, state), part: accepting[state] })),
    ];
  }

  private newVector(newBit: (bit: number) => number): Vector {
    return range(this.bitCount).reverse().map(newBit);
  }

  private spell(vector: Vector, code: number): number[] {
    return vector.map((variable, index) =>
      (code >> (this.bitCount - 1 - index)) & 1 ? variable : -variable,
    );
  }
}

function coded(word: Word, path: readonly Vector[], value: (literal: number) => boolean): CodedPath {
  const codes = path
    .slice(0, word.length + 1)
    .map((vector) => vector.map((bit) => Number(value(bit))).join('') || '–');
  return { word, codes };
}
