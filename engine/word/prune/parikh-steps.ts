import { listText } from '../../core/prose';
import type { Run } from '../../core/run';
import { type IdPair, TablePanel } from '../../core/trace/changes';
import { type Change, pseudocode, type Step } from '../../core/trace/step';
import type { Tone } from '../../core/trace/views';
import type { Conflict, Feasibility, Fraction } from '../../solvers/simplex';
import { labelText, type State } from '../nfa';
import { leftPanel, rightPanel } from '../product-steps';
import type { FlowEquations } from './flow';

export const parikhCode = pseudocode('Letter-count test for a new pair (p,q)', {
  flow: 'at each state: out + end − in = start',
  letters: 'both runs read each letter equally often',
  skip: 'with option skip, keep a lone successor untested',
  start: 'start ← 1 at p and at q, and 0 elsewhere',
  cut: 'if there is no solution ≥ 0: cut the pair',
  keep: 'else, or when over budget: keep it',
});

const equationTable = new TablePanel('equations');
const countTable = new TablePanel('counts');
const PANELS = [leftPanel, rightPanel];
/** Larger systems are not listed. */
const MAX_SHOWN_VARIABLES = 60;
const MAX_SHOWN_TERMS = 10;

type Pair = readonly [State, State];

export class ParikhSteps {
  constructor(
    private readonly flow: FlowEquations,
    private readonly run: Run,
  ) {}

  skipped(pair: Pair): void {
    this.run.trace?.step({
      line: parikhCode.skip,
      text: `The new pair ${this.name(pair)} is its parent's only successor, so it is kept without a test.`,
      changes: this.lit(pair, 'active'),
    });
  }

  tested(pair: Pair, answer: Feasibility): void {
    this.run.trace?.step(this.posed(pair));
    if (answer.status === 'feasible') this.run.trace?.step(this.solved(pair, answer.solution()));
    else if (answer.status === 'infeasible') this.run.trace?.step(this.refuted(pair, answer.conflict()));
    else {
      this.run.trace?.step({
        line: parikhCode.keep,
        text: `The budget ran out before the equations for ${this.name(pair)} were decided, so the pair is kept.`,
        changes: this.lit(pair, 'active'),
      });
    }
  }

  private get isListed(): boolean {
    return this.flow.variables.length + this.flow.equations.length <= 2 * MAX_SHOWN_VARIABLES;
  }

  private posed(pair: Pair): Step {
    const { flow } = this;
    const sides = flow.rightSides(...pair);
    const rows = this.isListed ? flow.equations : [];
    const changes = rows.map((terms, index) => {
      const side = sides.get(index) ?? 0;
      return equationTable.put(index, [flow.subject(index), `${this.sumText(terms)} = ${side}`]);
    });
    if (this.isListed) changes.unshift(equationTable.open('Flow equations', ['For', 'Equation']));
    return {
      line: parikhCode.start,
      text: `Test the new pair ${this.name(pair)}: can a run from each state accept, with the same number of each letter? Each x and y counts the uses of an edge or an end; #a equates the counts of a letter a.`,
      changes: [
        ...changes,
        this.isListed && equationTable.focus(sides.keys()),
        ...this.lit(pair, 'active'),
        ...this.counts(new Map()),
      ],
    };
  }

  private solved(pair: Pair, solution: Map<number, Fraction>): Step {
    const { variables, automata } = this.flow;
    const used = [...solution].sort(([one], [other]) => one - other);
    const taken = (side: number): IdPair[] =>
      used.flatMap(([index]): IdPair[] => {
        const { state, edge } = variables[index];
        return variables[index].side === side && edge !== undefined
          ? [[state, automata[side].target[edge]]]
          : [];
      });
    const edges = used.filter(([index]) => variables[index].edge !== undefined);
    const values = listText(edges, ([index, value]) => `${fractionText(value)} × ${this.meaning(index)}`);
    return {
      line: parikhCode.keep,
      text: `${this.name(pair)} passes: the equations have a solution, which takes ${edges.length > 0 ? values : 'no edge at all'}.`,
      question: this.question(pair, 0),
      changes: [
        ...this.lit(pair, 'good'),
        ...PANELS.map((panel, side) => panel.focusEdges(taken(side), 'good')),
        ...this.counts(solution),
        ...this.narrowed(countTable, this.flow.variables, solution, 'good'),
      ],
    };
  }

