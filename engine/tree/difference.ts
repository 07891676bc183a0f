import { PairTable } from '../core/pair-table';
import { listText } from '../core/prose';
import type { Run } from '../core/run';
import { GraphPanel } from '../core/trace/changes';
import { pseudocode, type Step } from '../core/trace/step';
import { overOneAlphabet, RuleList, statesOf, TreeAutomaton } from './automaton';
import { forEachChoice } from './choices';
import { LeftSides } from './left-sides';
import {
  applied,
  drawRule,
  focusRules,
  quotedRule,
  rulesUsed,
  sizeText,
  stateSetText,
  symbolName,
  treeAutomatonGraph,
} from './picture';
import { Post } from './post';
import { SetTable } from './set-table';
import { trimQuietly, uselessStates } from './trim';

export const differenceCode = pseudocode('Difference', {
  start: 'a state is a pair ⟨p,S⟩: p of A, S a subset of B',
  rule: 'for each f(p1…pn) → p and known pairs ⟨pi,Si⟩:',
  target: '  S ← { q | f(q1…qn) → q in B, each qi ∈ Si }',
  add: '  add f(⟨p1,S1⟩…⟨pn,Sn⟩) → ⟨p,S⟩',
  final: '⟨p,S⟩ is final if p is and no state of S is',
  trim: 'trim',
});

/** The trees of `first` that `second` rejects. Only the part of the complement that `first` can reach is built. */
export function difference(first: TreeAutomaton, second: TreeAutomaton, run: Run): TreeAutomaton {
  const [left, right] = overOneAlphabet(trimQuietly(first, run), trimQuietly(second, run));
  const sets = new SetTable();
  const post = new Post(right, sets, run);
  const sides = new LeftSides(left);
  const pairs = new PairTable();
  const rules = new RuleList(run);
  const steps = new DifferenceSteps(left, right, sets, pairs);

  const addRules = (side: number, children: readonly number[]): void => {
    const set = post.of(
      sides.group[side],
      children.map((child) => pairs.second(child)),
    );
    for (let at = sides.rules.start[side]; at < sides.rules.start[side + 1]; at++) {
      const rule = sides.rules.items[at];
      const known = pairs.size;
      const pair = pairs.intern(left.target[rule], set);
      run.grow('pairs', pairs.size);
      rules.add(left.symbol[rule], children, pair);
      run.trace?.step(steps.added(rule, children, pair, pair === known, rules.length));
    }
  };

  run.trace?.step(steps.started());
  for (const side of sides.leaves()) addRules(side, []);
  const finished = Array.from(left.final, (): number[] => []);
  for (let pair = 0; pair < pairs.size; pair++) {
    const state = pairs.first(pair);
    finished[state].push(pair);
    for (let use = sides.useStart[state]; use < sides.useStart[state + 1]; use++) {
      run.tick();
      const side = sides.useSide[use];
      const lists = Array.from(left.tuples.get(sides.tuple[side]), (child) => finished[child]);
      const position = sides.usePlace[use] - sides.placeStart[sides.group[side]];
      forEachChoice(
        lists,
        position,
        pair,
        0,
        () => 0,
        (children) => addRules(side, children),
      );
    }
  }

  const states = statesOf(pairs.size, steps.isFinal, steps.name);
  const whole = new TreeAutomaton(left.alphabet, states, rules.finish());
  const result = trimQuietly(whole, run);
  run.trace?.step(steps.trimmed(result, uselessStates(whole, run)));
  return result;
}

const leftGraph = new GraphPanel('left');
const rightGraph = new GraphPanel('right');
const output = new GraphPanel('difference');

class DifferenceSteps {
  private readonly rightFinals: number;

  constructor(
    private readonly left: TreeAutomaton,
    private readonly right: TreeAutomaton,
    private readonly sets: SetTable,
    private readonly pairs: PairTable,
  ) {
    this.rightFinals = sets.of(right.finalStates());
  }

  readonly name = (pair: number): string =>
    `⟨${this.left.name(this.pairs.first(pair))},${stateSetText(this.right, this.sets, this.pairs.second(pair))}⟩`;

  readonly isFinal = (pair: number): boolean =>
    this.left.final[this.pairs.first(pair)] === 1 &&
    !this.sets.intersects(this.pairs.second(pair), this.rightFinals);

  started(): Step {
    return {
      line: differenceCode.start,
      text: 'A state of the result follows one run of A and all runs of B on the same tree.',
      changes: [
        leftGraph.open('A', treeAutomatonGraph(this.left)),
        rightGraph.open('B', treeAutomatonGraph(this.right)),
        output.open('A − B'),
      ],
    };
  }

  added(rule: number, children: readonly number[], pair: number, isNew: boolean, index: number): Step {
    const { left, right, sets, pairs } = this;
    const symbol = symbolName(left, rule);
    const isNewFinal = isNew && this.isFinal(pair);
    const used = rulesUsed(
      right,
      sets,
      left.symbol[rule],
      children.map((child) => pairs.second(child)),
      pairs.second(pair),
    );
    const remark = isNewFinal ? ' It is final: A accepts there and B does not.' : '';
    return {
      line: isNewFinal ? differenceCode.final : differenceCode.add,
      text: `By ${quotedRule(left, rule)}, \`${applied(symbol, children.map(this.name))}\` leads to ${this.name(pair)}.${remark}`,
      changes: [
        isNew && output.addNode({ id: pair, label: this.name(pair), accepting: isNewFinal }),
        ...drawRule(output, index, symbol, children, pair),
        ...focusRules(leftGraph, left, [rule]),
        ...focusRules(rightGraph, right, used),
      ],
    };
  }

  trimmed(result: TreeAutomaton, useless: number[]): Step {
    const loss =
      useless.length > 0
        ? `No final pair lies above ${listText(useless, this.name)}, and without that`
        : 'Each pair leads to a final one, so';
    return {
      line: differenceCode.trim,
      text: `${loss} the difference has ${sizeText(result)}.`,
      changes: [output.mark(useless, 'faded'), output.focus(useless, 'bad')],
    };
  }
}
