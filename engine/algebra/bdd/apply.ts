// Bryant's Apply. Each function here returns an operation that keeps its memo for as long as it is kept itself, so one
// operation can serve all states of an automaton. A leaf callback runs once for each distinct leaf or pair, low branch
// first, and may itself use any store or operation. Operands and results may lie in one store or in different ones.
import { type Diagram, type Diagrams, leaf, leafValue } from './diagrams';
import { PairMemo, UNKNOWN } from './pair-memo';

export type UnaryOperation = (operand: Diagram) => Diagram;
export type BinaryOperation = (left: Diagram, right: Diagram) => Diagram;

/** Rewrites leaf values, and variables if `rename` is given, which must keep their order. With no callback, it copies. */
export function unaryApply(
  source: Diagrams,
  target: Diagrams,
  onLeaf: (value: number) => number = (value) => value,
  rename: (variable: number) => number = (variable) => variable,
): UnaryOperation {
  const memo = new PairMemo();
  return function apply(operand: Diagram): Diagram {
    const known = memo.get(operand, 0);
    if (known !== UNKNOWN) return known;
    target.run?.tick();
    const result =
      operand < 0
        ? leaf(onLeaf(leafValue(operand)))
        : target.node(
            rename(source.variable(operand)),
            apply(source.low(operand)),
            apply(source.high(operand)),
          );
    return memo.add(operand, 0, result);
  };
}

export interface ApplyHooks {
  /** A result that is known without descending, such as the other operand of a union with the empty leaf. */
  shortcut?: (left: Diagram, right: Diagram) => Diagram | undefined;
  /** Told of each pair once it is solved, and of each time the memo answers. For steps. */
  onPair?: (left: Diagram, right: Diagram, result: Diagram, fromMemo: boolean) => void;
}

export function binaryApply(
  leftStore: Diagrams,
  rightStore: Diagrams,
  target: Diagrams,
  onLeaves: (left: number, right: number) => number,
  { shortcut, onPair }: ApplyHooks = {},
): BinaryOperation {
  const memo = new PairMemo();
  return function apply(left: Diagram, right: Diagram): Diagram {
    let result = shortcut?.(left, right);
    if (result !== undefined) return result;
    result = memo.get(left, right);
    if (result !== UNKNOWN) {
      onPair?.(left, right, result, true);
      return result;
    }
    target.run?.tick();
    if (left < 0 && right < 0) result = leaf(onLeaves(leafValue(left), leafValue(right)));
    else {
      const top = Math.min(leftStore.variable(left), rightStore.variable(right));
      const low = apply(leftStore.branch(left, top, 0), rightStore.branch(right, top, 0));
      const high = apply(leftStore.branch(left, top, 1), rightStore.branch(right, top, 1));
      result = target.node(top, low, high);
    }
    onPair?.(left, right, result, false);
    return memo.add(left, right, result);
  };
}

/** Removes the variables that `isErased` picks, joining the two branches of each by `merge`, an operation within `target`. */
export function abstraction(
  source: Diagrams,
  target: Diagrams,
  isErased: (variable: number) => boolean,
  merge: BinaryOperation,
  onLeaf: (value: number) => number = (value) => value,
): UnaryOperation {
  const memo = new PairMemo();
  return function apply(operand: Diagram): Diagram {
    const known = memo.get(operand, 0);
    if (known !== UNKNOWN) return known;
    target.run?.tick();
    if (operand < 0) return memo.add(operand, 0, leaf(onLeaf(leafValue(operand))));
    const variable = source.variable(operand);
    const low = apply(source.low(operand));
    const high = apply(source.high(operand));
    return memo.add(operand, 0, isErased(variable) ? merge(low, high) : target.node(variable, low, high));
  };
}

/**
 * Apply that builds nothing: it visits each pair of leaves that some letter reaches, and that this operation has not
 * visited before. `path` lists such a letter, and is only valid during the call. If the callback returns true, the walk
 * stops and returns true; the operation is then spent.
 */
export function pairVisitor(
  leftStore: Diagrams,
  rightStore: Diagrams,
  onLeaves: (
    left: number,
    right: number,
    path: readonly [variable: number, bit: boolean][],
  ) => boolean | void,
): (left: Diagram, right: Diagram) => boolean {
  const seen = new PairMemo();
  const path: [number, boolean][] = [];
  return function visit(left: Diagram, right: Diagram): boolean {
    if (seen.get(left, right) !== UNKNOWN) return false;
    seen.add(left, right, 0);
    leftStore.run?.tick();
    if (left < 0 && right < 0) return onLeaves(leafValue(left), leafValue(right), path) === true;
    const top = Math.min(leftStore.variable(left), rightStore.variable(right));
    for (let bit = 0; bit < 2; bit++) {
      path.push([top, bit === 1]);
      const stopped = visit(leftStore.branch(left, top, bit), rightStore.branch(right, top, bit));
      path.pop();
      if (stopped) return true;
    }
    return false;
  };
}
