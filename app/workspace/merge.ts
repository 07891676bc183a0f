import { type Document, type Item, newId, unusedName, type Workspace, withoutOrphans } from './model';

/** Equality of content, whatever the order of keys and whether absent fields are spelt out. */
export function isSameData(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (typeof left !== 'object' || typeof right !== 'object' || !left || !right) return false;
  const [ours, theirs] = [left, right] as Record<string, unknown>[];
  return Object.keys({ ...ours, ...theirs }).every((key) => isSameData(ours[key], theirs[key]));
}

function mergeItems<T extends Item>(
  base: T[],
  ours: T[],
  theirs: T[],
  onConflict?: (theirs: T) => void,
): T[] {
  const ids = new Set([...ours, ...theirs].map((item) => item.id));
  return [...ids].flatMap((id) => {
    const [old, own, other] = [base, ours, theirs].map((items) => items.find((item) => item.id === id));
    if (isSameData(other, old) || isSameData(other, own)) return own ?? [];
    if (isSameData(own, old)) return other ?? [];
    // Both changed it. An edit wins over a deletion.
    if (own && other) onConflict?.(other);
    return own ?? other ?? [];
  });
}

/** Joins what two tabs made of `base`. Where both edited one document, both versions are kept. */
export function mergeWorkspaces(base: Workspace, ours: Workspace, theirs: Workspace): Workspace {
  const conflicts: Document[] = [];
  const documents = mergeItems(base.documents, ours.documents, theirs.documents, (other) =>
    conflicts.push(other),
  );
  for (const other of conflicts) {
    if (other.text !== undefined)
      documents.push({ ...other, id: newId(), name: unusedName(documents, other.name) });
  }
  return withoutOrphans({ documents, recipes: mergeItems(base.recipes, ours.recipes, theirs.recipes) });
}
