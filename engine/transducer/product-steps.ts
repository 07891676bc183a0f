import { plural } from '../core/prose';
import { GraphPanel, TablePanel } from '../core/trace/changes';
import type { Graph } from '../core/trace/graph-source';
import { pseudocode, type Step } from '../core/trace/step';

export const imageCode = pseudocode('Image under a transducer', {
  start: 'run the automaton and the transducer together',
  pair: 'a state is a pair; both agree on what is read',
  keep: 'keep only what is written',
});

export const preimageCode = pseudocode('Preimage under a transducer', {
  start: 'run the automaton and the transducer together',
  pair: 'a state is a pair; both agree on what is written',
  keep: 'keep only what is read',
});

const setPanel = new GraphPanel('operand');
const transducerPanel = new GraphPanel('transducer');
const productPanel = new GraphPanel('product');
const table = new TablePanel('pairs');

/** The steps of an image or a preimage, for words and trees alike. */
export class ProductSteps {
  private readonly code: typeof imageCode;

  constructor(
    private readonly set: Graph,
    private readonly transducer: Graph,
    private readonly isInverse: boolean,
  ) {
    this.code = isInverse ? preimageCode : imageCode;
  }

  started(): Step {
    return {
      line: this.code.start,
      text: `The automaton must accept what the transducer ${this.isInverse ? 'writes' : 'reads'}, so the two run together.`,
      changes: [
        setPanel.open('Set', this.set),
        transducerPanel.open('Transducer', this.transducer),
        table.open('Product states', ['State', 'In the set', 'In the rule']),
      ],
    };
  }

  /** A negative `state` stands for a subtree that is deleted. `via` is the move that led here, if there is one. */
  reached(pair: number, state: number, transducerState: number, via?: string): Step {
    const names = [
      state < 0 ? 'deleted' : this.set.nodes[state].label,
      this.transducer.nodes[transducerState].label,
    ];
    const origin = via === undefined ? 'The product begins with' : `The move \`${via}\` gives`;
    return {
      line: this.code.pair,
      text: `${origin} the pair p${pair} = ⟨${names.join(',')}⟩.`,
      changes: [
        state >= 0 && setPanel.focus([state]),
        transducerPanel.focus([transducerState]),
        table.put(pair, [`p${pair}`, ...names]),
        table.focus([pair], 'new'),
      ],
    };
  }

  finished(pairCount: number, product: Graph): Step {
    const kept = this.isInverse ? 'reads, is the preimage' : 'writes, is the image';
    return {
      line: this.code.keep,
      text: `No further pair appears: the product of ${plural(pairCount, 'pair')}, labelled with what the transducer ${kept}.`,
      changes: [productPanel.open(this.isInverse ? 'Preimage' : 'Image', product)],
    };
  }
}
