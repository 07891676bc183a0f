import { type Diagram, leaf } from '../../algebra/bdd/diagrams';
import { diagramGraph } from '../../algebra/bdd/picture';
import { listText, plural } from '../../core/prose';
import type { Run } from '../../core/run';
import { type Coordinates, GraphPanel, MatrixPanel, show } from '../../core/trace/changes';
import { type Change, pseudocode } from '../../core/trace/step';
import type { Preorder } from '../../simulation/preorder';
import type { TreeAutomaton } from '../automaton';
import { tupleText } from '../picture';
import { MAX_MATRIX_STATES, simulationMatrix } from '../simulation/translation';
import type { DiagramRules } from './diagram-rules';
import { codesView, sharedDiagramsView } from './encode';

const START = {
  start: 'encode the rules; relate all states',
  round: 'repeat until a round strikes nothing:',
};
const END = { end: 'return the relation' };

const topDownCode = pseudocode('Downward simulation on top-down diagrams', {
  ...START,
  apply: '  for each q ≤ p: Apply on their diagrams',
  strike: '    if a tuple of q has no larger one of p: strike',
  ...END,
});

const bottomUpCode = pseudocode('Downward simulation on bottom-up diagrams', {
  ...START,
  apply: '  for each tuple: unite the larger ones’ diagrams',
  strike: '    at leaves Q, P: only P may simulate q ∈ Q',
  ...END,
});

const matrix = new MatrixPanel('relation');
const diagrams = new GraphPanel('diagram');

export class DiagramSimulationSteps {
  private readonly code: typeof topDownCode;

  constructor(
    private readonly automaton: TreeAutomaton,
    private readonly encoded: DiagramRules,
    allPairs: Preorder,
    private readonly run: Run,
  ) {
    this.code = encoded.coding.isTopDown ? topDownCode : bottomUpCode;
    run.trace?.step({
      line: this.code.start,
      text: `At first each of the ${plural(automaton.stateCount, 'state')} may simulate any other. One tuple is as large as another if that holds child by child.`,
      changes: [
        show(diagrams.view, sharedDiagramsView(encoded)),
        show(matrix.view, simulationMatrix(automaton, allPairs)),
        show('codes', codesView(encoded.coding)),
      ],
    });
  }

  refutedPair(lower: number, upper: number, symbol: number, tuple: number, answers: number): void {
    const { encoded, automaton } = this;
    const [own, other] = [lower, upper].map(automaton.name);
    const reply =
      encoded.sets.size(answers) === 0
        ? 'has none'
        : `has only ${encoded.leafText(answers)}, with none as large`;
    this.run.trace?.step({
      line: this.code.strike,
      text: `On ${this.symbolText(symbol)}, ${own} has the tuple \`${this.tupleText(tuple)}\` and ${other} ${reply}. So ${other} cannot simulate ${own}.`,
      changes: [
        ...this.compared(
          symbol,
          [lower, upper].map((state) => ({ diagram: encoded.root(state), label: automaton.name(state) })),
        ),
        ...this.struck(lower, [upper]),
      ],
    });
  }

  refutedRow(
    lower: number,
    lost: number[],
    symbol: number,
    tuple: number,
    answering: Diagram,
    answers: number,
  ): void {
    const { encoded, automaton } = this;
    this.run.trace?.step({
      line: this.code.strike,
      text: `On ${this.symbolText(symbol)}, \`${this.tupleText(tuple)}\` leads to ${automaton.name(lower)}, and the tuples as large as it lead only to ${encoded.leafText(answers)}. So ${listText(lost, automaton.name)} cannot simulate ${automaton.name(lower)}.`,
      changes: [
        ...this.compared(symbol, [
          { diagram: encoded.root(tuple), label: this.tupleText(tuple) },
          { diagram: answering, label: 'all as large' },
        ]),
        ...this.struck(lower, lost),
      ],
    });
  }

  endRound(round: number, struckCount: number): void {
    this.run.trace?.step({
      line: this.code.round,
      text:
        struckCount > 0
          ? `Round ${round} struck ${plural(struckCount, 'pair')}. Fewer tuples are related now, so another round follows.`
          : `Round ${round} strikes nothing.`,
    });
  }

  finish(order: Preorder): void {
    this.run.trace?.step({
      line: this.code.end,
      text: `The simulation has ${plural(order.pairCount(), 'pair')} of states, in ${plural(order.classCount, 'class', 'classes')}.`,
      changes: [
        show(diagrams.view, sharedDiagramsView(this.encoded)),
        show(matrix.view, simulationMatrix(this.automaton, order)),
      ],
    });
  }

  private compared(symbol: number, roots: { diagram: Diagram; label: string }[]): (Change | false)[] {
    const { store, coding, names } = this.encoded;
    const graph = diagramGraph(store, roots, names);
    const leaves = roots.map(({ diagram }) =>
      leaf(store.evaluate(diagram, (variable) => coding.bit(symbol, variable))),
    );
    return [diagrams.open('Operands of Apply', graph), !graph.clipped && diagrams.focus(leaves, 'bad')];
  }

  private struck(lower: number, lost: number[]): Change[] {
    const cells = lost
      .filter((upper) => Math.max(lower, upper) < MAX_MATRIX_STATES)
      .map((upper): Coordinates => [lower, upper]);
    return [
      ...cells.map(([row, column]) => matrix.set(row, column, '×', 'faded')),
      matrix.focus(cells, 'bad'),
    ];
  }

  private symbolText(symbol: number): string {
    return `\`${this.automaton.alphabet.symbols[symbol].name}\` (${this.encoded.coding.codeText(symbol)})`;
  }

  private tupleText(tuple: number): string {
    return tupleText(this.encoded.tuples.get(tuple), this.automaton.name);
  }
}
