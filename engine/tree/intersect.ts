import { range } from '../core/int-list';
import { listText } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel, TablePanel } from '../core/trace/changes';
import { type Change, pseudocode, type Step } from '../core/trace/step';
import { overOneAlphabet, RuleList, TreeAutomaton } from './automaton';
import { StatePairs } from './pairs';
import {
  applied,
  drawRule,
  focusRules,
  quotedRule,
  sizeText,
  symbolName,
  treeAutomatonGraph,
} from './picture';
import { trimQuietly, uselessStates } from './trim';

export const intersectCode = pseudocode('Product', {
  start: 'start from all pairs of final states',
  pair: 'for each new pair ⟨p,q⟩:',
  rules: '  for each f(p1…pn) → p and f(q1…qn) → q:',
  add: '    add f(⟨p1,q1⟩…⟨pn,qn⟩) → ⟨p,q⟩',
  trim: 'trim the product',
});

/** The trimmed product, built from the pairs of final states down by joining rules on their symbol. */
export function intersect(first: TreeAutomaton, second: TreeAutomaton, run: Run): TreeAutomaton {
  const [left, right] = overOneAlphabet(trimQuietly(first, run), trimQuietly(second, run));
  const pairs = new StatePairs(left, right, run);
  const rules = new RuleList(run);
  const steps = new ProductSteps(left, right, pairs);
  pairs.addFinalPairs();
  run.trace?.step(steps.started());

  const children: number[] = [];
  const joinRules = (pair: number, leftRule: number, rightRule: number): void => {
    const arity = left.arity(leftRule);
    for (let position = 0; position < arity; position++)
      children[position] = pairs.add(left.child(leftRule, position), right.child(rightRule, position));
    rules.addInterned(left.symbol[leftRule], rules.tuples.intern(children, 0, arity), pair);
    run.trace?.step(steps.joined(pair, leftRule, rightRule, children.slice(0, arity), rules.length));
  };

  for (let pair = 0; pair < pairs.size; pair++) {
    const rulesBefore = rules.length;
    const end = left.ruleStart[pairs.first(pair) + 1];
    for (let rule = left.ruleStart[pairs.first(pair)]; rule < end; ) {
      run.tick();
      const clusterEnd = left.clusterEnd(rule);
      const rightStart = right.findCluster(pairs.second(pair), left.symbol[rule]);
      const rightEnd = rightStart < 0 ? rightStart : right.clusterEnd(rightStart);
      for (; rule < clusterEnd; rule++)
        for (let other = rightStart; other < rightEnd; other++) joinRules(pair, rule, other);
    }
    if (rules.length === rulesBefore) run.trace?.step(steps.stuck(pair));
  }
  const whole = new TreeAutomaton(left.alphabet, pairs.states(), rules.finish());
  const product = trimQuietly(whole, run);
  run.trace?.step(steps.trimmed(product, uselessStates(whole, run)));
  return product;
}

const leftGraph = new GraphPanel('left');
const rightGraph = new GraphPanel('right');
const output = new GraphPanel('product');
const table = new TablePanel('pairs');

class ProductSteps {
  private drawn = 0;

  constructor(
    private readonly left: TreeAutomaton,
    private readonly right: TreeAutomaton,
    private readonly pairs: StatePairs,
  ) {}

  started(): Step {
    return {
      line: intersectCode.start,
      text: `Both automata must accept at the root, so the final pairs are: ${listText(range(this.pairs.size), this.pairs.name)}.`,
      changes: [
        leftGraph.open('A', treeAutomatonGraph(this.left)),
        rightGraph.open('B', treeAutomatonGraph(this.right)),
        output.open('A ∩ B'),
        table.open('Pairs', ['In A', 'In B', 'Final']),
        ...this.drawNewPairs(),
        leftGraph.focus(this.left.finalStates()),
        rightGraph.focus(this.right.finalStates()),
      ],
    };
  }

  joined(pair: number, leftRule: number, rightRule: number, children: number[], index: number): Step {
    const { left, right, pairs } = this;
    const symbol = symbolName(left, leftRule);
    const product = `${applied(symbol, children.map(pairs.name))} → ${pairs.name(pair)}`;
    return {
      line: intersectCode.add,
      text: `${quotedRule(left, leftRule)} and ${quotedRule(right, rightRule)} give \`${product}\`.`,
      changes: [
        ...this.drawNewPairs(),
        ...focusRules(leftGraph, left, [leftRule]),
        ...focusRules(rightGraph, right, [rightRule]),
        ...drawRule(output, index, symbol, children, pair),
        table.focus([pair]),
      ],
    };
  }

  stuck(pair: number): Step {
    const [leftState, rightState] = [this.pairs.first(pair), this.pairs.second(pair)];
    return {
      line: intersectCode.rules,
      text: `The rules into ${this.left.name(leftState)} and into ${this.right.name(rightState)} share no symbol, so no tree reaches ${this.pairs.name(pair)}.`,
      changes: [
        leftGraph.focus([leftState]),
        rightGraph.focus([rightState]),
        output.mark([pair], 'bad'),
        table.mark([pair], 'bad'),
      ],
    };
  }

  trimmed(product: TreeAutomaton, useless: number[]): Step {
    const loss =
      useless.length > 0
        ? `No accepting run uses ${listText(useless, this.pairs.name)}, and without that`
        : 'Each pair is in some accepting run, so';
    return {
      line: intersectCode.trim,
      text: `${loss} the product has ${sizeText(product)}.`,
      changes: [output.mark(useless, 'faded'), table.mark(useless, 'faded'), output.focus(useless, 'bad')],
    };
  }

  private drawNewPairs(): Change[] {
    const { left, right, pairs } = this;
    const changes: Change[] = [];
    for (; this.drawn < pairs.size; this.drawn++) {
      const id = this.drawn;
      changes.push(
        output.addNode({ id, label: pairs.name(id), accepting: pairs.isFinal(id) }),
        table.put(id, [
          left.name(pairs.first(id)),
          right.name(pairs.second(id)),
          pairs.isFinal(id) ? 'yes' : '',
        ]),
      );
    }
    return changes;
  }
}
