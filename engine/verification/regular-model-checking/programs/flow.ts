import { range } from '../../../core/int-list';
import type { LazyTransducer } from '../../../transducer/tree-transducer';
import { Effects, type Relabelling, withMarker } from './effects';
import { type HeapLetters, holds, type Letter, withVariable } from './letters';
import { type Action, NULL, type Program, targetsOf, UNDEFINED } from './program';
import type { Routes } from './routes';

/** The target of an edge that is taken when a statement fails. */
export const FAULT = -1;

/** A link under a descriptor: between the cells of two variables, or to the child at a position. */
export type Link = { readonly descriptor: number } & (
  | { readonly from: number; readonly to: number }
  | { readonly child: number }
);

/** One way in which a statement, or a stage of it, may go. */
export interface Edge {
  readonly to: number;
  /** Asked for anew each time, since routes grow. */
  effect(): LazyTransducer;
  /** The descriptor whose route the edge follows. */
  readonly follows?: number;
  /** The link that the edge writes. Its route must allow it in the trees that result. */
  readonly writes?: Link;
}

/** Point i is before statement i, and the next is the end. Later ones lie between the stages of a statement. */
export interface Point {
  readonly statement: number;
  readonly edges: Edge[];
  readonly isLoopHead: boolean;
}

/** A statement that links cells has one; `x.s = new` has a second, for a cell that cannot hang right below. */
export interface Descriptor {
  readonly statement: number;
  readonly selector: number;
}

type Of<Kind extends Action['kind']> = Extract<Action, { kind: Kind }>;

function isAt(letter: Letter, operand: number): boolean {
  return operand === NULL ? letter.role === 'null' : holds(letter, operand);
}

/** The control flow graph, with a transducer on each edge. */
export class Flow {
  readonly points: Point[];
  readonly descriptors: Descriptor[];
  private readonly effects: Effects;

  constructor(
    { statements }: Program,
    private readonly letters: HeapLetters,
    private readonly routes: Routes,
  ) {
    this.effects = new Effects(letters);
    const loopHeads = new Set(
      statements.flatMap(({ action }, index) =>
        'target' in action && action.target <= index ? [action.target] : [],
      ),
    );
    this.points = range(statements.length + 1).map((statement) => ({
      statement,
      edges: [],
      isLoopHead: loopHeads.has(statement),
    }));
    this.descriptors = statements.flatMap(({ action }, statement) => {
      const count = action.kind === 'attach' ? 2 : action.kind === 'store' && action.from !== NULL ? 1 : 0;
      return 'selector' in action ? range(count).map(() => ({ statement, selector: action.selector })) : [];
    });
    for (const [index, { action }] of statements.entries()) {
      const faults =
        'cell' in action ? [this.where(FAULT, action.cell, (letter) => letter.role !== 'cell')] : [];
      this.points[index].edges.push(...faults, ...this.edgesOf(action, index));
    }
  }

  private edgesOf(action: Action, index: number): Edge[] {
    const { effects } = this;
    const next = index + 1;
    const targets = targetsOf(this.letters.program, index);
    switch (action.kind) {
      case 'copy':
        return [this.relabel(next, (letter) => withVariable(letter, action.to, isAt(letter, action.from)))];
      case 'load':
        return this.load(action, next);
      case 'new':
        return [{ to: next, effect: () => effects.allocating(action.to) }];
      case 'free':
        return [{ to: next, effect: () => effects.freeing(action.cell) }];
      case 'store':
        return this.store(action, this.descriptorOf(index), next);
      case 'attach':
        return this.attach(action, index);
      case 'write':
        return [
          this.relabel(next, (letter) =>
            holds(letter, action.cell)
              ? letter.role === 'cell' && { ...letter, value: action.value }
              : letter,
          ),
        ];
      case 'compare':
        return this.compare(action, targets);
      case 'test':
        return [action.ifEqual, !action.ifEqual].map((isEqual, branch) =>
          this.where(
            targets[branch],
            action.cell,
            ({ role, value }) => role === 'cell' && (value === action.value) === isEqual,
          ),
        );
      default:
        return (action.kind === 'error' ? [FAULT] : targets).map((to) =>
          this.relabel(to, (letter) => letter),
        );
    }
  }

