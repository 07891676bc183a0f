// The outer steps of an induction on a formula: one a node, beside the formula's tree and a table of sizes.
import { formatCount, plural, shorten } from '../../core/prose';
import type { Run } from '../../core/run';
import { GraphPanel, TablePanel, TreePanel } from '../../core/trace/changes';
import type { Change, CodeLine, Step } from '../../core/trace/step';
import type { Id, TreeNode } from '../../core/trace/views';
import type { Picture } from './picture';

/** Automata with more states than this get no inner steps. */
export const MAX_EXPLAINED_STATES = 40;

const MAX_DRAWN_NODES = 22;
const MAX_DRAWN_DEPTH = 8;

const tree = new TreePanel('formula');
const sizes = new TablePanel('sizes');
export const currentAutomaton = new GraphPanel('current');

export interface Built {
  line: CodeLine;
  /** In the tree. A click on it seeks to its last step. */
  node: Id;
  formula: string;
  /** The sentence, which the sizes will finish. */
  text: string;
  title: string;
  picture: Picture;
  /** States before minimizing, if there was any. */
  before?: number;
  after: number;
}

/** The top of the formula, drawn where its automata will stand. Parents must come before their children. */
export function formulaFigure(nodes: readonly TreeNode[]): Change {
  const depths = new Map<Id | undefined, number>([[undefined, -1]]);
  for (const { id, parent } of nodes) depths.set(id, (depths.get(parent) ?? 0) + 1);
  const depthOf = ({ id }: TreeNode): number => depths.get(id) ?? 0;
  const drawn = nodes
    .filter((node) => depthOf(node) <= MAX_DRAWN_DEPTH)
    .sort((one, other) => depthOf(one) - depthOf(other))
    .slice(0, MAX_DRAWN_NODES);
  const ids = new Set(drawn.map(({ id }) => id));
  const cutOff = new Set(nodes.filter(({ id }) => !ids.has(id)).map(({ parent }) => parent));
  return new TreePanel(currentAutomaton.view).open(
    cutOff.size > 0 ? 'The top of the formula' : 'The formula',
    {
      nodes: drawn.map((node) => ({
        ...node,
        label: `${shorten(node.label, 22)}${cutOff.has(node.id) ? ' …' : ''}`,
      })),
      drawn: true,
    },
  );
}

export class FormulaSteps {
  private rowCount = 0;
  private current: Id | undefined;

  /** Parents must come before their children. */
  open(nodes: TreeNode[]): Change[] {
    this.current = undefined;
    return [
      tree.open('Formula', { nodes, pinned: true }),
      sizes.open('States', ['Subformula', 'Built', 'Kept']),
      formulaFigure(nodes),
    ];
  }

  built({ line, node, formula, text, title, picture, before, after }: Built): Step {
    const row = this.rowCount++;
    const previous = this.current;
    this.current = node;
    const shrinks = before !== undefined && before !== after;
    const size = shrinks
      ? `${plural(before, 'state')}, ${formatCount(after)} after minimizing`
      : `${plural(after, 'state')}${before === undefined ? '' : ', already minimal'}`;
    return {
      line,
      text: `${text}: ${size}.`,
      changes: [
        currentAutomaton.open(title, picture),
        previous !== undefined && tree.update(previous, { focus: undefined }),
        // This highlight lasts through the inner steps, while a click still seeks to the outer one.
        tree.update(node, {
          tone: 'done',
          focus: 'active',
          detail: `${shrinks ? `${formatCount(before)} → ` : ''}${plural(after, 'state')}`,
        }),
        tree.focus([node]),
        sizes.put(row, [shorten(formula, 26), formatCount(before ?? after), formatCount(after)]),
        sizes.focus([row]),
      ],
    };
  }

  skipped(line: CodeLine, nodes: Id[], text: string): Step {
    return { line, text, changes: [tree.mark(nodes, 'faded')] };
  }
}

/**
 * Builds an automaton, shows it in an outer step, and then, if all is small, builds it again with its inner steps. They
 * come after the outer step so that "step into" works from the step that a click on the subformula leads to.
 */
export function buildAndExplain<Result>(
  run: Run,
  build: () => Result,
  outerStep: (result: Result) => Step,
  largestSize: (result: Result) => number,
): Result {
  const result = run.quietly(build);
  run.trace?.step(outerStep(result));
  if (run.trace && largestSize(result) <= MAX_EXPLAINED_STATES) run.call(build);
  return result;
}
