import { inQuotes } from '../core/names';
import { shorten } from '../core/prose';

/** A tree whose equal subtrees may be one object: a witness can be exponentially larger than its nodes. */
export interface Term {
  readonly name: string;
  readonly children: readonly Term[];
  /** The nodes of the unfolded tree. */
  readonly size: number;
}

export function termOf(name: string, children: readonly Term[] = []): Term {
  return { name, children, size: children.reduce((size, child) => size + child.size, 1) };
}

/** Each distinct object once: children before parents, left to right. */
export function subterms(root: Term): Term[] {
  const finished = new Set<Term>();
  const path = [{ term: root, next: 0 }];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const child = top.term.children.at(top.next++);
    if (child && !finished.has(child)) path.push({ term: child, next: 0 });
    if (child) continue;
    finished.add(top.term);
    path.pop();
  }
  return [...finished];
}

/** Above this many nodes, repeated subtrees are written once. */
const MAX_UNFOLDED_NODES = 2_000;

/** `f(a,g(b))`, or for a large tree `let $1 = g(b) in f($1,$1)`. `accepts` reads both. */
export function termText(root: Term): string {
  const variables = new Map<Term, string>();
  if (root.size <= MAX_UNFOLDED_NODES) return unfold(root, variables);
  const terms = subterms(root);
  const uses = new Map<Term, number>();
  for (const child of terms.flatMap((term) => term.children)) uses.set(child, (uses.get(child) ?? 0) + 1);
  let bindings = '';
  for (const term of terms) {
    if (term.size === 1 || (uses.get(term) ?? 0) < 2) continue;
    const variable = `$${variables.size + 1}`;
    bindings += `let ${variable} = ${unfold(term, variables)} in `;
    variables.set(term, variable);
  }
  return bindings + unfold(root, variables);
}

/** The start of the tree's text, in time that does not depend on its size. */
export function briefTermText(root: Term, length = 60): string {
  return shorten(unfold(root, new Map(), length + 1), length);
}

function unfold(root: Term, variables: ReadonlyMap<Term, string>, limit = Infinity): string {
  let text = '';
  const pending: (Term | string)[] = [root];
  for (let next = pending.pop(); next !== undefined && text.length < limit; next = pending.pop()) {
    if (typeof next === 'string' || variables.has(next)) {
      text += typeof next === 'string' ? next : variables.get(next);
      continue;
    }
    text += quotedIfNeeded(next.name);
    if (next.children.length === 0) continue;
    pending.push(')');
    for (let position = next.children.length - 1; position >= 0; position--)
      pending.push(next.children[position], position === 0 ? '(' : ',');
  }
  return text;
}

function quotedIfNeeded(name: string): string {
  return /^[^\s(),"$][^\s(),]*$/.test(name) ? name : inQuotes(name);
}