  private descriptorOf(index: number): number {
    return this.descriptors.findIndex(({ statement }) => statement === index);
  }

  private relabel(to: number, change: Relabelling): Edge {
    const effect = this.effects.relabelling(change);
    return { to, effect: () => effect };
  }

  /** Keeps the trees in which the operand's node passes the test. */
  private where(to: number, operand: number, passes: (letter: Letter) => boolean): Edge {
    return this.relabel(to, (letter) => (!isAt(letter, operand) || passes(letter)) && letter);
  }

  private compare({ left, right, ifEqual }: Of<'compare'>, targets: readonly number[]): Edge[] {
    const variables = [left, right].filter((operand) => operand !== NULL);
    const faults = variables.map((variable) => this.where(FAULT, variable, ({ role }) => role === 'unset'));
    const branches = [ifEqual, !ifEqual].map((isEqual, branch) =>
      this.relabel(targets[branch], (letter) => {
        const [hasLeft, hasRight] = [isAt(letter, left), isAt(letter, right)];
        return (
          ((!hasLeft && !hasRight) || (letter.role !== 'unset' && (hasLeft === hasRight) === isEqual)) &&
          letter
        );
      }),
    );
    return [...faults, ...branches];
  }

  private load(action: Of<'load'>, next: number): Edge[] {
    const { to, cell, selector } = action;
    const toNoCell = (link: number, role: Letter['role']): Edge =>
      this.relabel(
        next,
        (letter) =>
          (!holds(letter, cell) || letter.links[selector] === link) &&
          withVariable(letter, to, letter.role === role),
      );
    const along = (target: number, descriptor: number, role: Letter['role']): Edge => ({
      to: target,
      follows: descriptor,
      effect: () => this.effects.following(action, descriptor, this.routes.of(descriptor), role),
    });
    const fitting = [...this.descriptors.keys()].filter(
      (descriptor) => this.descriptors[descriptor].selector === selector,
    );
    const mayDangle = this.letters.program.statements.some((statement) => statement.action.kind === 'free');
    return [
      ...(mayDangle ? fitting.map((descriptor) => along(FAULT, descriptor, 'freed')) : []),
      toNoCell(NULL, 'null'),
      toNoCell(UNDEFINED, 'unset'),
      ...fitting.map((descriptor) => along(next, descriptor, 'cell')),
    ];
  }

  private store(
    { cell, selector, from }: Omit<Of<'store'>, 'kind'>,
    descriptor: number,
    next: number,
  ): Edge[] {
    const writing = (link: number, role: Letter['role']): Edge =>
      this.relabel(next, (letter) => {
        if (isAt(letter, from) && letter.role !== role) return false;
        const marked = link >= 0 && isAt(letter, from) ? withMarker(letter, link) : letter;
        return holds(letter, cell)
          ? letter.role === 'cell' && { ...marked, links: letter.links.with(selector, link) }
          : marked;
      });
    if (from === NULL) return [writing(NULL, 'null')];
    return [
      writing(NULL, 'null'),
      writing(UNDEFINED, 'unset'),
      { ...writing(descriptor, 'cell'), writes: { descriptor, from: cell, to: from } },
    ];
  }

  /** Where the child is taken, the statement runs as `helper = new; x.s = helper`, and then forgets the helper. */
  private attach({ cell, selector }: Of<'attach'>, statement: number): Edge[] {
    const { effects } = this;
    const { helper } = this.letters;
    const descriptor = this.descriptorOf(statement);
    const stage = (edges: Edge[]): number => this.points.push({ statement, edges, isLoopHead: false }) - 1;
    const forget = stage([
      this.relabel(statement + 1, (letter) => withVariable(letter, helper, letter.role === 'unset')),
    ]);
    const link = stage(this.store({ cell, selector, from: helper }, descriptor + 1, forget));
    const allocate = stage([{ to: link, effect: () => effects.allocating(helper) }]);
    return [
      {
        to: statement + 1,
        effect: () => effects.hanging(cell, selector, descriptor),
        writes: { descriptor, child: selector },
      },
      { to: allocate, effect: () => effects.crowded(cell, selector) },
    ];
  }
}
