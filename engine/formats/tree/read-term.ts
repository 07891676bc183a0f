import { readQuoted } from '../../core/names';
import type { Run } from '../../core/run';
import { Scanner } from '../../core/scanner';
import { type Term, termOf } from '../../tree/term';

const BARE = /[^\s(),"][^\s(),]*/y;
const BINDING = /let\s+(?=\$\S+\s+=\s)/y;
const IN = /in(?!\S)/y;

/** Reads `f(a,g(b))`, with quoted names and `let $1 = g(b) in f($1,$1)` for shared subtrees. Any depth is fine. */
export function readTerm(text: string, run: Run): Term {
  const scanner = new Scanner(text, /\s+/y);
  const variables = new Map<string, Term>();
  while (scanner.match(BINDING) !== undefined) {
    const variable = scanner.match(BARE) ?? scanner.expected('a name such as `$1`');
    scanner.expect('=');
    variables.set(variable, readTree(scanner, variables, run));
    if (!scanner.match(IN)) scanner.expected('`in` after the shared subtree');
  }
  const root = readTree(scanner, variables, run);
  if (!scanner.atEnd) scanner.expected('the end of the tree');
  return root;
}

function readTree(scanner: Scanner, variables: ReadonlyMap<string, Term>, run: Run): Term {
  const open: { name: string; children: Term[] }[] = [];
  for (;;) {
    run.tick();
    const bare = scanner.match(BARE);
    const name = bare ?? readQuoted(scanner) ?? scanner.expected('a symbol, as in `f(a,g(b))`');
    if (scanner.eat('(') && !scanner.eat(')')) {
      open.push({ name, children: [] });
      continue;
    }
    let term = (bare === undefined ? undefined : variables.get(bare)) ?? termOf(name);
    for (let parent = open.at(-1); ; parent = open.at(-1)) {
      if (!parent) return term;
      parent.children.push(term);
      if (scanner.eat(',')) break;
      if (!scanner.eat(')')) scanner.expected('`,` or `)` after a subtree');
      term = termOf(parent.name, parent.children);
      open.pop();
    }
  }
}
