import type { Run } from '../core/run';
import type { Nfa } from '../word/nfa';
import { Atoms, checkUnrolledSize } from './atoms';
import { compactNfa, type EdgeListener } from './compact';
import { withoutOuterAnchors } from './outer-anchors';
import { resolveTests } from './resolve-tests';
import type { RegexDocument } from './syntax';

/** A small automaton for the whole words that the regex matches. `onEdge` is right only where it has no tests or ε-moves. */
export function regexToNfa(regex: RegexDocument, run: Run, onEdge?: EdgeListener): Nfa {
  checkUnrolledSize(regex.tree, run);
  const atoms = new Atoms(regex);
  return resolveTests(compactNfa(withoutOuterAnchors(regex.tree), atoms, run, onEdge), atoms, run);
}
