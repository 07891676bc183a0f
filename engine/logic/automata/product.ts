import { type Diagram, Diagrams, leaf, NO_VARIABLE } from '../../algebra/bdd/diagrams';
import { PairMemo, UNKNOWN } from '../../algebra/bdd/pair-memo';
import { IntList } from '../../core/int-list';
import type { Run } from '../../core/run';
import { pseudocode } from '../../core/trace/step';
import { type Dfa, isSink, type Placed, type TrackNames } from './dfa';
import { productSteps } from './mtbdd-steps';
import { type Connective, decisiveValues, type Truth, UNDECIDED, valuesIn } from './truth';

export const productCode = pseudocode('Product', {
  start: 'number the pair of initial states',
  loop: 'for each numbered pair (p, q):',
  apply: '  BDD(p, q) ← Apply(BDD(p), BDD(q))',
  leaves: '    at two leaves: number their pair',
  sink: '    at a sink that settles the value: stop',
});

/** The reachable pairs, by one Apply whose memo serves all states. `names` are those of the product's tracks. */
export function product(
  left: Placed,
  right: Placed,
  connective: Connective,
  run: Run,
  names: TrackNames = [],
): Dfa {
  const [leftDfa, rightDfa] = [left.automaton, right.automaton];
  const [leftNodes, rightNodes] = [leftDfa.store.nodes, rightDfa.store.nodes];
  const [leftTracks, rightTracks] = [Int32Array.from(left.tracks), Int32Array.from(right.tracks)];
  const leftSettles = settlingSinks(leftDfa, decisiveValues(connective, 'left', valuesIn(rightDfa.values)));
  const rightSettles = settlingSinks(rightDfa, decisiveValues(connective, 'right', valuesIn(leftDfa.values)));
  const expectedNodes = leftDfa.store.size + rightDfa.store.size;
  const store = new Diagrams(run, 2 * expectedNodes);
  const memo = new PairMemo(2 * expectedNodes);
  // A sink that settles the value stands for all its pairs; its partner is -1.
  const pairs = new IntList();
  const values = new IntList();
  const sinkOfValue = [UNKNOWN, UNKNOWN, UNKNOWN];

  function addState(first: number, second: number, value: Truth): Diagram {
    pairs.push(first);
    pairs.push(second);
    values.push(value);
    run.grow('product states', values.length);
    return leaf(values.length - 1);
  }

  function sink(first: number, second: number, value: Truth): Diagram {
    if (sinkOfValue[value] === UNKNOWN) sinkOfValue[value] = addState(first, second, value);
    return sinkOfValue[value];
  }

  function apply(first: Diagram, second: Diagram): Diagram {
    if (first < 0 && leftSettles[~first] !== UNDECIDED) return sink(~first, -1, leftSettles[~first]);
    if (second < 0 && rightSettles[~second] !== UNDECIDED) return sink(-1, ~second, rightSettles[~second]);
    const known = memo.get(first, second);
    if (known !== UNKNOWN) return known;
    if (first < 0 && second < 0) {
      const value = connective.table[3 * leftDfa.values[~first] + rightDfa.values[~second]];
      return memo.add(first, second, addState(~first, ~second, value));
    }
    const firstTrack = first < 0 ? NO_VARIABLE : leftTracks[leftNodes[3 * first]];
    const secondTrack = second < 0 ? NO_VARIABLE : rightTracks[rightNodes[3 * second]];
    const top = Math.min(firstTrack, secondTrack);
    const low = apply(
      firstTrack === top ? leftNodes[3 * first + 1] : first,
      secondTrack === top ? rightNodes[3 * second + 1] : second,
    );
    const high = apply(
      firstTrack === top ? leftNodes[3 * first + 2] : first,
      secondTrack === top ? rightNodes[3 * second + 2] : second,
    );
    if (low !== high) return memo.add(first, second, store.append(top, low, high));
    run.tick();
    return memo.add(first, second, low);
  }

  apply(leaf(0), leaf(0));
  const steps = run.trace && productSteps({ left, right, connective, names, store, pairs, values });
  if (steps) run.trace?.step(steps.started(productCode.start));
  const roots = new IntList();
  for (let state = 0; state < values.length; state++) {
    const first = pairs.data[2 * state];
    const second = pairs.data[2 * state + 1];
    const isSettled = first < 0 || second < 0;
    roots.push(isSettled ? leaf(state) : apply(leftDfa.roots[first], rightDfa.roots[second]));
    if (steps)
      run.trace?.step(
        steps.expanded(isSettled ? productCode.sink : productCode.apply, state, roots.data[state]),
      );
  }
  return { store, roots: roots.view(), values: new Uint8Array(values.view()) };
}

function settlingSinks(dfa: Dfa, decisive: readonly Truth[]): Int8Array {
  const settled = new Int8Array(dfa.values.length);
  for (let state = 0; state < settled.length; state++)
    settled[state] = isSink(dfa, state) ? decisive[dfa.values[state]] : UNDECIDED;
  return settled;
}
