import { binaryApply, pairVisitor } from '../../algebra/bdd/apply';
import { Diagrams, FALSE } from '../../algebra/bdd/diagrams';
import { pickPath } from '../../algebra/bdd/inspect';
import { bitsOf, clearBit, hasBit, setBit, wordsFor } from '../../core/bits';
import { limitError } from '../../core/errors';
import { range } from '../../core/int-list';
import { formatCount } from '../../core/prose';
import type { Run } from '../../core/run';
import { SequenceTable } from '../../core/sequence-table';
import { Preorder } from '../../simulation/preorder';
import type { TreeAutomaton } from '../automaton';
import { type DiagramEncoding, SymbolCoding } from './coding';
import type { DiagramRules } from './diagram-rules';
import { encodeAsDiagrams } from './encode';
import { DiagramSimulationSteps } from './simulation-steps';

const MAX_STATES = 10_000;

/**
 * The downward simulation on the semi-symbolic encodings (section 4.2 of the VATA paper): from all pairs, rounds of
 * Apply strike those that a symbol refutes. No symbol is visited on its own, and no transition system is built.
 */
export function downwardSimulationOnDiagrams(
  automaton: TreeAutomaton,
  encoding: DiagramEncoding,
  run: Run,
): Preorder {
  if (automaton.stateCount > MAX_STATES)
    throw limitError(
      `Simulation on diagrams takes at most ${formatCount(MAX_STATES)} states. Use the \`explicit\` encoding.`,
    );
  const coding = new SymbolCoding(automaton.alphabet, encoding);
  const encoded = run.call(() => encodeAsDiagrams(automaton, coding, run));
  const relation = new Relation(automaton.stateCount, encoded.tuples);
  const steps = run.trace && new DiagramSimulationSteps(automaton, encoded, relation.preorder(), run);
  const refine = coding.isTopDown ? refineByStates : refineByTuples;
  for (let round = 1, before = -1; before < relation.struckCount; round++) {
    before = relation.struckCount;
    refine(relation, encoded, steps, run);
    steps?.endRound(round, relation.struckCount - before);
  }
  const order = relation.preorder();
  steps?.finish(order);
  return order;
}

/** Top-down: Apply on the diagrams of two states gives the symbols on which a tuple of the first has no larger one. */
function refineByStates(
  relation: Relation,
  encoded: DiagramRules,
  steps: DiagramSimulationSteps | undefined,
  run: Run,
): void {
  const { store, sets, coding } = encoded;
  const unmatchedIn = (own: number, answers: number): number | undefined => {
    const others = sets.members(answers);
    run.tick((sets.size(own) * others.length) >> 4);
    return sets.members(own).find((tuple) => !others.some((other) => relation.holdsOfTuples(tuple, other)));
  };
  for (const [lower, root] of encoded.roots) {
    // One memo for all rows would grow with the square of the states. What a stale answer hides, the next round finds.
    const symbols = new Diagrams(run);
    const refuting = binaryApply(
      store,
      store,
      symbols,
      (own, answers) => Number(unmatchedIn(own, answers) !== undefined),
      {
        shortcut: (own, answers) => (own === FALSE || own === answers ? FALSE : undefined),
      },
    );
    for (const upper of relation.above(lower)) {
      run.tick();
      const refuted = refuting(root, encoded.root(upper));
      if (refuted === FALSE) continue;
      relation.strike(lower, upper);
      if (!steps || !run.trace) continue;
      const symbol = coding.symbolOnPath(pickPath(symbols, refuted) ?? [], 0);
      const [own, answers] = [root, encoded.root(upper)].map((diagram) =>
        store.evaluate(diagram, (variable) => coding.bit(symbol, variable)),
      );
      steps.refutedPair(lower, upper, symbol, unmatchedIn(own, answers) ?? 0, answers);
    }
  }
}

/** Bottom-up: where a symbol takes a tuple to q, only the states to which it takes a larger tuple may simulate q. */
function refineByTuples(
  relation: Relation,
  encoded: DiagramRules,
  steps: DiagramSimulationSteps | undefined,
  run: Run,
): void {
  const { store, sets, coding, tuples, roots } = encoded;
  const byFirstChild = new Map<number | undefined, number[]>();
  for (const tuple of roots.keys()) {
    const first = tuples.get(tuple).at(0);
    byFirstChild
      .set(first, byFirstChild.get(first) ?? [])
      .get(first)
      ?.push(tuple);
  }
  for (const [tuple, root] of roots) {
    const first = tuples.get(tuple).at(0);
    const rivals =
      first === undefined ? [tuple] : relation.above(first).flatMap((state) => byFirstChild.get(state) ?? []);
    run.tick(1 + (rivals.length >> 3));
    const larger = rivals.filter((other) => relation.holdsOfTuples(tuple, other));
    const answering = larger.reduce((all, other) => encoded.unite(all, encoded.root(other)), FALSE);
    pairVisitor(store, store, (own, answers, path) => {
      for (const lower of sets.members(own)) {
        const lost = relation.above(lower).filter((upper) => !sets.has(answers, upper));
        run.tick(1 + (lost.length >> 3));
        for (const upper of lost) relation.strike(lower, upper);
        if (lost.length > 0)
          steps?.refutedRow(
            lower,
            lost,
            coding.symbolOnPath(path, tuples.get(tuple).length),
            tuple,
            answering,
            answers,
          );
      }
    })(root, answering);
  }
}

/** For each state, a row of bits for those that may still simulate it. */
class Relation {
  struckCount = 0;
  private readonly rowWords: number;
  private readonly rows: Int32Array;

  constructor(
    private readonly stateCount: number,
    private readonly tuples: SequenceTable,
  ) {
    this.rowWords = wordsFor(stateCount);
    this.rows = new Int32Array(stateCount * this.rowWords);
    const all = new Int32Array(this.rowWords);
    for (const state of range(stateCount)) setBit(all, state);
    for (const state of range(stateCount)) this.rows.set(all, state * this.rowWords);
  }

  above(state: number): number[] {
    return bitsOf(this.rows, state * this.rowWords, this.rowWords);
  }

  holdsOfTuples(lower: number, upper: number): boolean {
    const { tuples } = this;
    const { data } = tuples.arena;
    const own = tuples.start(lower);
    const other = tuples.start(upper);
    const length = tuples.end(lower) - own;
    if (tuples.end(upper) - other !== length) return false;
    for (let position = 0; position < length; position++)
      if (!hasBit(this.rows, data[other + position], data[own + position] * this.rowWords)) return false;
    return true;
  }

  strike(lower: number, upper: number): void {
    clearBit(this.rows, upper, lower * this.rowWords);
    this.struckCount++;
  }

  preorder(): Preorder {
    const { rows, rowWords } = this;
    const distinct = new SequenceTable();
    const classOf = Int32Array.from(range(this.stateCount), (state) =>
      distinct.intern(rows, state * rowWords, (state + 1) * rowWords),
    );
    return new Preorder(classOf, distinct.size, distinct.arena.view());
  }
}
