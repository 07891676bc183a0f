import type { OptionValues } from '../../engine/operations/options';
import type { Job, Recipe } from '../../engine/operations/workbench/evaluator';
import type { Demands } from '../../engine/operations/workbench/exercise';

export type { Recipe };

export interface TestWord {
  word: string;
  expected?: boolean;
}

export interface Exercise {
  title: string;
  task: string;
  reference: { name: string; text: string; options: OptionValues };
  demands: Demands;
}

export interface Document {
  id: string;
  name: string;
  /** Absent for a binary or very large file, whose bytes are kept apart under the document's id. */
  text?: string;
  /** How the text is read, such as a regex's notation. */
  options: OptionValues;
  tests?: TestWord[];
  /** The task that this document answers. */
  exercise?: Exercise;
}

/** A recipe only refers to items before it, so there are no cycles. */
export interface Workspace {
  documents: Document[];
  recipes: Recipe[];
}

export type Item = Document | Recipe;

export function isRecipe(item: Item): item is Recipe {
  return 'operation' in item;
}

/** Equal for recipes that say the same, however they are spelt. */
export function signature({ operation, algorithm, options = {}, inputs }: Omit<Recipe, 'id'>): string {
  return JSON.stringify([
    operation,
    algorithm,
    Object.entries(options).sort(([a], [b]) => a.localeCompare(b)),
    inputs,
  ]);
}

export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join('');
}

export function findItem({ documents, recipes }: Workspace, id: string | undefined): Item | undefined {
  return documents.find((document) => document.id === id) ?? recipes.find((recipe) => recipe.id === id);
}

/** The item and all that it is made from, in the order of the inputs. A text that quotes a document's name includes it. */
export function ancestry(workspace: Workspace, id: string): Item[] {
  const found = new Set<Item>();
  const visit = (itemId: string): void => {
    const item = findItem(workspace, itemId);
    if (!item || found.has(item)) return;
    found.add(item);
    if (isRecipe(item)) item.inputs.forEach(visit);
    else for (const other of workspace.documents) if (item.text?.includes(`${other.name}"`)) visit(other.id);
  };
  visit(id);
  return [...found];
}

export function sourceDocuments(workspace: Workspace, id: string): Document[] {
  return ancestry(workspace, id).filter((item): item is Document => !isRecipe(item));
}

/** Without the recipes that have lost an input. */
export function withoutOrphans({ documents, recipes }: Workspace): Workspace {
  const ids = new Set(documents.map((document) => document.id));
  return {
    documents,
    recipes: recipes.filter((recipe) => recipe.inputs.every((id) => ids.has(id)) && ids.add(recipe.id)),
  };
}

export function itemName(workspace: Workspace, id: string): string {
  const item = findItem(workspace, id);
  if (!item) return '?';
  return isRecipe(item)
    ? `${item.operation}(${item.inputs.map((input) => itemName(workspace, input)).join(', ')})`
    : item.name;
}

export function splitName(name: string): [stem: string, extension: string] {
  const dot = name.lastIndexOf('.');
  return dot > 0 ? [name.slice(0, dot), name.slice(dot + 1).toLowerCase()] : [name, ''];
}

export function unusedName(documents: readonly Document[], wanted: string): string {
  const [stem] = splitName(wanted);
  let name = wanted;
  for (let copy = 2; documents.some((document) => document.name === name); copy++) {
    name = `${stem}-${copy}${wanted.slice(stem.length)}`;
  }
  return name;
}

export type PageJob = Job<Blob>;
