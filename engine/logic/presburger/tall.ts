import { childrenOf, type Formula } from './formula';

/** Up to this height, plain recursion is safe. */
const MAX_RECURSION = 60;

export function isTall(formula: Formula): boolean {
  return formula.height > MAX_RECURSION;
}

/**
 * Keeps a memoised recursion shallow on formulas that `let` has nested thousands deep. Called as `visit` starts on
 * `root`, it visits the tall subformulas that are not yet known, from the bottom up.
 */
export function visitTallParts(
  root: Formula,
  isKnown: (formula: Formula) => boolean,
  visit: (formula: Formula) => unknown,
  partsOf = childrenOf,
): void {
  if (!isTall(root)) return;
  const isOpen = (formula: Formula): boolean => isTall(formula) && !isKnown(formula);
  const stack = partsOf(root).filter(isOpen);
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const open = partsOf(top).filter(isOpen);
    if (open.length > 0) stack.push(...open);
    else {
      visit(top);
      stack.pop();
    }
  }
}
