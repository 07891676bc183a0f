import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { LINK_PREFIX, MAX_LINK_BYTES, packLink, unpackLink } from '../share/link';
import { mergeWorkspaces } from './merge';
import type { Workspace } from './model';
import { restore, saveWorkspace } from './restore';

function workspace(texts: Record<string, string>): Workspace {
  return {
    documents: Object.entries(texts).map(([id, text]) => ({ id, name: `${id}.re`, text, options: {} })),
    recipes: [],
  };
}

test.each<[string, Record<string, string>, Record<string, string>, string[]]>([
  ['separate edits', { a: 'ours', b: 'b' }, { a: 'a', b: 'theirs' }, ['ours', 'theirs']],
  ['two edits to one text', { a: 'ours', b: 'b' }, { a: 'theirs', b: 'b' }, ['ours', 'b', 'theirs']],
  ['a deletion', { b: 'b' }, { a: 'a', b: 'b', c: 'new' }, ['b', 'new']],
  ['an edit against a deletion', { b: 'b' }, { a: 'theirs', b: 'b' }, ['b', 'theirs']],
])('merging two tabs keeps all work: %s', (_, ours, theirs, texts) => {
  const merged = mergeWorkspaces(workspace({ a: 'a', b: 'b' }), workspace(ours), workspace(theirs));
  expect(merged.documents.map(({ text }) => text)).toEqual(texts);
});

test('a link holds any text, and refuses to unpack past its cap', async () => {
  const saved = saveWorkspace(workspace({ a: 'λ🙂\n"' }), { selectedId: 'a', step: 3 });
  expect(await unpackLink(await packLink(saved))).toEqual(saved);
  const bomb = deflateSync(Buffer.alloc(4 * MAX_LINK_BYTES, ' ')).toString('base64url');
  await expect(unpackLink(LINK_PREFIX + bomb)).rejects.toThrow('more than 4 MiB');
  await expect(unpackLink(`${LINK_PREFIX}%%`)).rejects.toThrow('damaged');
});

test('saved data of the wrong shape is refused, and recipes cannot form a cycle', () => {
  const saved = saveWorkspace(workspace({ a: 'a' }), {});
  for (const damaged of [
    null,
    [],
    { ...saved, documents: [{ id: 1 }] },
    { ...saved, documents: [...saved.documents, ...saved.documents] },
  ]) {
    expect(() => restore(damaged, 'It')).toThrow('It is damaged');
  }
  expect(restore({ ...saved, recipes: [{ id: 'r', operation: 'star', inputs: ['r'] }] }, 'It')).toMatchObject(
    { recipes: [] },
  );
});
