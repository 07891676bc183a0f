import { addTo } from '../../../core/collections';
import { Partition } from '../../../core/partition';
import { setText } from '../../../core/prose';
import type { Run } from '../../../core/run';
import { pseudocode } from '../../../core/trace/step';
import { defaultName } from '../../../word/nfa';
import type { TrackNames } from '../../automata/dfa';
import { titleWithTracks } from '../../automata/picture';
import { RefinementSteps } from '../../automata/refinement-steps';
import { addEdge, type Edges, type Symbolic, symbolicPicture } from './automaton';
import type { ProductAlgebra } from './product-algebra';

const minimizeCode = pseudocode('Minimization of a symbolic automaton', {
  start: 'one block for each value',
  loop: 'for each block R, new ones included:',
  entering: '  Γ(p) ← the letters that lead from p into R',
  split: '  split blocks whose states differ in Γ',
  merge: 'keep one state a block',
});

/**
 * Needs no minterms (D'Antoni and Veanes, "Minimization of Symbolic Automata"). Unlike the minimizers of word automata,
 * it takes three values and guards that are not canonical.
 */
export function minimize(
  automaton: Symbolic,
  algebra: ProductAlgebra,
  names: TrackNames,
  run: Run,
): Symbolic {
  const { values, edges } = automaton;
  const sourcesOf = edges.map((): number[] => []);
  for (const [source, own] of edges.entries())
    for (const target of own.keys()) sourcesOf[target].push(source);
  const partition = new Partition(values);
  const { blockOf } = partition;
  const steps = run.trace && new RefinementSteps();
  if (steps)
    run.trace?.step(
      steps.started(
        minimizeCode.start,
        titleWithTracks('Before minimizing', names),
        symbolicPicture(automaton, algebra, names),
        blockOf,
      ),
    );

  // The automaton is complete, so what enters block 0 follows from what enters the others.
  for (let block = 1; block < partition.blockCount; block++) {
    const splitter = partition.members(block).slice();
    const entering: Edges = new Map();
    for (const target of splitter) {
      run.tick(sourcesOf[target].length);
      for (const source of sourcesOf[target]) {
        const guard = edges[source].get(target);
        if (guard !== undefined && partition.sizeOf(blockOf[source]) > 1)
          addEdge(entering, source, guard, algebra);
      }
    }
    const sources = [...entering.keys()];
    const alike = new Map<number, number[]>();
    for (const [at, kind] of algebra.classify([...entering.values()]).entries())
      addTo(alike, kind, sources[at]);
    const countBefore = partition.blockCount;
    for (const states of alike.values()) {
      for (const state of states) partition.mark(state);
      partition.split();
    }
    if (steps && partition.blockCount > countBefore)
      run.trace?.step(
        steps.refined(
          minimizeCode.split,
          blockOf,
          `they enter ${setText(splitter.sort(), defaultName)} on different letters`,
        ),
      );
  }
  const minimal = quotient(automaton, blockOf, algebra, run);
  if (steps) run.trace?.step(steps.merged(minimizeCode.merge, symbolicPicture(minimal, algebra, names)));
  return minimal;
}

function quotient(
  { values, edges }: Symbolic,
  blockOf: Int32Array,
  algebra: ProductAlgebra,
  run: Run,
): Symbolic {
  const numberOfBlock = new Map([[blockOf[0], 0]]);
  const representatives = [0];
  const merged: Edges[] = [];
  for (const state of representatives) {
    const own: Edges = new Map();
    run.tick(edges[state].size);
    for (const [target, guard] of edges[state]) {
      const number = numberOfBlock.get(blockOf[target]) ?? representatives.push(target) - 1;
      numberOfBlock.set(blockOf[target], number);
      addEdge(own, number, guard, algebra);
    }
    merged.push(own);
  }
  return { values: Uint8Array.from(representatives, (state) => values[state]), edges: merged };
}
