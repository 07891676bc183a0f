import { plural } from '../core/prose';
import type { Run } from '../core/run';
import { pseudocode } from '../core/trace/step';
import { type Buchi, type Emit, materialize, withJoinedEdges } from './buchi';
import { complementGraph, trimComplement } from './complement/construction';
import { macrostatesOf, prepareForBlocks } from './complement/modular';
import { differenceProduct } from './inclusion/difference-product';
import { leftGraph, openBoth, rightGraph } from './inclusion/on-the-fly-steps';
import { Growth, marksPhrase } from './picture';

export const differenceCode = pseudocode('Difference of Büchi automata', {
  start: 'pair A with the modular complement of B',
  edge: 'for each pair that is reached and edge of A:',
  add: '  step the complement on its letters; join marks',
  end: 'trim',
});

/** The words of `left` that `right` rejects. The automata must share their alphabet. */
export function difference(left: Buchi, givenRight: Buchi, run: Run): Buchi {
  const { input: right, sccs } = prepareForBlocks(givenRight, run);
  const complement = macrostatesOf(right, sccs, run);
  const product = differenceProduct(left, complement);
  const growth = new Growth(complementGraph, product);
  run.trace?.step({
    line: differenceCode.start,
    text: `A state pairs one of A with a macrostate of the complement of B. A brings ${plural(left.markCount, 'mark')}, and the complement ${complement.markCount}. ${complement.notation}`,
    changes: [...openBoth(left, right), growth.open('A ∖ B')],
  });
  const expand = (pair: number, emit: Emit): void =>
    product.expand(pair, (label, target, marks) => {
      emit(label, target, marks);
      run.trace?.step({
        line: differenceCode.add,
        text: `On \`${left.alphabet.describe(label)}\`, (${product.name(pair)}) goes to (${product.name(target)}), with ${marksPhrase(marks)}.`,
        changes: [
          ...growth.addEdge(pair, { label, target, marks }),
          leftGraph.focusEdges([[product.pairs.first(pair), product.pairs.first(target)]]),
          rightGraph.focus(
            complement.successors.sets.members(complement.reached(product.pairs.second(target))),
          ),
        ],
      });
    });
  return trimComplement(
    materialize(withJoinedEdges({ ...product, expand }), run, 'pairs'),
    differenceCode.end,
    run,
  );
}
