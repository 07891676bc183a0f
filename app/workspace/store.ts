import { create } from 'zustand';
import {
  type Document,
  findItem,
  type Item,
  newId,
  type PageJob,
  type Recipe,
  signature,
  unusedName,
  type Workspace,
  withoutOrphans,
} from './model';

export interface WorkspaceState extends Workspace {
  selectedId?: string;
}

export const useWorkspace = create<WorkspaceState>(() => ({ documents: [], recipes: [] }));

/** The bytes of the documents that have no text, by id. */
export const files = new Map<string, Blob>();

export function selectedItem(state: WorkspaceState = useWorkspace.getState()): Item | undefined {
  return findItem(state, state.selectedId);
}

export function select(selectedId: string | undefined): void {
  useWorkspace.setState({ selectedId });
}

export type NewDocument = Omit<Document, 'id' | 'options'> & Partial<Pick<Document, 'options'>>;

export function addDocument(document: NewDocument, file?: Blob): string {
  const id = newId();
  if (file) files.set(id, file);
  useWorkspace.setState(({ documents }) => ({
    documents: [...documents, { options: {}, ...document, id, name: unusedName(documents, document.name) }],
  }));
  return id;
}

/** A larger text would make the editor and every autosave slow, so it is kept as a file and read by the workers. */
export const MAX_EDITABLE_BYTES = 2 ** 20;

/** Text that the workbench made itself, such as a copy of a result. */
export function addText(name: string, text: string): string {
  return text.length > MAX_EDITABLE_BYTES
    ? addDocument({ name }, new Blob([text]))
    : addDocument({ name, text });
}

export function updateDocument(id: string, change: Partial<Document>): void {
  useWorkspace.setState(({ documents }) => ({
    documents: documents.map((document) => (document.id === id ? { ...document, ...change } : document)),
  }));
}

/** As it comes back from the store, or autosave would take the difference for another tab's edit. */
function withOptions(recipe: Recipe): Recipe {
  return { ...recipe, options: recipe.options ?? {} };
}

/** Returns the id of the recipe, which is an existing one's if that says the same. */
export function addRecipe(recipe: Omit<Recipe, 'id'>): string {
  const { recipes } = useWorkspace.getState();
  const twin = recipes.find((other) => signature(other) === signature(recipe));
  if (twin) return twin.id;
  const id = newId();
  useWorkspace.setState({ recipes: [...recipes, withOptions({ ...recipe, id })] });
  return id;
}

/** Only the settings change in place: other inputs could close a cycle. */
export function updateRecipe(id: string, change: Pick<Recipe, 'algorithm' | 'options'>): void {
  useWorkspace.setState(({ recipes }) => ({
    recipes: recipes.map((recipe) => (recipe.id === id ? withOptions({ ...recipe, ...change }) : recipe)),
  }));
}

/** Removes an item and what is derived from it. Returns the way to undo that. */
export function removeItem(id: string): () => void {
  const before = useWorkspace.getState();
  const after = withoutOrphans({
    documents: before.documents.filter((document) => document.id !== id),
    recipes: before.recipes.filter((recipe) => recipe.id !== id),
  });
  const fallback = before.recipes.find((recipe) => recipe.id === id)?.inputs[0] ?? after.documents.at(-1)?.id;
  useWorkspace.setState({ ...after, selectedId: findItem(after, before.selectedId)?.id ?? fallback });
  return () =>
    useWorkspace.setState(({ documents, recipes }) => ({
      ...withoutOrphans({
        documents: [...documents, ...before.documents.filter((document) => document.id === id)],
        recipes: [...recipes, ...before.recipes.filter((recipe) => !after.recipes.includes(recipe))],
      }),
      selectedId: id,
    }));
}

/** Adds what a link, lesson or file brings, beside the user's own work and never over it. Maps old ids to new. */
export function absorb(
  incoming: Workspace,
  incomingFiles: ReadonlyMap<string, Blob> = new Map(),
): Map<string, string> {
  const ids = new Map<string, string>();
  const content = ({ name, text, options, exercise, tests }: Document): string =>
    JSON.stringify([name, text, options, exercise, tests]);
  for (const document of incoming.documents) {
    const file = incomingFiles.get(document.id);
    const twin = useWorkspace
      .getState()
      .documents.find((own) => files.get(own.id) === file && content(own) === content(document));
    ids.set(document.id, twin?.id ?? addDocument(document, file));
  }
  for (const recipe of withoutOrphans(incoming).recipes) {
    ids.set(
      recipe.id,
      addRecipe({ ...recipe, inputs: recipe.inputs.map((input) => ids.get(input) ?? input) }),
    );
  }
  return ids;
}

/** Every document goes along, since any of them may be included by another. */
export function jobFor(target: string, { documents, recipes }: Workspace = useWorkspace.getState()): PageJob {
  return {
    target,
    recipes,
    documents: documents.map(({ id, name, text, options }) => ({
      id,
      name,
      options,
      content: text ?? files.get(id) ?? '',
    })),
  };
}
