import { plural } from '../../core/prose';
import { syntaxTree } from '../../logic/kat/picture';
import { childrenOf, type KatDocument, type KatSyntax } from '../../logic/kat/syntax';
import { defineKind } from '../kind';

function nameCount(root: KatSyntax, type: 'test' | 'action'): number {
  const names = new Set<string>();
  const queue = [root];
  for (const syntax of queue) {
    if (syntax.type === type) names.add(syntax.name);
    for (const child of childrenOf(syntax)) queue.push(child);
  }
  return names.size;
}

export const katKind = defineKind<KatDocument>({
  id: 'kat',
  title: 'KAT expression',
  extension: 'kat',
  describe: ({ syntax }) =>
    `KAT expression with ${plural(nameCount(syntax, 'test'), 'test')} and ${plural(nameCount(syntax, 'action'), 'action')}`,
  views: ({ syntax }) => [syntaxTree(syntax)],
});
