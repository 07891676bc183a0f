import { NO_LETTER } from '../algebra/algebra';
import { LetterAlgebra } from '../algebra/letters';
import { PairTable } from '../core/pair-table';
import type { Run } from '../core/run';
import { SequenceTable } from '../core/sequence-table';
import { defaultName, EPSILON, type Nfa, NfaBuilder, type State } from '../word/nfa';
import { restrict } from '../word/trim';
import { usefulStates } from '../word/useful';
import type { Atoms, Test } from './atoms';
import { compactNfa } from './compact';
import { Surroundings, WORD_END } from './surroundings';

/** A state that can be reached without reading, and the set of tests on the way. */
type SilentPath = readonly [state: State, tests: number];

/** The automaton of each condition's body. */
export function conditionBodies(atoms: Atoms, run: Run): Nfa[] {
  return atoms.conditions.map(({ body }) => compactNfa(body, atoms, run));
}

/** Turns an automaton with tests on its edges into a plain one: its product with the memory that the tests need. */
export function resolveTests(nfa: Nfa, atoms: Atoms, run: Run): Nfa {
  if (atoms.tests.size === 0) return nfa;
  const bodies = conditionBodies(atoms, run);
  // A fresh algebra, since the tests are symbols of the old one.
  const algebra = new LetterAlgebra();
  const guards = atoms
    .alphabet()
    .guards.map((guard, label) =>
      atoms.tests.has(label) ? NO_LETTER : algebra.of(atoms.algebra.ranges(guard)),
    );
  const { cells, cellsOf } = algebra.minterms(guards, run);
  const cellSets = cellsOf.map((own) => new Set(own));
  const surroundings = new Surroundings(atoms, bodies, (label, cell) => cellSets[label].has(cell), run);

  const testSets = new SequenceTable();
  const silentPaths: SilentPath[][] = [];
  const situations = new PairTable();
  const successorRows: number[][][] = [];
  const successors = (memory: number, tests: number, cell: number): number[] => {
    const row = (successorRows[situations.intern(memory, tests)] ??= []);
    row[cell - WORD_END] ??= surroundings.successors(memory, testsOf(atoms, testSets.get(tests)), cell);
    return row[cell - WORD_END];
  };

  const builder = new NfaBuilder();
  const pairs = new PairTable();
  for (const state of nfa.initial) builder.addInitial(pairs.intern(state, surroundings.initial));
  for (let source = 0; source < pairs.size; source++) {
    const [origin, memory] = [pairs.first(source), pairs.second(source)];
    builder.addState();
    silentPaths[origin] ??= silentPathsFrom(nfa, origin, atoms, testSets, run);
    for (const [state, tests] of silentPaths[origin]) {
      if (nfa.accepting[state] && successors(memory, tests, WORD_END).length > 0)
        builder.setAccepting(source);
      for (let edge = nfa.edgeStart[state]; edge < nfa.edgeStart[state + 1]; edge++) {
        for (const cell of nfa.label[edge] === EPSILON ? [] : cellsOf[nfa.label[edge]]) {
          for (const next of successors(memory, tests, cell)) {
            builder.addEdge(source, cell, pairs.intern(nfa.target[edge], next));
          }
        }
      }
      run.grow('transitions for anchors and lookarounds', builder.edgeCount, 5 * run.maxStates);
    }
    run.grow('states for anchors and lookarounds', pairs.size, run.maxStates / 10);
  }
  return withoutDeadStates(
    builder.build({ algebra, letters: algebra.characters, guards: cells, isDisjoint: true }),
  );
}

function testsOf(atoms: Atoms, labels: Int32Array): Test[] {
  return [...labels].flatMap((label) => atoms.tests.get(label) ?? []);
}

function silentPathsFrom(
  nfa: Nfa,
  origin: State,
  atoms: Atoms,
  testSets: SequenceTable,
  run: Run,
): SilentPath[] {
  const seen = new PairTable();
  const paths: SilentPath[] = [];
  seen.intern(origin, testSets.intern([]));
  for (let id = 0; id < seen.size; id++) {
    run.grow('paths through anchors and lookarounds', seen.size);
    const [state, tests] = [seen.first(id), seen.second(id)];
    paths.push([state, tests]);
    for (let edge = nfa.edgeStart[state]; edge < nfa.edgeStart[state + 1]; edge++) {
      const label = nfa.label[edge];
      if (label === EPSILON) seen.intern(nfa.target[edge], tests);
      else if (atoms.tests.has(label)) {
        const more = Int32Array.from(new Set(testSets.get(tests)).add(label)).sort();
        seen.intern(nfa.target[edge], testSets.intern(more));
      }
    }
  }
  return paths;
}

/** Wrong guesses leave dead states behind. The initial state stays, even for the empty language. */
function withoutDeadStates(nfa: Nfa): Nfa {
  const kept = usefulStates(nfa);
  for (const state of nfa.initial) kept[state] = 1;
  return { ...restrict(nfa, kept), name: defaultName };
}
