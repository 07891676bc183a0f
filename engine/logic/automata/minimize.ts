import { type Diagram, Diagrams, leaf, MAX_NODES } from '../../algebra/bdd/diagrams';
import { PairMemo, UNKNOWN } from '../../algebra/bdd/pair-memo';
import { IntList } from '../../core/int-list';
import type { Run } from '../../core/run';
import { pseudocode } from '../../core/trace/step';
import type { Dfa, TrackNames } from './dfa';
import { dfaPicture, titleWithTracks } from './picture';
import { RefinementSteps } from './refinement-steps';

export const minimizeCode = pseudocode('Minimization', {
  start: 'one block for each value',
  round: 'repeat until no block splits:',
  rewrite: '  rewrite each BDD’s leaves to their blocks',
  split: '  split blocks whose states now differ in BDD',
  merge: 'keep one state a block',
});

/** Moore's algorithm. The result has only reachable states, numbered breadth first, and reduced diagrams. */
export function minimize(dfa: Dfa, run: Run, names: TrackNames = []): Dfa {
  const refinement = new Refinement(dfa, run);
  const { blockOf } = refinement;
  const steps = run.trace && new RefinementSteps();
  if (steps)
    run.trace?.step(
      steps.started(
        minimizeCode.start,
        titleWithTracks('Before minimizing', names),
        dfaPicture(dfa, names),
        blockOf,
      ),
    );
  for (;;) {
    refinement.rewriteLeaves();
    if (!refinement.splitBlocks()) break;
    if (steps)
      run.trace?.step(
        steps.refined(minimizeCode.split, blockOf, 'some letter leads them to different blocks'),
      );
    refinement.retireLoneNodes();
  }
  const minimal = refinement.quotient();
  if (steps) run.trace?.step(steps.merged(minimizeCode.merge, dfaPicture(minimal, names)));
  return minimal;
}

/** Blocks only get finer, so a state or node that once differs from all others always will, and leaves the rounds. */
class Refinement {
  /** A block is named by its first state. */
  readonly blockOf: Int32Array;
  /** Each node with its leaves rewritten: a leaf, a node of `rewritten`, or MAX_NODES + itself once it has retired. */
  private readonly images: Int32Array;
  private readonly rewritten: Diagrams;
  private readonly openNodes: Int32Array;
  private openNodeCount: number;
  private readonly openStates: Int32Array;
  private openStateCount: number;
  private readonly counts: Int32Array;

  constructor(
    private readonly dfa: Dfa,
    private readonly run: Run,
  ) {
    const { values, store } = dfa;
    const firstWith = [0, 1, 2].map((value) => values.indexOf(value));
    this.blockOf = new Int32Array(values.length);
    for (let state = 0; state < values.length; state++) this.blockOf[state] = firstWith[values[state]];
    this.images = new Int32Array(store.size);
    this.rewritten = new Diagrams(run, store.size + 1);
    this.openNodes = identity(store.size);
    this.openNodeCount = store.size;
    this.openStates = identity(values.length);
    this.openStateCount = values.length;
    this.counts = new Int32Array(Math.max(store.size, values.length));
  }

  /** Children come before their parents in a store, so one pass does it. */
  rewriteLeaves(): void {
    const { images, openNodes, openNodeCount, rewritten, blockOf } = this;
    const { nodes } = this.dfa.store;
    this.run.tick(1 + (openNodeCount >> 4));
    rewritten.clear();
    for (let index = 0; index < openNodeCount; index++) {
      const node = openNodes[index];
      const low = nodes[3 * node + 1];
      const high = nodes[3 * node + 2];
      images[node] = rewritten.node(
        nodes[3 * node],
        low < 0 ? ~blockOf[~low] : images[low],
        high < 0 ? ~blockOf[~high] : images[high],
      );
    }
  }

  splitBlocks(): boolean {
    const { openStates, openStateCount, blockOf, counts } = this;
    const { roots } = this.dfa;
    // Most states agree with the first of their block, and need no table.
    const departures = new PairMemo();
    const next = new Int32Array(openStateCount);
    for (let index = 0; index < openStateCount; index++) {
      const state = openStates[index];
      const image = this.imageOf(roots[state]);
      let block = blockOf[state];
      if (image !== this.imageOf(roots[block])) {
        const known = departures.get(block, image);
        block = known === UNKNOWN ? departures.add(block, image, state) : known;
      }
      next[index] = block;
      counts[block] = block === state ? 1 : counts[block] + 1;
    }
    this.openStateCount = 0;
    for (let index = 0; index < openStateCount; index++) {
      const state = openStates[index];
      blockOf[state] = next[index];
      if (counts[next[index]] > 1) openStates[this.openStateCount++] = state;
    }
    return departures.size > 0;
  }

  retireLoneNodes(): void {
    const { openNodes, openNodeCount, images, counts } = this;
    counts.fill(0, 0, this.rewritten.size);
    for (let index = 0; index < openNodeCount; index++) {
      const image = images[openNodes[index]];
      if (image >= 0) counts[image]++;
    }
    let kept = 0;
    for (let index = 0; index < openNodeCount; index++) {
      const node = openNodes[index];
      if (images[node] >= 0 && counts[images[node]] === 1) images[node] = MAX_NODES + node;
      else openNodes[kept++] = node;
    }
    this.openNodeCount = kept;
  }

  quotient(): Dfa {
    const { dfa, images, blockOf } = this;
    const { nodes, size } = dfa.store;
    const store = new Diagrams(this.run, size - this.openNodeCount + this.rewritten.size);
    const retiredFrom = this.rewritten.size;
    const copies = new Int32Array(retiredFrom + size).fill(UNKNOWN);
    const stateOfBlock = new Int32Array(blockOf.length).fill(UNKNOWN);
    const blocks = new IntList();

    const copy = (node: Diagram): Diagram => {
      const image = this.imageOf(node);
      if (image < 0) {
        if (stateOfBlock[~image] === UNKNOWN) {
          stateOfBlock[~image] = blocks.length;
          blocks.push(~image);
        }
        return leaf(stateOfBlock[~image]);
      }
      const key = image >= MAX_NODES ? retiredFrom + node : images[node];
      if (copies[key] !== UNKNOWN) return copies[key];
      const low = copy(nodes[3 * node + 1]);
      const high = copy(nodes[3 * node + 2]);
      copies[key] = low === high ? low : store.append(nodes[3 * node], low, high);
      return copies[key];
    };

    copy(leaf(0));
    const roots = new IntList();
    for (let state = 0; state < blocks.length; state++) roots.push(copy(dfa.roots[blocks.data[state]]));
    // The automaton may outlive the run.
    store.run = undefined;
    return {
      store,
      roots: roots.view(),
      values: new Uint8Array(blocks.view().map((block) => dfa.values[block])),
    };
  }

  private imageOf(node: Diagram): Diagram {
    return node < 0 ? ~this.blockOf[~node] : this.images[node];
  }
}

function identity(length: number): Int32Array {
  const numbers = new Int32Array(length);
  for (let index = 0; index < length; index++) numbers[index] = index;
  return numbers;
}