  private refuted(pair: Pair, { weights, terms, value, divisor }: Conflict): Step {
    const subjects = listText([...weights.keys()], (equation) => this.flow.subject(equation));
    const plainReason = terms.size > 0 ? 'which needs a negative count' : 'which is false';
    const reason = divisor ? `whose left side is always a multiple of ${divisor}` : plainReason;
    return {
      line: parikhCode.cut,
      text: `The equations for ${subjects} combine to \`${this.sumText(terms)} = ${String(value).replace('-', '−')}\`, ${reason}, so ${this.name(pair)} is cut.`,
      question: this.question(pair, 1),
      changes: [
        ...this.lit(pair, 'bad'),
        ...this.narrowed(equationTable, this.flow.equations, weights, 'bad'),
        ...(terms.size > 0
          ? this.narrowed(countTable, this.flow.variables, terms, 'bad')
          : [countTable.close()]),
      ],
    };
  }

  /** Leaves only the rows that the answer speaks of, so that they are all in sight. */
  private narrowed(
    table: TablePanel,
    rows: readonly unknown[],
    kept: ReadonlyMap<number, unknown>,
    tone: Tone,
  ): Change[] {
    if (!this.isListed) return [];
    return [table.remove([...rows.keys()].filter((row) => !kept.has(row))), table.focus(kept.keys(), tone)];
  }

  private counts(solution: Map<number, Fraction>): Change[] {
    if (!this.isListed) return [];
    const rows = this.flow.variables.map((_, index) => {
      const value = solution.get(index);
      const count = value ? fractionText(value) : solution.size > 0 ? '0' : '';
      return {
        id: index,
        cells: [this.variableName(index), this.meaning(index), count],
        tone: value && ('good' as const),
      };
    });
    return [countTable.open('Edge counts', ['Name', 'Counts', 'Value'], { rows })];
  }

  private meaning(variable: number): string {
    const { side, state, edge } = this.flow.variables[variable];
    const { name, alphabet, label, target } = this.flow.automata[side];
    return edge === undefined
      ? `ends in ${name(state)}`
      : `${name(state)} –${labelText(alphabet, label[edge])}→ ${name(target[edge])}`;
  }

  private sumText(terms: ReadonlyMap<number, number | bigint>): string {
    const parts: string[] = [];
    for (const [variable, coefficient] of terms) {
      if (Number(coefficient) === 0) continue;
      const size = String(coefficient).replace('-', '');
      if (parts.length === MAX_SHOWN_TERMS) return `${parts.join(' ').replace(/^\+ /, '')} + …`;
      parts.push(`${coefficient < 0 ? '−' : '+'} ${size === '1' ? '' : size}${this.variableName(variable)}`);
    }
    return parts.join(' ').replace(/^\+ /, '') || '0';
  }

  /** x counts in the first automaton and y in the second. */
  private variableName(index: number): string {
    return `${this.flow.variables[index].side === 0 ? 'x' : 'y'}${index + 1}`;
  }

  private question(pair: Pair, correct: number): Step['question'] {
    return {
      prompt: `Do the equations for ${this.name(pair)} have a solution?`,
      choices: ['Yes', 'No'],
      correct,
    };
  }

  private lit(pair: Pair, tone: Tone): Change[] {
    return PANELS.map((panel, side) => panel.focus([pair[side]], tone));
  }

  private name([leftState, rightState]: Pair): string {
    const [left, right] = this.flow.automata;
    return `(${left.name(leftState)},${right.name(rightState)})`;
  }
}

function fractionText({ numerator, denominator }: Fraction): string {
  return denominator === 1n ? String(numerator) : `${numerator}/${denominator}`;
}
